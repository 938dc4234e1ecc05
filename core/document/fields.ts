// The pieces that layout and configuration schemas are made of. They mix freely with valibot's own.
import * as v from "valibot";
import { isGroup } from "./data.ts";
import { complain, expect, type Reading, withReader } from "./field.ts";
import { quote } from "./printable.ts";
import { nearest } from "./suggest.ts";

export { byType, dictionary, either, list, settings, tuple } from "./structures.ts";

const NUMBER = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|0x[\da-f]+|0o[0-7]+)$/i;
// "0,5" is a half; "1,234" could be either, and is refused.
const DECIMAL_COMMA = /^[+-]?(?:0,\d+|\d+,(?:\d{1,2}|\d{4,}))$/;
const BOOLEANS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));
const UNIT_MS = new Map(
  Object.entries({
    "ms msec millisecond milliseconds": 1,
    "s sec secs second seconds": 1000,
    "m min mins minute minutes": 60_000,
    "h hr hrs hour hours": 3_600_000,
    "d day days": 86_400_000,
  }).flatMap(([names, ms]) => names.split(" ").map((name) => [name, ms] as const)),
);

function accept(reading: Reading, value: unknown): void {
  reading.value = value;
  reading.tidy = value;
}

/** A finite number, or text that is nothing but one. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === "string") {
    const typed = value.trim().replace("\u2212", "-");
    const digits = DECIMAL_COMMA.test(typed) ? typed.replace(",", ".") : typed;
    return NUMBER.test(digits) ? toNumber(Number(digits)) : undefined;
  }
  return typeof value === "number" && Number.isFinite(value) ? value || 0 : undefined;
}

/** As `toNumber`, if that is a whole number within the bounds. */
export function toInteger(value: unknown, min: number, max: number): number | undefined {
  const number = toNumber(value);
  return number !== undefined && Number.isInteger(number) && number >= min && number <= max ? number : undefined;
}

function describeRange(min: number, max: number): string {
  if (min === -Infinity) return max === Infinity ? "" : ` up to ${max}`;
  return max === Infinity ? ` of ${min} or more` : ` from ${min} to ${max}`;
}

function ranged(whole: boolean, min: number, max: number): v.GenericSchema<number> {
  const wanted = `a ${whole ? "whole " : ""}number${describeRange(min, max)}`;
  let shape: v.GenericSchema<number> = whole ? v.pipe(v.number(), v.integer()) : v.number();
  if (min > -Infinity) shape = v.pipe(shape, v.minValue(min));
  if (max < Infinity) shape = v.pipe(shape, v.maxValue(max));
  return withReader(shape, (reading) => {
    const value = toNumber(reading.value);
    if (value === undefined) expect(reading, wanted);
    else if (value >= min && value <= max && (!whole || Number.isInteger(value))) accept(reading, value);
    else complain(reading, `must be ${wanted}, not ${value}.`);
  });
}

/** A finite number, quoted or not. The bounds are inclusive. */
export function number(min = -Infinity, max = Infinity): v.GenericSchema<number> {
  return ranged(false, min, max);
}

export function integer(min = -Infinity, max = Infinity): v.GenericSchema<number> {
  return ranged(true, min, max);
}

/** true or false; also yes, no, on, off, 1 and 0. */
export const boolean: v.GenericSchema<boolean> = withReader(v.boolean(), (reading) => {
  const word = typeof reading.value === "object" ? "" : String(reading.value).trim().toLowerCase();
  const value = word === "1" || word === "0" ? word === "1" : BOOLEANS.get(word);
  if (value === undefined) expect(reading, "true or false");
  else accept(reading, value);
});

/** Text. What YAML took for a number or a boolean is kept as it was written. */
export const text: v.GenericSchema<string> = withReader(v.string(), (reading) => {
  const { value } = reading;
  if (typeof value === "string") return;
  if (typeof value === "number" || typeof value === "boolean")
    return accept(reading, reading.spelling ?? String(value));
  const template = isGroup(value) && Object.values(value).every((member) => member === null);
  expect(reading, "text", template ? " Put it in quotes if it starts with a brace." : "");
});

/** One of a few words (in any letter case) or numbers. */
export function keyword<const Options extends readonly (string | number)[]>(
  options: Options,
): v.PicklistSchema<Options, undefined> {
  const names = options.map(String);
  const byName = new Map(options.map((option) => [String(option).toLowerCase(), option]));
  const wanted = names.length === 1 ? names[0] : `one of ${names.join(", ")}`;
  return withReader(v.picklist(options), (reading) => {
    const word = typeof reading.value === "object" ? "" : String(reading.value).trim().toLowerCase();
    const option = byName.get(word);
    if (option !== undefined) return accept(reading, option);
    const near = typeof reading.value === "string" ? nearest(word, names) : undefined;
    expect(reading, wanted, near === undefined ? "" : ` Did you mean "${near}"?`);
  });
}

/**
 * A field of one's own. `shape` is what editors are told. `read` returns the value, or undefined to have it refused as
 * not being `wanted`; a RangeError that it throws becomes the message. `tidy` gives what the document's data keeps.
 */
export function custom<Input, Output>(
  shape: v.GenericSchema<Input, unknown>,
  wanted: string,
  read: (value: unknown, spelling: string | undefined) => Output | undefined,
  tidy?: (value: Output, given: unknown) => unknown,
): v.GenericSchema<Input, Output> {
  return withReader(shape as v.GenericSchema<Input, Output>, (reading) => {
    try {
      const value = read(reading.value, reading.spelling);
      if (value === undefined) return expect(reading, wanted);
      reading.tidy = tidy?.(value, reading.value);
      reading.value = value;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      complain(reading, error.message);
    }
  });
}

function toMilliseconds(value: unknown): number | undefined {
  const seconds = toNumber(value);
  if (seconds !== undefined && seconds < 0) throw new RangeError(`cannot be negative, as ${quote(value)} is.`);
  if (seconds !== undefined) return toNumber(seconds * 1000);
  if (typeof value !== "string" || value.trim() === "") return undefined;
  let total = 0;
  const rest = value.toLowerCase().replace(/\s*([\d.,]+)\s*([a-z]+)\s*/gy, (_, amount: string, unit: string) => {
    total += (toNumber(amount) ?? NaN) * (UNIT_MS.get(unit) ?? NaN);
    return "";
  });
  return rest === "" ? toNumber(total) : undefined;
}

/** `500ms`, `30s`, `5m`, `1h30m`, `2d`, or a number of seconds. Gives milliseconds. */
export const duration: v.GenericSchema<string | number, number> = custom(
  v.union([v.string(), v.number()]),
  "a time such as 500ms, 30s, 5m or 2h",
  toMilliseconds,
);
