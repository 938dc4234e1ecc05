import colorNames from "color-name";
import * as v from "valibot";
import { type Color, rgba, TRANSPARENT } from "../pixel/color.ts";
import { custom, toNumber } from "./fields.ts";
import { quote } from "./printable.ts";
import { nearest } from "./suggest.ts";

const NAMED = new Map<string, Color>(Object.entries(colorNames).map(([name, rgb]) => [name, rgba(...rgb)]));
NAMED.set("transparent", TRANSPARENT);

const HEX_DIGITS = /^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;

function fromNumber(value: number): Color | undefined {
  if (!Number.isInteger(value) || value < 0 || value > 0xffffffff) return undefined;
  return rgba((value >>> 16) & 255, (value >>> 8) & 255, value & 255, value > 0xffffff ? value >>> 24 : 255);
}

function fromHex(digits: string): Color | undefined {
  if (!HEX_DIGITS.test(digits)) return undefined;
  const pairs = (digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits).match(/../g) ?? [];
  const [red, green, blue, alpha] = pairs.map((pair) => Number.parseInt(pair, 16));
  return rgba(red, green, blue, alpha);
}

function fromFunction(inside: string): Color | undefined {
  const parts = inside.trim().split(/[\s,/]+/);
  if (parts.length !== 3 && parts.length !== 4) return undefined;
  const [red, green, blue, alpha = 255] = parts.map((part, index) => {
    const full = part.endsWith("%") ? 100 : index === 3 ? 1 : 255;
    return ((toNumber(part.replace(/%$/, "")) ?? NaN) * 255) / full;
  });
  return Number.isNaN(red + green + blue + alpha) ? undefined : rgba(red, green, blue, alpha);
}

/** A CSS name, `#rgb`, `#rrggbb`, `#rrggbbaa`, `rgb()`, or 0xAARRGGBB, where a number up to 0xFFFFFF is opaque. */
export function parseColor(value: unknown): Color | undefined {
  if (typeof value === "number") return fromNumber(value);
  if (typeof value !== "string") return undefined;
  const word = value.trim().toLowerCase();
  if (word.startsWith("#")) return fromHex(word.slice(1));
  // Six digits are more likely a colour that lost its "#" than a decimal number.
  if (/^(?:0x[\da-f]+|0|[1-9]\d*)$/.test(word) && !/^\d{6}$/.test(word)) return fromNumber(Number(word));
  const call = /^rgba?\((.*)\)$/.exec(word);
  return call ? fromFunction(call[1]) : NAMED.get(word.replaceAll(" ", ""));
}

/** 0xAARRGGBB as `#rrggbbaa`, or as `#rrggbb` if it is opaque. */
export function numberToCss(value: number): string {
  const digits = value.toString(16).padStart(8, "0");
  const alpha = digits.slice(0, 2);
  return `#${digits.slice(2)}${alpha === "00" || alpha === "ff" ? "" : alpha}`;
}

/** As `parseColor`, but text that is no colour throws a RangeError that suggests one, also of `otherNames`. */
export function readColor(value: unknown, spelling?: string, otherNames: readonly string[] = []): Color | undefined {
  // YAML takes 003366 and 1e5500 for numbers, but whoever wrote them meant hex digits.
  const written = spelling !== undefined && HEX_DIGITS.test(spelling.toLowerCase()) ? spelling : value;
  const parsed = parseColor(written);
  if (parsed !== undefined || typeof written !== "string") return parsed;
  const word = written.trim().toLowerCase();
  const near = HEX_DIGITS.test(word) ? `#${word}` : nearest(word, [...otherNames, ...NAMED.keys()]);
  let hint = near === undefined ? 'Use a CSS name, "#rrggbb" or "rgb(0, 51, 102)".' : `Did you mean "${near}"?`;
  if (/^rgba?\([^)]*$/.test(word)) hint = "Put the whole rgb(...) in quotes.";
  throw new RangeError(`${quote(written)} is not a colour. ${hint}`);
}

/** Leaves a colour as CSS text in the document's data, since JSON has no hexadecimal numbers. */
export const tidyColor = (_: unknown, given: unknown): unknown =>
  typeof given === "number" ? numberToCss(given) : given;

export const color: v.GenericSchema<string | number, Color> = custom(
  v.union([v.string(), v.number()]),
  'a colour such as "orange" or "#ff8800"',
  readColor,
  tidyColor,
);
