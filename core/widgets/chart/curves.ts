// From the series' sources to numbers with their places across the chart. It knows no pixels but how many bars fit.

import { type Aggregate, TREND_STEPS } from "../../values/trend.ts";
import { DAY_MS } from "../../values/zone.ts";
import type { Across } from "./marks.ts";
import type { Listed, Source } from "./source.ts";

/** From this window up, the bottom edge has times of day, and not how long ago. */
const CLOCK_WINDOW_MS = 3_600_000;
/** The numbers of steps that can make one bar, so that the window holds whole bars. */
const STEPS_A_BAR = [1, 2, 3, 5, 6, 10, 15, 25, 30];
/** The present is marked to within this share of the width, and looked at once a minute at least. */
const PRESENT_SHARE = 1 / 400;
const MAX_SLEEP_MS = 60_000;

/** Places run from 0 at the left to 1 at the right. */
interface Places {
  /** Where a line passes through each number. */
  at: readonly number[];
  /** What each number's bar or step spans. */
  from: readonly number[];
  to: readonly number[];
}

export interface Curve extends Places {
  /** NaN is a gap. */
  numbers: readonly number[];
  /** In a stack, what each number stands on. It is counted in `numbers`. */
  bases?: readonly number[];
  /** Each number held for all of its span, so a line reaches the ends of that. */
  holds: boolean;
}

export interface Picture {
  curves: Curve[];
  across: Across;
  /** The place of the present, where a list reaches into the future. */
  present?: number;
  /** When it will differ though nothing is set. */
  due: number;
}

export interface Clock {
  now: number;
  wallNow: number;
}

function evenly(count: number, inSlots: boolean): Places {
  const pitch = 1 / (inSlots ? count : Math.max(1, count - 1));
  const at = Array.from({ length: count }, (_, index) => 1 - (count - index - (inSlots ? 0.5 : 1)) * pitch);
  return { at, from: at.map((place) => place - pitch / 2), to: at.map((place) => place + pitch / 2) };
}

const TREND_PLACES = new Map(STEPS_A_BAR.map((steps) => [steps, evenly(TREND_STEPS / steps, true)]));

function combine(numbers: readonly number[], aggregate: Aggregate): number {
  const known = numbers.filter((number) => !Number.isNaN(number));
  if (known.length === 0) return Number.NaN;
  if (aggregate === "last") return known[known.length - 1];
  if (aggregate !== "mean") return Math[aggregate](...known);
  return known.reduce((mean, number, index) => mean + (number - mean) / (index + 1));
}

/** The steps before `end`, of which those after `present` are yet to come. */
function pastOf({ trend, reading, series }: Source, present: number, end: number, stepsABar: number): Curve {
  const steps: number[] = [];
  for (let step = end - TREND_STEPS; step < end; step++) {
    steps.push(trend && step <= present ? reading.scaled(trend.at(step)) : Number.NaN);
  }
  const group = series.draw === "bars" ? stepsABar : 1;
  const places = TREND_PLACES.get(group) as Places;
  const numbers =
    group === 1
      ? steps
      : places.at.map((_, bar) => combine(steps.slice(bar * group, (bar + 1) * group), series.aggregate));
  return { ...places, numbers, holds: true };
}

/** In the list's own units. A time starts its span, as an hour's price does; a date or a number is in the middle. */
function spansOf({ kind, places }: Extract<Listed, { places: unknown }>, isWide: boolean): Places {
  const gaps = places.slice(1).map((place, index) => place - places[index]);
  const usual = gaps.filter((gap) => gap > 0).sort((a, b) => a - b);
  const pitch = usual[(usual.length - 1) >> 1] ?? { times: 3_600_000, dates: DAY_MS, numbers: 1 }[kind];
  const before = kind === "times" && isWide ? 0 : pitch / 2;
  const to = places.map((place, index) => place - before + Math.min(pitch, gaps[index] || pitch));
  return { at: places, from: places.map((place) => place - before), to };
}

function moved({ at, from, to }: Places, move: (place: number) => number): Places {
  return { at: at.map(move), from: from.map(move), to: to.map(move) };
}

/** Gives all named lists the same names, in the order in which they first come. One name may come twice, as T in a week. */
function alignedByName(lists: (Listed | undefined)[]): (Listed | undefined)[] {
  if (lists.filter((list) => list?.kind === "names").length < 2) return lists;
  const names: string[] = [];
  const slotsByName = new Map<string, number[]>();
  const slots = lists.map((list) => {
    const seen = new Map<string, number>();
    return (list?.kind === "names" ? list.names : []).map((name) => {
      const [known, turn] = [slotsByName.get(name) ?? [], seen.get(name) ?? 0];
      slotsByName.set(name, known);
      seen.set(name, turn + 1);
      known[turn] ??= names.push(name) - 1;
      return known[turn];
    });
  });
  return lists.map((list, index) => {
    if (list?.kind !== "names") return list;
    const numbers = names.map(() => Number.NaN);
    for (const [at, slot] of slots[index].entries()) numbers[slot] = list.numbers[at];
    return { kind: "names", names, numbers };
  });
}

