import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { readDocument } from "../../../core/document/read.ts";
import { spiSchema } from "../../../daemon/config/spi.ts";
import { openDisplay } from "../../../hal/open.ts";
import { resolveSettings } from "../../../hal/spi/settings.ts";

const openPanel = (board, spi) => openDisplay(board ? `spi:${board}` : "spi", { spi });
const read = (yaml) => readDocument(spiSchema, yaml).value;

test("the configuration is read as people write it", () => {
  for (const speed of ["62.5MHz", "62,5 mhz", "62500000", "62_500_000", "62500k", "62.5e6"]) {
    assert.deepEqual(read(`speed: ${speed}`), { speed: 62_500_000 });
  }
  assert.deepEqual(
    read("{controller: ST7789, dc: GPIO25, reset: none, backlight: '18', size: 135x240, offset: [52, 40]}"),
    {
      controller: "st7789",
      dc: 25,
      reset: "none",
      backlight: 18,
      size: [135, 240],
      offset: [52, 40],
    },
  );
  for (const init of [
    '"0x11, wait 120 ms, B7=35"',
    '["11", wait 120, B7 35]',
    "|\r\n  11 # wake, up\r\n  delay 120\r\n  b7 35\r\n",
  ]) {
    assert.deepEqual(resolveSettings("waveshare-1.3", read(`init: ${init}`), 0).init, [
      [0x11],
      { waitMs: 120 },
      [0xb7, 0x35],
    ]);
  }
});

test("a wrong field is refused with what it should be", () => {
  const refusals = {
    "speed: 40": /100kHz to 125MHz, such as 40MHz/,
    "controller: st7798": /Did you mean "st7789"/,
    "dc: none": /BCM pin number/,
    "size: [240]": /\[width, height\]/,
    "init: B7 G5": /"B7 G5", which is neither bytes in hex/,
    "init: [0x11]": /quotes around a lone code/,
    "init: wait 99999": /cannot wait over/,
    "restartEvery: 10ms": /from 1s to 7d/,
    "ofset: [1, 2]": /Did you mean "offset"/,
  };
  for (const [yaml, message] of Object.entries(refusals)) {
    assert.throws(
      () => read(yaml),
      ({ problems }) => message.test(problems[0].message) && problems[0].line === 1,
      yaml,
    );
  }
});

test("any field of a board can be overridden", () => {
  const options = { bus: 1, chipSelect: 2, speed: 8e6, mode: 3, dc: 5, reset: "none", backlight: 6, size: [240, 280] };
  const settings = resolveSettings("Waveshare-1.3", { ...options, invert: false, bgr: true, mirror: undefined }, 90);
  assert.deepEqual(settings, {
    ...settings,
    ...options,
    invert: false,
    bgr: true,
    mirror: false,
    offset: [0, 20],
    turn: 180,
  });
  const swapped = resolveSettings("waveshare-3.5b", { controller: "ili9488" }, 0);
  assert.deepEqual([swapped.init[0][0], swapped.format.name, swapped.dc], [0xe0, "rgb666", 24]);
});

test("settings that cannot work are refused for good, before any device is touched", async () => {
  const refusals = [
    ["waveshare-1.4", {}, /Did you mean "waveshare-[\d.]+"\? "paneld boards" lists them/],
    ["pirate-audio", {}, /Did you mean "pimoroni-pirate-audio"/],
    ["constructor", {}, /not a board/],
    ["st7789", {}, /a controller, not a board.*controller: st7789/],
    [undefined, {}, /Name a board/],
    [undefined, { controller: "st7789" }, /Set spi.dc/],
    [undefined, { controller: "ili9488", dc: 25, format: "rgb565be" }, /cannot take rgb565be.*rgb666/],
    [undefined, { controller: "ssd1306", dc: 25, size: [128, 60] }, /multiples of 8/],
    [undefined, { controller: "ssd1322", dc: 25, offset: [2, 0] }, /multiples of 4/],
    ["waveshare-1.3", { offset: [0, 81] }, /does not fit the 240x320 memory/],
    ["waveshare-1.3", { reset: 25 }, /spi.reset is GPIO 25, which is also spi.dc/],
    ["waveshare-1.3", { dc: 8 }, /also the SPI bus's chip select line/],
  ];
  for (const [board, options, message] of refusals)
    await assert.rejects(openPanel(board, options), { message, permanent: true });
});

test("a missing bus names the fix, and may yet appear", { skip: existsSync("/dev/spidev9.0") }, async () => {
  const message = /Cannot open \/dev\/spidev9.0: SPI bus 9 is off. Add "dtoverlay=spi9-1cs"/;
  await assert.rejects(openPanel("waveshare-1.3", { bus: 9 }), { message, permanent: false });
});
