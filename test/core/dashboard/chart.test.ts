import assert from "node:assert/strict";
import { test } from "node:test";
import { Board, show } from "../../support/dashboard.ts";
import { seeded } from "../../support/random.ts";

const NOON = Date.UTC(2026, 0, 15, 12) / 1000;
const [RED, LIME] = ["ff0000", "00ff00"];
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

async function chart(settings, data, options = {}, top = {}) {
  const board = new Board({ size: [480, 320], ...options });
  await board.load({ timezone: "UTC", ...top, widgets: [{ type: "chart", ...settings }] });
  return board.send(data);
}

/** A chart of 100 by 100 pixels that is all plot. */
const bare = (settings, data, options = {}) =>
  chart({ rect: [0, 0, 100, 100], axis: false, min: 0, max: 100, ...settings }, data, { size: [100, 100], ...options });

const others = (board) => board.widgets[0].texts.filter(({ role }) => role === "other");
const labels = (board) => others(board).map(({ text }) => text.replace(/\s/g, " "));
/** How many pixels of a column have this colour. */
const depth = (board, x, color) => times(100, (y) => board.pixel(x, y)).filter((pixel) => pixel === color).length;

test("rules stand at round values in the value's format, each with its label centred on it", async () => {
  const cases = [
    [{ value: "v" }, [12, 130], "0,20,40,60,80,100,120,140"],
    [{ value: "v", min: 0, max: 1 }, [], "0.0,0.2,0.4,0.6,0.8,1.0"],
    [{ value: { bind: "v", locale: "de" } }, [-0.7, 1.4], "−1,0,−0,5,0,0,0,5,1,0,1,5"],
    [{ value: { bind: "v", format: "bytes" } }, [1e5, 2.2e7], "0,5 MiB,10 MiB,15 MiB,20 MiB,25 MiB"],
    [{ value: { bind: "v", format: "si", unit: "kW" } }, [1000, 6000], "1 MW,2 MW,3 MW,4 MW,5 MW,6 MW"],
    [{ value: { bind: "v", format: "duration" } }, [0, 9000], "0s,30m,1h,1h 30m,2h,2h 30m"],
    [{ value: "v", max: "limit" }, [1, 2], ""],
  ];
  for (const [settings, v, expected] of cases) {
    const board = await chart({ area: false, ...settings }, { v }, { size: [480, 480] });
    assert.equal(labels(board).join(), expected);
    for (const { text, rect } of others(board).filter(({ text }) => /^[\d.]+$/.test(text))) {
      const middle = Math.round(rect[1] + rect[3] / 2);
      const rows = [-2, -1, 0, 1].map((offset) => board.pixel(300, middle + offset));
      assert.ok(new Set(rows).size > 1, text);
    }
  }
});

test("the bottom edge has how long ago, times in the layout's zone, days or names", async () => {
  const bottom = (board) => labels(board).filter((text) => !/^[\d.]+$/.test(text));
  assert.deepEqual(bottom(await chart({ series: ["v"], window: "2m" }, { v: 1 })), [
    "−120 s",
    "−90 s",
    "−60 s",
    "−30 s",
    "now",
  ]);
  const list = async (xs, top = {}) =>
    bottom(
      await chart(
        { draw: "bars", series: [{ bind: "v", x: "x", y: "y" }] },
        { v: xs.map((x) => ({ x, y: 1 })) },
        {},
        top,
      ),
    );
  const hours = times(4, (hour) => NOON + hour * 3600);
  assert.deepEqual(await list(hours, { timezone: "Asia/Kolkata" }), ["18:00", "19:00", "20:00", "21:00"]);
  const spring = ["2026-03-29T00:00Z", "2026-03-29T01:00Z", "2026-03-29T02:00Z", "2026-03-29T03:00Z"];
  assert.deepEqual(await list(spring, { timezone: "Europe/Rome" }), ["01:00", "03:00", "04:00", "05:00", "06:00"]);
  assert.deepEqual(await list(["2026-03-09", "2026-03-10"], { timezone: "America/Denver" }), ["Mon", "Tue"]);
  assert.deepEqual(await list(["Hall", "{Loft}"]), ["Hall", "{Loft}"]);
  const parallel = await chart({ series: [{ bind: "v", x: "t" }] }, { v: [1, 2, 3, 4], t: hours });
  assert.ok(bottom(parallel).includes("13:00"));
});

