// The rules are Waveshare's: 180 s between refreshes, a full one after five partial ones, one a day, and sleep between.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Rectangle } from "../../../core/scene/rectangle.ts";
import { PAPER_BOARDS } from "../../../hal/epaper/boards.ts";
import { openDisplay } from "../../../hal/open.ts";
import { seeded } from "../../support/emulator/bench.ts";
import { PAPER_HARDWARE } from "../../support/emulator/boards.ts";
import { PaperBench } from "../../support/emulator/paper-bench.ts";

const SMALL = "waveshare-epd-2.13-v4";
const LARGE = "waveshare-epd-7.5-v2";
const DAY = 86_400;
const random = seeded(19);

function scribble({ engine, paper }, count = 8) {
  for (let index = 0; index < count; index++) {
    const [x, y] = [random(engine.width) - 20, random(engine.height) - 20];
    const color = paper.inks[(index + 1) % paper.inks.length];
    engine.root.add(new Rectangle({ x, y, width: 21 + random(90), height: 21 + random(50), color }));
  }
  engine.frame();
}

/** Draws a number, in binary. */
function counter({ engine }) {
  const bits = Array.from({ length: 17 }, (_, bit) =>
    engine.root.add(new Rectangle({ x: 12 * bit, y: 30, width: 9, height: 20, color: 0xffffffff })),
  );
  return (number) => {
    for (const [bit, node] of bits.entries()) node.visible = ((number >> bit) & 1) === 1;
    engine.frame();
  };
}

test("every preset has hardware to be checked against", () => {
  assert.deepEqual([...PAPER_BOARDS.keys()], Object.keys(PAPER_HARDWARE));
});

for (const [index, [board, { controller, red }]] of Object.entries(PAPER_HARDWARE).entries()) {
  for (const rotation of board === SMALL ? [0, 90, 180, 270] : [(index * 90) % 360]) {
    test(`${board} shows each picture at ${rotation}°, and sleeps after it`, async (t) => {
      const bench = new PaperBench(t, board, { rotation, options: { fullEvery: 3 } });
      const inColor = red || controller === "spectra6";
      for (let round = 0; round < (inColor ? 2 : 4); round++) {
        scribble(bench);
        await bench.pass(230);
        bench.assertShown();
      }
      assert.equal(bench.kinds, inColor ? "FF" : "FPPF");
      assert.equal(new Set(bench.emulator.picture().pixels).size, red ? 3 : inColor ? 6 : 2);
      assert.ok(bench.chip.strained < 0.5e6 * bench.kinds.length, "the high voltages were left on");
    });
  }
}

test("a day of a value a second keeps the maker's rules, and ends with the right picture", async (t) => {
  const bench = new PaperBench(t, SMALL);
  const show = counter(bench);
  for (let second = 1; second <= DAY; second++) {
    show(second);
    // Only a refresh needs promises to run, and turning the event loop 86,400 times is slow.
    if (bench.chip.asleep && bench.paper.refreshInMs > 1000 && bench.paper.refreshInMs < 180_000)
      bench.clock.tick(1000);
    else await bench.pass(1);
  }
  await bench.pass(190);
  bench.assertShown();
  assert.equal(bench.paper.refreshInMs, undefined);
  assert.ok(Math.min(...bench.rests) >= 180 && Math.max(...bench.rests) < 182, `${bench.rests}`);
  assert.match(bench.kinds, /^(FP{5}){75,}(FP{0,5})?$/);
  t.diagnostic(`${bench.kinds.length} refreshes, ${bench.kinds.replaceAll("P", "").length} of them full`);
});

test("a picture that does not change is refreshed once a day, in full, and one that changes back not at all", async (t) => {
  const bench = new PaperBench(t, SMALL);
  const show = counter(bench);
  show(1);
  await bench.pass(30);
  show(2);
  assert.ok(Math.abs(bench.paper.refreshInMs - 160_000) < 2000);
  show(1);
  assert.equal(bench.paper.refreshInMs, undefined);
  await bench.pass(2 * DAY);
  assert.equal(bench.kinds, "FFF");
  assert.ok(bench.rests.every((rest) => rest > DAY / 2 && rest < DAY));
  bench.assertShown();
});

test("the first picture waits for values, and a later one for the rest of a burst", async (t) => {
  const bench = new PaperBench(t, SMALL);
  const show = counter(bench);
  for (const [first, second, apart] of [
    [1, 2, 4],
    [3, 4, 0.5],
  ]) {
    show(first);
    await bench.pass(apart);
    show(second);
    await bench.pass(10);
    bench.assertShown();
    await bench.pass(600);
  }
  assert.equal(bench.kinds, "FP");
});

test("a service that is killed again and again, also in a refresh, keeps the interval", async (t) => {
  const bench = new PaperBench(t, LARGE);
  for (let life = 1; life <= 100; life++) {
    counter(bench)(life);
    await bench.pass(7);
    bench.open();
  }
  counter(bench)(0x1234);
  await bench.pass(230);
  bench.assertShown();
  assert.match(bench.kinds, /^F{4,6}$/);
  assert.ok(Math.min(...bench.rests) >= 180, `${bench.rests}`);
});

