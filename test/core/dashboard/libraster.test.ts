import assert from "node:assert/strict";
import { test } from "node:test";
import { show } from "../../support/dashboard.ts";
import { needsReference, referenceJson } from "../../support/reference.ts";

const vectors = (kind) =>
  referenceJson("vectors/libraster.json")[kind].filter((it) => !it.degenerate && !it.outOfRange);
const number = (aarrggbb) => Number.parseInt(aarrggbb, 16);
const SMALL = { size: [60, 40] };
const DEFAULTS = { rect: [0, 0, 60, 40], background: 0xff101010, color: 0xffeeeeee };
const OFF_STAGE = { bind: "v", at: [-900, 0], size: 8 };

test("thresholds give libraster's colours", needsReference, async () => {
  for (const { ranges, value, background, foreground } of vectors("thresholds")) {
    const thresholds = ranges.map(([min, max, back, fore]) => ({
      min,
      max,
      background: number(back),
      color: number(fore),
    }));
    const label = { text: "H", at: [10, -10], size: 50 };
    const board = await show(
      { widgets: [{ ...DEFAULTS, value: OFF_STAGE, label, thresholds }] },
      { v: Number(value) },
      SMALL,
    );
    assert.equal(board.pixel(0, 0), background.slice(2), `background at ${value}`);
    assert.equal(board.pixel(16, 20), foreground.slice(2), `text at ${value}`);
  }
});

test("interpolation is within 1 of libraster's", needsReference, async () => {
  for (const { colorMin, colorMax, min, max, value, background } of vectors("interpolation")) {
    const interpolate = { from: number(colorMin), to: number(colorMax), min, max };
    const board = await show({ widgets: [{ ...DEFAULTS, value: OFF_STAGE, interpolate }] }, { v: value }, SMALL);
    // Some are translucent, so both are compared as they look over the screen.
    const fixed = await show({ widgets: [{ ...DEFAULTS, background: number(background) }] }, {}, SMALL);
    const [got, wanted] = [board, fixed].map((it) => Buffer.from(it.pixel(5, 5), "hex"));
    const slack = background.startsWith("ff") ? 1 : 2;
    assert.ok(
      got.every((byte, i) => Math.abs(byte - wanted[i]) <= slack),
      `${got.toString("hex")} for ${background}`,
    );
  }
});

test("sliders cover libraster's rectangles", needsReference, async () => {
  for (const { box, anchor, emptyAt, fullAt, margin, value, bar } of vectors("slider")) {
    const slider = { color: "#00ff00", anchor, min: emptyAt, max: fullAt, margin };
    const size = [box[0] + box[2], box[1] + box[3]];
    const board = await show({ widgets: [{ rect: box, value: OFF_STAGE, slider }] }, { v: value }, { size });
    assert.deepEqual(board.boundsOf("00ff00"), bar[2] * bar[3] === 0 ? undefined : bar, `${anchor} at ${value}`);
  }
});

test("a slider is clamped, and its margin can exceed its box", async () => {
  const layout = (margin) => ({
    widgets: [{ ...DEFAULTS, value: OFF_STAGE, slider: { color: "lime", anchor: "bottom", margin } }],
  });
  const board = await show(layout(3), { v: 250 }, SMALL);
  assert.deepEqual(board.boundsOf("00ff00"), [3, 3, 54, 34]);
  assert.equal(board.set({ v: -20 }).boundsOf("00ff00"), undefined);
  assert.equal((await show(layout(25), { v: 50 }, SMALL)).boundsOf("00ff00"), undefined);
});

test("interpolation copes with equal ends, reversed ends and equal colours", async () => {
  const at = async (interpolate, v) =>
    (await show({ widgets: [{ ...DEFAULTS, value: OFF_STAGE, interpolate }] }, { v }, SMALL)).pixel(1, 1);
  assert.equal(await at({ from: "black", to: "lime", min: 5, max: 5 }, 5), "00ff00");
  assert.equal(await at({ from: "black", to: "#c8c8c8", min: 100, max: 0 }, 25), "969696");
  assert.equal(await at({ from: "white", to: "white", min: 0, max: 200 }, 3), "ffffff");
});

test("text hangs from `at`, is aligned about it, and is clipped to its box", async () => {
  const ink = async (align, x) => {
    const label = { text: "HH", at: [x, 10], size: 40, align, font: "DejaVuSans.ttf" };
    return (await show({ widgets: [{ rect: [20, 20, 200, 100], color: "lime", label }] })).boundsOf("00ff00");
  };
  // DejaVu Sans, in units of 1/2048 em: ascent 1901, capitals 1493, and an H that is 1540 wide with margins of 201.
  const near = (got, wanted) =>
    assert.ok(
      got.every((it, i) => Math.abs(it - wanted[i]) <= 1.5),
      `${got} for ${wanted}`,
    );
  near(await ink("left", 100), [123.9, 38, 52.3, 29.2]);
  near(await ink("center", 100), [93.8, 38, 52.3, 29.2]);
  near(await ink("right", 100), [63.8, 38, 52.3, 29.2]);
  const [x, , width] = await ink("left", 185);
  assert.equal(x + width, 220);
});
