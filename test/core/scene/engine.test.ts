import assert from "node:assert/strict";
import { test } from "node:test";
import { BLACK, rgba, WHITE } from "../../../core/pixel/color.ts";
import { Outline } from "../../../core/pixel/outline.ts";
import { Engine } from "../../../core/scene/engine.ts";
import { Layer } from "../../../core/scene/layer.ts";
import { Line } from "../../../core/scene/line.ts";
import { Path } from "../../../core/scene/path.ts";
import { Rectangle } from "../../../core/scene/rectangle.ts";
import { seeded } from "../../support/random.ts";
import { Screen } from "../../support/screen.ts";

function start(width, height, format = "gray8", options = { dither: false }) {
  const screen = new Screen(width, height, format);
  return { screen, engine: new Engine(screen, options) };
}

function art({ image }) {
  const shade = (color) => (color === BLACK ? "." : color === WHITE ? "#" : "+");
  const row = (y) => Array.from({ length: image.width }, (_, x) => shade(image.get(x, y))).join("");
  return Array.from({ length: image.height }, (_, y) => row(y));
}

test("rotation turns the picture clockwise", () => {
  const expected = { 0: ["##.", "..."], 90: ["..#", "..#"], 180: ["...", ".##"], 270: ["#..", "#.."] };
  for (const [degrees, rows] of Object.entries(expected)) {
    const { screen, engine } = start(3, 2, "rgb565", { rotation: Number(degrees) });
    engine.root.add(new Rectangle({ width: 2, height: 1, color: WHITE }));
    engine.frame();
    assert.deepEqual(art(screen), rows);
  }
});

test("corners are soft, except on one bit", () => {
  const draw = (format) => {
    const { screen, engine } = start(9, 7, format, {});
    engine.root.add(new Rectangle({ width: 9, height: 7, radius: 3, borderWidth: 1, borderColor: WHITE }));
    engine.frame();
    return art(screen).slice(0, 4);
  };
  assert.deepEqual(draw("bgr888"), [".++###++.", "+++...+++", "++.....++", "#.......#"]);
  assert.deepEqual(draw("mono"), [".#######.", "##.....##", "#.......#", "#.......#"]);
});

test("a see-through layer keeps its children see-through", () => {
  const { screen, engine } = start(1, 1, "bgr888");
  engine.root.color = WHITE;
  engine.root
    .add(new Layer({ width: 1, height: 1 }))
    .add(new Rectangle({ width: 1, height: 1, color: rgba(0, 0, 0, 64) }));
  engine.frame();
  // Three quarters of the light: 255 * sqrt(191 / 255).
  assert.deepEqual([...screen.image.bytes], [220, 220, 220]);
});

test("a path covers its true area", () => {
  const shapes = [
    [new Outline().circle(20.3, 20, 15), Math.PI * 225],
    [new Outline().arc(20, 20, 14, 4, 0, Math.PI, true), Math.PI * 14 * 4 + Math.PI * 4],
    [new Outline().stroke([5, 5, 23, 29], 3), 30 * 3 + Math.PI * 2.25],
    [new Outline().moveTo(2, 2).quadTo(20, 62, 38, 2), (2 / 3) * 36 * 30],
  ];
  for (const [outline, area] of shapes) {
    const { screen, engine } = start(40, 40);
    engine.root.add(new Path({ outline, color: WHITE }));
    engine.frame();
    const light = screen.image.bytes.reduce((sum, value) => sum + (value / 255) ** 2, 0);
    assert.ok(Math.abs(light / area - 1) < 0.01, `${light} for ${area}`);
  }
});

