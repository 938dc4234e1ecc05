import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createCanvas } from "@napi-rs/canvas";
import { readColor } from "../../../core/document/color.ts";
import { readGradient } from "../../../core/document/gradient.ts";
import { BLACK, channels, rgba, WHITE } from "../../../core/pixel/color.ts";
import { Image } from "../../../core/pixel/image.ts";
import { Engine } from "../../../core/scene/engine.ts";
import { Picture } from "../../../core/scene/picture.ts";
import { Rectangle } from "../../../core/scene/rectangle.ts";
import { Text } from "../../../core/scene/text.ts";
import { TextShadow } from "../../../core/scene/text-shadow.ts";
import { Font } from "../../../core/text/font.ts";
import { Typeface } from "../../../core/text/typeface.ts";
import { Screen } from "../../support/screen.ts";

const read = (inside) => readGradient(`linear-gradient(${inside})`, (word) => readColor(word));

function draw(width, height, format, nodes, backdrop = BLACK) {
  const screen = new Screen(width, height, format);
  const engine = new Engine(screen);
  engine.root.color = backdrop;
  for (const node of nodes) engine.root.add(node);
  engine.frame();
  return screen.image;
}

const pixelsOf = (image) =>
  Array.from({ length: image.width * image.height }, (_, i) => image.get(i % image.width, Math.floor(i / image.width)));

test("a gradient is read as CSS reads it", () => {
  const shape = (inside) => {
    const { angle, toCorner, stops } = read(inside);
    return `${angle}${toCorner ? " corner" : ""}: ${stops.map(({ at }) => Math.round(at * 100)).join(" ")}`;
  };
  assert.equal(shape("red, blue"), "180: 0 100");
  assert.equal(shape("TO Left Top,red,rgb(0, 0, 255) 40%,lime"), "315 corner: 0 40 100");
  assert.equal(shape("0.25turn, red 20%, red, red, red 80%, red 10%"), "90: 20 40 60 80 80");
  assert.equal(shape("-45deg, red 0 50%, rgb(0 0 255 / 50%) 50% 100%"), "-45: 0 50 50 100");
  assert.equal(readGradient("red", readColor), undefined);
  assert.throws(() => read("red"), /needs 2 to 64 colours/);
  assert.throws(() => read("to middle, red, blue"), /"to middle" is not a direction/);
  assert.throws(() => read("red 10px, blue"), /"10px" is not a place/);
  assert.throws(() => read("red, bleu"), /Did you mean "blue"/);
  for (const text of ["radial-gradient(red, blue)", "linear-gradient(red"]) {
    assert.throws(() => readGradient(text, readColor), /is not a linear gradient. Write it in quotes/);
  }
});

test("a gradient has the shades that Skia gives it", () => {
  // The ends of CSS's gradient line in a box of 80x40.
  const lines = {
    "to right": [0, 0, 80, 0],
    "0deg": [0, 40, 0, 0],
    "135deg": [10, -10, 70, 50],
    "to top right": [24, 52, 56, -12],
  };
  for (const [direction, line] of Object.entries(lines)) {
    const context = createCanvas(80, 40).getContext("2d");
    const fill = context.createLinearGradient(...line);
    for (const [at, color] of [
      [0.1, "red"],
      [0.5, "#20c040"],
      [1, "navy"],
    ])
      fill.addColorStop(at, color);
    context.fillStyle = fill;
    context.fillRect(0, 0, 80, 40);
    const gradient = read(`${direction}, red 10%, #20c040 50%, navy`);
    const { bytes } = draw(80, 40, "abgr8888", [new Rectangle({ width: 80, height: 40, gradient })]);
    const errors = context.getImageData(0, 0, 80, 40).data.map((value, i) => Math.abs(value - bytes[i]));
    assert.ok(Math.max(...errors) <= 2, `${direction}: off by ${Math.max(...errors)}`);
  }
});

test("on 16 bits a gradient keeps its mean shades, and leaves what is outside its corners alone", () => {
  const gradient = read("#000020, #000040");
  const image = draw(
    64,
    256,
    "rgb565",
    [new Rectangle({ width: 64, height: 256, radius: 16, gradient })],
    rgba(0, 0, 7),
  );
  for (let top = 16; top < 240; top += 8) {
    const blues = Array.from({ length: 64 }, (_, i) => channels(image.get(i & 7, top + (i >> 3)))[2]);
    const mean = blues.reduce((sum, blue) => sum + blue) / 64;
    assert.ok(Math.abs(mean - (32 + (top + 4) / 8)) <= 1, `${mean} at ${top}`);
  }
  for (let i = 0; i < 16; i++) assert.equal(image.get(i & 3, i >> 2), BLACK);
});

test("a picture turns clockwise about its middle, and keeps its area", () => {
  const image = new Image(4, 2, "bgr888");
  image.fill(rgba(0, 0, 255));
  image.set(0, 0, WHITE);
  const art = (angle) =>
    pixelsOf(draw(4, 4, "bgr888", [new Picture({ y: 1, image, angle })]))
      .map((color) => ({ [BLACK]: ".", [WHITE]: "#", [rgba(0, 0, 255)]: "b" })[color])
      .join("");
  assert.equal(art(90), ".b#..bb..bb..bb.");
  assert.equal(art(-180), "....bbbbbbb#....");

  const white = new Image(30, 10, "gray8", { bytes: new Uint8Array(300).fill(255) });
  const { bytes } = draw(40, 40, "gray8", [new Picture({ x: 5, y: 15, image: white, angle: 33 })]);
  assert.ok(Math.abs(bytes.reduce((sum, gray) => sum + (gray / 255) ** 2, 0) - 300) < 4);
});

test("white text on white can be read by its shadow", async () => {
  const typeface = new Typeface([await Font.load(readFileSync("assets/Inter-Medium.ttf"))]);
  const options = { x: 8, y: 24, text: "H", typeface, size: 24 };
  for (const format of ["gray8", "mono"]) {
    const ink = pixelsOf(draw(32, 32, format, [new Text({ ...options, color: WHITE })]));
    const nodes = [new TextShadow({ ...options, color: BLACK }), new Text({ ...options, color: WHITE })];
    const shown = pixelsOf(draw(32, 32, format, nodes, WHITE));
    const beside = shown.filter((_, i) => ink[i] === BLACK && (ink[i - 2] === WHITE || ink[i + 2] === WHITE));
    assert.ok(beside.length > 10 && beside.filter((color) => (color & 255) < 160).length > beside.length * 0.8, format);
    assert.ok(shown.every((color, i) => ink[i] !== WHITE || color === WHITE));
  }
});
