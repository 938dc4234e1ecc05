// The scale of a chart's values: its ends, its round ticks and their labels.
import { formatNumber, isSpanFormat, type NumberFormat, prefixesOf } from "../../values/format.ts";
import { joinReadout } from "../../values/readout.ts";
import { secondsInUnit } from "../../values/span.ts";
import { splitUnit } from "../../values/units.ts";
import type { Range } from "../card/range.ts";

const FACTORS = [1, 2, 5];
/** Round spans of time, in seconds, up to a day. */
export const ROUND_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
export const DAY_SECONDS = 86_400;
/** Each try takes the next round step, so these reach a thousand times the first. */
const TRIES = 10;
/** Absorbs the error in a division that should come out whole. */
const SLACK = 1e-9;
/** From here up, plain numbers on a scale are written as 200k. */
const LONG_NUMBER = 1e5;
const MAX_DECIMALS = 12;

/** What a scale is chosen from. */
export interface Extent {
  /** Of the numbers; `low` is above `high` if there are none. */
  low: number;
  high: number;
  /** The ends that the layout gives. */
  min: number | undefined;
  max: number | undefined;
  style: NumberFormat;
}

export interface Scale extends Range {
  step: number;
  ticks: readonly number[];
}

/** What counts as one in the labels of a scale that reaches this far: a MiB or a kW, say. */
function unitOf(size: number, style: NumberFormat): number {
  const prefixes = prefixesOf(style);
  if (!prefixes) return 1;
  const { base, least } = prefixes;
  const factor = splitUnit(style.unit ?? "")?.factor ?? 1;
  const power = Math.floor(Math.log(size * factor) / Math.log(base) + SLACK);
  return base ** Math.min(5, Math.max(least, power)) / factor;
}

function stepsFrom(rough: number, size: number, style: NumberFormat): number[] {
  const each = isSpanFormat(style.format) ? (secondsInUnit(style.unit) ?? 1) : 0;
  const isTime = rough * each > 0.5;
  const unit = isTime ? DAY_SECONDS / each : unitOf(size, style);
  const power = Math.max(isTime ? 0 : -Infinity, Math.floor(Math.log10(rough / unit)));
  const decimal = [0, 1, 2, 3, 4].flatMap((up) => FACTORS.map((factor) => factor * 10 ** (power + up) * unit));
  return [...(isTime ? ROUND_SECONDS.map((seconds) => seconds / each) : []), ...decimal]
    .filter((step) => step >= rough * (1 - SLACK))
    .slice(0, TRIES);
}

/** What has to be on the scale. A flat line gets room on both sides, unless it lies on zero. */
function reachOf({ low, high, min, max }: Extent): [from: number, to: number] {
  if (min !== undefined && max !== undefined) return [Math.min(min, max), Math.max(min, max)];
  const from = min ?? Math.min(low, max ?? Infinity);
  const to = max ?? Math.max(high, from);
  if (from < to) return [from, to];
  const room = Math.abs(to) / 20 || 1;
  return [min ?? (from === 0 && max === undefined ? 0 : from - room), max ?? to + room];
}

function ticksIn(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step - SLACK);
  const length = Math.floor(to / step + SLACK) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step || 0);
}

/** The finest round scale of at most so many steps. Undefined while there is nothing to go by. */
export function fitScale(extent: Extent, most: number): Scale | undefined {
  if (extent.low > extent.high && (extent.min === undefined || extent.max === undefined)) return undefined;
  const [from, to] = reachOf(extent);
  const size = Math.max(-from, to);
  const isSound = Number.isFinite(2 * (to - from)) && to - from > Math.max(size * 1e-12, 1e-300);
  for (const step of isSound ? stepsFrom((to - from) / most, size, extent.style) : []) {
    const min = extent.min ?? Math.floor(from / step + SLACK) * step;
    const max = extent.max ?? Math.ceil(to / step - SLACK) * step;
    if (!(Math.abs(max - min) / step <= most + SLACK)) continue;
    const ticks = ticksIn(Math.min(min, max), Math.max(min, max), step);
    return { min, max, step, ticks: ticks.length > 1 ? ticks : [min, max] };
  }
  return { min: extent.min ?? from, max: extent.max ?? to, step: 1, ticks: [] };
}

/** A round scale of exactly so many steps, and the share of it that the numbers fill. */
function exactScale(extent: Extent, count: number): [Scale, number] | undefined {
  const [from, to] = reachOf(extent);
  for (const step of stepsFrom((to - from) / count, Math.max(-from, to), extent.style)) {
    const min = extent.min ?? (extent.max ?? (Math.floor(from / step + SLACK) + count) * step) - count * step;
    const max = extent.max ?? min + count * step;
    const ticks = Math.abs((max - min) / step - count) < 1e-6 ? ticksIn(min, max, step) : [];
    const holds = min <= from + step * SLACK && max >= to - step * SLACK;
    if (holds && ticks.length === count + 1) return [{ min, max, step, ticks }, (to - from) / (max - min)];
  }
  return undefined;
}

/** Two scales whose ticks stand on the same rules, where round ones can. */
export function fitScales(left: Extent, right: Extent, most: number): [Scale | undefined, Scale | undefined] {
  let best: [Scale | undefined, Scale | undefined] = [fitScale(left, most), fitScale(right, most)];
  let bestFill = 0;
  if (!best[0]?.ticks.length || !best[1]?.ticks.length) return best;
  for (let count = most; count >= 2; count--) {
    const [first, second] = [exactScale(left, count), exactScale(right, count)];
    // More rules are worth a little empty room.
    const fill = first && second ? first[1] * second[1] * count ** 0.25 : 0;
    if (first && second && fill > bestFill) [best, bestFill] = [[first[0], second[0]], fill];
  }
  return best;
}

function decimalsOf(numbers: readonly number[]): number {
  const isWhole = (number: number): boolean => Math.abs(number - Math.round(number)) <= Math.abs(number) * 1e-13;
  let decimals = 0;
  while (decimals < MAX_DECIMALS && !numbers.every((number) => isWhole(number * 10 ** decimals))) decimals++;
  return decimals;
}

/** A label for each tick, all with one prefix and one count of decimals. */
export function labelsOf({ ticks }: Scale, style: NumberFormat): string[] {
  const { format } = style;
  if (isSpanFormat(format)) {
    const seconds = ticks.map((tick) => tick * (secondsInUnit(style.unit) ?? 1));
    const decimals = decimalsOf(seconds);
    const spec: NumberFormat = { ...style, unit: "", decimals, format: decimals > 0 ? "timer" : format };
    return seconds.map((tick) => formatNumber(tick, spec).text.replace(/ 00?[hms]$/, ""));
  }
  const size = Math.max(...ticks.map(Math.abs));
  const hasPrefix = prefixesOf(style) !== undefined;
  const isLong = !hasPrefix && size >= LONG_NUMBER && ticks.every((tick) => tick % 1000 === 0);
  const one = unitOf(size, isLong ? { format: "si" } : style);
  const numbers = ticks.map((tick) => tick / one);
  const unit = hasPrefix ? formatNumber(one, style).unit : style.unit;
  const suffix = isLong ? formatNumber(one, { format: "si" }).unit : "";
  const spec: NumberFormat = { ...style, format: "number", unit, decimals: decimalsOf(numbers) };
  return numbers.map((number) => {
    if (number === 0 && (hasPrefix || isLong)) return "0";
    const readout = formatNumber(number, spec);
    return joinReadout({ ...readout, text: readout.text + suffix });
  });
}
