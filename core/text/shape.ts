import type { DigitTable, Font, ShapedGlyph } from "./font.ts";

/** A glyph's place in em, from the start of the baseline. */
export interface RunGlyph {
  readonly font: Font;
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** For a digit's cell: where in the text to read which digit it shows. Otherwise -1. */
  readonly digitAt: number;
  readonly digits: DigitTable | undefined;
}

/** A shaped line. */
export interface Run {
  /** The text with each digit made 0, if the run serves every text that differs from that only in the digits. */
  readonly template: string | undefined;
  readonly glyphs: readonly RunGlyph[];
  readonly width: number;
}

/** A stretch of text in one font and one direction. Odd levels run from right to left. */
interface Item {
  font: Font;
  level: number;
  start: number;
  end: number;
}

export const ZERO = 48;

// Marks, joiners and variation selectors must be shaped with the character before them.
const JOINS_PREVIOUS = /[\p{M}\p{Default_Ignorable_Code_Point}]/u;
// The blocks that Unicode keeps for right-to-left scripts, and the marks that turn text. All else skips the tables.
const MAY_RUN_LEFTWARD = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufeff\ud802\ud803\ud83a\ud83b]/;
const JOINER = "\u200d";
// These look at one place of a text. A selector after a character asks for it as an emoji, or as text.
const AS_EMOJI = /\p{Emoji_Presentation}(?!\ufe0e)|\p{Emoji}(?:\ufe0f|\u20e3|\p{Emoji_Modifier})/uy;
const AS_TEXT = /[\0-\x7f\p{White_Space}]|.\ufe0e/uy;
// A digit is part of a larger shape if it carries a mark, as in a keycap, or if a fraction slash raises or lowers it.
const SHAPED_DIGIT = /\d[\p{M}\u200d]|\u2044/u;
// HarfBuzz takes a text's script from the first of these.
const OF_A_SCRIPT = /[^\p{sc=Common}\p{sc=Inherited}\p{Co}\p{Cn}\p{Cs}]/u;

function isAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(text);
}

/** The first font that has the character at `index`; but emoji come in colour if they can, and plain text never. */
function fontFor(text: string, index: number, fonts: readonly Font[]): Font {
  const codePoint = text.codePointAt(index) ?? 0;
  if (fonts.some((font) => font.colors)) {
    const asEmoji = isAt(AS_EMOJI, text, index);
    const asText = !asEmoji && isAt(AS_TEXT, text, index);
    const best = fonts.find((font) => (asEmoji ? font.colors : !(asText && font.isEmoji)) && font.has(codePoint));
    if (best) return best;
  }
  return fonts.find((font) => font.has(codePoint)) ?? fonts[0];
}

function itemize(text: string, fonts: readonly Font[]): Item[] {
  const bidi = MAY_RUN_LEFTWARD.test(text) ? fonts.find((font) => font.bidi)?.bidi : undefined;
  const levels = bidi?.getEmbeddingLevels(text).levels;
  const items: Item[] = [];
  let start = 0;
  for (const character of text) {
    const last = items.at(-1);
    const codePoint = character.codePointAt(0) ?? 0;
    const joins =
      last && codePoint > 0x7f && (JOINS_PREVIOUS.test(character) || (last.font.colors && text[start - 1] === JOINER));
    const font = joins ? last.font : fontFor(text, start, fonts);
    const level = levels?.[start] ?? 0;
    const end = start + character.length;
    if (last?.font === font && last.level === level) last.end = end;
    else items.push({ font, level, start, end });
    start = end;
  }
  return items;
}

/** Unicode's rule L2: from the highest level down, each stretch at that level or above is reversed. */
function leftToRight(items: Item[]): Item[] {
  for (let level = items.reduce((highest, item) => Math.max(highest, item.level), 0); level > 0; level--) {
    for (let from = 0; from < items.length; from++) {
      let to = from;
      while (to < items.length && items[to].level >= level) to++;
      for (let a = from, b = to - 1; a < b; a++, b--) [items[a], items[b]] = [items[b], items[a]];
      from = to;
    }
  }
  return items;
}

/** The item's glyphs, and which of them are plain digits. `allPlain` says that no digit was joined or changed. */
function shapeItem(
  line: string,
  { font, level, start, end }: Item,
): { shaped: ShapedGlyph[]; digits?: DigitTable; isPlain(glyph: ShapedGlyph): boolean; allPlain: boolean } {
  const part = line.slice(start, end);
  const count = part.match(/\d/g)?.length ?? 0;
  const digits = count > 0 ? font.digitsAfter(OF_A_SCRIPT.exec(part)?.[0] ?? "") : undefined;
  const isPlain = ({ id, cluster }: ShapedGlyph): boolean =>
    digits?.glyphs[line.charCodeAt(cluster) - ZERO]?.id === id && !SHAPED_DIGIT.test(line.slice(cluster, cluster + 2));
  // Some fonts would turn the x of 0x1F into a multiplication sign.
  let shaped = font.shape(line, start, end, level % 2 === 1, font.isEmoji || !/\dx/.test(line));
  // A ligature that swallows a digit would change a number's width, or hide it.
  if (shaped.filter(isPlain).length !== count && !font.isEmoji) {
    shaped = font.shape(line, start, end, level % 2 === 1, false);
  }
  const allPlain = shaped.filter(isPlain).length === count && !digits?.glyphs.some(({ id }) => id < 0);
  return { shaped, digits, isPlain, allPlain };
}

/** As a template, each digit is left to be filled in; the run is none if some digit cannot be. */
function shapeAs(text: string, fonts: readonly Font[], asTemplate: boolean): Run {
  const line = text.replace(/[\t\n\r]/g, " ");
  const glyphs: RunGlyph[] = [];
  let width = 0;
  let isTemplate = asTemplate;
  for (const item of leftToRight(itemize(line, fonts))) {
    const { shaped, digits, isPlain, allPlain } = shapeItem(line, item);
    isTemplate &&= allPlain;
    for (const glyph of shaped) {
      const cell = isPlain(glyph) ? digits : undefined;
      const inset = cell && !asTemplate ? cell.glyphs[line.charCodeAt(glyph.cluster) - ZERO].inset : 0;
      glyphs.push({
        font: item.font,
        id: glyph.id,
        x: width + glyph.offsetX + inset,
        y: glyph.offsetY,
        digitAt: cell && asTemplate ? glyph.cluster : -1,
        digits: asTemplate ? cell : undefined,
      });
      width += cell ? cell.width : glyph.advance;
    }
  }
  return { template: isTemplate ? text : undefined, glyphs, width };
}

/** Shapes the text with its own digits. */
export function shapeExactly(text: string, fonts: readonly Font[]): Run {
  return shapeAs(text, fonts, false);
}

/** Shapes the text with zeros for its digits, unless that would draw some other number wrongly. */
export function shapeLine(text: string, fonts: readonly Font[]): Run {
  const isSpecial =
    /\d/.test(text) && (SHAPED_DIGIT.test(text) || fonts.some((font) => font.hasDigitGaps && !font.isEmoji));
  const run = isSpecial ? undefined : shapeAs(text.replace(/[1-9]/g, "0"), fonts, true);
  return run?.template === undefined ? shapeExactly(text, fonts) : run;
}
