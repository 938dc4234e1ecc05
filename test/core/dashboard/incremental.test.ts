import assert from "node:assert/strict";
import { test } from "node:test";
import { readLayout } from "../../../core/dashboard/read.ts";
import { addWidget, removeWidget, updateWidget } from "../../../core/layout/read/edit.ts";
import { WIDGET_TYPES } from "../../../core/widgets/index.ts";
import { Board } from "../../support/dashboard.ts";
import { seeded } from "../../support/random.ts";

const SEEDS = Number(process.env.SEEDS ?? 32);
const STEPS = 30;
const KEYS = ["a", "b", "c"];
const ODD_VALUES = [
  null,
  true,
  "on",
  "off",
  "home",
  "",
  "21,5 °C",
  "1,234",
  "many words\nthat go on and on and on",
  1e308,
  -1e308,
  1e-320,
  [],
  [3, 90, 14],
];

function generator(seed) {
  const random = seeded(seed);
  const int = (min, max) => min + Math.floor(random() * (max - min + 1));
  const pick = (choices) => choices[int(0, choices.length - 1)];
  const some = (settings) => Object.fromEntries(Object.entries(settings).filter(() => random() < 0.35));
  const color = () => pick(["red", "#20c060", "#ffffff80", "#00000060", "accent", "white", "transparent"]);
  const side = () => pick(["left", "right", "top", "bottom"]);
  const point = () => [int(-10, 90), `${int(0, 90)}%`];
  const type = () =>
    some({
      size: int(5, 40),
      align: pick(["left", "center", "right"]),
      overflow: pick(["clip", "shrink", "ellipsis", "wrap", "scroll"]),
      shadow: pick([true, "blue"]),
    });
  const map = { on: { text: "Lit", icon: "lightbulb", color: "lime" }, off: { background: "navy" } };
  const format = () =>
    some({ decimals: int(0, 2), unit: "°C", stale: "2s", format: pick(["bytes", "si", "duration"]), scale: 10, map });
  const value = () => ({ bind: pick(KEYS), ...format(), ...type(), ...some({ at: point(), ease: "1s" }) });
  const rotate = () => some({ rotate: pick([33, "b", { bind: "a", scale: 3, ease: "600ms", stale: "2s" }]) });
  const ground = () => (random() < 0.3 ? `linear-gradient(${int(0, 359)}deg, ${color()}, ${color()})` : color());
  const label = () => ({ text: pick(["Label", "Now {a}", "A rather long label"]), ...type() });
  const thresholds = () => [
    { max: pick([30, "b"]), color: color() },
    { min: 60, background: color(), blink: random() < 0.5 },
  ];
  const indicator = () => ({ value: value(), ...some({ label: label(), icon: "fan", thresholds: thresholds() }) });
  const range = () => some({ min: -20, max: "c", origin: pick([0, "b"]) });
  const look = () =>
    some({
      rect: [int(-20, 100), int(-20, 60), int(0, 130), int(0, 100)],
      background: ground(),
      radius: int(0, 20),
      border: { width: int(1, 3), color: color() },
      span: [int(1, 2), int(1, 2)],
      ...some({ visible: { bind: pick(KEYS), min: 20 }, font: "pixel", padding: int(0, 40) }),
      ...some({ tap: { toggle: pick(KEYS) }, hold: "next" }),
    });
  const layer = () => ({ widgets: [widget(pick(leaves)), widget(pick(leaves))] });
  const repeat = () => ({ each: "rows", ...some({ limit: 3, skip: 1, empty: "None {a}" }) });
  const item = () => ({ label: "{#} {.w}", value: pick([".n", ".w", "rows.#.n"]) });
  const container = () => (random() < 0.5 ? layer() : { ...repeat(), widgets: [item(), widget(pick(leaves))] });
  const settings = {
    box: () => ({
      ...indicator(),
      ...some({
        slider: some({ anchor: side(), margin: 3, color: color() }),
        interpolate: { from: color(), to: color() },
      }),
    }),
    text: () => ({ text: "{a} and {b:1}", ...type() }),
    bar: () => ({ ...indicator(), anchor: side(), ...range() }),
    gauge: () => ({
      ...indicator(),
      ...pick([{ sweep: 180 }, {}, { sweep: 360 }, { wrap: true }]),
      ...range(),
      ...rotate(),
      ...some({ ticks: pick([true, 7]), numerals: pick([true, 25, ["N", "E", "S", "W"]]), needle: true }),
      ...some({ marks: [40, "b", { bind: "c", ease: "1s", color: color() }] }),
    }),
    chart: () => ({
      ...indicator(),
      window: pick(["7s", "1m", "1h"]),
      draw: pick(["line", "steps", "bars"]),
      ...some({ series: ["a", { bind: "b", label: "B" }], axis: true, min: 0, stack: true, aggregate: "max" }),
    }),
    icon: () => ({ ...indicator(), ...rotate() }),
    image: () => ({
      src: "sunset.png",
      fit: pick(["contain", "cover", "fill", "none"]),
      ...some({ filters: [{ type: "invert" }] }),
      ...rotate(),
    }),
    clock: () => some({ seconds: true, hours: 12, label: label() }),
    qr: () => ({ text: "{a}" }),
    list: () => ({ value: { bind: pick(KEYS), stale: "2s" }, ...some({ lines: 3, newest: "top" }) }),
    table: () => ({
      ...repeat(),
      columns: [
        { value: { bind: ".w", map }, ...some({ label: "Word", weight: 2 }) },
        { value: ".n", thresholds: thresholds() },
      ],
    }),
    tile: () => ({ ...indicator(), ...some({ detail: "At {b}" }) }),
    button: () =>
      some({ label: label(), icon: "plus", value: { bind: pick(KEYS), map }, tap: { add: { a: 1 }, max: 20 } }),
    switch: () => ({ value: { bind: pick(KEYS), ...format() }, ...some({ label: label(), icon: "fan" }) }),
    slider: () => ({ ...indicator(), ...range(), ...some({ step: pick([5, "b"]) }) }),
    mesh: () => ({ roll: "a", pitch: "b" }),
    rect: () => ({}),
    line: () => ({ from: point(), to: point(), thickness: int(1, 4) }),
    layer,
    grid: container,
    row: container,
    column: container,
  };
  const types = Object.keys(settings);
  const leaves = types.filter((name) => ![container, layer].includes(settings[name]));
  let nextId = 0;
  const widget = (name = pick(types)) => ({ type: name, id: `w${nextId++}`, ...settings[name](), ...look() });
  // Only a large gauge has room for a scale.
  const dial = () => ({ ...widget("gauge"), rect: [0, 0, "100%", "100%"], ticks: true, numerals: true });
  const layout = () => ({
    ...some({ theme: pick(["light", "mono"]), size: [140, 100], background: ground(), ...some({ cycle: "9s" }) }),
    ...some({ header: [widget("text"), widget("clock")] }),
    pages: [
      {
        name: "one",
        widgets: [widget(types[seed % types.length]), widget("box"), widget(), ...(seed % 4 ? [] : [dial()])],
      },
      { name: "two", widgets: [widget(), widget()] },
    ],
  });
  return { random, int, pick, look, widget, layout, types };
}

