import * as v from "valibot";
import { duration } from "../../core/document/fields.ts";

export const WEEK_MS = 7 * 86_400_000;

/** A time between two bounds in milliseconds; `range` says them in words. */
export function within(min: number, max: number, range: string): v.GenericSchema<string | number, number> {
  const message = `must be from ${range}. A number with no unit is seconds.`;
  return v.pipe(duration, v.minValue(min, message), v.maxValue(max, message));
}

/** How long a source's values stay fresh. */
export const ttl = v.optional(v.pipe(duration, v.minValue(1, "must be longer than 0.")));
