import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as harfBuzz from "harfbuzzjs";
import { Engine } from "../../../core/scene/engine.ts";
import { Text } from "../../../core/scene/text.ts";
import { shapeExactly } from "../../../core/text/shape.ts";
import { Typeface } from "../../../core/text/typeface.ts";
import { createAssets } from "../../../daemon/assets/index.ts";
import { FIXTURES, fixture, hue } from "../../support/pictures.ts";
import { Screen } from "../../support/screen.ts";

const assets = createAssets([
  FIXTURES,
  "assets",
  "node_modules/dejavu-fonts-ttf/ttf",
  "node_modules/twemoji-colr-font",
]);
const inter = await assets.bundledFont("regular");
const twemoji = await assets.font("twemoji.woff2");

/** The glyphs that are drawn, by way of whatever run the typeface has kept. */
function drawn(typeface, text) {
  return typeface.shape(text).glyphs.map(({ id, digits, digitAt }) => digits?.glyphs[text[digitAt]].id ?? id);
}

function scene(text, fonts, color = 0xffffffff) {
  const screen = new Screen(200, 50, "xrgb8888");
  const engine = new Engine(screen, { dither: false });
  const node = engine.root.add(new Text({ x: 0, y: 40, text, typeface: new Typeface(fonts), size: 40, color }));
  const pixels = () => engine.frame() ?? Buffer.from(screen.image.bytes);
  pixels();
  return { node, pixels, at: (...points) => points.map(([x, y]) => hue(screen.image.get(x, y))).join(" ") };
}

test("the quick way with digits draws the glyphs that shaping the text itself gives", async () => {
  const pieces = [..."0123456789W%x.:/- Жα温ש", "\u2044", "\u0301", "\ufe0f\u20e3", "\u200d", "st", "ع"];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
  const names = ["Inter-Medium.ttf", "Tiny5.ttf", "DejaVuSans.ttf", "DejaVuSerif-Italic.ttf", "twemoji.woff2"];
  for (const name of [...names, "digits.ttf", "binary.ttf"]) {
    const fonts = [await assets.font(name), inter];
    const typeface = new Typeface(fonts);
    const agrees = fc.property(text, fc.nat(9), (first, shift) => {
      for (const it of [first, first.replace(/\d/g, (digit) => (Number(digit) + shift) % 10)]) {
        const exact = shapeExactly(it, fonts).glyphs.map(({ id }) => id);
        assert.deepEqual(drawn(typeface, it), exact, `${name}: ${it}`);
      }
    });
    fc.assert(agrees, { seed: 17, numRuns: 400 });
  }
});

test("digits that change with the script or their neighbours are HarfBuzz's own, in a TTF, a WOFF and a WOFF2", async () => {
  const font = new harfBuzz.Font(new harfBuzz.Face(new harfBuzz.Blob(fixture("digits.ttf"))));
  for (const name of ["digits.ttf", "digits.woff", "digits.woff2"]) {
    const typeface = new Typeface([await assets.font(name)]);
    for (const text of ["17", "42", "17W", "42W", "%17", "%42"]) {
      const buffer = new harfBuzz.Buffer();
      buffer.addText(text);
      buffer.guessSegmentProperties();
      harfBuzz.shape(font, buffer);
      const theirs = buffer.getGlyphInfos().map(({ codepoint }) => codepoint);
      assert.deepEqual(drawn(typeface, text), theirs, `${name}: ${text}`);
    }
  }
});

test("fractions and keycaps keep their digits, and a missing digit comes from the next font", async () => {
  const differ = (fonts, ...texts) => new Set(texts.map((it) => String(drawn(new Typeface(fonts), it)))).size;
  assert.equal(differ([inter], "1\u20442", "3\u20444", "0\u20440"), 3);
  assert.equal(differ([inter, twemoji], "1\ufe0f\u20e3", "7\ufe0f\u20e3"), 2);
  assert.deepEqual(scene("7", [await assets.font("binary.ttf"), inter]).pixels(), scene("7", [inter]).pixels());
});

test("an emoji font gives emoji, whole and in colour, and nothing else, wherever it stands in the list", () => {
  for (const fonts of [
    [twemoji, inter],
    [inter, twemoji],
  ]) {
    assert.deepEqual(scene("#1 A*", fonts).pixels(), scene("#1 A*", [inter]).pixels());
    assert.deepEqual(scene("❤\ufe0f", fonts).pixels(), scene("❤", [twemoji]).pixels());
    for (const emoji of ["👨‍👩‍👧", "👍🏽", "☝🏽", "🇳🇴", "🏃‍♀️", "#️⃣"]) {
      const inked = new Typeface(fonts).measure(emoji);
      assert.equal(inked, new Typeface(fonts).measure("😀"), emoji);
    }
  }
  // Twemoji's red square is #dd2e44.
  assert.equal(
    scene("🟥", [inter, twemoji])
      .pixels()
      .readUInt32LE((25 * 200 + 20) * 4) & 0xffffff,
    0xdd2e44,
  );
});

test("COLR's gradients, transforms and blends, and CBDT's pictures", async () => {
  const colr = [await assets.font("colr.ttf")];
  assert.equal(scene("😀", colr).at([1, 20], [20, 20], [38, 20]), "r ? b");
  assert.equal(scene("😁", colr).at([20, 20], [10, 20], [1, 1]), "r ? b");
  assert.equal(scene("😂", colr).at([38, 18], [1, 20], [38, 22]), "r ? b");
  assert.equal(scene("😃", colr).at([10, 30], [30, 30], [30, 10]), "b r ");
  assert.equal(scene("😀", [await assets.font("cbdt.ttf")]).at([1, 1], [38, 38], [20, 42]), "r b ");
});

test("text with colour glyphs is the same after changes as when it is new", async () => {
  const fonts = [inter, await assets.font("colr.ttf")];
  const { node, pixels, at } = scene("1", fonts);
  for (const [text, color] of [
    ["😄1", 0xff00ff00],
    ["😄1", 0xff0000ff],
    ["2😀😃", 0xff0000ff],
    ["23", 0xffffffff],
  ]) {
    Object.assign(node, { text, color });
    assert.deepEqual(pixels(), scene(text, fonts, color).pixels());
    if (text.startsWith("😄")) assert.equal(at([20, 20]), hue(color));
  }
});