test("the random layouts use every type of widget", () => {
  assert.deepEqual(generator(0).types.toSorted(), [...WIDGET_TYPES.keys()].sort());
  assert.ok(SEEDS >= WIDGET_TYPES.size);
});

test("any run of values, time and live changes leaves the bytes of a fresh render", async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const { random, int, pick, look, widget, layout } = generator(seed);
    const options = {
      size: [int(61, 211), int(37, 163)],
      format: pick(["xrgb8888", "rgb565", "gray8", "mono"]),
      rotation: pick([0, 90, 180, 270]),
      round: random() < 0.2,
    };
    // Both are told the same, so that their charts and lists have one past, but `fresh` starts each frame anew.
    const [live, fresh] = [new Board(options), new Board(options)];
    const both = (act) => Promise.all([live, fresh].map(act));
    // Only `live` is edited: `fresh` reads the whole result again.
    let [current, json] = [];
    const load = async (changed) => {
      [current, json] = [changed, changed.json];
      // A press outlasts an edit, but not a load.
      await both((board) => board.dashboard.pointer.press());
      await live.dashboard.load(changed);
      await fresh.load(json);
    };
    await load(readLayout(layout()));
    live.draw();
    for (let step = 0; step < STEPS; step++) {
      const page = live.dashboard.page;
      const top = pick(json.pages.find(({ name }) => name === page).widgets) ?? {};
      const { id, widgets: inside } = (random() < 0.4 && pick(top.widgets ?? [])) || top;
      const [choice, key, ms] = [int(0, 33), pick(KEYS), pick([40, 500, 2100])];
      const value = random() < 0.3 ? pick(ODD_VALUES) : int(-200, 1200) / 10;
      if (choice === 0) await load(readLayout(layout()));
      else if (choice === 1) await load(addWidget(current, widget(), { page }));
      else if (choice === 2 && id) await load(removeWidget(current, id));
      else if (choice === 3 && id) await load(updateWidget(current, id, look()));
      else if (choice === 4) await both((board) => board.dashboard.showPage(page === "one" ? "two" : "one"));
      else if (choice === 5) await both((board) => board.dashboard.notify(String(value), "warning", 1));
      else if (choice === 6 && id) await load(updateWidget(current, id, { color: pick(["red", null]) }));
      else if (choice === 7 && inside) await load(addWidget(current, widget("box"), { parent: id }));
      else if (choice === 28) {
        const [x, y] = options.size.map((side) => int(0, side));
        await both(({ dashboard: { pointer } }) => pointer.press(pointer.targetsAt(x, y, () => true)[0], ms / 40));
      } else if (choice === 29) await both((board) => board.dashboard.pointer.expect(key, value ?? undefined));
      else if (choice > 29) {
        const rows = Array.from({ length: int(0, 5) }, () => ({ n: int(-20, 1200), w: pick(ODD_VALUES) }));
        await both((board) => board.send({ rows }));
      } else if (choice < 13) await both((board) => board.wait(ms));
      else await both((board) => board.set({ [key]: value }, choice < 16 ? ms : Infinity));
      const [got, wanted] = [live.draw(), fresh.attach().draw()].map((board) => Buffer.from(board.screen.image.bytes));
      assert.ok(
        got.equals(wanted),
        `seed ${seed}, step ${step}: ${JSON.stringify({ options, choice, key, value, page, json })}`,
      );
    }
  }
});
