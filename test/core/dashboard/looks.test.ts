import assert from "node:assert/strict";
import { test } from "node:test";
import { readLayout } from "../../../core/dashboard/read.ts";
import { Board, show } from "../../support/dashboard.ts";
import { everyday, SCREENS } from "../../support/everyday.ts";

const SEEDS = Number(process.env.SEEDS ?? 30);

const isInside = ([x, y, width, height], [left, top, across, down]) =>
  x >= left && y >= top && x + width <= left + across && y + height <= top + down;
/** A glyph's box includes its soft edge, which neighbours may share. */
const overlaps = (a, b) =>
  [0, 1].every((axis) => Math.min(a[axis] + a[axis + 2], b[axis] + b[axis + 2]) - Math.max(a[axis], b[axis]) > 1);
const textOf = (widget, role) => widget.texts.find((text) => text.role === role);
const isNumber = (text) => text !== undefined && /\d/.test(text.text);

function faultsOf(board, { size: [width, height], round }) {
  const faults = [];
  const { widgets } = board;
  const warned = new Set(board.dashboard.checkTexts().map(({ path }) => path));
  const isRoomy = width * height >= widgets.length * (round ? 12_000 : 7000);
  if (isRoomy && warned.size > 0)
    faults.push(`a warning with room to spare: ${board.dashboard.checkTexts()[0].message}`);
  for (const widget of widgets) {
    const { path, rect, texts } = widget;
    if (!isInside(rect, [0, 0, width, height])) faults.push(`${path} leaves the screen`);
    for (const [index, text] of texts.entries()) {
      const name = `${path} "${text.text}"`;
      const [x, y, across, down] = text.rect;
      const reach = Math.hypot(
        Math.abs(x + across / 2 - width / 2) + across / 2,
        Math.abs(y + down / 2 - height / 2) + down / 2,
      );
      if (round && reach > width / 2 - 4) faults.push(`${name} leaves the glass`);
      if (!isInside(text.rect, rect)) faults.push(`${name} leaves its card`);
      if ((text.cut || text.size < 8) && !warned.has(path)) faults.push(`${name} is cut or tiny, with no warning`);
      if (text.cut && text.role !== "label" && text.role !== "other" && (isNumber(text) || text.text === "##"))
        faults.push(`${name} is a cut number`);
      for (const other of texts.slice(0, index))
        if (overlaps(text.rect, other.rect)) faults.push(`${name} overlaps "${other.text}"`);
    }
    const isLike = (other) =>
      other.type === widget.type && [2, 3].every((side) => Math.abs(other.rect[side] - rect[side]) <= 1);
    const like = widgets.find((other) => isLike(other) && isNumber(textOf(other, "value")) && !warned.has(other.path));
    if (!like || warned.has(path)) continue;
    if (textOf(widget, "label").size !== textOf(like, "label").size) faults.push(`${path} has a label size of its own`);
    const [value, other] = [textOf(widget, "value"), textOf(like, "value")];
    if (isNumber(value) && value.size !== other.size) faults.push(`${path} has a value size of its own`);
  }
  return faults;
}

for (const screen of SCREENS) {
  test(`everyday layouts are whole, tidy and even at ${screen.size.join("x")}${screen.round ? ", round" : ""}`, async () => {
    const board = new Board(screen);
    const faults = [];
    for (let seed = 0; seed < SEEDS; seed++) {
      const { layout, values } = everyday(seed);
      for (const [key, value] of Object.entries(values)) board.values.set(key, value);
      await board.dashboard.load(readLayout(layout));
      board.dashboard.update(0, board.wallStart);
      faults.push(...faultsOf(board, screen).map((fault) => `seed ${seed} (${layout.widgets.length}): ${fault}`));
    }
    assert.equal(faults.join("\n"), "");
  });
}

const card = (label, bind, more = {}, format = {}) => ({ label, value: { bind, ...format }, ...more });
const all = (board, role) => board.widgets.map((widget) => textOf(widget, role));
const sizes = (texts) => [...new Set(texts.map(({ size }) => size))];
const bottom = ({ rect }) => rect[1] + rect[3];
const OLED = { size: [128, 64], format: "mono" };

test("a number that has no room loses decimals, then takes a prefix, and is never cut", async () => {
  const widgets = [{ rect: [0, 0, 20, 20], padding: 0, value: "v" }];
  const board = await show({ widgets }, {}, OLED);
  const shown = [12.5, 1234.567, 12_345_678, 1e30].map((v) => board.set({ v }).texts.join(""));
  assert.deepEqual(shown.slice(0, 3), ["12.5", "1235", "12.3M"]);
  assert.doesNotMatch(shown[3], /…/);
});