test("bars grow from zero, stack, and never hide each other", async () => {
  const series = [
    { bind: "a", color: `#${RED}` },
    { bind: "b", color: `#${LIME}` },
  ];
  const pile = await bare({ draw: "bars", stack: true, series }, { a: [20, null], b: [30, 40] });
  assert.deepEqual(
    [depth(pile, 25, RED), depth(pile, 25, LIME), depth(pile, 75, RED), depth(pile, 75, LIME)],
    [20, 30, 0, 40],
  );
  assert.equal(pile.pixel(25, 60), LIME);
  const beside = await bare({ draw: "bars", series }, { a: [20], b: [30] });
  assert.deepEqual([depth(beside, 30, RED), depth(beside, 70, LIME)], [20, 30]);
  const dense = await bare({ draw: "bars", series }, { a: times(50, () => 20), b: times(50, () => 30) });
  assert.deepEqual([depth(dense, 50, RED), depth(dense, 50, LIME)], [20, 10]);
  const signed = await bare({ draw: "bars", series: [series[0]], min: -50, max: 50 }, { a: [-25] });
  assert.deepEqual(signed.boundsOf(RED), [10, 50, 80, 25]);
});

test("items stand at their times, in order, and a series at the right has its own scale", async () => {
  const v = [3, 0, 1].map((hour) => ({ at: NOON + hour * 3600, y: hour + 1 }));
  const series = [{ bind: "v", x: "at", y: "y", color: `#${RED}`, axis: "right", min: 0, max: 10 }];
  const board = await bare({ draw: "bars", series }, { v });
  assert.deepEqual(
    [12, 37, 62, 87].map((x) => depth(board, x, RED)),
    [10, 20, 0, 40],
  );
  board.send({ v: v.map(({ at, y }) => ({ at, y: y * 2 })) });
  assert.equal(depth(board, 87, RED), 80);
});

test("steps hold their level, and shading starts at zero", async () => {
  const board = await bare({ draw: "steps", series: ["v"], min: -50, max: 50 }, { v: [-30, 30] });
  const ground = board.pixel(25, 5);
  const isShaded = (x, y) => board.pixel(x, y) !== ground;
  assert.deepEqual([isShaded(45, 70), isShaded(45, 90), isShaded(45, 40)], [true, false, false]);
  assert.deepEqual([isShaded(55, 30), isShaded(55, 70)], [true, false]);
});

test("with one bit a pixel, bars behind a line are stippled", async () => {
  const board = await bare({ series: ["a", { bind: "b", draw: "bars" }] }, { a: [99], b: [80] }, { format: "mono" });
  const { bytes } = board.engine.snapshot();
  const lit = times(1600, (at) => bytes[4 * ((40 + Math.floor(at / 40)) * 100 + 30 + (at % 40))]).filter(Boolean);
  assert.equal(lit.length, 400);
});

