import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { startDaemon } from "../../support/daemon.ts";
import { pureInk } from "../../support/emulator/epaper.ts";

const LAYOUT = `widgets:
  - { type: rect, rect: [0, 0, 40, 40], background: "#ff2020" }
  - { type: rect, rect: [40, 0, 40, 40], background: "#30d060" }
  - { type: rect, rect: [80, 0, 40, 40], background: "#e8e8e8" }
  - { value: level, rect: [0, 50, 120, 60], thresholds: [{ min: 5, color: warning }] }
`;

function inksIn({ data, width }, left, top, right, bottom) {
  const found = new Set();
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++) found.add(data.readUIntBE(4 * (y * width + x), 3));
  return [...found].map(pureInk).sort();
}

test("render and a stand-in show a board's inks, flat and on white, with no hardware", async (t) => {
  const [BLACK, WHITE, RED, GREEN] = [0, 0xffffff, 0xff0000, 0x00ff00];
  const daemon = await startDaemon(t, { layout: LAYOUT, display: "virtual:spi:waveshare-epd-7.3e" });
  let png = new PNG();
  for (const [board, width, red, green, text] of [
    ["waveshare-epd-2.13-v4", 250, BLACK, BLACK, BLACK],
    ["waveshare-epd-2.13b-v4", 250, RED, BLACK, RED],
    ["waveshare-epd-7.3e", 800, RED, GREEN, RED],
  ]) {
    await daemon.run(["render", "layout.yaml", "--display", `spi:${board}`, "--set", "level=7", "-o", "out.png"]);
    png = PNG.sync.read(readFileSync(join(daemon.folder, "out.png")));
    assert.equal(png.width, width);
    const areas = [0, 40, 80, 120].map((left) => inksIn(png, left, 0, left + 40, 40));
    assert.deepEqual(areas, [[red], [green], [WHITE], [WHITE]], board);
    assert.deepEqual(inksIn(png, 4, 54, 116, 106), [text, WHITE].sort(), board);
  }
  await daemon.send("level=7");
  assert.ok(PNG.sync.read(Buffer.from((await daemon.call("screenshot")).png, "base64")).data.equals(png.data));

  await daemon.run(["testcard"]);
  const card = PNG.sync.read(Buffer.from((await daemon.call("screenshot")).png, "base64"));
  assert.equal(inksIn(card, 0, 0, 800, 480).length, 6);
  const wrong = await daemon.run(["render", "layout.yaml", "--display", "/dev/fb0", "-o", "out.png"]);
  assert.match(wrong.stderr, /Name a board, as "paneld boards" lists them/);
});
