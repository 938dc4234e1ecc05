import assert from "node:assert/strict";
import { test } from "node:test";
import { readLayout } from "../../../core/dashboard/read.ts";
import { Board, show } from "../../support/dashboard.ts";

const SIZE = [240, 240];
const whole = (widget) => ({ background: "black", widgets: [{ rect: [0, 0, ...SIZE], ...widget }] });
/** Fills the screen, so that its centre is the screen's. */
const ring = (settings, values, options) =>
  show({ ...whole({}), widgets: [{ type: "gauge", value: "a", ...settings }] }, values, {
    size: SIZE,
    round: true,
    ...options,
  });
const numerals = (board) => board.widgets[0].texts.filter(({ role }) => role === "other").map(({ text }) => text);

/** The mean direction of the pixels of one colour, in degrees clockwise from the top; undefined if there are none. */
function bearingOf(board, rrggbb, fromRadius = 70) {
  let [across, up] = [0, 0];
  for (let y = 0; y < 240; y++) {
    for (let x = 0; x < 240; x++) {
      if (Math.hypot(x - 119.5, y - 119.5) < fromRadius || board.pixel(x, y) !== rrggbb) continue;
      [across, up] = [across + x - 119.5, up + 119.5 - y];
    }
  }
  return across || up ? ((Math.atan2(across, up) * 180) / Math.PI + 360) % 360 : undefined;
}

function assertBearing(board, rrggbb, degrees, fromRadius) {
  const bearing = bearingOf(board, rrggbb, fromRadius);
  assert.ok(Math.abs(((bearing - degrees + 540) % 360) - 180) < 1.5, `it points at ${bearing}, not ${degrees}`);
}

const NEEDLE = { needle: true, color: "red", value: { bind: "a", color: "white" } };
const COMPASS = { ...NEEDLE, wrap: true, max: 360 };

test("a needle and marks point at their values, and stop at the ends", async () => {
  const marks = [{ bind: "b", scale: 2, color: "lime" }];
  const board = await ring({ ...NEEDLE, min: 100, max: 370, marks }, { a: 280, b: 95 });
  assertBearing(board, "ff0000", 45);
  assertBearing(board, "00ff00", 315);
  assertBearing(board.set({ a: 9999 }), "ff0000", 135);
  board.set({ a: "unavailable", b: null });
  assert.deepEqual([bearingOf(board, "ff0000"), bearingOf(board, "00ff00")], [undefined, undefined]);
});

test("wrap takes values round the circle, with zero at the top, and thresholds match in any turn", async () => {
  const board = await ring(COMPASS, { a: -35 });
  assertBearing(board, "ff0000", 325);
  assert.deepEqual(board.texts, ["−35"]);
  assertBearing(board.set({ a: 810 }), "ff0000", 90);
  assertBearing(await ring({ ...COMPASS, min: -180, max: 180 }, { a: 30 }), "ff0000", 30);
  const zoned = await ring({ ...COMPASS, thresholds: [{ min: -60, max: -20, background: "navy" }] }, { a: 325 });
  assert.equal(zoned.pixel(120, 170), "000080");
  assert.throws(() => readLayout(whole({ type: "gauge", value: "a", wrap: true, sweep: 270 })), /full circle/);
});

test("numerals are round, exact and apart, and reach both ends where they can", async () => {
  const of = async (settings, values = {}) => {
    const board = await ring({ numerals: true, ...settings }, { a: 0, ...values });
    const boxes = board.widgets[0].texts.map(({ rect }) => rect);
    const overlap = ([x, y, w, h], [u, v, s, t]) => x < u + s && u < x + w && y < v + t && v < y + h;
    assert.ok(
      boxes.every((a) => boxes.every((b) => a === b || !overlap(a, b))),
      JSON.stringify(settings),
    );
    return numerals(board).join(" ");
  };
  assert.equal(await of({}), "0 20 40 60 80 100");
  assert.equal(await of({ max: 12000 }), "0 2k 4k 6k 8k 10k 12k");
  assert.equal(await of({ min: -0.3, max: 0.3 }), "−0.3 −0.2 −0.1 0 0.1 0.2 0.3");
  assert.equal(await of({ min: 99000, max: 101000, numerals: 500 }), "99.0k 99.5k 100.0k 100.5k 101.0k");
  assert.equal(await of({ max: 2 ** 35, value: { bind: "a", format: "bytes" } }), "0 4G 8G 12G 16G 20G 24G 28G 32G");
  assert.equal(await of({ max: 360, wrap: true, numerals: 90 }), "0 90 180 270");
  assert.equal(await of({ numerals: 1e-9, ticks: 1e-9 }), "0 20 40 60 80 100");
  assert.equal(await of({ max: "top" }), "");
  assert.equal(await of({ max: "top" }, { top: 3 }), "0 0.5 1.0 1.5 2.0 2.5 3.0");
});