/** `mostBars` is how many bars of a key's past there is room for. */
export function pictureOf(sources: readonly Source[], windowMs: number, mostBars: number, clock: Clock): Picture {
  const { now, wallNow } = clock;
  const lists = alignedByName(sources.map(({ list }) => list));
  const isWide = sources.map(({ series }) => series.draw !== "line");
  const stepMs = windowMs / TREND_STEPS;
  const hasBars = sources.some(({ series }, index) => series.draw === "bars" && !lists[index]);
  const stepsABar = hasBars ? (STEPS_A_BAR.find((steps) => TREND_STEPS / steps <= mostBars) ?? 30) : 1;
  const step = Math.floor(now / stepMs);
  const end = (Math.floor(step / stepsABar) + 1) * stepsABar;
  // The two clocks are read a moment apart, and that must not shake the marks.
  const wallEnd = end * stepMs + Math.round((wallNow - now) / 1000) * 1000;
  const nextStep = Math.max((step + 1) * stepMs, now + 1);

  const named = lists.find((list) => list?.kind === "names");
  const inSlots = named !== undefined || isWide.includes(true);
  const curves = sources.map((source, index): Curve => {
    const list = lists[index];
    if (!list) return pastOf(source, step, end, stepsABar);
    const places = "places" in list ? spansOf(list, isWide[index]) : evenly(list.numbers.length, inSlots);
    return { ...places, numbers: list.numbers, holds: false };
  });
  const isMoving = sources.some(({ reading }, index) => {
    const resting = reading.stale ? Number.NaN : reading.number;
    const isResting = (number: number): boolean => Object.is(number, resting);
    return !lists[index] && !curves[index].numbers.every(isResting);
  });
  const due = isMoving ? nextStep : Infinity;
  const hasPast = curves.map(({ holds, numbers }) => holds && numbers.some(Number.isFinite));

  const placed = lists.find((list) => list && "places" in list);
  if (!placed || !("places" in placed)) {
    if (named) return { curves, across: { kind: "names", names: named.names }, due };
    if (!hasPast.includes(true)) return { curves, across: { kind: "nothing" }, due };
    if (windowMs < CLOCK_WINDOW_MS) return { curves, across: { kind: "ago", windowMs }, due };
    return { curves, across: { kind: "times", from: wallEnd - windowMs, to: wallEnd }, due: nextStep };
  }

  const isTimed = placed.kind !== "numbers";
  const isPlaced = lists.map((list, index) => (list ? "places" in list : isTimed && hasPast[index]));
  let [from, to] = [Infinity, -Infinity];
  for (const [index, curve] of curves.entries()) {
    if (!isPlaced[index]) continue;
    if (curve.holds)
      Object.assign(
        curve,
        moved(curve, (place) => wallEnd - (1 - place) * windowMs),
      );
    const isSpanned = isWide[index] || curve.holds || curve.at[0] === curve.at.at(-1);
    from = Math.min(from, (isSpanned ? curve.from : curve.at)[0]);
    to = Math.max(to, (isSpanned ? curve.to : curve.at).at(-1) as number);
  }
  for (const [index, curve] of curves.entries()) {
    if (isPlaced[index])
      Object.assign(
        curve,
        moved(curve, (place) => (place - from) / (to - from)),
      );
  }
  const across = { kind: placed.kind, from, to };
  const pastDue = isTimed && hasPast.includes(true) ? nextStep : due;
  if (placed.kind !== "times" || wallNow >= to) return { curves, across, due: pastDue };
  const tickMs = Math.max(1000, (to - from) * PRESENT_SHARE);
  const ticks = Math.floor((wallNow - from) / tickMs);
  const sleepMs = Math.min(MAX_SLEEP_MS, Math.ceil(from + (ticks + 1) * tickMs - wallNow) + 1);
  const present = ticks > 0 ? (ticks * tickMs) / (to - from) : undefined;
  return { curves, across, present, due: Math.min(pastDue, now + sleepMs) };
}

/** Stands each curve on those before it in its pile, wherever they have a number at the same place. Losses hang below. */
export function stacked(curves: readonly Curve[], piles: readonly string[]): Curve[] {
  const tops = new Map<string, Map<number, [up: number, down: number]>>();
  return curves.map((curve, index) => {
    const top = tops.get(piles[index]) ?? new Map();
    tops.set(piles[index], top);
    const bases: number[] = [];
    const numbers = curve.numbers.map((number, at) => {
      const ends = top.get(curve.at[at]) ?? [0, 0];
      const side = number < 0 ? 1 : 0;
      bases.push(ends[side]);
      if (!Number.isNaN(number)) ends[side] += number;
      top.set(curve.at[at], ends);
      return bases[at] + number;
    });
    return { ...curve, numbers, bases };
  });
}
