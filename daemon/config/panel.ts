// The settings that the spi and i2c sections share.

import * as v from "valibot";
import { boolean, custom, duration, text, toInteger } from "../../core/document/fields.ts";
import type { Pair } from "../../hal/panel/options.ts";
import { parseSteps } from "../../hal/panel/steps.ts";
import { WEEK_MS } from "./times.ts";

/** More lines than any GPIO chip has. */
const LAST_PIN = 511;
const LONGEST_SIDE = 480;
/** A re-start takes a good part of a second; the upper bound keeps within what a timer can count. */
const RESTART_MS = [1000, WEEK_MS] as const;

export function readPin(value: unknown): number | undefined {
  return toInteger(typeof value === "string" ? value.trim().replace(/^(?:gpio|bcm)\s*/i, "") : value, 0, LAST_PIN);
}

export function readPinOrNone(value: unknown): number | "none" | undefined {
  return value === false || (typeof value === "string" && value.trim().toLowerCase() === "none")
    ? "none"
    : readPin(value);
}

function pair(min: number, wanted: string): v.GenericSchema<unknown, Pair> {
  return custom(v.union([v.strictTuple([v.number(), v.number()]), v.string()]), wanted, (value) => {
    const parts: unknown = typeof value === "string" ? value.split(/[x×,]/i) : value;
    if (!Array.isArray(parts) || parts.length !== 2) return undefined;
    const [first, second] = parts.map((part) => toInteger(part, min, LONGEST_SIDE));
    return first === undefined || second === undefined ? undefined : ([first, second] as const);
  });
}

function readInit(value: unknown, spelling: string | undefined): string | undefined {
  const lines: unknown[] = Array.isArray(value) ? value : [spelling ?? value];
  // YAML reads 11 and 0x11 as different numbers, and nothing here can tell which was written.
  if (lines.some((line) => typeof line === "number"))
    throw new RangeError('needs quotes around a lone code, as in "11".');
  if (!lines.every((line) => typeof line === "string")) return undefined;
  parseSteps(lines.join("\n"));
  return lines.join("\n");
}

export const numberOrText = v.union([v.number(), v.string()]);

export const pinOrNone = custom(numberOrText, "a BCM pin number, or none", readPinOrNone);

export const panelEntries = {
  reset: v.optional(pinOrNone),
  gpioChip: v.optional(text),
  size: v.optional(pair(8, `[width, height], each from 8 to ${LONGEST_SIDE}`)),
  offset: v.optional(pair(0, `[x, y], each from 0 to ${LONGEST_SIDE}`)),
  invert: v.optional(boolean),
  mirror: v.optional(boolean),
  init: v.optional(
    custom(v.union([v.string(), v.array(v.string())]), 'commands such as "11, wait 120, B7 35"', readInit),
  ),
  restartEvery: v.optional(
    v.pipe(
      duration,
      v.check(
        (ms) => ms === 0 || (ms >= RESTART_MS[0] && ms <= RESTART_MS[1]),
        "must be from 1s to 7d, or 0 for never.",
      ),
    ),
  ),
};
