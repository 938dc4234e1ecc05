import type { Bidi } from "bidi-js";
import type * as HarfBuzz from "harfbuzzjs";
import { boxOf, createMask, type Mask, rasterize } from "../pixel/mask.ts";
import { Outline } from "../pixel/outline.ts";

export const MAX_FONT_PIXELS = 1024;
/** A glyph can start at this many places within a pixel. */
export const PHASES = 4;

/** Sizes are kept to quarter pixels, so that a glyph's id, size and phase make one small integer. */
export const SIZE_STEPS = 4;
// A font's cached glyphs; a dashboard needs a few hundred kilobytes. Each entry's objects count too.
const CACHE_BYTES = 4 << 20;
const ENTRY_BYTES = 400;
// A damaged font's glyph could otherwise ask for a huge mask.
const MAX_GLYPH_EM = 8;

// HarfBuzz takes any bytes as an empty font. A real one has an outline among its first glyphs.
const PROBED_GLYPHS = 256;

const HEBREW_ALEF = 0x5d0;
const ARABIC_ALEF = 0x627;

// The box for a character that no font has: fonts' own are often empty.
const MISSING = 0;
const MISSING_ADVANCE_EM = 0.62;
const MISSING_MARGIN_EM = 0.08;
const MISSING_STROKE_EM = 0.06;

/** A shaped glyph; distances are in em, and y grows downwards. */
export interface ShapedGlyph {
  id: number;
  /** Where its characters start in the text. */
  cluster: number;
  advance: number;
  offsetX: number;
  offsetY: number;
}

/** A digit's glyph, and how far it is moved to the middle of a cell that fits any digit. */
interface Digit {
  id: number;
  inset: number;
}

/** A TrueType or OpenType font. Its measures are in em. */
export class Font {
  /** @internal */
  readonly ascent: number;
  /** @internal Positive. */
  readonly descent: number;
  /** @internal */
  readonly capHeight: number;
  /** @internal */
  readonly digits: readonly Digit[];
  /** @internal */
  readonly digitWidth: number;
  /** @internal Present if the font has a script that runs from right to left. */
  bidi: Bidi | undefined = undefined;
  private readonly harfBuzz: typeof HarfBuzz;
  private readonly font: HarfBuzz.Font;
  private readonly buffer: HarfBuzz.Buffer;
  private readonly unitsPerEm: number;
  private readonly masks = new Map<number, Mask>();
  private cachedBytes = 0;

  static async load(bytes: Uint8Array): Promise<Font> {
    const font = new Font(await import("harfbuzzjs"), bytes);
    if (font.has(HEBREW_ALEF) || font.has(ARABIC_ALEF)) {
      // Its types describe the default export of its ES module, which Node does not load.
      const createBidi = (await import("bidi-js")).default as unknown as () => Bidi;
      font.bidi = createBidi();
    }
    return font;
  }

  private constructor(harfBuzz: typeof HarfBuzz, bytes: Uint8Array) {
    const face = new harfBuzz.Face(new harfBuzz.Blob(bytes));
    this.harfBuzz = harfBuzz;
    this.font = new harfBuzz.Font(face);
    if (!Array.from({ length: PROBED_GLYPHS }).some((_, id) => this.font.glyphToPath(id))) {
      throw new Error("This is not a font with outlines, or it is damaged. Use a .ttf or .otf file.");
    }
    this.buffer = new harfBuzz.Buffer();
    this.unitsPerEm = face.upem;
    const { ascender, descender } = this.font.hExtents();
    this.ascent = ascender / face.upem;
    this.descent = -descender / face.upem;
    const capital = this.font.nominalGlyph("H".charCodeAt(0));
    this.capHeight = ((capital && this.font.glyphExtents(capital)?.yBearing) || ascender * 0.75) / face.upem;

    const digits = [..."0123456789"].map((digit) => this.shape(digit, 0, 1, false, false)[0]);
    this.digitWidth = Math.max(...digits.map((digit) => digit.advance));
    this.digits = digits.map(({ id, advance }) => ({ id, inset: (this.digitWidth - advance) / 2 }));
  }

