import assert from "node:assert/strict";
import { test } from "node:test";
import { I2C_BOARDS } from "../../../hal/i2c/boards.ts";
import { CONTROLLER_NAMES } from "../../../hal/panel/controllers.ts";
import { BOARDS } from "../../../hal/spi/boards.ts";
import { Bench, seeded } from "../../support/emulator/bench.ts";
import { HARDWARE, I2C_HARDWARE, MODULES } from "../../support/emulator/boards.ts";

async function exercise(hardware, setup) {
  for (const rotation of [0, 90, 180, 270]) {
    const random = seeded(rotation + 1);
    const bench = new Bench(hardware, { ...setup, rotation, maxTransfer: [4096, 65536, 250, 4096][rotation / 90] });
    const { width, height } = bench.panel;
    await bench.panel.start();
    assert.equal(bench.emulator.visible, false);
    bench.scribble(random, 0, 0, width, height);
    await bench.write();
    for (let frame = 0; frame < 12; frame++) {
      for (let block = random(6); block >= 0; block--) {
        bench.scribble(random, random(width), random(height), 1 + random(40), 1 + random(30));
      }
      // The far corner, where an offset or an odd width goes wrong; alone, its window repeats.
      bench.scribble(random, width - 1, height - 1, 1, 1);
      await bench.write();
      bench.scribble(random, width - 1, height - 1, 1, 1);
      await bench.write();
    }
    bench.assertShown();
  }
}

test("every preset and every controller has hardware to be checked against", () => {
  assert.deepEqual([...BOARDS.keys()], Object.keys(HARDWARE));
  assert.deepEqual([...I2C_BOARDS.keys()], Object.keys(I2C_HARDWARE));
  const boards = [...BOARDS.values(), ...I2C_BOARDS.values()];
  const tried = [...MODULES.map(([options]) => options), ...boards.map(({ options }) => options)];
  assert.deepEqual(new Set(tried.map(({ controller }) => controller)), new Set(CONTROLLER_NAMES));
});

for (const [board, hardware] of Object.entries(HARDWARE)) {
  test(`${board} shows random updates in every rotation`, () => exercise(hardware, { board }));
}

for (const [board, hardware] of Object.entries(I2C_HARDWARE)) {
  test(`i2c:${board} shows random updates in every rotation`, () => exercise(hardware, { board }));
}

for (const [options, glass] of MODULES) {
  test(`a loose ${JSON.stringify(options)} shows random updates in every rotation`, () =>
    exercise({ ...glass, dc: 23, reset: 24 }, { options: { ...options, dc: 23, reset: 24 } }));
}

test("no board uses a pin twice", () => {
  for (const [name, { options, buttons }] of [...BOARDS, ...I2C_BOARDS]) {
    const pins = [options.dc, options.reset, options.backlight, ...Object.values(buttons)].filter(Number.isInteger);
    assert.equal(new Set(pins).size, pins.length, name);
  }
});
