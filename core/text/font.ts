import type { Bidi } from "bidi-js";
import type * as HarfBuzz from "harfbuzzjs";
import { type Memory, memoryOf } from "../kernels/transfer.ts";
import type { Box } from "../pixel/box.ts";
import type { Color } from "../pixel/color.ts";
import type { Image } from "../pixel/image.ts";
import { boxOf, createMask, type Mask, rasterize } from "../pixel/mask.ts";
import { Outline } from "../pixel/outline.ts";
import type { ColorGlyphs } from "./color-glyph.ts";
import { traceGlyph } from "./glyph-outline.ts";
import { pixelDigit } from "./pixel-digits.ts";
import { snap } from "./snap.ts";

export const MAX_FONT_PIXELS = 1024;
/** A glyph can start at this many places within a pixel. */
export const PHASES = 4;
/** In place of a phase: the glyph with its straight edges on whole pixels. */
export const SNAPPED = PHASES;

/** Sizes are kept to quarter pixels, so that a glyph's id, size and phase make one small integer. */
export const SIZE_STEPS = 4;
// A font's cached glyphs; a dashboard needs a few hundred kilobytes. Each entry's objects count too.
const CACHE_BYTES = 4 << 20;
const ENTRY_BYTES = 400;
// A damaged font's glyph could otherwise ask for a huge mask.
const MAX_GLYPH_EM = 8;

// HarfBuzz takes any bytes as an empty font. A real one has an outline among its first glyphs.
const PROBED_GLYPHS = 256;

const DIGITS = "0123456789";
// One table for each letter that a text starts with; Chinese has thousands.
const MAX_DIGIT_TABLES = 256;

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

/** The ten digits, each in a cell that fits any of them. `inset` moves it to the middle. */
export interface DigitTable {
  readonly width: number;
  readonly glyphs: readonly { id: number; inset: number }[];
}

/** A glyph with colours of its own: tightly packed R, G, B, A pixels, and where they lie from its origin. */
export interface ColorGlyph extends Memory {
  readonly box: Box;
}

export interface FontOptions {
  /** Gives a decoder of PNG to abgr8888. It is called only for a font whose glyphs are pictures, which needs one. */
  loadPngDecoder?: () => Promise<(bytes: Uint8Array) => Image>;
}

function whyNoOutlines(face: HarfBuzz.Face): string {
  if (face.referenceTable("SVG ")) return "Its glyphs are SVG, which is not supported. Use its COLR or CBDT version.";
  if (face.hasColorPng()) return "Its glyphs are pictures, which need the loadPngDecoder option.";
  if (face.referenceTable("EBDT")) return "Its glyphs are bitmaps, which is not supported. Use a font with outlines.";
  return "This is not a font with outlines, or it is damaged. Use a .ttf or .otf file.";
}

/** A TrueType or OpenType font. Its measures are in em. */
export class Font {
  /** @internal */
  readonly ascent: number;
  /** @internal Positive. */
  readonly descent: number;
  /** @internal */
  readonly capHeight: number;
  /** @internal Present if some glyphs have colours of their own. */
  colors: ColorGlyphs | undefined = undefined;
  /** @internal It has colours and no letters. Its digits and spaces are only there to make up emoji. */
  isEmoji = false;
  /** @internal It has some digits and lacks others. */
  readonly hasDigitGaps: boolean;
  /** @internal Present if the font has a script that runs from right to left. */
  bidi: Bidi | undefined = undefined;
  private readonly harfBuzz: typeof HarfBuzz;
  private readonly font: HarfBuzz.Font;
  private readonly buffer: HarfBuzz.Buffer;
  private readonly unitsPerEm: number;
  private readonly masks = new Map<number, Mask>();
  private readonly colorGlyphs = new Map<string, ColorGlyph | undefined>();
  private readonly digitTables = new Map<string, DigitTable>();
  private cachedBytes = 0;
  /** The glyphs of 0 to 9, if they are drawn by `pixelDigit`. */
  private squaredDigits: readonly number[] | undefined;