  /** @internal */
  has(codePoint: number): boolean {
    return Boolean(this.font.nominalGlyph(codePoint));
  }

  /** @internal Shapes text[start, end), which runs one way. The glyphs come from left to right. */
  shape(text: string, start: number, end: number, rightToLeft: boolean, ligatures: boolean): ShapedGlyph[] {
    const { harfBuzz, buffer, unitsPerEm } = this;
    // Only the digits are tabular: some fonts would also widen the hyphen in "Wi-Fi".
    const numbers = [...text.slice(start, end).matchAll(/\d+/g)];
    const features = numbers.map(({ index, 0: digits }) => {
      return new harfBuzz.Feature("tnum", 1, start + index, start + index + digits.length);
    });
    if (!ligatures) features.push(...["liga", "clig", "calt"].map((tag) => new harfBuzz.Feature(tag, 0)));
    buffer.reset();
    buffer.addText(text, start, end - start);
    buffer.setDirection(rightToLeft ? harfBuzz.Direction.RTL : harfBuzz.Direction.LTR);
    buffer.guessSegmentProperties();
    harfBuzz.shape(this.font, buffer, features);
    const positions = buffer.getGlyphPositions();
    return buffer.getGlyphInfos().map(({ codepoint: id, cluster }, i) => ({
      id,
      cluster,
      advance: id === MISSING ? MISSING_ADVANCE_EM : positions[i].xAdvance / unitsPerEm,
      offsetX: positions[i].xOffset / unitsPerEm,
      offsetY: -positions[i].yOffset / unitsPerEm,
    }));
  }

  /** @internal A glyph's coverage, from its origin on the baseline. */
  mask(id: number, size: number, phase: number): Mask {
    const steps = Math.round(size * SIZE_STEPS);
    const key = (id * (MAX_FONT_PIXELS * SIZE_STEPS + 1) + steps) * PHASES + phase;
    let mask = this.masks.get(key);
    if (mask) return mask;

    const em = steps / SIZE_STEPS;
    const { edges } = id === MISSING ? this.missingOutline(em) : this.outline(id, em, phase / PHASES);
    mask = rasterize(edges, createMask(boxOf(edges)));
    if (this.cachedBytes > CACHE_BYTES) {
      this.masks.clear();
      this.cachedBytes = 0;
    }
    this.masks.set(key, mask);
    this.cachedBytes += mask.bytes.length + ENTRY_BYTES;
    return mask;
  }

  /** @internal A glyph's shape, from its origin on the baseline moved `shift` to the right. */
  outline(id: number, size: number, shift: number): Outline {
    const outline = new Outline();
    const scale = size / this.unitsPerEm;
    for (const { type, values } of this.font.glyphToJson(id)) {
      if (values.some((value) => Math.abs(value) > MAX_GLYPH_EM * this.unitsPerEm)) return this.missingOutline(size);
      const [a, b, c, d, e, f] = values.map((value, i) => (i & 1 ? -value * scale : value * scale + shift));
      if (type === "M") outline.moveTo(a, b);
      else if (type === "L") outline.lineTo(a, b);
      else if (type === "Q") outline.quadTo(a, b, c, d);
      else if (type === "C") outline.cubicTo(a, b, c, d, e, f);
    }
    return outline;
  }

  private missingOutline(size: number): Outline {
    const stroke = Math.max(1, Math.round(MISSING_STROKE_EM * size));
    const left = Math.round(MISSING_MARGIN_EM * size);
    const right = Math.max(left + 2 * stroke, Math.round((MISSING_ADVANCE_EM - MISSING_MARGIN_EM) * size));
    const top = -Math.max(2 * stroke, Math.round(Math.min(this.capHeight, 1) * size));
    const outline = new Outline().moveTo(left, top).lineTo(right, top).lineTo(right, 0).lineTo(left, 0);
    outline.moveTo(left + stroke, top + stroke).lineTo(left + stroke, -stroke);
    return outline.lineTo(right - stroke, -stroke).lineTo(right - stroke, top + stroke);
  }
}
