# Presses buttons and touches screens. Each step's events are left in STEP.events, and its values in STEP.values.
modprobe -a evdev uinput
socket=/run/paneld.sock

call() { echo "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"$1\"}" | nc -NU $socket; }
drive() { echo "$1 $2" > /sys/module/fakehat/parameters/drive; }
touch_at() { printf 'move %s\n' "$@" >&3; echo lift >&3; }
logged() { wait_for "grep -q '$1' $name.log"; }
events() { wait_for "((\$(wc -l < /run/events) >= seen + $1))"; }

plug() {
  exec 3> >(exec ./uinput "$1")
  glass=$!
}
unplug() {
  kill "$glass"
  wait_for '! grep -q "Test glass" /proc/bus/input/devices'
}

start() {
  name=$1
  paneld run --config "$name.yaml" --socket $socket --state-dir /run/state 2> "$name.log" 3>&- &
  daemon=$!
  logged 'Listening on'
}
subscribe() {
  : > /run/events
  nc -U $socket >> /run/events 3>&- <<< '{"jsonrpc":"2.0","id":1,"method":"subscribe"}' &
  seen=0
  events 1
  seen=1
}
stop() {
  kill "$daemon"
  wait "$daemon"
}

# step NAME COUNT: waits for that many more events, and files them.
step() {
  events "$2"
  call get > "$1.values"
  sed -n "$((seen + 1)),$((seen + $2))p" /run/events > "$1.events"
  seen=$((seen + $2))
}

drive 17 0
start board
subscribe
drive 24 0; events 2; drive 24 1; step preset 3
for _ in 1 2 3; do drive 23 0; drive 23 1; done
drive 17 1; events 2; drive 17 0; step bounce 3
drive 23 0; events 1; drive 23 1; step short 2
drive 23 0; events 3; drive 23 1; step long 4
drive 24 0; events 2; drive 24 1; step wake 3

plug single
logged 'glass single'
touch_at '900 100'; step tap 1
touch_at '900 100'; step same 1
touch_at '500 900' '500 500' '510 100'; step swipe 1
touch_at '900 500'; step flip 2
printf 'move %s\n' '750 950' '750 500' >&3
wait_for 'call get | tee dragging.values | grep -q "\"level\":5"'
touch_at '700 20'; step drag 1
unplug
plug slots
logged 'glass slots'
touch_at '100 900' '110 905'; step replugged 1

# With the poll() thread asleep and nothing to draw, nothing should wake the daemon.
switches() { cat /proc/$daemon/task/*/status | awk '/^voluntary_ctxt/ { sum += $2 } END { print sum }'; }
wait_for 'before=$(switches); sleep 2; ((before == $(switches)))'
stop

start framebuffer
wait_for 'call status | grep -q "\"power\":false"'
subscribe
touch_at '300 200'; step idle 3
stop
