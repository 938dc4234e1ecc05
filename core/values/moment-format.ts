import { type MomentFormat, twoDigits } from "./format.ts";
import { cached, type Region } from "./locale.ts";
import { instantOf, MONTHS, type Moment } from "./moment.ts";
import { DAY_MS, toWallTime } from "./zone.ts";

/** The wall clock can jump and the system's zone can change, so a moment is looked at this often at least. */
const RECHECK_MS = 10_000;
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const SPANS = [
  { name: "second", symbol: "s", ms: 1000 },
  { name: "minute", symbol: "min", ms: 60_000 },
  { name: "hour", symbol: "h", ms: 3_600_000 },
  { name: "day", symbol: "d", ms: DAY_MS },
] as const;

const dayAndMonth = (date: Date): string => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
const clock = (date: Date): string => `${twoDigits(date.getUTCHours())}:${twoDigits(date.getUTCMinutes())}`;

/** Each as Intl is asked for it, and as it is written with no locale. */
const STYLES = {
  seconds: [{ timeStyle: "medium" }, (date) => `${clock(date)}:${twoDigits(date.getUTCSeconds())}`],
  time: [{ timeStyle: "short" }, clock],
  weekday: [{ weekday: "short" }, (date) => WEEKDAYS[date.getUTCDay()]],
  date: [{ day: "numeric", month: "short" }, dayAndMonth],
  fullDate: [{ day: "numeric", month: "short", year: "numeric" }, (it) => `${dayAndMonth(it)} ${it.getUTCFullYear()}`],
  month: [{ month: "short" }, (date) => MONTHS[date.getUTCMonth()]],
  year: [{ year: "numeric" }, (date) => String(date.getUTCFullYear())],
} satisfies Record<string, [Intl.DateTimeFormatOptions, (date: Date) => string]>;

export type TimeStyle = keyof typeof STYLES;

export function writeWallTime(wallTime: number, style: TimeStyle, locale: string | undefined): string {
  const [options, plain] = STYLES[style];
  if (locale === undefined) return plain(new Date(wallTime));
  const make = (): Intl.DateTimeFormat => new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });
  return cached(`${style} ${locale}`, make).format(wallTime);
}

export interface MomentText {
  text: string;
  /** How long the text is sure to stay as it is. */
  lastsMs: number;
}

function writeSpan(count: number, span: (typeof SPANS)[number], locale: string | undefined, inWords: boolean): string {
  if (locale !== undefined) {
    const numeric = inWords ? "auto" : "always";
    const make = (): Intl.RelativeTimeFormat => new Intl.RelativeTimeFormat(locale, { style: "short", numeric });
    return cached(`relative ${numeric} ${locale}`, make).format(count, span.name);
  }
  const word = inWords && (span.name === "day" ? ["yesterday", "today", "tomorrow"][count + 1] : "now");
  const amount = `${Math.abs(count)}\u00a0${span.symbol}`;
  return word || (count > 0 ? `in ${amount}` : `${amount} ago`);
}

/** What is to come is rounded to nearest, and what has passed is counted in whole units, as an age is. */
function relative(aheadMs: number, locale: string | undefined): MomentText {
  const size = Math.abs(aheadMs);
  const slack = (index: number): number => (aheadMs > 0 && index > 0 ? SPANS[index - 1].ms / 2 : 0);
  const index = Math.max(
    0,
    SPANS.findLastIndex(({ ms }, at) => size >= ms - slack(at)),
  );
  const span = SPANS[index];
  const count = aheadMs > 0 ? Math.round(size / span.ms) : Math.floor(size / span.ms);
  const text = writeSpan(aheadMs > 0 ? count : -count, span, locale, count === 0);
  if (aheadMs <= 0 || count === 0) return { text, lastsMs: (count + 1) * span.ms + aheadMs };
  return { text, lastsMs: size - Math.max((count - 0.5) * span.ms, index > 0 ? span.ms - slack(index) : 0) + 1 };
}

/** Undefined if the moment lacks what the format shows, as a bare date lacks a time. */
export function formatMoment(
  moment: Moment,
  format: MomentFormat,
  { locale, timezone }: Region,
  wallNow: number,
): MomentText | undefined {
  const { kind } = moment;
  if (format === "time" ? kind === "date" : kind === "time") return undefined;
  if (format === "relative" && kind !== "date") {
    const { text, lastsMs } = relative(instantOf(moment, timezone) - wallNow, locale);
    return { text, lastsMs: Math.min(lastsMs, RECHECK_MS) };
  }
  const wallTime = kind === "instant" ? toWallTime(moment.time, timezone) : moment.time;
  if (format === "time" || format === "weekday") {
    const isFixed = kind !== "instant" || timezone !== undefined;
    return { text: writeWallTime(wallTime, format, locale), lastsMs: isFixed ? Infinity : RECHECK_MS };
  }
  const today = toWallTime(wallNow, timezone);
  const lastsMs = Math.min(RECHECK_MS, DAY_MS - (today % DAY_MS));
  if (format === "relative") {
    return { text: writeSpan(wallTime / DAY_MS - Math.floor(today / DAY_MS), SPANS[3], locale, true), lastsMs };
  }
  const isThisYear = new Date(wallTime).getUTCFullYear() === new Date(today).getUTCFullYear();
  const date = writeWallTime(wallTime, isThisYear ? "date" : "fullDate", locale);
  const hasTime = format === "datetime" && kind !== "date";
  return { text: hasTime ? `${date} ${writeWallTime(wallTime, "time", locale)}` : date, lastsMs };
}

/** A moment as wide as most: a Wednesday late in September, at 22:48. */
export function widestMoment(format: MomentFormat, { locale }: Region): string {
  const time = Date.UTC(2022, 8, 28, 22, 48);
  const wallNow = format === "relative" ? time + 48 * 60_000 : time;
  const moment: Moment = { time, kind: format === "relative" ? "instant" : "local" };
  return formatMoment(moment, format, { locale }, wallNow)?.text ?? "";
}
