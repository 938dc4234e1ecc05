import assert from "node:assert/strict";
import { test } from "node:test";
import { show } from "../../support/dashboard.ts";

const COLORS = ["ff0000", "00ff00", "0000ff", "ffff00", "ff00ff", "00ffff"];
const patch = (index, more = {}) => ({ type: "rect", background: `#${COLORS[index]}`, radius: 0, ...more });
const patches = (count) => Array.from({ length: count }, (_, index) => patch(index));

async function places(layout, size, options = {}) {
  const board = await show({ gap: 0, ...layout }, {}, { size, ...options });
  return COLORS.map((color) => board.boundsOf(color))
    .filter(Boolean)
    .map((rect) => rect.join(" "));
}

test("the grid suits the screen's shape, and a short last row stands in the middle", async () => {
  assert.deepEqual(await places({ widgets: patches(3) }, [600, 100]), [
    "0 0 200 100",
    "200 0 200 100",
    "400 0 200 100",
  ]);
  assert.deepEqual(await places({ widgets: patches(3) }, [100, 300]), [
    "0 0 100 100",
    "0 100 100 100",
    "0 200 100 100",
  ]);
  assert.deepEqual(await places({ widgets: patches(3) }, [300, 200]), [
    "0 0 150 100",
    "150 0 150 100",
    "75 100 150 100",
  ]);
  assert.deepEqual(await places({ widgets: patches(2) }, [128, 64]), ["0 0 128 32", "0 32 128 32"]);
});

test("spans, weights, gap and padding", async () => {
  const widgets = [patch(0, { span: [1, 2] }), patch(1), patch(2), patch(3, { span: 9 })];
  assert.deepEqual(await places({ columns: [2, 1], gap: 10, padding: 5, widgets }, [170, 120]), [
    "5 5 100 70",
    "115 5 50 30",
    "115 45 50 30",
    "5 85 160 30",
  ]);
  const column = { type: "column", gap: 0, widgets: [patch(1), patch(2, { weight: 3 })] };
  const row = { type: "row", gap: 4, padding: 2, widgets: [patch(0, { weight: 2 }), column] };
  assert.deepEqual(await places({ widgets: [row] }, [98, 104]), ["2 2 60 100", "66 2 30 25", "66 27 30 75"]);
});

test("a layer offsets and clips, and percentages are of the parent", async () => {
  const layer = {
    type: "layer",
    rect: ["50%", 10, 40, "50%"],
    widgets: [patch(0), patch(1, { rect: ["50%", 5, 99, "10%"] })],
  };
  assert.deepEqual(await places({ widgets: [layer] }, [200, 100]), ["100 10 40 50", "120 15 20 5"]);
});

test("`size` scales evenly and centres, and boxes that touch still do", async () => {
  const widgets = [patch(0, { rect: [0, 0, 33, 50] }), patch(1, { rect: [33, 0, 67, 50] })];
  assert.deepEqual(await places({ size: [100, 50], widgets }, [150, 175]), ["0 50 50 75", "50 50 100 75"]);
  const board = await show(
    { size: [100, 50], widgets: [{ rect: [0, 0, 100, 50], label: { text: "A", size: 20 } }] },
    {},
    { size: [300, 200] },
  );
  assert.equal(board.textNodes[0].size, 60);
});

test("what a sized layout leaves to the theme scales with it", async () => {
  const layout = { size: [240, 120], widgets: [{ label: "A", value: "v", slider: {} }] };
  const [small, large] = await Promise.all(
    [1, 4].map((times) => show(layout, { v: 1 }, { size: [240 * times, 120 * times] })),
  );
  for (const [index, { size }] of small.textNodes.entries())
    assert.ok(Math.abs(large.textNodes[index].size / size - 4) < 0.3);
});

test("on a round screen, cards stay inside the circle", async () => {
  const widgets = Array.from({ length: 4 }, () => ({ background: "red" }));
  const board = await show({ background: "black", widgets }, {}, { size: [240, 240], round: true });
  assert.ok(board.boundsOf("ff0000")[2] > 160);
  for (let degrees = 0; degrees < 360; degrees++) {
    const [x, y] = [Math.cos, Math.sin].map((part) => Math.floor(120 + 119.9 * part((degrees * Math.PI) / 180)));
    assert.equal(board.pixel(x, y), "000000", `at ${degrees} degrees`);
  }
});

test("fitted text keeps its size across its range, shrinks on overflow, and comes back", async () => {
  const board = await show(
    { widgets: [{ value: { bind: "v", decimals: 1 }, slider: { min: -50, max: 1000 } }] },
    {},
    { size: [160, 160] },
  );
  const [usual, ...others] = [1, -50, 1000, 12345678, 1].map((v) => board.set({ v }).textNodes[0].size);
  assert.deepEqual(
    others.map((size) => Math.sign(size - usual)),
    [0, 0, -1, 0],
  );
});

test("text that overflows is clipped, shrunk, cut short, wrapped or scrolled", async () => {
  const text = "one two three four";
  const at = (overflow) => show({ widgets: [{ type: "text", rect: [0, 0, 100, 60], size: 20, text, overflow }] });
  assert.deepEqual(
    (await at("clip")).textNodes.map((node) => [node.text, node.size]),
    [[text, 20]],
  );
  const shrunk = await at("shrink");
  assert.ok(shrunk.texts[0] === text && shrunk.textNodes[0].size < 13);
  assert.match((await at("ellipsis")).texts[0], /^one two ?t?…$/);
  assert.deepEqual((await at("wrap")).texts, ["one two", "three four"]);
  const scrolling = await at("scroll");
  assert.equal(scrolling.textNodes[0].x, 0);
  assert.ok(scrolling.wait(2500).textNodes[0].x < -30);
});

test("text with no spaces still wraps", async () => {
  const board = await show({
    widgets: [{ type: "text", rect: [0, 0, 60, 200], size: 20, text: "x".repeat(12), overflow: "wrap" }],
  });
  assert.deepEqual(board.texts, ["xxxxx", "xxxxx", "xx"]);
});

test("widgetAt finds the topmost visible widget that has an id", async () => {
  const inner = [patch(1, { id: "inner", rect: [0, 0, 10, 10] }), patch(2, { rect: [0, 0, 50, 50] })];
  const widgets = [
    { type: "layer", id: "outer", rect: [10, 10, 50, 50], widgets: inner },
    patch(0, { id: "alarm", rect: [0, 0, 99, 99], visible: "fire" }),
  ];
  const board = await show({ widgets });
  const at = (x) => board.dashboard.widgetAt(x, x);
  assert.deepEqual([at(5), at(15), at(30), at(60)], [null, "inner", "outer", null]);
  board.set({ fire: true });
  assert.equal(at(15), "alarm");
});

test("spans leave no column empty", async () => {
  const widgets = [{ value: "a" }, { value: "a" }, { value: "a" }, { value: "a", span: [3, 3] }];
  const [x, , width] = (await show({ widgets, header: [{ label: "Runs" }] }, {}, { size: [800, 480] })).widgets[3].rect;
  assert.equal(x + width, 800 - x);
});
