// Lengths of time, as programs print them.

const SECONDS_BY_NAME: [name: RegExp, seconds: number][] = [
  [/^(?:w|weeks?)$/i, 604_800],
  [/^(?:d|days?)$/i, 86_400],
  [/^(?:h|hrs?|hours?)$/i, 3600],
  [/^(?:m|mins?|minutes?)$/i, 60],
  [/^(?:s|secs?|seconds?)$/i, 1],
  [/^ms$/i, 1e-3],
  [/^[uµμ]s$/, 1e-6],
  [/^ns$/, 1e-9],
];
const CLOCK = /^([-+−]?)(?:(\d+)(\s*d(?:ays?)?,?\s*|-|\.(?=\d+:\d\d:)))?(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/i;
/** An M before ISO's T is a month, which has no one length. */
const ISO = /^P(?![^T]*M)([^T]*)T?(.*)$/i;
const PART = /(\d+(?:[.,]\d+)?)\s*([a-zµμ]+)\.?,?\s*(?:and\s+)?/giy;
const START = /^(?:up\s+)?([-+−]?)/;

/** The seconds in one `min`, `h` or the like. Undefined for any other unit. */
export function secondsInUnit(unit = ""): number | undefined {
  return unit === "" ? undefined : SECONDS_BY_NAME.find(([name]) => name.test(unit))?.[1];
}

const signOf = (sign: string): number => (sign === "" || sign === "+" ? 1 : -1);

/** `01:23:45`, `1:23.456` and `2 days, 3:04:05` as seconds, or NaN. */
export function readClock(text: string): number {
  const clock = CLOCK.exec(text.trim());
  if (!clock) return Number.NaN;
  const [, sign, days, between = "", first, second, third, fraction = ""] = clock;
  // After days, as `uptime` prints them, two parts are hours and minutes.
  const [hours, minutes, seconds] =
    third === undefined && days === undefined ? [0, first, second] : [first, second, third ?? 0];
  const rest = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds) + Number(fraction.replace(",", "."));
  // Python's sign is that of the days alone: "-1 day, 23:59:00" is a minute ago.
  return signOf(sign) * Number(days ?? 0) * 86_400 + (between.includes(",") ? 1 : signOf(sign)) * rest;
}

/** `45 min`, `1h2m3.5s`, `up 3 days, 4 hours` and `PT1H30M` as seconds, or NaN. */
export function readSpan(text: string): number {
  const [start, sign] = START.exec(text.trim()) as RegExpExecArray;
  const parts = text.trim().slice(start.length).replace(ISO, "$1$2");
  let [seconds, length] = [0, 0];
  for (const [part, count, unit] of parts.matchAll(PART)) {
    // A comma before three digits may as well group thousands.
    seconds +=
      (/,\d{3}$/.test(count) ? Number.NaN : Number(count.replace(",", "."))) * (secondsInUnit(unit) ?? Number.NaN);
    length += part.length;
  }
  return length > 0 && length === parts.length ? signOf(sign) * seconds : Number.NaN;
}