test("whatever it is sent, no text is cut or meets another, and it draws what a fresh render does", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = seeded(seed);
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    const some = (settings) => Object.fromEntries(Object.entries(settings).filter(() => random() < 0.4));
    const draw = () => pick(["line", "steps", "bars"]);
    const series = times(pick([1, 2, 4]), (index) => ({
      ...pick([{ bind: "n" }, { bind: "l" }, { bind: "o", x: "x", y: "y" }, { bind: "o", y: "y" }]),
      ...some({ draw: draw(), axis: "right", label: ["Hall", "Bedroom", "Outside", "Loft"][index], unit: "°C" }),
      ...some({ format: pick(["bytes", "si", "duration"]), ...some({ min: 0, max: pick([100, "n", -5]) }) }),
    }));
    const settings = {
      series,
      draw: draw(),
      window: pick(["5s", "7m", "1d"]),
      ...some({ stack: true, label: "Chart", area: true }),
    };
    const options = {
      size: pick([
        [128, 64],
        [240, 135],
        [240, 240],
        [480, 320],
      ]),
      format: pick(["mono", "rgb565"]),
    };
    const boards = [await chart(settings, {}, options), await chart(settings, {}, options)];
    for (let step = 0; step < 8; step++) {
      const size = pick([1e-320, 1e-4, 1, 40, 3e4, 7e9, 1e308]);
      const number = () => pick([size * random(), size * random(), -size * random(), size, null]);
      const pitch = pick([1, 600, 86_400, 3e6]);
      const x = pick([(at) => NOON + at * pitch, (at) => at * size, (at) => `Room ${at}`, () => NOON]);
      const length = pick([0, 1, 3, 24, 700]);
      const data = { n: number(), l: times(length, number), o: times(length, (at) => ({ x: x(at), y: number() })) };
      const ms = pick([0, 900, 1e6]);
      for (const board of boards) board.send(data).wait(ms);
      const where = `seed ${seed}, step ${step}`;
      const [live, fresh] = [boards[0], boards[1].attach().draw()].map((board) =>
        Buffer.from(board.screen.image.bytes),
      );
      assert.ok(live.equals(fresh), where);
      const { texts } = boards[0].widgets[0];
      for (const [index, { text, cut, rect: a }] of texts.entries()) {
        assert.ok(!cut && !/NaN|Infinity|undefined/.test(text), `${where}: ${text}`);
        const meets = ({ rect: b }) =>
          a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];
        assert.equal(texts.slice(0, index).find(meets)?.text, undefined, `${where}: ${text}`);
      }
    }
  }
});

test("each bar takes the colour of its own threshold, whatever the present value's is", async () => {
  const thresholds = [
    { max: 20, color: "lime" },
    { min: "dear", color: "red" },
  ];
  const settings = { draw: "bars", series: ["prices"], accent: "blue", thresholds };
  const board = await bare(settings, { prices: [10, 50, 90, 20], dear: 80 });
  const feet = () => [12, 37, 62, 87].map((x) => board.pixel(x, 97));
  assert.deepEqual(feet(), [LIME, "0000ff", RED, LIME]);
  board.send({ dear: 40 });
  assert.deepEqual(feet(), [LIME, RED, RED, LIME]);

  const headed = await chart({ ...settings, value: "now", axis: false, min: 0 }, { prices: [50], dear: 80, now: 90 });
  assert.equal(headed.pixel(240, 280), "0000ff");
});

test("series with names line up by name", async () => {
  const series = ["a", "b"].map((bind) => ({ bind, x: "n", y: "v" }));
  const items = (pairs) => Object.entries(pairs).map(([n, v]) => ({ n, v }));
  const picture = async (b) => {
    const board = await show({ widgets: [{ type: "chart", draw: "bars", series }] });
    return board.send({ a: items({ x: 1, y: 2, z: 3 }), b: items(b) }).screen.image.bytes;
  };
  assert.deepEqual(await picture({ z: 3, x: 1 }), await picture({ x: 1, y: null, z: 3 }));
});

test("a chart, a bound and a threshold read text in the value's unit", async () => {
  const value = { bind: "used", format: "bytes" };
  const thresholds = [{ min: "warn", color: "red" }];
  const picture = async (first, second, total, warn) => {
    const widgets = ["chart", "bar"].map((type) => ({ type, value, min: 0, max: "total", thresholds }));
    const board = await show({ widgets }, { used: first, total, warn });
    return board.wait(60_000).set({ used: second }).wait(60_000).screen.image.bytes;
  };
  const GIB = 2 ** 30;
  assert.deepEqual(
    await picture("512G", "1.5T", "2T", "900G"),
    await picture(512 * GIB, 1536 * GIB, 2048 * GIB, 900 * GIB),
  );
});

test("a scale of minutes is written as time, and a narrow one keeps its prefix", async () => {
  const labels = async (value, v, size) =>
    (await show({ widgets: [{ type: "chart", value: { bind: "v", ...value }, min: 0, axis: true }] }, { v }, { size }))
      .texts;
  assert.ok((await labels({ format: "duration", unit: "min" }, [30, 120], [320, 240])).includes("1h"));
  assert.ok(
    (await labels({ format: "si", unit: "kWh" }, [900, 1500], [110, 160])).some((text) => /^1\.0\s?M$/.test(text)),
  );
});
