/** For a guest that runs daemons on panels, one at a time. `$name` is the present one, and `$WIRE` the log of its bus. */
export const PANEL_SHELL = String.raw`
WIRE=/sys/kernel/debug/fakehat
HAT=/sys/module/fakehat/parameters
rpc() { echo "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"$1\"}" | nc -NU /run/$name.sock 2>/dev/null; }
put() { echo "$1" | nc -NU /run/$name.sock; }
shown() { [[ $(rpc sync) == *'"shown":true'* ]]; }
wire() { tail -n +$((first + 1)) $WIRE >$name.$1.wire; }
look() { wait_for shown; rpc screenshot >$name.$1.json; wire $1; }
launch() {
  paneld run --layout layout.yaml --socket /run/$name.sock --state-dir /run/$name "$@" >$name.log 2>&1 &
  pid=$!
}
start() { name=$1; shift; first=$(wc -l <$WIRE); launch "$@"; }
stop() { kill $pid; wait $pid; wire stopped; }
`;
