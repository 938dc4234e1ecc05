import { toNumber } from "../document/fields.ts";
import { type Datum, isList } from "./entry.ts";

/** A sign, digits with any separators between them, and an exponent. A space separates only groups of three. */
const LEADING = /^\s*([-+−]?)((?:\d+|(?=[.,]\d))(?:[.,]\d+|[ \u00a0\u202f'’]\d{3}(?!\d))*)([eE][-+]?\d+)?/;
const SPACERS = /[ \u00a0\u202f'’]/g;
const PLAIN = /^\d*(\.\d+)?$/;
/** 1,234 is a thousand and more in London, and little more than one in Paris. */
const AMBIGUOUS = /^[1-9]\d{0,2},\d{3}$/;
const DECIMAL_COMMA = /^(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+$/;
const COMMA_GROUPS = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const HEXADECIMAL = /^\s*([-+−]?)(0x[\da-f]+)\b/i;
const MONTH = "(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])";
/** How times, dates and addresses start. Their first digits are no measure of anything. */
const NOT_A_NUMBER = new RegExp(
  `^\\s*[-+−]?(?:${[
    /\d[\da-f]{0,3}:[\da-f:]/.source,
    /\d+:\d/.source,
    /\d[\da-f]*([-/])[\da-f]+\1[\da-f]/.source,
    /\d[\da-f]{3}(?:\.[\da-f]{4}){2}/.source,
    /\d{4}-(?:[01]\d\b|W\d)|\d{8}T\d|\d{4}\s*[年년]|\d+-\d+:\d/.source,
    /\d\d?(?:\.\d\d)?\s*[ap]\.m\.|(?:[1-9]|1[0-2])(?:\.\d\d)?\s*[ap]m$/.source,
    `\\d\\d?(?:st|nd|rd|th|\\.)?[ -]?${MONTH}(?:[a-z]*\\.?,?[ -]?\\d{4}|\\b|uary|ruary|ch\\b|il\\b|[eyz]\\b|ust|t?ember|ober)`,
    /\d+\s*(?:d|days?|h|hours?|m|min),?\s*\d+(?::\d|\s*(?:h|m|s|hours?|min\w*|sec\w*)\b)|\d\d?h\d\d$/.source,
    /\d+[wdhm]\d[\d.]*[dhms]|\d+\.\d\d?:\d\d:/.source,
    /\d[\w.+-]*@\w/.source,
  ].join("|")})`,
  "i",
);
const NO_READING = /^\s*(?:unavailable|unknown|[-+]?nan|none|null)\s*$/i;
/** A double holds no more digits than this, so longer texts, such as serial numbers, could pass for each other. */
const EXACT_DIGITS = 15;

function plainDigits(written: string): string | undefined {
  const digits = written.replace(SPACERS, "");
  if (PLAIN.test(digits)) return digits;
  if (AMBIGUOUS.test(written)) return undefined;
  if (DECIMAL_COMMA.test(digits)) return digits.replaceAll(".", "").replace(",", ".");
  return COMMA_GROUPS.test(digits) ? digits.replaceAll(",", "") : undefined;
}

/** The number that a text starts with (`48.3'C`, `21,5 °C`, `1,234.5`), or NaN if it has none or an ambiguous one. */
export function readNumber(text: string): number {
  const hexadecimal = HEXADECIMAL.exec(text);
  if (hexadecimal) return signed(hexadecimal[1], Number(hexadecimal[2]));
  const match = LEADING.exec(text);
  const digits = match && plainDigits(match[2]);
  if (!digits || NOT_A_NUMBER.test(text)) return Number.NaN;
  return signed(match[1], Number(digits + (match[3] ?? "")));
}

function signed(sign: string, size: number): number {
  if (!Number.isFinite(size)) return Number.NaN;
  return sign === "" || sign === "+" ? size : -size;
}

/** The number that a text is, with nothing after it. */
export function wholeNumber(text: string): number | undefined {
  const number = toNumber(text);
  if (number === undefined || Math.abs(number) >= 10 ** EXACT_DIGITS) return undefined;
  return number;
}

/** What follows the number that a text starts with. */
export function unitAfterNumber(text: string): string {
  return HEXADECIMAL.test(text) ? "" : text.replace(LEADING, "").trim();
}

/** Whether a text is one of the words that feeds send when they have nothing to report. */
export function isNoReading(text: string): boolean {
  return NO_READING.test(text);
}

/** A list counts as its last item, and a boolean as 1 or 0. */
export function numberOf(value: Datum | undefined, read = readNumber): number {
  if (typeof value === "number") return value;
  if (typeof value === "string") return read(value);
  if (isList(value)) return numberOf(value.at(-1), read);
  return typeof value === "boolean" ? Number(value) : Number.NaN;
}