test("an ellipsis never falls inside a number", async () => {
  const widgets = [{ type: "text", rect: [0, 0, 100, 30], size: 20, overflow: "ellipsis", text: "Load {v}" }];
  assert.deepEqual((await show({ widgets }, { v: 123_456 })).texts, ["Load…"]);
});

test("siblings follow the longest number, come back with it, and leave a sentence to itself", async () => {
  const widgets = ["a", "b", "c", "d"].map((key) => card(key, key, {}, { decimals: 1, unit: "kWh" }));
  const board = await show({ columns: 2, widgets }, { a: 1, b: 2, c: 3, d: 4 });
  const [usual] = sizes(all(board, "value"));
  assert.deepEqual(sizes(all(board.set({ a: 42.5 }), "value")), [usual]);
  const shrunk = sizes(all(board.set({ a: 18_432.6 }), "value"));
  assert.ok(shrunk.length === 1 && shrunk[0] < usual);
  assert.equal(bottom(all(board, "value")[0]), bottom(all(board.set({ b: 8 }), "value")[1]));
  const [sentence, ...others] = all(board.set({ a: "The meter cannot be reached just now" }), "value");
  assert.deepEqual([sentence.cut, sentence.size < usual, sizes(others)], [false, true, [usual]]);
});

test("box, gauge, chart and bar have one anatomy", async () => {
  const widgets = ["box", "gauge", "chart", "bar"].map((type) =>
    card("Load", "v", { type, icon: "chip" }, { unit: "%" }),
  );
  const board = await show({ widgets }, { v: 62 }, { size: [480, 320] });
  const offsets = board.widgets.map((widget) =>
    [0, 1].map((axis) => textOf(widget, "label").rect[axis] - widget.rect[axis]),
  );
  assert.equal(new Set(offsets.map(String)).size, 1);
  const [box, gauge, chart, bar] = all(board, "value").map(({ size }) => size);
  assert.ok(box === bar && box > 48 && Math.min(gauge, chart) >= box / 2, `${[box, gauge, chart, bar]}`);
});

test("labels wrap beside their icons, by Unicode's rules", async () => {
  const labels = ["Carbon dioxide level", "Hot-water/heating pump", "Temperature", "Rain since noon", "Wind", "Car"];
  const board = await show({ columns: 3, widgets: labels.map((label) => card(label, "v", { icon: "fan" })) }, { v: 1 });
  assert.deepEqual(
    all(board, "label").map(({ text, cut }) => !cut && text),
    labels,
  );
  assert.equal(board.texts.filter((text) => text === "\u{f0210}").length, 6);
  const wrapped = async (text) =>
    (await show({ widgets: [{ type: "text", rect: [0, 0, 100, 99], size: 20, overflow: "wrap", text }] })).texts;
  assert.deepEqual(await wrapped("water/heating"), ["water/", "heating"]);
  assert.deepEqual(await wrapped("at least 5\u00a0kg"), ["at least", "5\u00a0kg"]);
});

test("4 KiB with no spaces is wrapped without measuring it over and over", async () => {
  const board = await show(
    { widgets: [{ type: "text", text: "{v}", overflow: "wrap" }] },
    { v: "x" },
    { size: [800, 480] },
  );
  const { typeface } = board.textNodes[0];
  const measure = typeface.measure.bind(typeface);
  let characters = 0;
  typeface.measure = (text) => {
    characters += text.length;
    return measure(text);
  };
  const text = Array.from({ length: 4096 }, (_, index) => "abcdefgWim"[(index * index + (index >> 3)) % 10]).join("");
  assert.equal(board.set({ v: text }).texts.join(""), text);
  assert.ok(characters < 60 * text.length, `${characters}`);
});

test("an icon that cannot be shown is warned of", async () => {
  const board = await show(
    { widgets: ["a", "b", "c", "d", "e", "f"].map((key) => card(key, key, { icon: "fan" })) },
    {},
    OLED,
  );
  assert.match(board.dashboard.checkTexts()[0].message, /icon is left out/);
});

test("two readings fill a small OLED, and two gauges stand side by side", async () => {
  const readings = await show(
    { widgets: [card("Lounge", "a", {}, { decimals: 1, unit: "°C" }), card("Humidity", "b")] },
    { a: 21.5, b: 61 },
    OLED,
  );
  assert.ok(all(readings, "value").every(({ rect }) => rect[3] >= 18) && readings.boundsOf("ffffff")[2] >= 110);
  const gauges = await show(
    { widgets: ["CPU", "Memory"].map((label) => card(label, "a", { type: "gauge" }, { decimals: 0, unit: "%" })) },
    { a: 42 },
    OLED,
  );
  assert.deepEqual(
    gauges.widgets.map(({ rect }) => rect[3]),
    [64, 64],
  );
  assert.ok(all(gauges, "value").every(({ rect }) => rect[3] >= 10));
});

