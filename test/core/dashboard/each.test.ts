import assert from "node:assert/strict";
import { test } from "node:test";
import { readLayout } from "../../../core/dashboard/read.ts";
import { updateWidget } from "../../../core/layout/read/edit.ts";
import { Board, show } from "../../support/dashboard.ts";

const words = (text) => ({ type: "text", text });
const trains = (...names) => ({ trains: names.map((to, late) => ({ to, late })) });

async function warningsOf(layout, options) {
  const board = await new Board(options).load(layout);
  const warnings = [];
  board.dashboard.onWarning = (message) => warnings.push(message);
  return [board, warnings];
}

test("`each` follows a list as it grows and shrinks, within `skip` and `limit`", async () => {
  const board = await show({
    widgets: [{ type: "column", each: "trains", skip: 1, limit: 2, empty: "No trains", widgets: [words("{#} {.to}")] }],
  });
  const lists = [[], ["Ash", "Elm", "Oak", "Yew"], ["Ash", "Fir"], ["Ash"]];
  assert.deepEqual(
    lists.map((names) => board.send(trains(...names)).texts),
    [["No trains"], ["1 Elm", "2 Oak"], ["1 Fir"], ["No trains"]],
  );
  assert.deepEqual([...board.dashboard.boundKeys], ["trains"]);
});

test("`each` takes an object's members, parallel lists, and a list in a list", async () => {
  const inner = { type: "row", each: ".fans", widgets: [words("{.}")] };
  const widgets = [
    { type: "row", each: "rooms", widgets: [words("{#}"), inner] },
    { type: "row", each: "daily.day", widgets: [words("{.:weekday} {daily.high.#:0}")] },
  ];
  const board = await show({ columns: 1, widgets }, {}, { size: [800, 200] });
  board.send({
    rooms: { hall: { fans: [1, 2] }, loft: { fans: [3] } },
    daily: { day: ["2026-03-09", "2026-03-10"], high: [7.2, 9] },
  });
  assert.deepEqual(board.texts, ["hall", "1", "2", "loft", "3", "Mon 7", "Tue 9"]);
});

test("an item's text is only text", async () => {
  const board = await show({ widgets: [{ type: "row", each: "trains", widgets: [words("{.to}")] }] }, { secret: "x" });
  assert.deepEqual(board.send(trains("{secret}")).texts, ["{secret}"]);
});

test("what does not fit is left out, not squeezed", async () => {
  const board = await show({ widgets: [{ type: "column", each: "n", widgets: [{ label: "{#}", value: "." }] }] });
  board.send({ n: Array.from({ length: 60 }, (_, index) => index) });
  const shown = board.widgets.slice(1);
  assert.ok(shown.length > 5 && shown.length < 12, `${shown.length}`);
  assert.deepEqual(
    shown.map(({ texts }) => texts[0].text),
    shown.map((_, index) => String(index)),
  );
  assert.deepEqual(board.dashboard.checkTexts(), []);
});

test("a key that is no list shows `empty`, and a list past the limit is cut; each with one warning", async () => {
  const [board, warnings] = await warningsOf({
    widgets: [{ type: "grid", each: "n", empty: "None", widgets: [{ type: "rect" }] }],
  });
  assert.deepEqual(board.send({ n: 5 }).send({ n: "six" }).texts, ["None"]);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /"n" is neither/);
  const [long, said] = await warningsOf({ widgets: [{ type: "grid", each: "n", widgets: [{ type: "rect" }] }] });
  for (const length of [600, 700]) long.send({ n: new Array(length).fill(1) });
  assert.deepEqual([long.widgets.length, said.length], [501, 1]);
  assert.match(said[0], /first 500 items of "n"/);
});

