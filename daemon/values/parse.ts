/** No number prints longer than this: "-1.2345678901234567e-308" and "-0.0000012345678901234567" are the longest. */
const LONGEST_NUMBER = 25;
/** A decimal of up to this many characters, with no needless zero, is sure to print back the same. */
const SURE_LENGTH = 15;
const SURE_NUMBER = /^-?[1-9]\d*(?:\.\d*[1-9])?$/;

/**
 * What the right side of `key=value` means: a number if it prints back the same, a boolean,
 * or else text, less one pair of quotes.
 */
export function parseValue(source: string): number | boolean | string {
  const text = source.trim();
  if (text.length <= SURE_LENGTH && SURE_NUMBER.test(text)) return Number(text);
  if (text.length <= LONGEST_NUMBER) {
    const number = Number(text);
    // Not String(number): V8 caches its results among long-lived objects, and a stream of them swells the heap.
    if (Number.isFinite(number) && JSON.stringify(number) === text) return number;
    if (text === "true") return true;
    if (text === "false") return false;
  }
  const quoted = text.length >= 2 && (text[0] === '"' || text[0] === "'") && text.at(-1) === text[0];
  return quoted ? text.slice(1, -1) : text;
}

/** Splits `key=value` at its first "=". Undefined if it has none, or no key. */
export function parseAssignment(line: string): [key: string, value: number | boolean | string] | undefined {
  const equals = line.indexOf("=");
  const key = line.slice(0, Math.max(equals, 0)).trim();
  return key === "" ? undefined : [key, parseValue(line.slice(equals + 1))];
}
