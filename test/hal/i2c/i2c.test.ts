import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { readDocument } from "../../../core/document/read.ts";
import { i2cSchema } from "../../../daemon/config/i2c.ts";
import { openDisplay } from "../../../hal/open.ts";
import { Bench, seeded } from "../../support/emulator/bench.ts";
import { I2C_HARDWARE } from "../../support/emulator/boards.ts";

const read = (yaml) => readDocument(i2cSchema, yaml).value;

async function running(board) {
  const bench = new Bench(I2C_HARDWARE[board], { board, maxTransfer: 256 });
  await bench.panel.start();
  await bench.write();
  return bench;
}

/** With the address and the control byte of each message. */
const onTheWire = (transfers) => transfers.reduce((sum, { length }) => sum + 2 + length, 0);

test("an address is read as people write it", () => {
  for (const address of ["0x3c", "0X3C", '"0x3C"', "3c", "60"]) assert.equal(read(`address: ${address}`).address, 0x3c);
  const refusals = {
    "address: 0x78": /printed doubled on modules. Write 0x3c/,
    "address: 7A": /Write 0x3d/,
    "address: 0x80": /from 0x08 to 0x77/,
    "controller: st7789": /ssd1306/,
    "dc: 25": /"dc" is not/,
  };
  for (const [yaml, message] of Object.entries(refusals)) {
    assert.throws(
      () => read(yaml),
      ({ problems }) => message.test(problems[0].message),
      yaml,
    );
  }
});

test("settings that cannot work are refused for good, before the bus is touched", async () => {
  const refusals = [
    ["i2c", {}, /Name a board, such as i2c:ssd1306-128x64/],
    ["i2c:ssd1306", {}, /Did you mean "ssd1306-128x64"/],
    ["i2c:pioled", {}, /Did you mean "adafruit-pioled"/],
    ["i2c", { controller: "ssd1351" }, /i2c.controller must be one of/],
    ["i2c:sh1106-128x64", { offset: [5, 0] }, /Check i2c.size and i2c.offset/],
    ["i2c:sh1107-128x128", { mirror: true }, /Leave i2c.mirror out/],
  ];
  for (const [name, i2c, message] of refusals) {
    await assert.rejects(openDisplay(name, { i2c: { ...i2c, bus: 99 } }), { message, permanent: true });
  }
});

test("a bus that is off names the fix, and may yet appear", { skip: existsSync("/dev/i2c-99") }, async () => {
  const message = /Cannot open \/dev\/i2c-99: I2C bus 99 is off\. Check i2c\.bus/;
  await assert.rejects(openDisplay("i2c:ssd1306-128x64", { i2c: { bus: 99 } }), { message, permanent: false });
});

// By the datasheets, a window costs 10 bytes on the SSD1306, and a run in a page 7 on the SH1106.
test("one changed pixel is one byte, and a gap is sent only where that is cheaper than skipping it", async () => {
  for (const [board, overhead] of [
    ["ssd1306-128x64", 10],
    ["sh1106-128x64", 7],
  ]) {
    const bench = await running(board);
    const light = (y, ...xs) => {
      for (const x of xs) bench.image.set(x, y, 0xffffffff);
      bench.spans.push([y, 0, 128]);
      return bench.write();
    };
    assert.equal(onTheWire(await light(10, 21)), overhead + 1);
    assert.equal(onTheWire(await light(20, 40, 44)), overhead + 5);
    assert.ok(onTheWire(await light(30, 10, 100)) <= 2 * (overhead + 1));
    assert.deepEqual(await light(30), []);
    bench.assertShown();
  }
});

test("a controller that was left waiting for parameters starts all the same", async () => {
  for (const [board, cutShort] of [
    ["ssd1306-128x64", [0x21]],
    ["ssd1305-128x32", [0x91]],
    ["sh1106-128x64", [0xa8]],
  ]) {
    const bench = new Bench(I2C_HARDWARE[board], { board });
    bench.emulator.message(0, 0x3c, Uint8Array.of(0, ...cutShort));
    await bench.panel.start();
    bench.scribble(seeded(1), 0, 0, 128, 64);
    await bench.write();
    bench.assertShown();
  }
});
