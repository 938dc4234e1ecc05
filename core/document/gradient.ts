import type { Gradient } from "../pixel/gradient.ts";
import { toNumber } from "./fields.ts";
import { quote } from "./printable.ts";

const EXAMPLE = '"linear-gradient(to right, navy, accent 80%)"';
const MAX_STOPS = 64;
const UNIT_DEGREES: Record<string, number> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };
/** Words in alphabetical order. */
// biome-ignore format: a table
const SIDE_DEGREES = new Map([
  ["top", 0], ["right top", 45], ["right", 90], ["bottom right", 135],
  ["bottom", 180], ["bottom left", 225], ["left", 270], ["left top", 315],
]);
// Where commas and spaces separate: outside the brackets of a colour.
const COMMA = /,(?![^(]*\))/;
const SPACES = /\s+(?![^(]*\))/;
const MAX_LENGTH = 4096;

type Direction = Pick<Gradient, "angle" | "toCorner">;

function readDirection(words: readonly string[]): Direction | undefined {
  if (words[0] === "to") {
    const angle = SIDE_DEGREES.get(words.slice(1).sort().join(" "));
    if (angle !== undefined) return { angle, toCorner: words.length === 3 };
    throw new RangeError(`${quote(words.join(" "))} is not a direction. Use one like "to right" or "to top left".`);
  }
  const [, digits, unit] = /^(.+?)(deg|grad|rad|turn)$/.exec(words.join("")) ?? [];
  const angle = words.join() === "0" ? 0 : (toNumber(digits) ?? NaN) * UNIT_DEGREES[unit];
  return Number.isFinite(angle) ? { angle: angle % 360, toCorner: false } : undefined;
}

function readPlace(word: string): number {
  const percent = word === "0" ? 0 : toNumber(/^(.*)%$/.exec(word)?.[1]);
  if (percent !== undefined) return percent / 100;
  throw new RangeError(`${quote(word)} is not a place in a gradient. Use a percentage, as in ${EXAMPLE}.`);
}

/** CSS's rules: the ends are at 0 and 1, no stop lies before an earlier one, and those with no place spread evenly. */
function settlePlaces(given: readonly (number | undefined)[]): number[] {
  const places = [given[0] ?? 0];
  for (let index = 1; index < given.length; index++) {
    let known = index;
    while (known < given.length - 1 && given[known] === undefined) known++;
    const last = places[index - 1];
    places.push(last + Math.max((given[known] ?? 1) - last, 0) / (known - index + 1));
  }
  return places;
}

/**
 * Reads CSS's `linear-gradient(...)`, or gives undefined if the value is no gradient at all. A faulty one throws a
 * RangeError, and so should `readPaint` for a word that is no colour.
 */
export function readGradient<Paint>(value: unknown, readPaint: (word: string) => Paint): Gradient<Paint> | undefined {
  if (typeof value !== "string" || !/gradient\s*\(/i.test(value)) return undefined;
  const inside = value.length > MAX_LENGTH ? undefined : /^linear-gradient\s*\((.*)\);?$/is.exec(value.trim())?.[1];
  if (inside === undefined) {
    throw new RangeError(`${quote(value)} is not a linear gradient. Write it in quotes, like ${EXAMPLE}.`);
  }
  const parts = inside.split(COMMA).map((part) => part.trim().toLowerCase().split(SPACES));
  const direction = readDirection(parts[0]);
  const stops = parts.slice(direction ? 1 : 0).flatMap(([word, ...places]) => {
    const color = readPaint(word);
    return (places.length > 0 ? places.map(readPlace) : [undefined]).map((at) => ({ color, at }));
  });
  if (stops.length < 2 || stops.length > MAX_STOPS) {
    throw new RangeError(`A gradient needs 2 to ${MAX_STOPS} colours, as in ${EXAMPLE}.`);
  }
  const places = settlePlaces(stops.map(({ at }) => at));
  return {
    ...(direction ?? { angle: 180, toCorner: false }),
    stops: stops.map(({ color }, index) => ({ color, at: places[index] })),
  };
}
