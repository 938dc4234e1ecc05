// The built daemon on the kernel's i2c-dev, and on e-paper whose BUSY line the rig plays. One boot serves all of it.
import assert from "node:assert/strict";
import { before, test } from "node:test";
import { PNG } from "pngjs";
import { I2C_HARDWARE, PAPER_HARDWARE } from "../support/emulator/boards.ts";
import { pureInk } from "../support/emulator/epaper.ts";
import { assertPicture, assertPng, Emulator } from "../support/emulator/index.ts";
import { runGuest } from "./rig/guest.ts";
import { PANEL_SHELL } from "./rig/panel-shell.ts";

const LAYOUT = `widgets:
  - { label: Speed, value: speed }
  - { label: Load, value: load, background: "#ff0000" }
`;

const OLEDS = [
  ["ssd1306-128x64", 0],
  ["waveshare-1.3-oled", 90],
  ["ssd1327-128x128", 180],
  ["adafruit-pioled", 270],
];
const [SMALL, RED, LARGE, INKY] = [
  "waveshare-epd-2.13-v4",
  "waveshare-epd-2.13b-v4",
  "waveshare-epd-7.5-v2",
  "pimoroni-inky-impression-7.3",
];
const PAPERS = { [SMALL]: 0, [RED]: 90, [LARGE]: 180, [INKY]: 270 };

const SCRIPT = `${PANEL_SHELL}
I2C=/sys/module/fakei2c/parameters
logged() { wait_for "grep -q '$1' $name.log"; }
oled() { start $1 --display i2c:$1 --rotate $2; wait_for shown; put 'speed=128'; put 'load=47'; look drawn; }

WIRE=/sys/kernel/debug/fakei2c
# The first meets each fault in turn.
mv /dev/i2c-1 /dev/hidden
echo dummy 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
echo 0x3d,0x48 >$I2C/addresses
start faults --display i2c:${OLEDS[0][0]}
logged "Cannot open"
mv /dev/hidden /dev/i2c-1
logged "holds it"
echo 0x3c >/sys/bus/i2c/devices/i2c-1/delete_device
logged "Nothing answers"
paneld doctor --json --display i2c:${OLEDS[0][0]} --socket /run/faults.sock >doctor.json || :
wire doctor
echo 0x3c >$I2C/addresses
put speed=128; put load=47
look drawn
first=$(wc -l <$WIRE)
put speed=129
look digit
# Unplugged while nothing changes, and plugged in again with its memory lost.
echo 0x48 >$I2C/addresses
wait_for '! shown'
first=$(wc -l <$WIRE)
echo 0x3c >$I2C/addresses
look replugged
echo 110 >$I2C/error; echo 1 >$I2C/fail
logged "The bus is stuck"
wait_for shown
# This frame takes 20 seconds, in four messages.
echo 460 >$I2C/hz
first=$(wc -l <$WIRE)
put '{"jsonrpc":"2.0","method":"display.set","params":{"filters":[{"type":"invert"}]}}'
wait_for '(($(wc -l <$WIRE) > first + 1))'
put speed=5
rpc get >faults.values
wire slow
echo 0 >$I2C/hz
holder=$pid
start ${OLEDS[1][0]} --display i2c:${OLEDS[1][0]} --rotate ${OLEDS[1][1]}
logged "in use by another paneld"
kill -9 $holder
wait_for shown
first=$(wc -l <$WIRE)
put speed=128; rpc display.reset >/dev/null; look drawn; stop
${OLEDS.slice(2)
  .map(([board, rotation]) => `oled ${board} ${rotation}; stop`)
  .join("\n")}

WIRE=/sys/kernel/debug/fakehat
# BUSY's line and busy level, DC's line, the command that starts a refresh, and how many milliseconds that takes.
play_busy() { echo "$1 $((1 - $2))" >$HAT/drive; echo $1,$2,$3,$4,$5 >$HAT/busy; }
paper() { start $1 --display spi:$1 --rotate $2 --config quick.yaml; wait_for '[[ -S /run/$name.sock ]]'; put speed=128; put load=47; look drawn; }

echo "24 1" >$HAT/drive
start ${SMALL} --display spi:${SMALL} --config quick.yaml
logged "stayed busy"
rpc status >stuck.json
put speed=128; put load=47
play_busy 24 1 25 0x20 300
look drawn
put speed=129
look partial
stop
paper ${RED} ${PAPERS[RED]}
stop
cp $name.stopped.wire parted.wire
launch --display spi:${RED} --rotate ${PAPERS[RED]}
wait_for '[[ $(rpc sync) == *refreshIn* ]]'
rpc sync >restarted.json
stop
play_busy 24 0 25 0x12 300
paper ${LARGE} ${PAPERS[LARGE]}; kill -9 $pid; wait $pid || :
play_busy 17 0 22 0x12 300
paper ${INKY} ${PAPERS[INKY]}; kill -9 $pid
`;

let guest = {};
before(async () => {
  const files = { "layout.yaml": LAYOUT, "quick.yaml": "spi: { minInterval: 1s }" };
  guest = await runGuest("i2c-epaper", SCRIPT, { spi: true, i2c: true, fb: "none", files });
});

