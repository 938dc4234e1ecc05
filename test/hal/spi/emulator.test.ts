import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { PNG } from "pngjs";
import { Engine, Rectangle } from "../../../core/index.ts";
import { Bench } from "../../support/emulator/bench.ts";
import { HARDWARE, I2C_HARDWARE, PAPER_HARDWARE } from "../../support/emulator/boards.ts";
import { assertPng, Emulator } from "../../support/emulator/index.ts";
import { needsReference, referenceFile } from "../../support/reference.ts";

const whole = (size) => ({ size, memory: size, offset: [0, 0] });
const TRACES = {
  st7789: [{ ...whole([240, 240]), memory: [240, 320], inverted: true }, 90],
  st7735: [whole([128, 160]), 90],
  ili9341: [{ ...whole([240, 320]), bgr: true, mirrored: true }, 90],
  ssd1306: [whole([128, 64]), 0],
  sh1106: [{ size: [128, 64], memory: [132, 64], offset: [2, 0] }, 0],
};

for (const [controller, [glass, degrees]] of Object.entries(TRACES)) {
  test(`the emulator shows what luma sent to the ${controller}`, needsReference, () => {
    const log = gunzipSync(referenceFile(`traces/${controller}.log.gz`)).toString();
    // Lenient, because luma skips the pauses that the datasheets ask for.
    const emulator = new Emulator({ controller, ...glass, dc: 25, reset: 27 }, { lenient: true }).play(log);
    assert.ok(emulator.visible);
    assertPng(emulator.picture(degrees), PNG.sync.read(referenceFile(`traces/${controller}.png`)));
  });
}

const MORE_TRACES = {
  "i2c-ssd1306": I2C_HARDWARE["ssd1306-128x64"],
  "i2c-sh1106": I2C_HARDWARE["sh1106-128x64"],
  "epd-2in13-v4": PAPER_HARDWARE["waveshare-epd-2.13-v4"],
  "epd-7in5-v2": PAPER_HARDWARE["waveshare-epd-7.5-v2"],
  "epd-7in3e": PAPER_HARDWARE["waveshare-epd-7.3e"],
  "epd-inky-7in3": { ...PAPER_HARDWARE["pimoroni-inky-impression-7.3"], selectPin: 8 },
};

for (const [name, hardware] of Object.entries(MORE_TRACES)) {
  test(`the emulator shows the trace ${name}, from another's driver`, needsReference, () => {
    const log = gunzipSync(referenceFile(`traces/${name}.log.gz`)).toString();
    const emulator = new Emulator(hardware, { lenient: true }).play(log);
    assert.ok(emulator.visible);
    assertPng(emulator.picture(hardware.up), PNG.sync.read(referenceFile(`traces/${name}.png`)));
    const kinds = emulator.chip.refreshes?.map(({ partial }) => partial);
    if (kinds) assert.deepEqual(kinds, name === "epd-2in13-v4" ? [false, true] : [false]);
  });
}

test("the Waveshare OLED HAT lights the corner that its maker's driver does", async () => {
  const board = "waveshare-1.3-oled";
  const theirs = new Emulator(HARDWARE[board], { lenient: true });
  // Its SH1106.py, in which 81 takes the A0 as its parameter.
  theirs.receive(false, Buffer.from("ae02104081a0c0a6a83fd300d580d9f1da12db402002a4a6af", "hex"));
  for (let page = 0; page < 8; page++) {
    theirs.receive(false, [0xb0 + page, 0x02, 0x10]);
    theirs.receive(true, Buffer.alloc(128).fill(Number(page === 0), 0, 1));
  }
  const ours = new Bench(HARDWARE[board], { board });
  const engine = new Engine(await ours.panel.start(), { rotation: ours.panel.rotation });
  engine.root.add(new Rectangle({ width: 1, height: 1, color: 0xffffffff }));
  await engine.frame();
  assert.deepEqual(ours.emulator.picture(), theirs.picture());
});

/** Plays steps such as "2A 00 00 00 EF" and "+120" (milliseconds), with DC high for parameters. */
function play(board, ...steps) {
  const emulator = new Emulator(board);
  const wire = { chipSelect: 0, mode: 0, hz: 1e6 };
  let now = 0;
  for (const step of steps) {
    if (step.startsWith("+")) now += 1000 * Number(step);
    else {
      const bytes = Buffer.from(step.replaceAll(" ", ""), "hex");
      for (const [level, part] of [bytes.subarray(0, 1), bytes.subarray(1)].entries()) {
        emulator.pin(now, board.dc, level);
        if (part.length > 0) emulator.transfer(now, wire, part);
      }
    }
  }
  return emulator;
}

test("the emulator refuses what a controller would", () => {
  const lcd = HARDWARE["waveshare-1.3"];
  const refusals = [
    [/within 5 ms of a reset/, lcd, "01", "3A 55"],
    [/sleep out within 120 ms/, lcd, "01", "+50", "11"],
    [/short of parameters/, lcd, "2A 00 00 00", "2C"],
    [/wants no more/, lcd, "36 00 00"],
    [/columns 0..240 do not fit/, lcd, "2A 00 00 00 F0", "2C"],
    [/rows 0..319 do not fit/, lcd, "36 60", "2C"],
    [/more pixels than/, lcd, "3A 55", "2A 00 00 00 00", "2B 00 00 00 00", "2C 00 00 00 00"],
    [/middle of a pixel/, lcd, "2C 00 00", "00"],
    [/unknown command 07/, lcd, "07"],
    [/over noise/, lcd, "11", "+120", "29"],
    [/format 5 does not work/, { ...lcd, controller: "ili9488" }, "3A 55", "2C"],
    [/half a word/, HARDWARE["waveshare-3.5a"], "11"],
    [/sent with DC high/, HARDWARE["waveshare-1.3-oled"], "81 7F"],
    [/unknown command 21/, HARDWARE["waveshare-1.3-oled"], "21"],
  ];
  for (const [message, board, ...steps] of refusals) assert.throws(() => play(board, ...steps), message);
  assert.throws(() => play(lcd).pin(0, lcd.backlight, 1), /backlight lit a panel that is off/);
});
