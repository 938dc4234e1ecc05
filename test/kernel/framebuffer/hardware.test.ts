import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import type { Guest } from "../rig/guest.ts";
import { assertShowsRace, decodeDump, runWithTools } from "./pictures.ts";

const VISUALS = { MONO10: 1, TRUECOLOR: 2, PSEUDOCOLOR: 3, DIRECTCOLOR: 4 };

// biome-ignore format: a table reads best with one row a line
const FORMATS = [
  // The visual, depth and channels that fakefb is given, what paneld calls that, and a format with channels as long.
  ["TRUECOLOR", 32, "8/24,8/16,8/8,8/0", "rgba8888", "xrgb8888"],
  ["TRUECOLOR", 32, "8/8,8/16,8/24,0/0", "bgrx8888", "xrgb8888"],
  ["TRUECOLOR", 32, "8/16,8/8,8/0,8/24", "argb8888", "xrgb8888"],
  ["TRUECOLOR", 32, "10/20,10/10,10/0,2/30", "argb2101010", "xrgb8888", 1],
  ["TRUECOLOR", 24, "8/16,8/8,8/0,0/0", "rgb888", "rgb888"],
  ["TRUECOLOR", 24, "8/8,8/16,8/0,0/0", "grb888", "rgb888"],
  ["TRUECOLOR", 16, "5/10,5/5,5/0,0/0", "xrgb1555", "xrgb1555"],
  ["TRUECOLOR", 16, "5/10,5/5,5/0,1/15", "argb1555", "xrgb1555"],
  ["TRUECOLOR", 16, "4/8,4/4,4/0,4/12", "argb4444", "rgb444be"],
  ["DIRECTCOLOR", 16, "5/11,6/5,5/0,0/0", "rgb565", "rgb565"],
  ["DIRECTCOLOR", 32, "8/16,8/8,8/0,0/0", "xrgb8888", "xrgb8888"],
  ["PSEUDOCOLOR", 4, "4,4,4,0", "gray4-lsb", "gray4"],
  ["PSEUDOCOLOR", 2, "2,2,2,0", "gray2-lsb", "gray2"],
  ["MONO10", 1, "1,1,1,0", "mono-lsb", "mono"],
  ["PSEUDOCOLOR", 8, "8,8,8,0", "rgb332", "rgb332"],
];

const step = ([visual, depth, channels, name]) => `
  echo ${VISUALS[visual]} >$FAKE/visual
  fbset -fb /dev/fb1 -g 323 200 323 200 ${depth} -rgba ${channels}
  wait_for "answers status '\\"format\\":\\"${name}\\"'"
  shown
  dump ${name}`;

const PALETTE_PROGRAM = `
  const { openDisplay } = await import(process.env.REPO + "/dist/hal.js");
  const display = await openDisplay("fb:fakefb");
  const loaded = display.readPalette();
  display.setPalette([0xff123456, 0xffff8000]);
  const { readFileSync, writeFileSync } = await import("node:fs");
  writeFileSync("custom.palette", readFileSync("/sys/kernel/debug/fakefb"));
  console.log(JSON.stringify({ loaded, custom: display.readPalette() }));
  process.exit();
`;

const SCRIPT = `
  FB=fb1 FAKE=/sys/module/fakefb/parameters LIGHT=/sys/class/backlight/fakelight
  light() { echo $(cat $LIGHT/brightness $LIGHT/bl_power $FAKE/blank) >$1.light; }
  connected() { wait_for "answers status '\\"connected\\":$1'"; }
  bind_console

  start log --display fb:fakefb
  call sync >absent.json
  send speed=88
  insmod $FAKEFB
  shown
  dump arrived
  console_mode 1 >console.mode

  call display.set '{"brightness":40}' >/dev/null
  shown
  light dimmed
  dump dimmed
  call display.set '{"power":false}' >/dev/null
  call sync >/dev/null
  light off
  dump off
  send speed=89
  call display.set '{"power":true}' >/dev/null
  shown
  dump on
  light on

  echo N >$FAKE/plugged
  connected false
  send speed=120
  echo Y >$FAKE/plugged
  shown
  dump replugged
  light replugged

  ${FORMATS.map(step).join("")}
  call display.set '{"power":false}' >/dev/null
  stop
  light stopped
  dump stopped
  node palette.mjs >palette.json
  dump exited

  echo 2 >$FAKE/visual
  fbset -fb /dev/fb1 -g 320 240 320 240 16 -rgba 5/11,6/5,5/0,0/0
  echo 'framebuffer: { pageFlip: true, vsync: true }' >flip.yaml
  start flip.log --display /dev/fb1 --config flip.yaml
  for speed in 88 89 120 121; do
    send speed=$speed
    shown
    dump flip$speed
    cat $FAKE/vsyncs >>vsyncs
  done
  fbset -fb /dev/fb1 -g 200 150 200 150 16
  wait_for "answers status '\\"width\\":200,'"
  shown
  dump resized
  stop
  dump unflipped

  echo N >$FAKE/plugged
  echo Y >$FAKE/deferred
  echo Y >$FAKE/plugged
  start vfb.log --display 'fb:Virtual FB' --config flip.yaml
  shown
  stop

  start deferred.log --display fb:fakefb
  for speed in 88 89; do
    send speed=$speed
    shown
    cat $FAKE/flushes >>flushes
  done
  stop
  cat $FAKE/flushes >>flushes
`;