test("a clean stop shows its picture at once, and restarts are then never more than that one refresh ahead", async (t) => {
  const bench = new PaperBench(t, SMALL);
  const began = performance.now();
  for (let life = 1; life <= 150; life++) {
    const show = counter(bench);
    show(life);
    await bench.pass(12);
    show(life + 1000);
    let closed = false;
    bench.paper
      .finish()
      .then(() => bench.paper.close())
      .then(() => (closed = true));
    while (!closed) await bench.pass(1);
    if (life === 1) bench.assertShown();
    assert.ok(bench.kinds.length <= 2 + (performance.now() - began) / 180_000, `${bench.rests}`);
    bench.open();
  }
  assert.ok(bench.kinds.length > 8);
});

test("a picture that is already there is not drawn again after a restart, unless that is asked for", async (t) => {
  const bench = new PaperBench(t, SMALL);
  for (let life = 0; life < 2; life++) {
    counter(bench)(5);
    await bench.pass(300);
    assert.deepEqual([bench.kinds, bench.paper.refreshInMs], ["F", undefined]);
    if (life === 0) bench.open();
  }
  bench.paper.repaint();
  await bench.pass(10);
  assert.equal(bench.kinds, "FF");
});

test("a note of the last refresh that is damaged, unwritable or from the future costs one interval", async (t) => {
  const bench = new PaperBench(t, SMALL);
  const file = join(bench.folder, "epaper-bench.json");
  const harms = [
    () => writeFileSync(file, ""),
    () => bench.clock.setSystemTime(1.7e12),
    () => Object.assign(bench, { folder: join(file, "below-a-file") }),
  ];
  for (const [index, harm] of harms.entries()) {
    await bench.pass(1);
    harm();
    bench.open();
    counter(bench)(index + 1);
    await bench.pass(179);
    assert.equal(bench.kinds.length, index);
    await bench.pass(25);
    assert.equal(bench.kinds.length, index + 1);
  }
  assert.match(bench.problems.join("\n"), /^Cannot write .*Set stateDir to a folder that paneld can write\.$/);
});

test("switched off it turns white, and on again it shows the picture", async (t) => {
  const bench = new PaperBench(t, "waveshare-epd-2.13b-v4");
  scribble(bench);
  await bench.paper.setPower(false);
  await bench.pass(30);
  assert.deepEqual([...new Set(bench.emulator.picture().pixels)], [0xffffff]);
  await bench.paper.setPower(true);
  await bench.pass(200);
  bench.assertShown();
});

for (const [fault, begin, end, message] of [
  [
    "BUSY never releases",
    { stuck: true },
    { stuck: undefined },
    /stayed busy for over 3 s \(BUSY, on GPIO 24\)\. Check the ribbon/,
  ],
  [
    "BUSY never answers",
    { stuck: false },
    { stuck: undefined },
    /did not answer a refresh .*Check that the panel is plugged in/,
  ],
  ["the bus fails", { failing: true }, { failing: false }, /EIO/],
]) {
  test(`when ${fault}, that is named, the glass is spared, and it is repainted in full afterwards`, async (t) => {
    const bench = new PaperBench(t, SMALL);
    const show = counter(bench);
    show(1);
    await bench.pass(200);
    // With no BUSY to go by, it cannot know how long a software reset takes.
    bench.chip.lenient = true;
    Object.assign(bench, begin);
    show(2);
    await bench.pass(1000);
    assert.match(bench.paper.problem, message);
    assert.notEqual(bench.paper.refreshInMs, undefined);
    Object.assign(bench, end, { problems: [] });
    await bench.pass(220);
    bench.assertShown();
    assert.equal(bench.paper.problem, undefined);
    assert.ok(bench.kinds.endsWith("F") && Math.min(...bench.rests) >= 180, `${bench.kinds} ${bench.rests}`);
  });
}

test("BUSY that sticks in a refresh does not leave the high voltages on", async (t) => {
  const bench = new PaperBench(t, LARGE);
  scribble(bench);
  await bench.pass(7);
  bench.stuck = true;
  await bench.pass(30);
  assert.match(bench.paper.problem, /stayed busy for over 15 s/);
  assert.deepEqual([bench.chip.asleep, bench.chip.poweredAt], [true, undefined]);
});

test("settings that cannot work are refused for good, before any device is touched", async () => {
  const refusals = [
    ["spi:waveshare-epd-2.13", {}, /Did you mean "waveshare-epd-2.13/],
    [`spi:${SMALL}`, { backlight: 18 }, /spi.backlight is for LCDs and OLEDs/],
    [`spi:${SMALL}`, { reset: "none" }, /Only a reset wakes e-paper/],
    [`spi:${SMALL}`, { busy: 17 }, /spi.busy is GPIO 17, which is also spi.reset/],
    ["spi:waveshare-1.3", { fullEvery: 2 }, /spi.fullEvery is for the e-paper boards/],
  ];
  for (const [name, spi, message] of refusals) {
    await assert.rejects(openDisplay(name, { spi: { ...spi, bus: 9 } }), { message, permanent: true });
  }
});
