import assert from "node:assert/strict";
import { test } from "node:test";
import { Engine, Image, Picture, pixelFormat, Rectangle } from "../../../core/index.ts";
import { nearestInk } from "../../../core/pixel/inks.ts";

const [BLACK, WHITE, YELLOW, RED, BLUE, GREEN] = [
  0xff000000, 0xffffffff, 0xffefde44, 0xffb21318, 0xff2157ba, 0xff125f20,
];
const SIX = [BLACK, WHITE, YELLOW, RED, BLUE, GREEN];

function draw(inks, build, format = "xrgb8888") {
  const engine = new Engine({ width: 64, height: 64, format: pixelFormat(format), inks, write() {} });
  build(engine);
  engine.frame();
  const image = engine.snapshot();
  return Array.from({ length: 64 * 64 }, (_, at) => image.get(at % 64, at >> 6));
}

function filled(color) {
  const image = new Image(64, 64, "abgr8888");
  image.fill(color);
  return new Picture({ image });
}

const mean = (pixels, shift) => pixels.reduce((sum, pixel) => sum + ((pixel >> shift) & 255), 0) / pixels.length;

test("a colour takes the ink of its hue, or else black or white", () => {
  const cases = [
    [0x00ff00, GREEN, BLACK],
    [0x90ee90, GREEN, WHITE],
    [0xff0000, RED, RED],
    [0xffa500, YELLOW, RED],
    [0x87ceeb, BLUE, WHITE],
    [0x000080, BLUE, BLACK],
    [0x64748b, BLACK, BLACK],
    [0xf1f5f9, WHITE, WHITE],
  ];
  for (const [rgb, ofSix, ofThree] of cases) {
    assert.deepEqual([nearestInk(SIX, rgb), nearestInk([BLACK, WHITE, RED], rgb)], [ofSix, ofThree], rgb.toString(16));
  }
});

test("a flat colour is one ink with hard edges, and a picture of it a mixture that averages to it", () => {
  for (const [inks, format, color] of [
    [SIX, "xrgb8888", 0xffc07838],
    [[BLACK, WHITE], "mono", 0xffa0a0a0],
  ]) {
    const flat = draw(
      inks,
      ({ root }) => root.add(new Rectangle({ width: 64, height: 64, radius: 20, color })),
      format,
    );
    assert.equal(new Set(flat).size, 2);
    assert.equal(new Set(flat.slice(64 * 20, 64 * 44)).size, 1);
    const mixed = draw(inks, ({ root }) => root.add(filled(color)), format);
    assert.ok(mixed.every((pixel) => inks.includes(pixel)));
    for (const shift of [0, 8, 16]) assert.ok(Math.abs(mean(mixed, shift) - ((color >> shift) & 255)) < 12);
  }
});

test("a grey picture has no coloured dots", () => {
  for (const gray of [0xff303030, 0xff808080, 0xffd0d0d0]) {
    assert.deepEqual(new Set(draw(SIX, ({ root }) => root.add(filled(gray)))), new Set([BLACK, WHITE]));
  }
});

test("the dots of a picture do not depend on what was painted over it meanwhile", () => {
  const uncovered = draw(SIX, (engine) => {
    engine.root.add(filled(0xff508090));
    const cover = engine.root.add(new Rectangle({ x: 11, y: 13, width: 20, height: 30, color: WHITE }));
    engine.frame();
    cover.remove();
  });
  assert.deepEqual(
    uncovered,
    draw(SIX, ({ root }) => root.add(filled(0xff508090))),
  );
});
