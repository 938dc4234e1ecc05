// Which values a scale marks, and what it writes beside them.
import { formatNumber, isSpanFormat, type NumberFormat, prefixesOf } from "../../values/format.ts";
import { secondsInUnit } from "../../values/span.ts";
import { SI_ONE, SI_PREFIXES, splitUnit } from "../../values/units.ts";
import type { Range } from "../card/range.ts";

/** Round steps, in each power of ten. */
const FACTORS = [1, 2, 5];
/** Steps that are worth taking only to reach both ends, as 40 on a scale to 240. */
const END_FACTORS = [2.5, 3, 4, 8];
/** Into how many parts a circle divides well: for 360, steps of 5, 10, 30, 45 and 90. */
const CIRCLE_PARTS = [72, 36, 12, 8, 4, 2];
/** Into how many parts ticks divide the step between numerals, the best first. */
const SUBDIVISIONS = [10, 6, 5, 4, 3, 2];
/** From here on, plain numbers are written with a prefix. */
const LONG_NUMBER = 10_000;
const SLACK = 1e-9;

export interface Scale extends Range {
  /** Its ends meet. */
  isCircle: boolean;
  wraps: boolean;
  style: NumberFormat;
}

export const spanOf = ({ min, max }: Range): number => Math.abs(max - min);

/** What a scale counts in, such as thousands, kibibytes or minutes, and the letter that says so. */
function unitOf({ min, max, style }: Scale): { size: number; letter: string } {
  const isTime = isSpanFormat(style.format);
  const prefixes = prefixesOf(style);
  const factor = (isTime ? secondsInUnit(style.unit) : prefixes && splitUnit(style.unit ?? "")?.factor) ?? 1;
  const largest = Math.max(Math.abs(min), Math.abs(max)) * factor;
  if (!isTime && !prefixes && largest < LONG_NUMBER) return { size: 1, letter: "" };
  const base = isTime ? 60 : (prefixes?.base ?? 1000);
  const most = isTime ? 2 : SI_PREFIXES.length - 1 - SI_ONE;
  const power = Math.max(prefixes?.least ?? 0, Math.min(Math.floor(Math.log(largest / 2) / Math.log(base)), most));
  return { size: base ** power / factor, letter: isTime ? "smh"[power] : SI_PREFIXES[SI_ONE + power] };
}

const isMultiple = (number: number, step: number): boolean =>
  Math.abs(number / step - Math.round(number / step)) < 1e-6;

/** Ever larger round steps, from about `least` up to the whole scale. With `given`, only its multiples. */
export function* stepsOf(scale: Scale, least: number, given?: number): Generator<number> {
  const span = spanOf(scale);
  if (given !== undefined && given >= least) yield given;
  if (scale.wraps) {
    yield* CIRCLE_PARTS.map((parts) => span / parts).filter((step) => step >= least && isMultiple(step, given ?? step));
  }
  const unit = given ?? unitOf(scale).size;
  for (
    let power = 10 ** Math.floor(Math.log10(Math.max(least, given ?? 0) / unit));
    power > 0 && power * unit <= span;
    power *= 10
  ) {
    yield* FACTORS.map((factor) => factor * power * unit).filter((step) => step >= least && step <= span);
  }
}

/** Steps for numerals, the best first: those that put one at each end and two or more between come before the rest. */
export function numeralSteps(scale: Scale, least: number): number[] {
  const round = [...stepsOf(scale, least)];
  if (scale.wraps) return round;
  const power = 10 ** Math.floor(Math.log10(least / unitOf(scale).size)) * unitOf(scale).size;
  const others = [power, 10 * power].flatMap((tens) => END_FACTORS.map((factor) => factor * tens));
  const reachesEnds = (step: number): boolean =>
    step >= least && step * 2.5 < spanOf(scale) && isMultiple(scale.min, step) && isMultiple(scale.max, step);
  return [...[...round, ...others].filter(reachesEnds), ...round];
}

/** The smallest round step of at least `least` that divides `major`, or else that itself. */
export function minorStep(scale: Scale, major: number, least: number): number {
  const steps = [...stepsOf(scale, least)];
  const parts = SUBDIVISIONS.find((count) => steps.some((step) => Math.abs((step * count) / major - 1) < 1e-6));
  return major / (parts ?? 1);
}

/** The multiples of a step on the scale. Where the ends meet, the later of the two is left out. */
export function multiplesOf(scale: Scale, step: number): number[] {
  const [low, high] = [Math.min(scale.min, scale.max), Math.max(scale.min, scale.max)];
  const first = Math.ceil(low / step - SLACK);
  const end = scale.isCircle ? Math.min(high, first * step + high - low - step / 2) : high;
  return Array.from({ length: Math.floor(end / step + SLACK) - first + 1 }, (_, index) => (first + index) * step);
}

/** With as many decimals as the step needs, so that each is exact. */
export function numeralsOf(scale: Scale, step: number): { number: number; text: string }[] {
  const { size, letter } = unitOf(scale);
  let decimals = 0;
  while (decimals < 12 && !(step / size >= 10 ** -decimals * (1 - SLACK) && isMultiple(step / size, 10 ** -decimals)))
    decimals++;
  return multiplesOf(scale, step).map((number) => ({
    number,
    text: number === 0 ? "0" : formatNumber(number / size, { decimals, locale: scale.style.locale }).text + letter,
  }));
}