const screenshot = (name) => PNG.sync.read(Buffer.from(guest.json(`${name}.json`).result.png, "base64"));
const messages = (name) => guest.text(`${name}.wire`).match(/(?<= i2c 3c )\w+/g) ?? [];

function assertOledShows(name, board, rotation) {
  const emulator = new Emulator(I2C_HARDWARE[board]).play(guest.text(`${name}.wire`));
  assert.ok(emulator.visible && new Set(emulator.picture().pixels).size > 1, "the picture is blank");
  assertPng(emulator.picture((I2C_HARDWARE[board].up ?? 0) + rotation), screenshot(name));
}

for (const [index, [board, rotation]] of OLEDS.entries()) {
  test(`i2c:${board} draws at ${rotation}°`, () => {
    assertOledShows(`${index === 0 ? "faults" : board}.drawn`, board, rotation);
    if (index === 0) return;
    assert.equal(new Emulator(I2C_HARDWARE[board]).play(guest.text(`${board}.stopped.wire`)).visible, false);
  });
}

test("one changed digit takes at most a tenth of the 1,034 bytes of a whole frame", (t) => {
  // Each message has its address too. One of a lone control byte only asks whether the panel is there.
  const bytes = messages("faults.digit").reduce((sum, hex) => sum + (hex === "00" ? 0 : 1 + hex.length / 2), 0);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes > 10 && bytes <= 103);
});

test("each fault of the bus is named with its remedy", () => {
  const log = guest.text("faults.log");
  assert.match(log, /Cannot open \/dev\/i2c-1: .*modprobe i2c-dev/);
  assert.match(log, /0x3c on \/dev\/i2c-1: the kernel's dummy driver holds it\. Remove its dtoverlay/);
  assert.match(log, /Nothing answers at 0x3c on \/dev\/i2c-1\. Check .*i2c\.address to 0x3d/);
  assert.match(log, /ETIMEDOUT\)\. The bus is stuck: check SDA and SCL/);
  assert.match(guest.text(`${OLEDS[1][0]}.log`), /in use by another paneld.*systemctl stop paneld/);
});

test("a panel that is plugged in again is started and painted, though nothing changed", () => {
  assertOledShows("faults.replugged", ...OLEDS[0]);
});

test("the socket answers while a slow frame is on the bus", () => {
  assert.equal(guest.json("faults.values").result.values.speed, 5);
  assert.ok(messages("faults.slow").join("").length / 2 < 1024, "the frame had ended before the answer came");
});

test("doctor finds the panel at the other address, and tries no third", () => {
  const [fault, hint] = guest.json("doctor.json").i2c;
  assert.deepEqual([fault.level, hint.level], ["problem", "note"]);
  assert.match(hint.message, /Something answers at 0x3d.*address: 0x3d/);
  assert.deepEqual(
    new Set(guest.text("faults.doctor.wire").match(/(?<= (?:i2c|nak|read) )\w+/g)),
    new Set(["3c", "3d"]),
  );
});

function playPaper(board, file) {
  // The rig's kernel does not hold the Inky's chip select, as with its maker's overlay.
  const hardware = { ...PAPER_HARDWARE[board], untimed: true, selectPin: board === INKY ? 8 : undefined };
  const emulator = new Emulator(hardware).play(guest.text(file));
  assert.ok(emulator.chip.asleep);
  return { emulator, kinds: emulator.chip.refreshes.map(({ partial }) => (partial ? "P" : "F")).join("") };
}

function assertPaperShows(board, moment) {
  const { emulator, kinds } = playPaper(board, `${board}.${moment}.wire`);
  const png = screenshot(`${board}.${moment}`);
  const picture = emulator.picture(PAPER_HARDWARE[board].up + PAPERS[board]);
  assertPicture(picture, png, (x, y) => pureInk(png.data.readUIntBE(4 * (y * png.width + x), 3)));
  assert.equal(new Set(picture.pixels).size, board === RED || board === INKY ? 3 : 2);
  return kinds;
}

for (const [board, rotation] of Object.entries(PAPERS)) {
  test(`${board} draws at ${rotation}°`, () => assert.match(assertPaperShows(board, "drawn"), /^F/));
}

test("a change is a partial refresh", () => assert.equal(assertPaperShows(SMALL, "partial"), "FP"));

test("a BUSY line that never releases is in the status", () => {
  const { connected, problem } = guest.json("stuck.json").result.display;
  assert.equal(connected, false);
  assert.match(problem, /stayed busy .*GPIO 24.*Check the ribbon cable/);
});

test("a clean stop draws the values as stale", () => {
  const [live, parted] = [`${RED}.drawn.wire`, "parted.wire"].map((file) => playPaper(RED, file));
  assert.equal(parted.kinds, `${live.kinds}F`);
  assert.notDeepEqual(parted.emulator.picture(), live.emulator.picture());
});

test("after a restart with the usual interval, sync says that a refresh is to come, and a stop makes none", () => {
  const { shown, refreshIn } = guest.json("restarted.json").result;
  assert.ok(!shown && refreshIn > 0 && refreshIn <= 181, `${refreshIn}`);
  assert.equal(playPaper(RED, `${RED}.stopped.wire`).kinds, playPaper(RED, "parted.wire").kinds);
});
