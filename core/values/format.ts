import { localDigits, spacesUnit } from "./locale.ts";
import type { Readout } from "./readout.ts";
import { secondsInUnit } from "./span.ts";
import { SI_ONE, SI_PREFIXES, splitUnit, takesPrefix } from "./units.ts";

const MOMENT_FORMATS = ["time", "date", "datetime", "weekday", "relative"] as const;
export const FORMATS = ["number", "bytes", "si", "duration", "timer", ...MOMENT_FORMATS, "list"] as const;

export type MomentFormat = (typeof MOMENT_FORMATS)[number];

export interface NumberFormat {
  format?: (typeof FORMATS)[number];
  decimals?: number;
  prefix?: string;
  unit?: string;
  locale?: string;
  grouping?: boolean;
  sign?: boolean;
  /** For a machine to read: a hyphen for a minus, and no rounding unless `decimals` asks for it. */
  ascii?: boolean;
}

const BYTE_UNITS = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];
const BITS = /^[kKMGT]?(?:b|bit|bps)(?:\/|$)/;
const WHOLE_UNITS = /^(?:[kKMGT]i?)?(?:B|b|bit|bps)(?:\/|$)/;
/** Each prefix is `base` times the one before, and `least` is the power of the smallest. */
const PREFIXES = {
  binary: { base: 1024, least: 0 },
  whole: { base: 1000, least: 0 },
  decimal: { base: 1000, least: -SI_ONE },
} as const;
const NOT_ZERO = /[1-9]/;

export function isMomentFormat(format: NumberFormat["format"]): format is MomentFormat {
  return MOMENT_FORMATS.includes(format as MomentFormat);
}

export function isSpanFormat(format: NumberFormat["format"]): boolean {
  return format === "duration" || format === "timer";
}

/** The prefixes that a format gives a unit, if any. Bits count in thousands, also under `bytes`. */
export function prefixesOf({ format, unit = "" }: NumberFormat): { base: number; least: number } | undefined {
  if (format === "bytes") return BITS.test(unit) ? PREFIXES.whole : PREFIXES.binary;
  if (format !== "si" || !takesPrefix(unit)) return undefined;
  return WHOLE_UNITS.test(unit) ? PREFIXES.whole : PREFIXES.decimal;
}

/** Up to two decimals, or three significant digits below one, so that 0.1 + 0.2 shows as 0.3. */
function natural(size: number): string {
  if (Number.isInteger(size)) return String(size);
  return String(Number(size < 1 ? size.toPrecision(3) : size.toFixed(2)));
}

/** All digits but the dust that binary fractions leave. */
function exact(size: number): string {
  return String(Number.isInteger(size) ? size : Number(size.toPrecision(15)));
}

/** Three digits, so that the text keeps its width. */
function threeDigits(size: number): string {
  return size.toFixed(size === 0 || size >= 99.95 ? 0 : size >= 9.995 ? 1 : 2);
}

/** How many times to divide by `base` to stay under 1000, also after rounding. */
function stepsDown(size: number, base: number, decimals: number, first: number, last: number): number {
  const limit = 1000 - 0.5 / 10 ** decimals;
  let steps = size === 0 ? 0 : first;
  while (steps < last && size / base ** steps >= limit) steps++;
  return steps;
}

export function twoDigits(count: number): string {
  return String(count).padStart(2, "0");
}

/** The two largest units: "3d 4h", "4h 05m", "5m 12s". */
function duration(seconds: number): string {
  const total = Math.round(seconds);
  const minutes = Math.floor(total / 60);
  const hours = Math.floor(minutes / 60);
  if (hours >= 24) return `${Math.floor(hours / 24)}d ${hours % 24}h`;
  if (hours > 0) return `${hours}h ${twoDigits(minutes % 60)}m`;
  return minutes > 0 ? `${minutes}m ${twoDigits(total % 60)}s` : `${total}s`;
}

/** "0:07", "1:02:03", "1:23.456". */
function timer(seconds: number, { decimals = 0, locale }: NumberFormat): string {
  const [whole, fraction] = seconds.toFixed(decimals).split(".");
  const minutes = Math.floor(Number(whole) / 60);
  const start = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
  const end = twoDigits(Number(whole) % 60) + (fraction ? `.${fraction}` : "");
  return `${localDigits(String(start), locale, false)}:${localDigits(end, locale, false)}`;
}

/** Finishes a number whose digits are settled: its sign, its prefix, its unit and its language. */
export function writeDigits(sign: string, digits: string, unit: string, spec: NumberFormat, readout: Readout): Readout {
  const { locale, format } = spec;
  const isClock = isSpanFormat(format);
  const shown = sign === "-" ? (spec.ascii ? "-" : "−") : sign || (spec.sign && NOT_ZERO.test(digits) ? "+" : "");
  readout.text = shown + (spec.prefix ?? "") + (isClock ? digits : localDigits(digits, locale, spec.grouping ?? false));
  readout.unit = unit;
  readout.spaced = locale === undefined ? undefined : spacesUnit(unit, locale);
  return readout;
}

const POWERS_OF_TEN = [1, 10, 100, 1000];