test("only pixels that differ on the display are written", () => {
  const { screen, engine } = start(100, 50, "rgb565");
  const bar = engine.root.add(new Rectangle({ x: 3, y: 3, width: 40, height: 10, color: rgba(200, 0, 0) }));
  const written = (change) => {
    const before = screen.bytesWritten;
    change();
    engine.frame();
    return screen.bytesWritten - before;
  };
  assert.equal(
    written(() => {}),
    100 * 50 * 2,
  );
  assert.equal(
    written(() => bar.place(3, 3, 43, 10)),
    3 * 10 * 2,
  );
  assert.equal(
    written(() => Object.assign(bar, { color: rgba(201, 1, 1) })),
    0,
  );
  assert.equal(
    written(() => engine.root.add(new Line({ x0: 0, y0: 40, x1: 9, y1: 40, color: WHITE }))),
    20,
  );
  assert.equal(screen.frames, 3);
  assert.equal(
    written(() => engine.invalidate()),
    100 * 50 * 2,
  );
});

test("after a failed write, the next frame sends everything", async () => {
  for (const fail of [() => assert.fail("bus"), () => Promise.reject(new Error("bus"))]) {
    const { screen, engine } = start(20, 20);
    engine.frame();
    engine.root.add(new Rectangle({ width: 1, height: 1, color: WHITE }));
    screen.write = fail;
    await assert.rejects(async () => engine.frame(), /bus/);
    delete screen.write;
    assert.ok(engine.dirty);
    engine.frame();
    assert.equal(screen.bytesWritten, 800);
    assert.equal(screen.image.get(0, 0), WHITE);
  }
});

test("a frame holds still while a slow display reads it", async () => {
  const { screen, engine } = start(2, 1);
  const shown = [];
  screen.write = async (frame) => {
    await new Promise(setImmediate);
    Screen.prototype.write.call(screen, frame);
    shown.push(...art(screen));
  };
  const first = engine.frame();
  engine.root.color = WHITE;
  await Promise.all([first, engine.frame()]);
  assert.deepEqual(shown, ["..", "##"]);
});

test("thousands of overlapping nodes and wild coordinates paint on the largest screen", () => {
  const { screen, engine } = start(4096, 300);
  for (let i = 0; i < 2000; i++) engine.root.add(new Rectangle({ x: i, y: i % 7, width: 9, height: 9, color: WHITE }));
  engine.root.add(new Line({ x0: -1e12, y0: 100, x1: 1e12, y1: 100, color: WHITE }));
  engine.root.add(new Path({ outline: new Outline().stroke([0, 200, Number.NaN, 0, 1e9, 200], 4), color: WHITE }));
  engine.root.add(new Rectangle({ x: Number.NaN, width: -5, height: Infinity, color: WHITE }));
  engine.frame();
  assert.deepEqual(
    [8, 50, 100, 200].map((y) => screen.image.get(1999, y)),
    [WHITE, BLACK, WHITE, WHITE],
  );
});

test("a path that redraws only around the edges that changed equals one that is drawn afresh", () => {
  const draw = (outline) => {
    const { screen, engine } = start(90, 70);
    const path = engine.root.add(new Path({ x: 3, y: 5, outline, color: WHITE }));
    engine.frame();
    return { bytes: screen.image.bytes, engine, path };
  };
  const random = seeded(4);
  // Some points lie so far out that the mask is given up for a smaller one afterwards.
  const place = () => (random() < 0.01 ? 900 : random() * 100 - 10);
  const points = Array.from({ length: 12 }, place);
  const growing = new Outline().moveTo(3, 3);
  const shapes = [
    () => new Outline().arc(40, 30, 25, 7, 1, 1 + random() * 6, true),
    () => new Outline().stroke(Object.assign(points, { [Math.floor(random() * 12)]: place() }), 2.5),
    () => growing.lineTo(place(), place()),
    () => new Outline(),
  ];
  const kept = draw(new Outline());
  for (let step = 0; step < 600; step++) {
    const outline = shapes[Math.floor(step / 25) % shapes.length]();
    kept.path.outline = outline;
    kept.engine.frame();
    assert.ok(Buffer.compare(kept.bytes, draw(outline).bytes) === 0, `step ${step}`);
  }
});
