# The second boot. $EARLIER is a build of the first release.
source "$REPO/test/kernel/daemon/tools.sh"
paneld=/usr/bin/paneld
stored() { md5sum /etc/paneld/{paneld,layout}.yaml /var/lib/paneld/layout.json; }
shows() {
  picture "$1"
  screendump "$1.png"
  record "$1" console
}
shows_login() {
  wait_for 'grep -q login: /dev/vcs1'
  screendump "$1.png"
  record "$1" console
}
left() { find /etc /usr /var/lib /var/cache /run/paneld -xdev -path '*paneld*' -prune -print 2>/dev/null || :; }

# Nothing has connected to the socket yet.
record booted property SubState
bind_console
systemctl restart getty@tty1
shows rebooted

record board $paneld install --display spi:waveshare-1.3
record member as pi $paneld set speed=88
picture spi
cat /sys/kernel/debug/fakehat >spi.log

record before stored
pid=$(property MainPID)
record upgrade apt-get install -y ./paneld_1.0_amd64.deb
restarted "$pid"
record after stored
record values call get
picture upgraded
cat /sys/kernel/debug/fakehat >upgraded.log
record doctor as pi $paneld doctor
record uninstall $paneld uninstall

$paneld install --display auto >/dev/null
record remove apt-get remove -y paneld
shows_login removed
record kept ls /etc/paneld /var/lib/paneld
record purge apt-get purge -y paneld
record left left
record processes pgrep -u paneld

# Over an installation that "paneld install" made, with a board, a layout from a client and a value.
node "$EARLIER/dist/paneld.js" install --display spi:waveshare-1.3 >/dev/null
ln -s "$EARLIER/dist/paneld.js" /usr/local/bin/paneld
call layout.load '{"layout":{"background":"#0000ff","widgets":[{"value":"speed"}]}}' >/dev/null
send speed=66
record earlier stored
record over apt-get install -y ./paneld_1.0_amd64.deb
record taken stored
record taken-values call get
record command systemctl show paneld -p ExecStart -p FragmentPath -p DropInPaths -p UnitFileState
record links readlink -e /etc/systemd/system/{multi-user.target.wants/paneld.service,sockets.target.wants/paneld.socket}
record other node "$REPO/dist/paneld.js" install --display /dev/fb0
record local find /usr/local/lib -path '*paneld*'
shows taken-over