/** As `toFixed`, but quicker, since every changed number comes here. Near a tie, only that knows which way to round. */
function fixed(size: number, decimals: number): string {
  const scaled = size * (POWERS_OF_TEN[decimals] ?? Infinity);
  let whole = Math.round(scaled);
  if (!(scaled < 1e9 && Math.abs(scaled - whole) < 0.499)) return size.toFixed(decimals);
  let text = "";
  for (let place = 0; whole > 0 || place <= decimals; place++) {
    text = "0123456789"[whole % 10] + (place === decimals && place > 0 ? "." : "") + text;
    whole = (whole / 10) | 0;
  }
  return text;
}

/** Fills in `readout`, which callers can keep, since this runs for every changed value. */
export function formatNumber(number: number, spec: NumberFormat, readout: Readout = { text: "", unit: "" }): Readout {
  const { format, decimals } = spec;
  let size = Math.abs(number);
  let unit = spec.unit ?? "";
  let digits: string;
  const prefixes = format && prefixesOf(spec);
  if (isSpanFormat(format)) {
    const each = secondsInUnit(unit);
    if (each !== undefined) [size, unit] = [size * each, ""];
    digits = format === "duration" ? duration(size) : timer(size, spec);
  } else if (prefixes === PREFIXES.binary) {
    const given = splitUnit(unit);
    if (given && /^B(\/|$)/.test(given.base)) [size, unit] = [size * given.factor, given.base.slice(1)];
    const steps = stepsDown(size, 1024, decimals ?? 0, 0, BYTE_UNITS.length - 1);
    size /= 1024 ** steps;
    digits = steps > 0 && decimals === undefined ? threeDigits(size) : size.toFixed(steps && (decimals ?? 0));
    unit = BYTE_UNITS[steps] + unit;
  } else if (prefixes) {
    const given = size === 0 ? undefined : splitUnit(unit);
    if (given) [size, unit] = [size * given.factor, given.base];
    const steps = stepsDown(size, 1000, decimals ?? 0, prefixes.least, SI_PREFIXES.length - 1 - SI_ONE);
    size /= 1000 ** steps;
    digits = decimals === undefined ? threeDigits(size) : size.toFixed(decimals);
    unit = SI_PREFIXES[SI_ONE + steps] + unit;
  } else {
    const free = spec.ascii ? exact : natural;
    digits = decimals === undefined ? free(size) : fixed(size, decimals);
  }
  return writeDigits(number < 0 && NOT_ZERO.test(digits) ? "-" : "", digits, unit, spec, readout);
}

/** The widest readout that a format and the ends of a range suggest. Text is sized for it, and so keeps its size. */
export function widestReadout(spec: NumberFormat, given: readonly number[]): Readout {
  const show = (number: number): Readout => formatNumber(number, spec);
  const ends = given.filter(Number.isFinite);
  if (isSpanFormat(spec.format)) {
    const each = secondsInUnit(spec.unit) ?? 1;
    return show(spec.format === "duration" ? (20 * 3600) / each : Math.max((48 * 60) / each, ...ends));
  }
  const prefixes = prefixesOf(spec);
  if (prefixes) {
    const mega = prefixes.base ** 2 / (splitUnit(spec.unit ?? "")?.factor ?? 1);
    return show((spec.decimals === undefined ? 88.8 : 888) * mega);
  }
  // With free decimals, most values inside a range have one.
  const inside = spec.decimals === undefined ? ends.map((end) => end * 0.9 + 0.05).map((end) => +end.toFixed(1)) : [];
  const candidates = ends.length > 0 ? [...ends, ...inside] : [spec.decimals === 0 ? 888 : 88.8];
  return candidates.map(show).reduce((widest, next) => (next.text.length > widest.text.length ? next : widest));
}

/** Ever shorter readouts that are still true: with fewer decimals, unless those were asked for, then with a prefix. */
export function shorterReadouts(number: number, spec: NumberFormat, usual: Readout): Readout[] {
  const { format = "number", unit = "" } = spec;
  const candidates: Readout[] = [];
  if (format === "duration") candidates.push({ ...usual, text: usual.text.replace(/ \d+[hms]$/, "") });
  else if (spec.decimals === undefined) {
    for (const decimals of [4, 3, 2, 1, 0]) candidates.push(formatNumber(number, { ...spec, decimals }));
  }
  if (format === "number" && Math.abs(number) >= 1000) {
    const combines = splitUnit(unit) !== undefined;
    for (const decimals of [undefined, 1, 0]) {
      const short = formatNumber(number, { ...spec, format: "si", decimals, unit: combines ? unit : "" });
      candidates.push(combines ? short : { ...usual, text: short.text + short.unit });
    }
  }
  let length = usual.text.length + usual.unit.length;
  return candidates.filter(({ text, unit }) => {
    // Rounded to nothing, a small number would pass for zero.
    const isLost = NOT_ZERO.test(usual.text) && !NOT_ZERO.test(text);
    if (isLost || text.length + unit.length >= length) return false;
    length = text.length + unit.length;
    return true;
  });
}
