// Whether a value is on or off.
import type { Scalar } from "./entry.ts";
import { isNoReading, wholeNumber } from "./number.ts";

const OFF_WORDS = new Set(["", "false", "off", "no"]);
const STATES = new Map([
  ..."on true yes open enabled active online connected up running playing home"
    .split(" ")
    .map((word) => [word, true] as const),
  ..."off false no closed disabled inactive offline disconnected down stopped paused idle standby away"
    .split(" ")
    .map((word) => [word, false] as const),
]);

/** For `visible` and `toggle`: whatever is not plainly off. */
export function isOn(value: Scalar): boolean {
  if (typeof value !== "string") return value !== 0 && value !== false;
  return !OFF_WORDS.has(value.toLowerCase()) && !isNoReading(value) && wholeNumber(value) !== 0;
}

/** For a widget that shows a state, and so must not guess: undefined for text that is neither a number nor a known word. */
export function stateOf(text: string): boolean | undefined {
  const number = wholeNumber(text);
  return number === undefined ? STATES.get(text.trim().toLowerCase()) : number !== 0;
}
