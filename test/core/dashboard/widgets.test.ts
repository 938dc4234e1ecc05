import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { encode } from "uqr";
import { show } from "../../support/dashboard.ts";

const SQUARE = { size: [200, 200] };
const alone = (widget, values, options) =>
  show({ background: "black", widgets: [{ rect: [0, 0, 200, 200], accent: "lime", ...widget }] }, values, {
    ...SQUARE,
    ...options,
  });

test("a bare bar grows from its anchor", async () => {
  const board = await alone({ type: "bar", value: "v", min: 100, max: 200, anchor: "top" }, { v: 125 });
  assert.deepEqual(board.boundsOf("00ff00"), [0, 0, 200, 50]);
});

test("a gauge sweeps clockwise, and marks its thresholds", async () => {
  const board = await alone(
    { type: "gauge", value: "v", sweep: 360, thresholds: [{ min: 75, color: "red" }] },
    { v: 50 },
  );
  assert.deepEqual([board.pixel(185, 100), board.pixel(30, 30)], ["00ff00", "ff0000"]);
  assert.notEqual(board.pixel(15, 100), "00ff00");
  assert.equal(board.set({ v: 80 }).pixel(15, 100), "ff0000");
});

const CHART = { type: "chart", series: ["v"], window: "150s", min: 0, max: 100, axis: false, area: false };

/** The height of the line at x, in percent. */
function level(board, x) {
  const rows = Array.from({ length: 200 }, (_, y) => y).filter((y) => board.pixel(x, y) !== "000000");
  return rows.length === 0 ? undefined : 5 * Math.round((200 - rows[rows.length >> 1]) / 10);
}

test("a chart holds each value until the next, scrolls, and then rests", async () => {
  const board = (await alone(CHART, { v: 25 })).wait(50_000).set({ v: 75 }).wait(50_000);
  assert.deepEqual(
    [30, 100, 170].map((x) => level(board, x)),
    [undefined, 25, 75],
  );
  assert.deepEqual([level(board.wait(200_000), 30), board.due], [75, Infinity]);
});

test("a chart has a gap while its value was stale", async () => {
  const board = (await alone(CHART)).set({ v: 50 }, 50_000).wait(100_000).set({ v: 50 }).wait(49_000);
  assert.deepEqual(
    [30, 100, 170].map((x) => level(board, x)),
    [50, undefined, 50],
  );
});

test("a chart keeps its past on a hidden page and through a change of window", async () => {
  const layout = (window) => ({
    background: "black",
    pages: [
      { name: "a", widgets: [] },
      { name: "b", widgets: [{ ...CHART, window, rect: [0, 0, 200, 200] }] },
    ],
  });
  const board = (await show(layout("150s"), { v: 25 }, SQUARE)).wait(75_000).set({ v: 75 }).wait(74_000);
  await board.load(layout("300s"));
  board.dashboard.showPage("b");
  assert.deepEqual(
    [50, 125, 175].map((x) => level(board.draw(), x)),
    [undefined, 25, 75],
  );
});

test("a chart draws a pushed list, and loses no peak of a long one", async () => {
  const board = await alone(CHART, { v: [0, 100] });
  assert.deepEqual(
    [50, 150].map((x) => level(board, x)),
    [25, 75],
  );
  board.set({ v: Array.from({ length: 4096 }, (_, index) => (index === 2001 ? 100 : 0)) });
  assert.ok([96, 97, 98, 99].some((x) => board.pixel(x, 5) !== "000000"));
});

test("a list shows the last lines, and null clears it", async () => {
  const board = await alone({ type: "list", value: "log", lines: 3, newest: "top" });
  assert.deepEqual(board.set({ log: "a" }).set({ log: "b\nc\n" }).set({ log: "c" }).texts, ["c", "c", "b"]);
  assert.deepEqual(board.set({ log: null }).texts, ["–"]);
});

test("a clock follows its zone and locale, and ticks on the minute", async () => {
  const board = await alone({ type: "clock", timezone: "Asia/Kolkata", locale: "de", date: "long" });
  assert.deepEqual(board.wait(59_999).texts, ["17:30", "Donnerstag, 15. Januar"]);
  assert.equal(board.wait(1).texts[0], "17:31");
  const american = await alone({
    type: "clock",
    timezone: "America/New_York",
    locale: "en-US",
    seconds: true,
    date: "none",
  });
  assert.deepEqual(american.wait(1000).texts, ["7:00:01", "AM"]);
});

test("an icon is picked by a map or by name", async () => {
  const board = await alone({
    type: "icon",
    icon: "mdi:fan",
    value: { bind: "v", map: { on: { icon: "lightbulb", color: "red" } } },
  });
  const shown = ["x", "ON", "home"].map((v) => [board.set({ v }).texts[0].codePointAt(0), board.textNodes[0].color]);
  assert.deepEqual(shown, [
    [0xf0210, 0xff00ff00],
    [0xf0335, 0xffff0000],
    [0xf02dc, 0xff00ff00],
  ]);
});

test("a QR code is drawn in whole pixels, and says when it cannot be", async () => {
  const board = await alone({ type: "qr", text: "http://{ip}/" }, { ip: "kitchen" });
  const { data } = encode("http://kitchen/", { ecc: "L", boostEcc: true, border: 2 });
  const [left, top, side] = board.boundsOf("ffffff");
  const pitch = side / data.length;
  assert.ok(Number.isInteger(pitch) && pitch > 5);
  for (const corner of [0, pitch - 1]) {
    const read = data.map((row, y) =>
      row.map((_, x) => board.pixel(left + x * pitch + corner, top + y * pitch + corner)),
    );
    assert.deepEqual(
      read,
      data.map((row) => row.map((dark) => (dark ? "000000" : "ffffff"))),
    );
  }
  assert.deepEqual(board.set({ ip: "x".repeat(4000) }).texts, ["Does not fit"]);
});

test("an image fits, keeps its transparency, and takes filters", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "paneld-image-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const png = new PNG({ width: 40, height: 20 });
  for (let at = 0; at < 800; at++) png.data.set(at % 40 < 30 ? [255, 0, 0, 255] : [0, 255, 0, 0], at * 4);
  writeFileSync(join(folder, "flag.png"), PNG.sync.write(png));
  const image = (more) => alone({ type: "image", src: "flag.png", ...more }, {}, { folders: [folder] });
  assert.deepEqual((await image({ fit: "none" })).boundsOf("ff0000"), [80, 90, 30, 20]);
  assert.deepEqual((await image({ fit: "cover" })).boundsOf("ff0000").slice(0, 2), [0, 0]);
  assert.deepEqual((await image({ fit: "fill" })).boundsOf("ff0000"), [0, 0, 148, 200]);
  const contained = await image({});
  assert.deepEqual(contained.boundsOf("ff0000"), [0, 50, 148, 100]);
  assert.match(contained.pixel(150, 100), /^[1-e].0000$/, "the clear part's green must not bleed into the edge");
  assert.deepEqual((await image({ fit: "none", filters: [{ type: "invert" }] })).boundsOf("00ffff"), [80, 90, 30, 20]);
});

test("a level line is sharp, includes both ends, and takes no place in the grid", async () => {
  const line = { type: "line", from: [10, "50%"], to: [29, "50%"], thickness: 3, color: "red" };
  const board = await show({ gap: 0, widgets: [{ type: "rect", color: "blue", radius: 0 }, line] }, {}, SQUARE);
  assert.deepEqual(
    [board.boundsOf("ff0000"), board.boundsOf("0000ff")],
    [
      [10, 99, 20, 3],
      [0, 0, 200, 200],
    ],
  );
});
