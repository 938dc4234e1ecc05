import { safeParse } from "valibot";
import { duration } from "../../core/document/fields.ts";

/** A time as layouts write it, or NaN. */
export function readSeconds(text: string): number {
  const { success, output } = safeParse(duration, text);
  return success ? output / 1000 : Number.NaN;
}
