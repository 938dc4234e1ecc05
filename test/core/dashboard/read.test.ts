import assert from "node:assert/strict";
import { test } from "node:test";
import { readLayout } from "../../../core/dashboard/read.ts";
import { addWidget, removeWidget, updateWidget } from "../../../core/layout/read/edit.ts";

const nested = (depth) => (depth === 1 ? {} : { type: "layer", widgets: [nested(depth - 1)] });

test("mistakes are named, with their place", () => {
  const mistakes = [
    ["widgets:\n  - { treshold: [] }", /2:7: "treshold" is not a box setting. Did you mean "thresholds"/],
    ["widgets:\n  - { type: guage }", /Did you mean "gauge"/],
    ["widgets:\n  - { type: gauge }", /needs "value"/],
    ["widgets:\n  - { type: chart }", /2:5: A chart needs "value" or "series"/],
    ["widgets:\n  - { value: { bind: a, decimal: 1 } }", /Did you mean "decimals"/],
    ["widgets:\n  - { value: '{a}' }", /no braces/],
    ["widgets:\n  - { type: text, text: {a} }", /quotes/],
    ["widgets:\n  - { rect: [1, 2, 3] }", /\[x, y, width, height\]/],
    ["widgets:\n  - { color: acent }", /Did you mean "accent"/],
    ["widgets:\n  - { label: { text: A, size: 1025 } }", /1024/],
    ["widgets:\n  - { type: clock, timezone: Mars/Olympus }", /time zone/],
    ["widgets:\n  - { id: a }\n  - { id: a }", /3:11: Another widget already has the id "a"/],
    ["styles: { loud: {} }\nwidgets: [{ style: lout }]", /Did you mean "loud"/],
    ["theme: drak\nwidgets: []", /Did you mean "dark"/],
    ["", /needs "widgets" or "pages"/],
    ["widgets: []\npages: [{ name: a, widgets: [] }]", /not both/],
    ["version: 2\nwidgets: []", /version/],
  ];
  for (const [text, message] of mistakes) assert.throws(() => readLayout(text), message, text);
});

test("the limits are exact, and named", () => {
  const row = (count) => ({ type: "row", widgets: new Array(count - 1).fill({}) });
  assert.equal(readLayout({ widgets: [row(2500), row(2500)] }).parts.length, 1);
  assert.throws(() => readLayout({ widgets: [row(2500), row(2501)] }), /limit of 5000/);
  assert.equal(readLayout({ widgets: [nested(32)] }).parts.length, 1);
  assert.throws(() => readLayout({ widgets: [nested(33)] }), /limit of 32/);
  assert.throws(() => readLayout({ size: [4097, 10], widgets: [] }), /4096/);
});

test("an untidy file gives tidy JSON that loads again", () => {
  const { json } = readLayout(
    "Widgets:\n  - Type: BAR\n    value: a\n    MAX: '200'\n    accent: 0x80ff0000\n    background: #003366\n    label: 007",
  );
  assert.deepEqual(json, {
    widgets: [{ type: "bar", value: "a", max: 200, accent: "#ff000080", background: "#003366", label: "007" }],
  });
  assert.deepEqual(readLayout(JSON.stringify(json)).json, json);
});

const PAGES = readLayout({
  pages: [
    { name: "one", widgets: [{ id: "speed", label: "Speed", value: "v", slider: { min: 0, max: 9 } }] },
    { name: "two", widgets: [{ id: "group", type: "row", widgets: [{ id: "deep" }] }] },
  ],
});

test("an update is a merge patch that keeps what a short form said", () => {
  const before = structuredClone(PAGES.json);
  const changed = updateWidget(PAGES, "speed", {
    Label: null,
    value: { unit: "%" },
    slider: { min: null, color: "red" },
  });
  assert.deepEqual(changed.json.pages[0].widgets, [
    { id: "speed", value: { bind: "v", unit: "%" }, slider: { max: 9, color: "red" } },
  ]);
  assert.deepEqual(PAGES.json, before);
  assert.throws(
    () => updateWidget(PAGES, "speed", JSON.parse('{"__proto__": {"a": 1}}')),
    /"__proto__" is not a box setting/,
  );
});

test("widgets are added to a page or a container, and removed from any depth", () => {
  assert.deepEqual(addWidget(PAGES, { id: "new" }, { page: "two" }).json.pages[1].widgets[1], { id: "new" });
  assert.deepEqual(addWidget(PAGES, { id: "new" }, { parent: "group" }).json.pages[1].widgets[0].widgets, [
    { id: "deep" },
    { id: "new" },
  ]);
  assert.deepEqual(addWidget(readLayout({ widgets: [] }), {}, { page: "main" }).json, { widgets: [{}] });
  assert.deepEqual(removeWidget(PAGES, "deep").json.pages[1].widgets[0].widgets, []);
});

test("an edit that cannot be made says why", () => {
  assert.throws(() => removeWidget(PAGES, "sped"), /Did you mean "speed"/);
  assert.throws(() => updateWidget(PAGES, "speed", []), /group of settings/);
  assert.throws(() => addWidget(PAGES, {}, { parent: "speed" }), /cannot hold widgets/);
  assert.throws(() => updateWidget(PAGES, "deep", { color: "bleu" }), /pages\[1\].widgets\[0\].widgets\[0\].color/);
  assert.throws(() => updateWidget(PAGES, "deep", { id: "speed" }), /already has the id "speed"/);
  assert.throws(() => addWidget(PAGES, {}, { page: "three" }), /no page named "three"/);
});

test("a setting at the wrong level, or a missing first line, is told where it belongs", () => {
  assert.throws(
    () => readLayout("widgets: [{ value: a, Unit: V }]"),
    /"Unit" is not a box setting. It goes inside "value"./,
  );
  assert.throws(() => readLayout("widgets: [{ value: a, min: 3 }]"), /It goes inside "slider" or "interpolate"./);
  assert.throws(() => readLayout("- label: A"), /Put "widgets:" on the line above it./);
});