test("`each` goes two deep, and stays inside the widgets of a layout", async () => {
  const nest = (depth) =>
    depth === 0 ? { type: "rect" } : { type: "grid", each: depth === 2 ? "n" : ".", widgets: [nest(depth - 1)] };
  assert.throws(() => readLayout({ widgets: [nest(3)] }), /limit of 2 "each"/);
  const [board, warnings] = await warningsOf({ widgets: [nest(2)] }, { size: [800, 480] });
  board.send({ n: Array.from({ length: 100 }, () => new Array(100).fill(1)) });
  assert.ok(board.widgets.length > 4000 && board.widgets.length <= 5000 && warnings.length > 0);
});

const TABLE = {
  type: "table",
  each: "trains",
  empty: "No trains",
  columns: [
    { label: "To", value: ".to", weight: 1 },
    { label: "Late", value: { bind: ".late", unit: "min" }, thresholds: [{ min: 2, color: "red" }] },
  ],
};

test("a table lines its columns up, numbers on the right, and colours a cell by its thresholds", async () => {
  const board = await show({ widgets: [TABLE] });
  assert.deepEqual(board.texts, ["No trains"]);
  board.send({ trains: [{ to: "Ash", late: 1 }, { to: "Harbour Town", late: 120 }, { to: "Elm" }] });
  assert.deepEqual(board.texts, ["To", "Late", "Ash", "1", "min", "Harbour Town", "120", "min", "Elm", "–"]);
  const x = (text) => board.textNodes.filter((node) => node.text === text).map((node) => node.x);
  assert.deepEqual([x("Ash"), x("min")[0]], [x("Harbour Town"), x("min")[1]]);
  assert.equal(board.textNodes.find(({ text }) => text === "120").color, 0xffff0000);
});

test("a table that is too wide leaves out whole columns, and one that is too low its label and headings", async () => {
  const names = ["Workflow", "Branch", "Commit", "Number", "Started", "Author"];
  const columns = names.map((label, index) => ({ label, value: `.${index}`, weight: index === 1 ? 2 : undefined }));
  const rows = [["Release", "dependabot/npm", "9a3bc10", 1204, "12:05:33", "Maria"]];
  const wide = await show(
    { widgets: [{ type: "table", each: "rows", columns }] },
    {},
    { size: [128, 64], format: "mono" },
  );
  const { texts } = wide.send({ rows }).widgets[0];
  const cells = texts.filter(({ role }) => role === "value").map(({ rect: [x, , width] }) => [x, x + width]);
  assert.equal(cells.length, 4);
  assert.ok(
    cells.every(([, right], index) => right <= (cells[index + 1]?.[0] ?? 128)),
    `${cells}`,
  );
  assert.match(
    wide.dashboard
      .checkTexts()
      .map(({ message }) => message)
      .join(),
    /Only 4 of the 6 columns/,
  );

  const low = await show({ widgets: [{ ...TABLE, label: "Trains" }] }, {}, { size: [128, 12], format: "mono" });
  assert.deepEqual(low.send({ trains: [{ to: "Ash", late: 1 }] }).texts, ["Ash", "1", "min"]);
});

test("a column of numbers stays on the right with a word among them", async () => {
  const board = await show({ widgets: [{ type: "table", each: "gaps", columns: [{ value: "." }] }] });
  const ends = board.send({ gaps: ["Leader", 1, 120] }).widgets[0].texts.map(({ rect: [x, , width] }) => x + width);
  assert.ok(Math.max(...ends) - Math.min(...ends) <= 4, `${ends}`);
});

test("a low, wide tile has its detail at the side", async () => {
  const tile = { type: "tile", label: "Milk", value: "done", detail: "due today" };
  const board = await show({ columns: 1, widgets: Array(7).fill(tile) }, { done: false }, { size: [800, 480] });
  assert.ok(board.widgets[0].texts.find(({ text }) => text === "due today").rect[0] > 400);
});

