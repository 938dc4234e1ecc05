// From curves to outlines in pixels.
import { clamp } from "../../geometry.ts";
import { Outline } from "../../pixel/outline.ts";
import { fractionOf, type Range } from "../card/range.ts";
import type { Curve } from "./curves.ts";

/** Bars of several series stand side by side if each gets this many pixels. */
const MIN_GROUPED_BAR = 5;
/** Of a bar's span, what is left empty; a span under this many pixels has no gap. */
const BAR_GAP = { share: 0.2, from: 3 };

/** The edges that a curve's places and its range's ends are drawn at. */
export interface Plot {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Projected {
  curve: Curve;
  range: Range;
}

/** One unbroken part of a line, as x, y, x, y..., and what it stands on. */
export interface Stretch {
  line: number[];
  floor: number[];
}

export function addRectangle(outline: Outline, left: number, top: number, right: number, bottom: number): Outline {
  return outline.moveTo(left, top).lineTo(right, top).lineTo(right, bottom).lineTo(left, bottom);
}

const xOf = (place: number, { left, right }: Plot): number => left + clamp(place, 0, 1) * (right - left);
const yOf = (number: number, range: Range, { top, bottom }: Plot): number =>
  bottom - fractionOf(number, range) * (bottom - top);

/** Adds a point, in place of the last if that only lay on the way along a level line. */
function extend(points: number[], x: number, y: number): void {
  const end = points.length;
  if (end >= 4 && points[end - 1] === y && points[end - 3] === y) points[end - 2] = x;
  else points.push(x, y);
}

/** Keeps the first, lowest, highest and last of every two pixels, so that a long list is cheap and loses no peak. */
function thinOut(points: number[], width: number): number[] {
  if (points.length <= 4 * width) return points;
  const kept: number[] = [];
  for (let start = 0, end = 0; start < points.length; start = end) {
    let [low, high] = [start, start];
    for (; end < points.length && points[end] >> 1 === points[start] >> 1; end += 2) {
      if (points[end + 1] < points[low + 1]) low = end;
      if (points[end + 1] > points[high + 1]) high = end;
    }
    for (const at of new Set([start, Math.min(low, high), Math.max(low, high), end - 2]))
      extend(kept, points[at], points[at + 1]);
  }
  return kept;
}

/** With `snaps`, points lie in the middle of pixels, which keeps a thin line whole where edges are hard. */
export function stretchesOf({ curve, range }: Projected, plot: Plot, inSteps: boolean, snaps: boolean): Stretch[] {
  const { numbers, bases, at, from, to, holds } = curve;
  const stretches: Stretch[] = [];
  const snap = (position: number): number => (snaps ? Math.floor(position) + 0.5 : position);
  const ground = yOf(0, range, plot);
  const add = (place: number, index: number): void => {
    const { line, floor } = stretches[stretches.length - 1];
    const x = snap(xOf(place, plot));
    extend(line, x, snap(yOf(numbers[index], range, plot)));
    extend(floor, x, bases ? yOf(bases[index], range, plot) : ground);
  };
  for (let index = 0; index < numbers.length; index++) {
    if (Number.isNaN(numbers[index])) continue;
    const isFirst = index === 0 || Number.isNaN(numbers[index - 1]);
    const isLast = index === numbers.length - 1 || Number.isNaN(numbers[index + 1]);
    // A lone number is drawn across its span, or it could not be seen.
    const spans = holds || (isFirst && isLast);
    if (isFirst) stretches.push({ line: [], floor: [] });
    if (inSteps || (isFirst && spans)) add(from[index], index);
    if (!inSteps) add(at[index], index);
    if (inSteps || (isLast && spans)) add(isLast ? to[index] : from[index + 1], index);
  }
  const width = plot.right - plot.left;
  return stretches.map(({ line, floor }) => ({ line: thinOut(line, width), floor: thinOut(floor, width) }));
}

export function areaOf(stretches: readonly Stretch[]): Outline {
  const outline = new Outline();
  for (const { line, floor } of stretches) {
    outline.moveTo(floor[0], floor[1]);
    for (let index = 0; index < line.length; index += 2) outline.lineTo(line[index], line[index + 1]);
    for (let index = floor.length - 2; index > 0; index -= 2) outline.lineTo(floor[index], floor[index + 1]);
  }
  return outline;
}

/** Cuts a line into dashes. `lengths` are of a dash, a gap, and so on. */
export function dashed(line: readonly number[], lengths: readonly number[]): number[][] {
  const dashes = [[line[0], line[1]]];
  let [turn, left] = [0, lengths[0]];
  for (let index = 2; index < line.length; index += 2) {
    const [x, y] = [line[index - 2], line[index - 1]];
    const [across, down] = [line[index] - x, line[index + 1] - y];
    const length = Math.hypot(across, down);
    for (; left < length; left += lengths[++turn % lengths.length]) {
      const point = [x + (across * left) / length, y + (down * left) / length];
      if (turn % 2 === 0) dashes[dashes.length - 1].push(...point);
      else dashes.push(point);
    }
    left -= length;
    if (turn % 2 === 0) dashes[dashes.length - 1].push(x + across, y + down);
  }
  return dashes;
}

interface Bar {
  left: number;
  right: number;
  /** The rows that it grows from and to. */
  foot: number;
  head: number;
  number: number;
}

/** In whole pixels, by their left edges. Of several in one column, the longest stands for all. */
function barsOf({ curve, range }: Projected, plot: Plot, lane: number, lanes: number): Map<number, Bar> {
  const bars = new Map<number, Bar>();
  const rowOf = (number: number): number => Math.round(yOf(number, range, plot));
  for (const [index, number] of curve.numbers.entries()) {
    const base = curve.bases?.[index] ?? 0;
    if (Number.isNaN(number) || number === base) continue;
    const [from, to] = [xOf(curve.from[index], plot), xOf(curve.to[index], plot)];
    const gap = to - from < BAR_GAP.from ? 0 : Math.max(1, Math.round((to - from) * BAR_GAP.share));
    const [start, room] = [Math.round(from + gap / 2 - 0.01), to - from - gap];
    const width = Math.max(1, Math.round(room / lanes));
    const left = Math.min(start + lane * width, Math.floor(plot.right) - 1);
    // Narrow bars keep one gap, and wide ones one width: the eye sees a pixel's difference in whichever is less.
    const right = lanes === 1 && gap < 2 ? Math.max(left + 1, Math.round(to + gap / 2 - 0.01) - gap) : left + width;
    const foot = rowOf(base);
    // However small, a number that is not zero leaves a trace.
    const isSlight = rowOf(number) === foot && base === 0 && fractionOf(number, range) !== fractionOf(0, range);
    const head = isSlight ? foot - Math.sign(number) : rowOf(number);
    const other = bars.get(left);
    if (!other || Math.abs(head - foot) > Math.abs(other.head - other.foot))
      bars.set(left, { left, right, foot, head, number });
  }
  return bars;
}

/** Outlines those of a series' bars whose number passes a test. */
export type Bars = (takes: (number: number) => boolean) => Outline;

/** The bars of each series. Unless stacked, they stand side by side or, with no room for that, shortest in front. */
export function barOutlines(all: readonly Projected[], piles: readonly string[], plot: Plot): Bars[] {
  const names = [...new Set(piles)];
  const spans = all.map(({ curve }) => (curve.to[0] - curve.from[0]) * (plot.right - plot.left) || Infinity);
  const lanes = Math.min(...spans) * (1 - BAR_GAP.share) >= names.length * MIN_GROUPED_BAR ? names.length : 1;
  const bars = all.map((one, index) => barsOf(one, plot, lanes === 1 ? 0 : names.indexOf(piles[index]), lanes));
  return bars.map((own, index) => (takes) => {
    const outline = new Outline();
    for (const { left, right, head, foot: ground, number } of own.values()) {
      if (!takes(number)) continue;
      let foot = ground;
      for (const [rank, others] of bars.entries()) {
        const other = piles[rank] === piles[index] ? undefined : others.get(left);
        if (other?.foot !== ground) continue;
        if ((other.head - foot) * (head - other.head) > 0 || (other.head === head && rank > index)) foot = other.head;
      }
      if (foot !== head) addRectangle(outline, left, Math.min(foot, head), right, Math.max(foot, head));
    }
    return outline;
  });
}
