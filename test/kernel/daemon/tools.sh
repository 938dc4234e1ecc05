# Shell functions for guests that run the service under systemd.
source "$REPO/test/kernel/framebuffer/tools.sh"
PANELD_SOCKET=/run/paneld/paneld.sock
export -n PANELD_SOCKET
trap 'journalctl -b -u paneld -o cat --no-pager >journal.txt' EXIT

# record NAME COMMAND...: keeps its output, and then its exit status, in NAME.txt.
record() {
  local status=0
  "${@:2}" >"$1.txt" 2>&1 || status=$?
  echo "exit $status" >>"$1.txt"
  echo "$SECONDS s: $1"
}
as() { setpriv --reuid "$1" --regid "$1" --init-groups "${@:2}"; }
# As in a session that began before the user joined any group.
before_login() { setpriv --reuid "$1" --regid "$1" --clear-groups "${@:2}"; }
property() { systemctl show paneld --value -p "$1"; }
restarted() { wait_for "[[ \$(property SubState) == running && \$(property MainPID) != $1 ]]"; }
console() { echo "$(</sys/class/tty/tty0/active) $(console_mode 12)"; }
picture() { call sync >/dev/null && call screenshot >"$1.json"; }
override() {
  mkdir -p /etc/systemd/system/paneld.service.d
  printf '[Service]\n%s\n' "$@" >/etc/systemd/system/paneld.service.d/override.conf
  systemctl daemon-reload
}