describe("a second framebuffer, with the hardware that vfb lacks", () => {
  let guest: Guest;
  before(async () => {
    guest = await runWithTools("hardware", SCRIPT, { fakefb: true, files: { "palette.mjs": PALETTE_PROGRAM } });
  });
  const light = (name) => guest.text(`${name}.light`).trim();

  test("it is waited for by name, and drawn on when it comes, in red-high RGB565", () => {
    assert.deepEqual(guest.json("absent.json").result, { shown: false });
    assert.match(guest.text("log"), /No framebuffer is named .{1,2}fakefb.*Virtual FB/);
    assert.equal(assertShowsRace(guest, "arrived", "rgb565", 88).fields[0].offset, 11);
  });

  test("the console on the other framebuffer is left alone", () => assert.equal(guest.text("console.mode"), "text\n"));

  test("brightness goes to the backlight and not to the pixels, and power to the backlight and the blanking", () => {
    assert.deepEqual(["dimmed", "off", "on"].map(light), ["80 0 0", "80 4 4", "80 0 0"]);
    assertShowsRace(guest, "dimmed", "rgb565", 88);
  });

  test("no reading stays in the memory while it is off, and it wakes with the newest", () => {
    assert.ok(!guest.read("off.raw").some(Boolean));
    assertShowsRace(guest, "on", "rgb565", 89);
  });

  test("with deferred I/O, sync answers once the driver has sent the frame, and the last black one is sent", () => {
    const [first, second, last] = guest.text("flushes").trim().split("\n").map(Number);
    assert.ok(first > 0);
    assert.deepEqual([second, last], [first + 1, first + 2]);
  });

  test("it can be pulled out and put back", () => {
    assertShowsRace(guest, "replugged", "rgb565", 120);
    assert.equal(light("replugged"), "80 0 0");
  });

  for (const [visual, depth, channels, name, like, tolerance] of FORMATS) {
    test(`${visual} at ${depth} bpp with channels ${channels}`, () => {
      assert.equal(assertShowsRace(guest, name, like, 120, tolerance).visual, visual);
    });
  }

  test("the backlight, the blanking and the palette are put back at exit", () => {
    assert.equal(light("stopped"), "150 0 0");
    assert.notDeepEqual(guest.read("stopped.palette"), guest.read("rgb332.palette"));
  });

  test("a program can read and set the palette, which is put back even if it never closes the display", () => {
    const { loaded, custom } = guest.json("palette.json");
    assert.deepEqual(
      [loaded.length, loaded[0xe0], loaded[0x1c], loaded[0x01]],
      [256, 0xffff0000, 0xff00ff00, 0xff000055],
    );
    assert.deepEqual(custom.slice(0, 3), [0xff123456, 0xffff8000, loaded[2]]);
    const hardware = guest.read("custom.palette");
    assert.deepEqual(
      [0, 512, 1024].map((at) => hardware.readUInt16LE(at)),
      [0x1212, 0x3434, 0x5656],
    );
    assert.deepEqual(guest.read("exited.palette"), guest.read("stopped.palette"));
  });

  test("with page flipping, each frame is whole on the other page, and waits for a refresh", () => {
    const pages = [88, 89, 120, 121].map((speed) => assertShowsRace(guest, `flip${speed}`, "rgb565", speed).pan[1]);
    assert.deepEqual(pages, [pages[0], 240 - pages[0], pages[0], 240 - pages[0]]);
    const waits = guest.text("vsyncs").trim().split("\n").map(Number);
    assert.deepEqual(
      waits.map((count) => count - waits[0]),
      [0, 1, 2, 3],
    );
    assert.doesNotMatch(guest.text("flip.log"), /does nothing/);
  });

  test("page flipping follows fbset, and leaves fbset's mode behind", () => {
    assert.equal(assertShowsRace(guest, "resized", "rgb565", 121).virtualHeight, 300);
    const { width, virtualHeight } = decodeDump(guest, "unflipped");
    assert.deepEqual([width, virtualHeight], [200, 150]);
  });

  test("vsync on a driver without it is a warning", () => {
    assert.match(guest.text("vfb.log"), /cannot wait for a refresh/);
  });
});