  static async load(bytes: Uint8Array, options: FontOptions = {}): Promise<Font> {
    const harfBuzz = await import("harfbuzzjs");
    const font = new Font(harfBuzz, bytes);
    const { face } = font.font;
    const decodePng = face.hasColorPng() ? await options.loadPngDecoder?.() : undefined;
    if (decodePng || face.hasColorLayers() || face.hasColorPaint()) {
      const { ColorGlyphs } = await import("./color-glyph.ts");
      font.colors = new ColorGlyphs(harfBuzz, font.font, decodePng);
      font.isEmoji = ![..."AZaz"].some((letter) => font.has(letter.charCodeAt(0)));
    } else if (!Array.from({ length: PROBED_GLYPHS }).some((_, id) => font.font.glyphToPath(id))) {
      throw new Error(whyNoOutlines(face));
    }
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
    this.buffer = new harfBuzz.Buffer();
    this.unitsPerEm = face.upem;
    const { ascender, descender } = this.font.hExtents();
    this.ascent = ascender / face.upem;
    this.descent = -descender / face.upem;
    const capital = this.font.nominalGlyph("H".charCodeAt(0));
    this.capHeight = ((capital && this.font.glyphExtents(capital)?.yBearing) || ascender * 0.75) / face.upem;
    this.hasDigitGaps = new Set([...DIGITS].map((digit) => this.has(digit.charCodeAt(0)))).size > 1;
  }

  /** @internal The digits in the script of `letter`, which may be empty: some fonts have a set for each script. */
  digitsAfter(letter: string): DigitTable {
    let table = this.digitTables.get(letter);
    if (table) return table;
    // Set apart, so that they neither join nor kern.
    const sample = `${letter}\n${[...DIGITS].join("\n")}`;
    const shaped = this.shape(sample, 0, sample.length, false, false);
    const digits = [...DIGITS].map((digit) => shaped.find(({ cluster }) => sample[cluster] === digit));
    const width = Math.max(...digits.map((digit) => digit?.advance ?? 0));
    // A digit that the font joins to its neighbours even here gets an id that nothing matches.
    table = { width, glyphs: digits.map((it) => ({ id: it?.id ?? -1, inset: (width - (it?.advance ?? 0)) / 2 })) };
    if (this.digitTables.size === MAX_DIGIT_TABLES) this.digitTables.clear();
    this.digitTables.set(letter, table);
    return table;
  }

  /** @internal For the bundled pixel font. Call it before any glyph is drawn. */
  squareDigits(): this {
    this.squaredDigits = this.digitsAfter("").glyphs.map(({ id }) => id);
    return this;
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

  /** @internal A glyph's coverage, from its origin on the baseline. `phase` can also be `SNAPPED`. */
  mask(id: number, size: number, phase: number): Mask {
    const steps = Math.round(size * SIZE_STEPS);
    const key = (id * (MAX_FONT_PIXELS * SIZE_STEPS + 1) + steps) * (PHASES + 1) + phase;
    let mask = this.masks.get(key);
    if (mask) return mask;

    const em = steps / SIZE_STEPS;
    const outline = id === MISSING ? this.missingOutline(em) : this.outline(id, em, (phase % PHASES) / PHASES);
    const edges = phase === SNAPPED ? snap(outline.edges, em) : outline.edges;
    mask = rasterize(edges, createMask(boxOf(edges)));
    this.makeRoom(mask.bytes.length);
    this.masks.set(key, mask);
    return mask;
  }

  /** @internal Undefined for a glyph with no colours of its own. Parts of one may take the text's `color`. */
  colorGlyph(id: number, size: number, color: Color): ColorGlyph | undefined {
    if (!this.colors || id === MISSING) return undefined;
    const em = Math.round(size * SIZE_STEPS) / SIZE_STEPS;
    const key = `${id} ${em} ${color}`;
    if (!this.colorGlyphs.has(key)) {
      const drawn = this.colors.draw(id, em, color);
      this.makeRoom(drawn?.image.bytes.length ?? 0);
      this.colorGlyphs.set(key, drawn && { box: drawn.box, ...memoryOf(drawn.image.bytes) });
    }
    return this.colorGlyphs.get(key);
  }

  private makeRoom(bytes: number): void {
    if (this.cachedBytes > CACHE_BYTES) {
      this.masks.clear();
      this.colorGlyphs.clear();
      this.cachedBytes = 0;
    }
    this.cachedBytes += bytes + ENTRY_BYTES;
  }

  /** @internal A glyph's shape, from its origin on the baseline moved `shift` to the right. */
  outline(id: number, size: number, shift: number): Outline {
    const digit = this.squaredDigits?.indexOf(id) ?? -1;
    if (digit >= 0) return pixelDigit(digit, size, shift);
    const path = this.font.glyphToJson(id);
    const isHuge = path.some(({ values }) => values.some((value) => Math.abs(value) > MAX_GLYPH_EM * this.unitsPerEm));
    const scale = size / this.unitsPerEm;
    return isHuge ? this.missingOutline(size) : traceGlyph(path, [scale, 0, 0, -scale, shift, 0]);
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
