// The values that an action asks for, given those that there are.
import { quote } from "../document/printable.ts";
import type { Steps } from "./action.ts";
import type { Bound } from "./binding.ts";
import { numberOf } from "./number.ts";
import { isOn, stateOf } from "./state.ts";
import type { Value, Values } from "./values.ts";

/** Enough for any setting, and few enough that 0.1 + 0.2 is 0.3. */
const SIGNIFICANT_DIGITS = 15;

const PAIRS = [
  ["on", "off"],
  ["true", "false"],
  ["yes", "no"],
  ["1", "0"],
].flatMap((pair) => [
  pair,
  pair.map((word) => word.toUpperCase()),
  pair.map((word) => word[0].toUpperCase() + word.slice(1)),
]);

/** Keeps to the value's own kind, so that a layout made for 0 and 1, or for ON and OFF, goes on working. */
function opposite(value: Value | undefined): Value {
  if (typeof value === "number") return value === 0 ? 1 : 0;
  if (typeof value !== "string") return !value;
  return PAIRS.find((pair) => pair.includes(value))?.find((word) => word !== value) ?? !(stateOf(value) ?? isOn(value));
}

/** Drops the dust that binary fractions leave in a sum whose terms are as large as `size`. */
export function tidySum(sum: number, size: number): number {
  const decimals = SIGNIFICANT_DIGITS - 1 - Math.ceil(Math.log10(Math.max(size, 1)));
  // Adding zero makes a minus zero a plain one.
  return Number(sum.toFixed(Math.max(decimals, 0))) + 0;
}

/** Throws a RangeError if an `add` has no number to start from or to stop at. A key that is not set counts as 0. */
export function changesOf(steps: Steps, values: Pick<Values, "get">): Map<string, unknown> {
  const numberAt = (key: string): number => {
    const number = numberOf(values.get(key)?.value);
    if (Number.isNaN(number)) throw new RangeError(`"add" needs a number in ${quote(key)}.`);
    return number;
  };
  const limit = (given: Bound): number => {
    if (typeof given === "number") return given;
    return numberAt(given.bind) * (given.scale ?? 1) + (given.offset ?? 0);
  };
  const { set, toggle, add = [], min = -Infinity, max = Infinity } = steps;
  const changes = new Map(set);
  if (toggle !== undefined) changes.set(toggle, opposite(values.get(toggle)?.value));
  for (const [key, amount] of add) {
    const start = values.get(key) ? numberAt(key) : 0;
    const sum = tidySum(start + amount, Math.abs(start) + Math.abs(amount));
    changes.set(key, Math.max(limit(min), Math.min(limit(max), sum)));
  }
  return changes;
}

/** Whether every key would stay as it is, as when an `add` is at its limit or has nothing to start from. */
export function changesNothing(steps: Steps, values: Pick<Values, "get">): boolean {
  try {
    return [...changesOf(steps, values)].every(([key, value]) => value === numberOf(values.get(key)?.value));
  } catch {
    return true;
  }
}
