import { LineBreaker } from "linebreak";
import { type Face, widthOf } from "./family.ts";

const CONTROLS = /\p{Cc}+/gu;
/** A character with its accents and joined parts, which are never parted. */
const CHARACTERS = /.(?:\p{M}|\u200d.|\p{Emoji_Modifier})*/gsu;
const ENDS_IN_NUMBER = /[-+−]?\d[\d.,:]*$/;
const GOES_ON_AS_NUMBER = /^[.,:]?\d/;
/** No glyph that takes room is narrower, in em. It bounds how much of a long text is worth measuring. */
const NARROWEST_GLYPH = 0.15;
/** About the width of a letter, in em: where the search for the end of a line starts. */
const USUAL_GLYPH = 0.55;

/** The text with line breaks and other control characters as spaces. */
export function oneLine(text: string): string {
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) < 32) return text.replace(CONTROLS, " ");
  }
  return text;
}

/** The pieces between which a line may break, by Unicode's rules. Each keeps the spaces after it. */
function* wordsOf(line: string): Generator<string> {
  for (const { substring } of new LineBreaker(oneLine(line))) yield substring;
}

/** As much of the text as could be on one line, with room for accents. */
const lineAtMost = (text: string, face: Face, width: number): string =>
  text.slice(0, 4 + (4 * width) / (face.size * NARROWEST_GLYPH));

function fits(text: string, face: Face, width: number): boolean {
  return lineAtMost(text, face, width).length === text.length && widthOf(text, face) <= width;
}

/** The longest start of `text` that fits in `width` with `ending` after it; at least one character. */
function fittingStart(text: string, ending: string, face: Face, width: number): string {
  const characters = lineAtMost(text, face, width).match(CHARACTERS) ?? [];
  const widthAt = (count: number): number => widthOf(characters.slice(0, count).join("") + ending, face);
  let [low, high] = [0, characters.length];
  // Shaping costs by the character, so each guess follows from the last one's width instead of halving the text.
  for (let guess = width / (face.size * USUAL_GLYPH); low < high; ) {
    const count = Math.max(low + 1, Math.min(Math.floor(guess), high));
    const measured = widthAt(count);
    if (measured <= width) low = count;
    else high = count - 1;
    guess = measured > 0 ? (count * width) / measured : 2 * count;
  }
  return characters.slice(0, Math.max(1, low)).join("");
}

/** The text, cut short with an ellipsis if it is too wide. A number in it goes whole, since a part would mislead. */
export function ellipsise(text: string, face: Face, width: number): string {
  if (fits(text, face, width)) return text;
  const start = fittingStart(text, "…", face, width);
  if (start === text) return text;
  const kept = GOES_ON_AS_NUMBER.test(text.slice(start.length)) ? start.replace(ENDS_IN_NUMBER, "") : start;
  return `${kept.trimEnd()}…`;
}

export interface Wrapped {
  lines: string[];
  /** No word had to be broken. */
  keepsWords: boolean;
}

/** Breaks text into lines, and stops once there are more than `maxLines`. A word is broken only if it must be. */
export function wrap(text: string, face: Face, width: number, maxLines: number): Wrapped {
  const wrapped: Wrapped = { lines: [], keepsWords: true };
  const { lines } = wrapped;
  for (const paragraph of text.trimEnd().split(/\r?\n/)) {
    let line = "";
    for (const word of fits(oneLine(paragraph), face, width) ? [oneLine(paragraph)] : wordsOf(paragraph)) {
      if (line !== "" && !fits((line + word).trimEnd(), face, width)) {
        lines.push(line.trimEnd());
        line = "";
      }
      line += word;
      while (lines.length <= maxLines && !fits(line.trimEnd(), face, width)) {
        wrapped.keepsWords = false;
        const start = fittingStart(line, "", face, width);
        if (start === line.trimEnd()) break;
        lines.push(start);
        line = line.slice(start.length);
      }
      if (lines.length > maxLines) return wrapped;
    }
    if (lines.push(line.trimEnd()) > maxLines) break;
  }
  return wrapped;
}
