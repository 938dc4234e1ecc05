// Text that names its own unit, such as `1.5 kW`, as a number in the unit that a layout shows.
import type { Binding } from "./binding.ts";
import { isSpanFormat } from "./format.ts";
import { readNumber, unitAfterNumber } from "./number.ts";
import { readClock, readSpan, secondsInUnit } from "./span.ts";
import { splitUnit } from "./units.ts";

/** The settings that say what a number counts. */
export type Measure = Pick<Binding, "format" | "unit" | "scale" | "offset">;

/** As `df -h` and `free -h` print sizes. */
const BARE_PREFIX = /^([kKMGT])(i?)$/;
const TEMPERATURE = /^[°º']?\s?([CF])$/;

/** With a `scale` or an `offset` the layout does its own converting, so the number is the one that the text starts with. */
export function convertsItself({ scale, offset }: Measure): boolean {
  return scale !== undefined || offset !== undefined;
}

function inSpan(text: string, measure: Measure): number {
  const number = readNumber(text);
  const isOwn = convertsItself(measure);
  if (!Number.isNaN(number) && (isOwn || !/^\p{L}/u.test(unitAfterNumber(text)))) return number;
  const clock = readClock(text);
  return (Number.isNaN(clock) ? readSpan(text) : clock) / ((isOwn ? undefined : secondsInUnit(measure.unit)) ?? 1);
}

/** How many of the layout's unit make one that was sent: 1, unless they are multiples of the same. */
function ratioOf(sent: string, { format, unit = "" }: Measure): number {
  const isBytes = format === "bytes";
  const wanted = splitUnit(unit) ?? (isBytes ? splitUnit(`B${unit}`) : undefined);
  const [, prefix, binary] = BARE_PREFIX.exec(sent) ?? [];
  if (prefix === undefined) {
    const given = splitUnit(sent);
    if (unit === "" && format === "si") return given?.factor ?? 1;
    return given && given.base === wanted?.base ? given.factor / wanted.factor : 1;
  }
  // Alone, a K is as likely to be kelvins.
  if (!wanted && (format !== "si" || prefix === "K")) return 1;
  const isBinary = binary !== "" || /^[KMGTP]i/.test(unit) || (isBytes && wanted?.factor === 1);
  const factor = (isBinary ? 1024 : 1000) ** ("KMGT".indexOf(prefix.toUpperCase()) + 1);
  return unit.toUpperCase().startsWith(sent.toUpperCase()) ? 1 : factor / (wanted?.factor ?? 1);
}

/** NaN if the text holds no number. A unit that has nothing to do with the layout's is passed over. */
export function readMeasure(text: string, measure: Measure): number {
  if (isSpanFormat(measure.format)) return inSpan(text, measure);
  const { format, unit = "" } = measure;
  const number = readNumber(text);
  if (convertsItself(measure) || (unit === "" && format === undefined)) return number;
  const sent = unitAfterNumber(text);
  // Many a feed writes `mbps` for `Mbps`.
  if (sent === "" || sent.toLowerCase() === unit.toLowerCase()) return number;
  const [from, to] = [sent, unit].map((name) => TEMPERATURE.exec(name)?.[1]);
  if (from && to && from !== to) return to === "C" ? (number - 32) / 1.8 : number * 1.8 + 32;
  // A layout's `m` is a metre, and its `W` a watt.
  const each = /^[mwWHS]$/.test(unit) ? undefined : secondsInUnit(unit);
  const inTime = each === undefined ? Number.NaN : readSpan(text) / each;
  return Number.isNaN(inTime) ? number * ratioOf(sent, measure) : inTime;
}