test("a table sent again writes nothing, and with one cell changed writes only that", async () => {
  const board = await show({ widgets: [TABLE] }, {}, { size: [480, 480] });
  const rows = Array.from({ length: 20 }, (_, index) => ({ to: `Town ${index}`, late: 11 }));
  const before = board.send({ trains: rows }).screen.bytesWritten;
  assert.equal(board.send({ trains: rows }).screen.bytesWritten, before);
  const written = board.send({ trains: rows.with(7, { ...rows[7], late: 12 }) }).screen.bytesWritten - before;
  assert.ok(written > 0 && written < 4 * 16 * 16, `${written}`);
});

test("a tile is tinted while it is on, and a measurement never is", async () => {
  const tile = (value) => ({ type: "tile", label: "Hall", icon: "lightbulb", value, detail: "{watts:0} W" });
  const board = await show(
    { columns: 1, widgets: [tile("lamp"), tile({ bind: "watts", unit: "W" })] },
    { lamp: "off", watts: 8.2 },
  );
  const plain = board.pixel(300, 20);
  assert.deepEqual(board.widgets[0].texts.map(({ text }) => text).sort(), ["8 W", "Hall", "Off"]);
  assert.notEqual(board.set({ lamp: "on" }).pixel(300, 20), plain);
  assert.deepEqual([board.pixel(300, 140), board.set({ lamp: "unavailable" }).pixel(300, 20)], [plain, plain]);
});

test("a header and a footer stay put on every page, and pages keep clear of them", async () => {
  const pages = ["a", "b"].map((name) => ({ name, widgets: [{ label: name }] }));
  const board = await show({ header: [{ ...words("Top"), id: "top" }], footer: [words("Foot {v}")], pages }, { v: 1 });
  const [page, header, footer] = board.widgets;
  assert.deepEqual([page.path, header.path, footer.path], ["pages[0].widgets[0]", "header[0]", "footer[0]"]);
  assert.ok(header.rect[1] + header.rect[3] <= page.rect[1] && page.rect[1] + page.rect[3] <= footer.rect[1]);
  board.dashboard.showPage("b");
  assert.deepEqual([board.set({ v: 2 }).texts, board.dashboard.widgetAt(160, 12)], [["b", "Top", "Foot 2"], "top"]);
});

test("an edit builds again only the widget that it changes", async () => {
  const layout = readLayout({ widgets: ["a", "b", "c"].map((id) => ({ id, label: id, value: id })) });
  const board = new Board();
  await board.dashboard.load(layout);
  const before = board.draw().textNodes;
  await board.dashboard.load(updateWidget(layout, "b", { label: "B", color: "red" }));
  assert.deepEqual(
    board
      .draw()
      .textNodes.filter((node) => !before.includes(node))
      .map(({ text }) => text),
    ["B", "–"],
  );
});

test("inspect lists what is shown, with the ink of each text, and says what is cut", async () => {
  const widgets = [
    {
      type: "layer",
      id: "outer",
      rect: [10, 20, 100, 60],
      widgets: [{ ...words("HH"), rect: [5, 5, 90, 40], size: 30, color: "red" }],
    },
    { ...words("Far too long"), rect: [0, 100, 40, 30], size: 20 },
    { ...words("Hidden"), visible: "never" },
  ];
  const board = await show({ widgets });
  const [outer, inner, clipped, ...rest] = board.widgets;
  assert.deepEqual(outer, { path: "widgets[0]", id: "outer", type: "layer", rect: [10, 20, 100, 60], texts: [] });
  assert.deepEqual(
    [inner.path, inner.rect, clipped.texts[0].cut, rest],
    ["widgets[0].widgets[0]", [15, 25, 90, 40], true, []],
  );
  const { rect, ...text } = inner.texts[0];
  assert.deepEqual(text, { role: "other", text: "HH", size: 30, cut: false });
  for (const [index, edge] of board.boundsOf("ff0000").entries())
    assert.ok(Math.abs(edge - rect[index]) <= 2, `${rect}`);
});
