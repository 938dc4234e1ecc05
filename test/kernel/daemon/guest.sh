# The life of the service under systemd. $PREFIX holds a global npm installation of the tarball.
source "$REPO/test/kernel/daemon/tools.sh"

useradd -m pi
useradd other
chmod 700 /home/pi
# The same files twice: where nvm would put them, and where the system's npm would.
nvm="/home/pi/my nvm"
mkdir -p "$nvm/node" /opt/npm
touch "$nvm/node-binary" /opt/node
mount --bind "$PREFIX" "$nvm/node"
mount --bind "$PREFIX" /opt/npm
mount --bind "$(command -v node)" "$nvm/node-binary"
mount --bind "$(command -v node)" /opt/node
from_home=("$nvm/node-binary" "$nvm/node/bin/paneld")
paneld=(/opt/node /opt/npm/bin/paneld)

bind_console
systemctl start getty@tty1
wait_for 'grep -q login: /dev/vcs1'

# --- A framebuffer, from an installation for the whole system ---
record unprivileged as pi "${from_home[@]}" install
record install env SUDO_USER=pi "${paneld[@]}" install
record default-layout call status
record verify systemd-analyze verify paneld.service paneld.socket
record security systemd-analyze security --no-pager paneld.service
record process grep -E '^(Uid|Groups|CapEff|NoNewPrivs|Seccomp):' "/proc/$(property MainPID)/status"
record socket stat -c '%a %G' $PANELD_SOCKET

cp layout.yaml /etc/paneld/layout.yaml
systemctl reload paneld
wait_for 'answers layout.get "#0000ff" && [[ $(property SubState) == running ]]'
record member before_login pi "${paneld[@]}" set speed=88
record stranger as other "${paneld[@]}" set speed=1
systemctl restart getty@tty1
printf '\e[?25hraspberrypi login: ' | tee /dev/tty1 >/dev/tty12
picture drawn
wait_for 'screendump drawn.png; grep -q login: /dev/vcs1'
record drawn console
record status property StatusText

# The system's clock beside one that is told the zone.
call layout.load '{"persist":false,"layout":{"widgets":[{"type":"clock","rect":[0,0,160,240]},{"type":"clock","rect":[160,0,160,240],"timezone":"Asia/Kolkata"}]}}' >/dev/null
picture old-zone
ln -sfn /usr/share/zoneinfo/Asia/Kolkata /etc/localtime
wait_for 'journalctl -u paneld | grep "time zone" >/dev/null'
picture new-zone
call layout.reset >/dev/null

# The rule hands over a PWM channel that is exported later.
pwm=/sys/class/pwm/pwmchip0
in_gpio() { setpriv --reuid other --regid gpio --clear-groups sh -c "$1"; }
in_gpio "echo 1 >$pwm/export"
udevadm settle
record pwm in_gpio "echo 500000 >$pwm/pwm1/period"

# Killed, with the restart held back: the console is the user's again.
wait_for 'grep -qs speed $PANELD_SOCKET.values'
override RestartSec=1h
kill -KILL "$(property MainPID)"
wait_for '[[ $(property SubState) == auto-restart ]]'
record killed console
screendump killed.png
systemctl stop paneld.service

# A client starts it through the socket, and loses nothing by being first.
override WatchdogSec=15
record activated send gear=3 '{"jsonrpc":"2.0","id":1,"method":"get"}'
restarted 0
pid=$(property MainPID)
kill -KILL "$pid"
wait_for '[[ ! -e /proc/$pid ]]'
record across send lap=2 '{"jsonrpc":"2.0","id":1,"method":"get"}'
restarted "$pid"

pid=$(property MainPID)
fed=$(property WatchdogTimestampMonotonic)
wait_for '[[ $(property WatchdogTimestampMonotonic) != "$fed" ]]'
record fed test "$(property MainPID)" = "$pid"
kill -STOP "$pid"
restarted "$pid"
picture revived
screendump revived.png
record revived console
rm -r /etc/systemd/system/paneld.service.d

# --- An SPI panel, from a home folder ---
modprobe -a evdev uinput
record again env SUDO_USER=pi "${from_home[@]}" install --display spi:waveshare-1.3
record command property ExecStart
umount "$nvm/node" "$nvm/node-binary"
record spi-console console
picture spi
cat /sys/kernel/debug/fakehat >spi.log
exec 3< <(nc -U $PANELD_SOCKET <<<'{"jsonrpc":"2.0","id":1,"method":"subscribe","params":{"events":["button"]}}')
read -r -t 120 -u 3
echo '21 0' >/sys/module/fakehat/parameters/drive
record button timeout 120 head -n1 <&3
record doctor as pi "${paneld[@]}" doctor

# --- An I2C OLED ---
sed -i 's/^display:.*/display: i2c:adafruit-pioled/' /etc/paneld/paneld.yaml
systemctl restart paneld
picture i2c
cat /sys/kernel/debug/fakei2c >i2c.log

# --- A backlight, a touch screen and a credential, with the user's own configuration ---
insmod "$FAKEFB"
chmod +x uinput
exec 4> >(exec ./uinput single)
install -d -m 700 /etc/credstore
(umask 077 && echo secret >/etc/credstore/paneld.mqtt-password)
printf 'display: fb:fakefb\ninput: { touch: { tap: { set: { tapped: true } } } }\n' | tee own.yaml >/etc/paneld/paneld.yaml
record edited "${paneld[@]}" install --display /dev/fb0
record untouched diff own.yaml /etc/paneld/paneld.yaml
record copies ls /usr/local/lib/paneld
call display.set '{"brightness":25}' >/dev/null
record backlight cat /sys/class/backlight/fakelight/brightness
wait_for 'printf "move 500 500\nlift\n" >&4; answers get tapped'
record credential nsenter -t "$(property MainPID)" -m setpriv --reuid paneld cat /run/credentials/paneld.service/mqtt-password
send nonsense >/dev/null
wait_for 'journalctl -u paneld -p warning..warning | grep nonsense >/dev/null'
echo $((512 + 27)) >/sys/class/gpio/export
record busy as other "${paneld[@]}" doctor --json
record busy-root "${paneld[@]}" doctor --json --display spi:waveshare-1.3

record uninstall "${paneld[@]}" uninstall
record left find /etc/systemd /etc/paneld /usr/local/lib/{systemd,udev,sysusers.d} /run/paneld -path '*paneld*' -not -name '*.schema.json'
record gone pgrep -u paneld
record uninstalled console
exec 4>&-