test("on a small OLED, an icon with no label stands left of large digits", async () => {
  const widgets = ["%", "%", "°C", "%"].map((unit) => ({ icon: "chip", value: { bind: "v", decimals: 0, unit } }));
  const board = await show({ columns: 2, widgets }, { v: 42 }, OLED);
  const icons = board.textNodes.filter(({ text }) => text.codePointAt(0) > 0xffff);
  assert.deepEqual(
    icons.map(({ x, size }) => [x, size]),
    new Array(4).fill([0, 16]),
  );
  assert.ok(
    all(board, "value").every(({ rect }) => rect[3] >= 12),
    JSON.stringify(all(board, "value")),
  );
});

test("with one bit a pixel, stems are all equally wide", async () => {
  for (const size of [11, 12, 13, 16, 20]) {
    const board = await show({ widgets: [{ type: "text", text: "HILLNH", size }] }, {}, OLED);
    const [, top, , height] = board.boundsOf("ffffff");
    const row = Array.from({ length: 128 }, (_, x) => (board.pixel(x, top + 1) === "ffffff" ? "#" : " ")).join("");
    const stems = row.trim().split(/ +/);
    assert.equal(new Set([...stems.slice(0, 5), ...stems.slice(-2)]).size, 1, `${size}: ${row}`);
    assert.equal(height, Math.round(size * 0.727));
  }
});

test("four readings use a round screen", async () => {
  const widgets = [
    ["Lounge", "°C"],
    ["Humidity", "%"],
    ["CO₂", "ppm"],
    ["Pressure", "hPa"],
  ].map(([label, unit]) => card(label, label, {}, { unit }));
  const board = await show(
    { widgets },
    { Lounge: 21.5, Humidity: 48, "CO₂": 612, Pressure: 1013 },
    { size: [240, 240], round: true },
  );
  assert.equal(sizes(all(board, "value")).length, 1);
  assert.ok(all(board, "value")[0].size * 0.727 >= 20, `${all(board, "value")[0].size}`);
});

test("no card is more than one and a half times as wide as a like one", async () => {
  for (let count = 2; count <= 14; count++) {
    const board = await show(
      { widgets: Array.from({ length: count }, () => card("A", "v")) },
      {},
      { size: [480, 320] },
    );
    const widths = board.widgets.map(({ rect }) => rect[2]);
    assert.ok(Math.max(...widths) <= 1.5 * Math.min(...widths), `${widths}`);
  }
});

test("units are set as a typographer would", async () => {
  const unit = async (unit, size) => {
    const board = await show({ widgets: [{ value: { bind: "v", unit, size } }] }, { v: -245 });
    const [number, mark] = board.textNodes;
    const gap = mark.x - number.x - number.typeface.measure(number.text) * size;
    return [number.text, mark.size / size, mark.color === number.color, gap > 1];
  };
  assert.deepEqual(await unit("°", 40), ["−245", 1, true, false]);
  assert.deepEqual(await unit("%", 40), ["−245", 0.6, false, false]);
  assert.deepEqual(await unit("hPa", 20), ["−245", 0.8, false, true]);
});

test("a stale value has a mark apart from its digits, also with one bit a pixel", async () => {
  const board = await show(
    { widgets: [card("Shed", "v", {}, { stale: "1s", size: 30 })] },
    { v: 1 },
    { size: [240, 160], format: "mono" },
  );
  const [x, y, width, height] = all(board, "value")[0].rect;
  const pixels = (left, across) =>
    Array.from({ length: across * height }, (_, at) =>
      board.pixel(left + (at % across), y + Math.floor(at / across)),
    ).join();
  const [digits, beside] = [pixels(x - 3, width + 5), pixels(x + width + 2, 25)];
  board.wait(2000);
  assert.equal(pixels(x - 3, width + 5), digits);
  assert.notEqual(pixels(x + width + 2, 25), beside);
});

test("a bar grows from its origin, either way, and shows nothing while a bound has no reading", async () => {
  const bar = { type: "bar", rect: [0, 0, 200, 2], value: "v", accent: "red", min: -3000, max: "top", origin: 0 };
  const board = await show({ widgets: [bar] }, { v: -1200 });
  assert.equal(board.boundsOf("ff0000"), undefined);
  const reach = (v) =>
    board
      .set({ v, top: 3000 })
      .boundsOf("ff0000")
      ?.filter((_, index) => index % 2 === 0);
  const near = ([x, width]) => [x, x + width].map((edge) => 5 * Math.round(edge / 5));
  assert.deepEqual([near(reach(-1200)), reach(0), near(reach(1200))], [[60, 100], undefined, [100, 140]]);
});
