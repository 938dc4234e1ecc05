// What is written along the bottom of a chart.
import type { Region } from "../../values/locale.ts";
import { formatMoment, type TimeStyle, writeWallTime } from "../../values/moment-format.ts";
import { DAY_MS, fromWallTime, toWallTime } from "../../values/zone.ts";
import { DAY_SECONDS, fitScale, labelsOf, ROUND_SECONDS } from "./scale.ts";

/** What lies across a chart. Times are Unix milliseconds. */
export type Across =
  | { kind: "nothing" }
  | { kind: "ago"; windowMs: number }
  | { kind: "times" | "dates" | "numbers"; from: number; to: number }
  | { kind: "names"; names: readonly string[] };

export interface Mark {
  /** From 0 at the left to 1 at the right. */
  at: number;
  text: string;
}

/** More would crowd even a wide chart. */
const MAX_MARKS = 12;
const MAX_AGO_MARKS = 6;
const MONTH_MS = 30.44 * DAY_MS;
const STEPS_MS = [...ROUND_SECONDS, ...[1, 2, 7, 14].map((days) => days * DAY_SECONDS)].map((step) => step * 1000);
const STEPS_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200];
/** Weeks start on Mondays, and 1970 began on a Thursday. */
const FIRST_MONDAY_MS = 4 * DAY_MS;

function* marksAgo(windowMs: number, region: Region): Generator<Mark[]> {
  const now = formatMoment({ time: 0, kind: "instant" }, "relative", region, 0)?.text ?? "";
  const steps = STEPS_MS.filter((step) => windowMs % step === 0 && windowMs / step <= MAX_AGO_MARKS);
  for (const step of [...steps, windowMs]) {
    const [unitMs, unit] = step % 60_000 === 0 ? [60_000, "min"] : [1000, "s"];
    const count = windowMs / step;
    const textOf = (back: number): string => (back === 0 ? now : `−${(back * step) / unitMs}\u00a0${unit}`);
    yield Array.from({ length: count + 1 }, (_, index) => ({ at: index / count, text: textOf(count - index) }));
  }
}

function* marksOfTimes(from: number, to: number, leastMs: number, { locale, timezone }: Region): Generator<Mark[]> {
  const [start, end] = [toWallTime(from, timezone), toWallTime(to, timezone)];
  const mark = (wallTime: number, style: TimeStyle): Mark[] => {
    const time = fromWallTime(wallTime, timezone);
    // The hour that is skipped in spring has no place.
    const isThere = time >= from && time <= to && toWallTime(time, timezone) === wallTime;
    return isThere ? [{ at: (time - from) / (to - from), text: writeWallTime(wallTime, style, locale) }] : [];
  };
  const dayStyle = to - from <= 8 * DAY_MS ? "weekday" : "date";
  for (const step of STEPS_MS.filter((step) => step >= leastMs && (to - from) / step <= MAX_MARKS)) {
    const origin = step >= 7 * DAY_MS ? FIRST_MONDAY_MS : 0;
    const marks: Mark[] = [];
    for (let time = Math.ceil((start - origin) / step) * step + origin; time <= end; time += step) {
      marks.push(...mark(time, time % DAY_MS === 0 ? dayStyle : step < 60_000 ? "seconds" : "time"));
    }
    yield marks;
  }
  const firstMonth = new Date(start).getUTCFullYear() * 12 + new Date(start).getUTCMonth();
  for (const step of STEPS_MONTHS.filter((step) => (to - from) / (step * MONTH_MS) <= MAX_MARKS)) {
    const months = Array.from({ length: MAX_MARKS + 2 }, (_, index) => (Math.floor(firstMonth / step) + index) * step);
    yield months.flatMap((month) => mark(Date.UTC(Math.floor(month / 12), month % 12), month % 12 ? "month" : "year"));
  }
}

function* marksOfNumbers(from: number, to: number, { locale }: Region): Generator<Mark[]> {
  for (const most of [MAX_MARKS, 6, 3, 2]) {
    const scale = fitScale({ low: from, high: to, min: from, max: to, style: {} }, most);
    const labels = scale ? labelsOf(scale, { locale }) : [];
    yield scale?.ticks.map((tick, index) => ({ at: (tick - from) / (to - from), text: labels[index] })) ?? [];
  }
}

function* marksOfNames(names: readonly string[]): Generator<Mark[]> {
  const marks = names.map((text, index) => ({ at: (index + 0.5) / names.length, text }));
  const least = Math.ceil(names.length / (2 * MAX_MARKS));
  for (let every = least; every <= names.length; every += least) yield marks.filter((_, index) => index % every === 0);
}

/** Ever sparser sets of marks, for the caller to take the first that has room. */
export function marksOf(across: Across, region: Region): Iterable<Mark[]> {
  if (across.kind === "nothing") return [];
  if (across.kind === "ago") return marksAgo(across.windowMs, region);
  if (across.kind === "names") return marksOfNames(across.names);
  if (across.kind === "numbers") return marksOfNumbers(across.from, across.to, region);
  return marksOfTimes(across.from, across.to, across.kind === "dates" ? DAY_MS : 0, region);
}
