import assert from "node:assert/strict";
import { test } from "node:test";
import { Board, show } from "../../support/dashboard.ts";

const WHOLE = [0, 0, 320, 240];
const bytesOf = (board) => Buffer.from(board.screen.image.bytes);

test("nothing is dirtied or scheduled when the shown text and geometry stay the same", async () => {
  const value = { bind: "v", decimals: 0, unit: "%" };
  const board = await show(
    {
      widgets: [
        { value, slider: { max: 1000 } },
        { type: "gauge", value, max: 10_000 },
      ],
    },
    { v: 50 },
  );
  board.values.set("v", 50.01);
  assert.equal(board.dashboard.update(1, 1), Infinity);
  assert.equal(board.engine.dirty, false);
  board.values.set("v", 51);
  board.dashboard.update(2, 2);
  assert.equal(board.engine.dirty, true);
});

test("loading the same layout again sends nothing", async () => {
  const layout = {
    widgets: [
      { label: "A", value: "v" },
      { type: "chart", value: "v" },
      { type: "list", value: "v" },
    ],
  };
  const board = (await show(layout, { v: 1 })).wait(60_000).set({ v: 5 }).wait(60_000);
  const before = board.screen.bytesWritten;
  await board.load(layout);
  assert.equal(board.screen.bytesWritten, before);
});

test("a stale value loses its threshold, is reported once, and recovers", async () => {
  const thresholds = [{ min: 0, background: "lime" }];
  const board = await show(
    { widgets: [{ rect: WHOLE, background: "black", value: { bind: "v", stale: "5s" }, thresholds }] },
    { v: 1 },
  );
  const reported = [];
  board.dashboard.onStale = (key) => reported.push(key);
  assert.equal(board.wait(4000).set({ v: 1 }).wait(4999).pixel(0, 0), "00ff00");
  assert.equal(board.wait(1).pixel(0, 0), "000000");
  assert.equal(board.wait(60_000).due, Infinity);
  assert.deepEqual(reported, ["v"]);
  assert.equal(board.set({ v: 1 }, 100).pixel(0, 0), "00ff00");
  assert.equal(board.wait(100).pixel(0, 0), "000000");
  assert.deepEqual(reported, ["v", "v"]);
});

test("no widget looks alive once its value is stale, in colour or in one bit", async () => {
  const bound = ["box", "bar", "gauge", "chart", "list"].map((type) => ({ type, value: "v" }));
  const others = [
    { type: "icon", icon: "fan", value: "v" },
    { type: "bar", rect: WHOLE, value: "v" },
    { type: "text", text: "{v}" },
    { type: "qr", text: "{v}" },
    { label: "{v}" },
  ];
  for (const format of ["rgb565", "mono"]) {
    for (const widget of [...bound, ...others]) {
      const board = (await show({ widgets: [widget] }, {}, { format })).set({ v: 60 }, 10);
      assert.notDeepEqual(bytesOf(board), bytesOf(board.wait(10)), `${JSON.stringify(widget)} in ${format}`);
    }
  }
});

test("text on a threshold is readable unless its colour is set, and a threshold can blink", async () => {
  const thresholds = [
    { min: 1, background: "yellow" },
    { min: 2, background: "navy" },
    { min: 3, background: "red", color: "lime", blink: true },
  ];
  const board = await show({ widgets: [{ rect: WHOLE, background: "black", value: "v", thresholds }] });
  const colors = [1, 2, 3].map((v) => board.set({ v }).textNodes[0].color.toString(16));
  assert.deepEqual(colors, ["ff141822", "ffffffff", "ff00ff00"]);
  assert.deepEqual(
    [0, 500, 500].map((ms) => board.wait(ms).pixel(0, 0)),
    ["ff0000", "000000", "ff0000"],
  );
  assert.equal(board.set({ v: 1 }).wait(500).due, Infinity);
});

test("themes, styles and inheritance", async () => {
  const styles = { loud: { background: "accent", color: "red" } };
  const widgets = [
    { rect: [0, 0, 50, 50], style: "loud", color: "blue", label: "A" },
    { type: "layer", rect: [50, 0, 50, 50], color: "teal", widgets: [{ type: "text", text: "B" }] },
  ];
  const board = await show({ theme: { base: "light", accent: "lime", background: "white" }, styles, widgets });
  assert.deepEqual([board.pixel(0, 0), board.pixel(200, 200)], ["00ff00", "ffffff"]);
  assert.deepEqual(
    board.textNodes.map(({ color }) => color),
    [0xff0000ff, 0xff008080],
  );
});

test("on one bit a pixel, dark colours stay visible and small text is the pixel font", async () => {
  const thresholds = [
    { min: 1, color: "navy" },
    { min: 2, background: "red" },
  ];
  const layout = { widgets: [{ rect: [0, 0, 128, 64], label: "CPU", value: "v", thresholds }] };
  const board = await show(layout, { v: 1 }, { size: [128, 64], format: "mono" });
  assert.deepEqual(
    board.textNodes.map(({ color }) => color),
    [0xffffffff, 0xffffffff],
  );
  assert.equal(board.textNodes[0].size, 8);
  assert.deepEqual([board.set({ v: 2 }).pixel(0, 0), board.textNodes[1].color], ["ffffff", 0xff000000]);
});

