// The lengths and colours that widgets' settings are made of.
import * as v from "valibot";
import { readColor, tidyColor } from "../../document/color.ts";
import { custom, toNumber, tuple } from "../../document/fields.ts";
import { readGradient } from "../../document/gradient.ts";
import type { Color } from "../../pixel/color.ts";
import type { Gradient } from "../../pixel/gradient.ts";
import { MAX_FONT_PIXELS } from "../../text/font.ts";
import { THEME_COLORS, type ThemeColor } from "../theme.ts";

/** Four times the widest screen: far enough for any design, and near enough for 32-bit arithmetic after scaling. */
const MAX_LENGTH = 16_384;
const MAX_PERCENT = 1000;

/** Pixels of the layout's `size`, or a share of something. */
export type Length = number | { percent: number };
export type Point = readonly [x: Length, y: Length];

function lengthWithin(min: number, max: number): v.GenericSchema<number | string, Length> {
  const shape = v.union([v.number(), v.pipe(v.string(), v.regex(/%$/))]);
  return custom(shape, `a number of pixels from ${min} to ${max}, or a percentage such as 50%`, (value) => {
    const written = typeof value === "string" ? value.trim() : value;
    const isShare = typeof written === "string" && written.endsWith("%");
    const amount = toNumber(typeof written === "string" ? written.replace(/(%|px)$/i, "") : written);
    if (amount === undefined) return undefined;
    if (isShare)
      return amount >= (min < 0 ? -MAX_PERCENT : 0) && amount <= MAX_PERCENT ? { percent: amount } : undefined;
    return amount >= min && amount <= max ? amount : undefined;
  });
}

export const coordinate = lengthWithin(-MAX_LENGTH, MAX_LENGTH);
export const length = lengthWithin(0, MAX_LENGTH);
export const fontSize = lengthWithin(1, MAX_FONT_PIXELS);
export const point = tuple([coordinate, coordinate], "[x, y]");

/** A colour, or the name of one of the theme's. */
export type Paint = Color | ThemeColor;

/** What can fill an area. */
export type Ground = Paint | Gradient<Paint>;

const COLOR_SHAPE = v.union([v.picklist(THEME_COLORS), v.string(), v.number()]);
const A_COLOR = 'a colour such as "orange", "#ff8800" or "accent"';

function readPaint(value: unknown, spelling?: string): Paint | undefined {
  const name = THEME_COLORS.find((name) => typeof value === "string" && name === value.trim().toLowerCase());
  return name ?? readColor(value, spelling, THEME_COLORS);
}

export const paint: v.GenericSchema<string | number, Paint> = custom(COLOR_SHAPE, A_COLOR, readPaint, tidyColor);

/** Editors see it as a colour, which can be any text. */
export const ground: v.GenericSchema<string | number, Ground> = custom(
  COLOR_SHAPE,
  A_COLOR,
  (value, spelling) => readGradient(value, (word) => readPaint(word) as Paint) ?? readPaint(value, spelling),
  tidyColor,
);
