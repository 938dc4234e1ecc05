import { toNumber } from "../document/fields.ts";
import type { Scalar } from "./entry.ts";
import { fromWallTime } from "./zone.ts";

export interface Moment {
  /** Unix milliseconds for an `instant`. The others name no zone, and this is their wall time. */
  time: number;
  kind: "instant" | "local" | "date" | "time";
}

export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** As seconds this is the year 5138, and as milliseconds 1973. */
const FIRST_MILLISECONDS = 1e11;
/** What programs send for "never", and not for the turn of 1970. */
const NEVER = [0, -1];
const YEAR_10000 = 253_402_300_800_000;
const CLOCK = String.raw`(?<hour>\d\d?)(?::?(?<minute>\d\d)(?::?(?<second>\d\d(?:[.,]\d+)?))?)?`;
const ZONE = String.raw`\s*(?<zone>[a-z]{1,3}|(?:GMT|UTC)?[-+]\d\d(?::?\d\d)?)?(?:\s+[a-z]{3,5}|\s*\(.*\)|\[.*\])?`;
const PATTERNS = [
  String.raw`(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)(?:[T ]${CLOCK}${ZONE})?`,
  String.raw`(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?:(?:T|(?=\d{4}(?:\d\d)?(?!\d)))${CLOCK}${ZONE})?`,
  String.raw`(?:[a-z]{3},?\s*)?(?<day>\d\d?)\s+(?<month>[a-z]{3})\s+(?<year>\d{4}|\d\d)(?:\s+${CLOCK}${ZONE})?`,
  String.raw`(?=\d\d?:)${CLOCK}`,
].map((pattern) => new RegExp(`^${pattern}$`, "i"));
/** The zones that RFC 2822 has names for. Other names, such as IST, mean different things in different places. */
const ZONE_HOURS = new Map(
  Object.entries({
    Z: 0,
    UT: 0,
    UTC: 0,
    GMT: 0,
    EDT: -4,
    EST: -5,
    CDT: -5,
    CST: -6,
    MDT: -6,
    MST: -7,
    PDT: -7,
    PST: -8,
  }),
);

function zoneMinutes(zone: string): number {
  const [, sign, hours, minutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (sign === undefined) return (ZONE_HOURS.get(zone.toUpperCase()) ?? Number.NaN) * 60;
  return (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
}

function fromParts(parts: Record<string, string | undefined>): Moment | undefined {
  const { year = "1970", month = "1", day = "1", hour = "0", minute = "0", second = "0", zone } = parts;
  const monthIndex = Number(month) - 1 || MONTHS.findIndex((name) => name.toLowerCase() === month.toLowerCase());
  const fullYear = Number(year) + (year.length > 2 ? 0 : Number(year) < 50 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, Number(month) === 1 ? 0 : monthIndex, Number(day)));
  const isDate = date.getUTCFullYear() === fullYear && date.getUTCDate() === Number(day);
  const seconds = Number(second.replace(",", "."));
  const minutes = Number(hour) * 60 + Number(minute);
  if (!isDate || minutes > 24 * 60 || Number(minute) > 59 || seconds >= 61) return undefined;
  const time = date.getTime() + (minutes - (zone === undefined ? 0 : zoneMinutes(zone))) * 60_000 + seconds * 1000;
  if (Number.isNaN(time)) return undefined;
  if (zone !== undefined) return { time, kind: "instant" };
  return { time, kind: parts.year === undefined ? "time" : parts.hour === undefined ? "date" : "local" };
}

/** ISO 8601 or RFC 2822 text, or Unix seconds or milliseconds, which go through `scaled` first. */
export function readMoment(value: Scalar, scaled = (number: number): number => number): Moment | undefined {
  const text = String(value).trim();
  for (const pattern of PATTERNS) {
    const parts = pattern.exec(text)?.groups;
    if (parts) return fromParts(parts);
  }
  const number = scaled(toNumber(value) ?? Number.NaN);
  if (NEVER.includes(number)) return undefined;
  const time = Math.abs(number) < FIRST_MILLISECONDS ? number * 1000 : number;
  return Math.abs(time) < YEAR_10000 ? { time, kind: "instant" } : undefined;
}

/** Unix milliseconds, with text that names no zone taken to be in this one. */
export function instantOf({ time, kind }: Moment, zone: string | undefined): number {
  return kind === "instant" ? time : fromWallTime(time, zone);
}