test("the pixel font's 3, 8 and 9 have square corners", async () => {
  const label = { text: "389", size: 8, at: [0, 0], align: "left" };
  const board = await show({ widgets: [{ rect: [0, 0, 32, 16], label }] }, {}, { size: [32, 16], format: "mono" });
  const [left, top, width, height] = board.boundsOf("ffffff");
  const rowAt = (y) =>
    Array.from({ length: width }, (_, x) => (board.pixel(left + x, top + y) === "ffffff" ? "#" : " ")).join("");
  assert.deepEqual(
    Array.from({ length: height }, (_, y) => rowAt(y)),
    ["### ### ###", "  # # # # #", "### ### ###", "  # # #   #", "### ### ###"],
  );
});

test("`visible` follows a value", async () => {
  const conditions = {
    flag: "v",
    range: { bind: "v", min: 5 },
    word: { bind: "v", equals: "OFF" },
    unless: { bind: "v", not: true },
    never: false,
  };
  const board = await show({
    widgets: Object.entries(conditions).map(([text, visible]) => ({ type: "text", text, visible })),
  });
  const seen = [null, 0, 7, "off", "yes"].map((v) => board.set({ v }).texts.join());
  assert.deepEqual(seen, ["unless", "unless", "flag,range", "word,unless", "flag"]);
});

const page = (name, more = {}) => ({ name, widgets: [{ label: name }], ...more });

test("pages take turns, can be chosen, and outlast a reload", async () => {
  const layout = { cycle: "10s", pages: [page("a"), page("b", { duration: "30s" }), page("c")] };
  const board = await show(layout);
  const turns = [];
  board.dashboard.onPage = (name) => turns.push(name);
  assert.deepEqual(
    [9999, 1, 29_999].map((ms) => board.wait(ms).texts[0]),
    ["a", "b", "b"],
  );
  assert.deepEqual((await board.load(layout)).wait(1).texts, ["c"]);
  board.dashboard.showPage("a");
  assert.deepEqual(board.draw().texts, ["a"]);
  assert.deepEqual(turns, ["b", "c", "a"]);
  assert.throws(() => board.dashboard.showPage("z"), /no page named "z".*a, b, c/);
});

test("a page gets its whole time when a reload makes it cycle", async () => {
  const layout = { cycle: "10s", pages: [page("a"), page("b")] };
  for (const still of [{ pages: layout.pages }, { ...layout, pages: [page("a")] }]) {
    const board = await show(layout);
    (await board.load(still)).wait(60_000);
    await board.load(layout);
    assert.deepEqual([board.texts[0], board.wait(9999).texts[0], board.wait(1).texts[0]], ["a", "a", "b"]);
  }
});

test("a banner lies over every page, and leaves no trace", async () => {
  const board = await show({ pages: [page("a"), page("b")] });
  const before = bytesOf(board);
  board.dashboard.notify("Tea is ready", "success", 2);
  board.draw().dashboard.showPage("b");
  assert.deepEqual(board.draw().texts, ["b", "Tea is ready"]);
  board.dashboard.showPage("a");
  assert.equal(board.wait(1999).texts.length, 2);
  assert.deepEqual(bytesOf(board.wait(1)), before);
});

test("a layout whose files or icons are missing changes nothing, and names each", async () => {
  const board = await show({ widgets: [{ value: "v" }] }, { v: 1 });
  const broken = "widgets:\n  - { type: image, src: gone.png }\n  - { label: A, icon: lightblub, font: Arial }";
  await assert.rejects(board.load(broken), ({ problems }) => {
    assert.deepEqual(
      problems.map(({ line }) => line),
      [2, 3, 3],
    );
    assert.match(
      problems.map(({ message }) => message).join("\n"),
      /gone.png.*\n.*Did you mean "lightbulb".*\n"Arial" is not a font/,
    );
    return true;
  });
  assert.deepEqual(board.set({ v: 2 }).texts, ["2"]);
  assert.deepEqual([...board.dashboard.boundKeys], ["v"]);
});

test("the keys of every page are bound, and a replaced layout's are let go", async () => {
  const hidden = [{ type: "chart", series: ["b"], visible: "c", label: "{d}" }];
  const board = await show({
    pages: [
      { name: "1", widgets: [{ value: "a" }] },
      { name: "2", widgets: hidden },
    ],
  });
  assert.deepEqual([...board.dashboard.boundKeys].sort(), ["a", "b", "c", "d"]);
  await board.load({ widgets: [] });
  board.values.set("a", 1, 0, 5);
  assert.equal(board.due, Infinity);
});

test("warnings point at threshold gaps and widgets off the screen", async () => {
  const board = await new Board().load(`widgets:
  - { rect: [300, 0, 50, 50] }
  - { rect: [0, 240, 50, 50] }
  - value: v
    thresholds:
      - { min: 0, max: 50 }
      - { min: 50.1, max: 100 }
      - { min: 9, max: 8 }
  - { value: v, thresholds: [{ max: 0 }, { min: 30 }] }`);
  const found = board.dashboard.warnings.map(({ line, message }) => `${line} ${message}`).sort();
  const wanted = [
    /^2 .*partly outside the 320x240/,
    /^3 .*cannot be seen/,
    /^7 .*between 50 and 50.1/,
    /^8 .*never matches/,
  ];
  assert.equal(found.length, wanted.length, found.join("\n"));
  for (const [index, pattern] of wanted.entries()) assert.match(found[index], pattern);
});