test("rotate turns a scale with its pointers, and shows neither while the angle is unknown", async () => {
  const board = await ring(
    { ...COMPASS, numerals: ["N", "E", "S", "W"], rotate: { bind: "h", scale: -1 } },
    { a: 100 },
  );
  assert.deepEqual([numerals(board), bearingOf(board, "ff0000")], [[], undefined]);
  assertBearing(board.set({ h: 90 }), "ff0000", 10);
  const [x, y, width] = board.widgets[0].texts.find(({ text }) => text === "E").rect;
  assert.ok(Math.abs(x + width / 2 - 120) <= 2 && y < 40);
});

test("an icon turns clockwise about its middle", async () => {
  const arrow = (icon, rotate, values) =>
    show(whole({ type: "icon", icon, color: "red", rotate }), values, { size: SIZE });
  const [right, turned] = [await arrow("arrow-right-thick"), await arrow("arrow-up-thick", "a", { a: 450 })];
  assert.ok(turned.boundsOf("ff0000").every((edge, side) => Math.abs(edge - right.boundsOf("ff0000")[side]) <= 1));
  assert.equal(turned.set({ a: null }).boundsOf("ff0000"), undefined);
});

test("an image turns, and is left out while its angle is unknown", async () => {
  const picture = (rotate, values) =>
    show(whole({ type: "image", src: "sunset.png", fit: "fill", rotate }), values, { size: SIZE });
  const [upright, turned] = [await picture(), await picture("a", { a: 90 })];
  for (const [x, y] of [
    [10, 10],
    [150, 110],
    [60, 200],
  ])
    assert.equal(turned.pixel(239 - y, x), upright.pixel(x, y));
  assert.equal(turned.set({ a: null }).pixel(120, 120), "000000");
});

test("an eased bar glides, its number does not lag, and at rest it asks for no frames", async () => {
  const widgets = [
    { type: "bar", rect: [0, 0, 200, 20], accent: "red", value: { bind: "a", ease: "1s" } },
    { rect: [0, 50, 99, 40], value: "a" },
  ];
  const board = await show({ widgets }, { a: 20 });
  const width = () => board.boundsOf("ff0000")[2];
  assert.deepEqual([width(), board.due], [40, Infinity]);
  board.wait(5000).set({ a: 80 });
  assert.deepEqual([width(), board.texts], [40, ["80"]]);
  board.wait(500);
  assert.equal(width(), 100);
  // Sent back on its way, it does not jump.
  board.set({ a: 20 });
  assert.equal(width(), 100);
  board.wait(1000);
  assert.deepEqual([width(), board.due], [40, Infinity]);

  board.dashboard.attach(board.engine, { slow: true });
  board.set({ a: 90 });
  assert.deepEqual([width(), board.due], [180, Infinity]);
});

test("an eased compass goes the short way, and nothing glides from no reading", async () => {
  const board = await ring({ ...COMPASS, value: { ...NEEDLE.value, ease: "1s" } }, { a: 340 });
  assertBearing(board, "ff0000", 340);
  assertBearing(board.wait(2000).set({ a: 40 }).wait(500), "ff0000", 10);
  assertBearing(board.set({ a: "unknown" }).set({ a: 200 }), "ff0000", 200);
});

test("a gradient takes theme colours, gives way to a threshold, and has text that reads on it", async () => {
  const background = "linear-gradient(to right, accent 10%, white 90%)";
  const layout = {
    theme: { accent: "yellow" },
    ...whole({ background, value: "a", thresholds: [{ min: 5, background: "#00008080" }] }),
  };
  const board = await show(layout, { a: 1 }, { size: SIZE });
  assert.deepEqual([board.pixel(0, 0), board.pixel(239, 0)], ["ffff00", "ffffff"]);
  assert.ok(board.boundsOf("141822"));
  assert.equal(board.set({ a: 9 }).pixel(0, 0), board.pixel(239, 0));
  assert.equal(board.set({ a: 1 }).pixel(0, 0), "ffff00");
  await board.load({ background: "linear-gradient(red 5%, blue 95%)", widgets: [] });
  assert.deepEqual([board.pixel(0, 0), board.pixel(0, 239)], ["ff0000", "0000ff"]);
  await board.load({ background: "lime", widgets: [] });
  assert.equal(board.pixel(0, 0), "00ff00");
  await assert.rejects(new Board().load(whole({ background: "linear-gradient(red, acent)" })), /Did you mean "accent"/);
});

test("a shadow lies under its text", async () => {
  const layout = (shadow) => whole({ type: "text", text: "Hi", background: "white", color: "white", shadow });
  const darkest = async (shadow) =>
    Math.min(...new Set((await show(layout(shadow), {}, { size: SIZE })).screen.image.bytes));
  assert.ok((await darkest(false)) > 250);
  assert.ok((await darkest(true)) < 128);
});
