import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { i2cSchema } from "../../../daemon/config/i2c.ts";
import { spiSchema } from "../../../daemon/config/spi.ts";
import { paneld, startDaemon } from "../../support/daemon.ts";

const DOCS = ["panels", "e-paper"].map((name) => readFileSync(`docs/${name}.md`, "utf8")).join("");

test("boards lists each preset as the docs do", async () => {
  assert.match(
    (await paneld(["boards"])).stdout,
    /^spi:pimoroni-display-hat-mini +Pimoroni.* 320x240 +st7789 +a b x y$/m,
  );
  const boards = JSON.parse((await paneld(["boards", "--json"])).stdout);
  assert.deepEqual(new Set(boards.map(({ address }) => address)), new Set([null, 0x3c]));
  for (const board of boards) {
    const { name, title, width, height, controller, chipSelect, dc, reset, backlight, busy, power } = board;
    const keys = Object.entries(board.buttons).map((button) => button.join(" "));
    const onSpi = board.epaper ? [dc, reset, busy, power] : [chipSelect, dc, reset, backlight];
    const pins = board.display === `i2c:${name}` ? [reset] : onSpi;
    const row = [`\`${name}\``, title, `${width}x${height}`, controller, ...pins, keys.join(", ")];
    assert.ok(DOCS.includes(`| ${row.join(" | ")} |`), name);
  }
  for (const key of Object.keys({ ...spiSchema.entries, ...i2cSchema.entries }))
    assert.ok(DOCS.includes(`\`${key}\``), key);
});

test("the test card has its border, bars and ramp, and is not saved", async (t) => {
  const [width, height] = [240, 135];
  const daemon = await startDaemon(t, { size: `${width}x${height}` });
  const before = await daemon.pixels();
  assert.match((await daemon.run(["testcard"])).stdout, /240x135 test card is showing.*paneld load --reset/s);
  const pixels = await daemon.pixels();
  const at = (x, y) => pixels.readUIntLE(4 * (y * width + x), 3);
  const ring = (inset) => {
    const colors = new Set();
    for (let x = inset; x < width - inset; x++) colors.add(at(x, inset)).add(at(x, height - 1 - inset));
    for (let y = inset; y < height - inset; y++) colors.add(at(inset, y)).add(at(width - 1 - inset, y));
    return [...colors];
  };
  assert.deepEqual([ring(0), ring(1)], [[0xffffff], [0]]);
  const down = (x) => [...new Set(Array.from({ length: 70 }, (_, y) => at(x, 33 + y)))];
  assert.deepEqual(
    [down(6), down(width - 7)],
    [
      [0xff0000, 0x00ff00, 0x0000ff],
      [0x00ffff, 0xff00ff, 0xffff00],
    ],
  );
  const ramp = new Set(Array.from({ length: width - 8 }, (_, x) => at(4 + x, height - 10)));
  assert.deepEqual(
    [...ramp],
    Array.from({ length: 16 }, (_, step) => step * 0x111111),
  );

  await daemon.stop();
  await daemon.start();
  assert.deepEqual(await daemon.pixels(), before);
});

test("testcard says why there is no display", async (t) => {
  const daemon = await startDaemon(t, { display: "spi:waveshare-1.3", config: { spi: { bus: 9 } } });
  const { code, stderr } = await daemon.run(["testcard"]);
  assert.equal(code, 1);
  assert.match(stderr, /no display to show the card on\. Cannot open \/dev\/spidev9\.0/);
});
