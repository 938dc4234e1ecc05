# The first boot: the package is installed, and used at once.
source "$REPO/test/kernel/daemon/tools.sh"
useradd -m pi
bind_console
record compilers which cc gcc g++ make python3 npm
record install env SUDO_USER=pi apt-get install -y ./paneld_1.0~old_amd64.deb
record first call status
screendump first.png
record verify systemd-analyze verify paneld.service paneld.socket
record security systemd-analyze security --no-pager paneld.service
record decoded /usr/bin/paneld picture photo first.png

cp layout.yaml /etc/paneld/mine.yaml
echo '# My own.' >>/etc/paneld/layout.yaml
record admitted before_login pi /usr/bin/paneld load /etc/paneld/mine.yaml
wait_for 'grep -qs 0000ff /var/lib/paneld/layout.json'
