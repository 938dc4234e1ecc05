// Control characters, line separators and direction overrides: each lets text pose as something else in a terminal.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const MAX_QUOTED_CHARACTERS = 60;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** The text on one line, with control characters written as escapes. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (it) => SHORT_ESCAPES[it] ?? escaped(it));
}

/** A user's value, short and safe enough to stand in a message. */
export function quote(value: unknown): string {
  if (value === null || value === undefined) return "empty";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object") return "a group of settings";
  if (typeof value !== "string") return printable(String(value));
  return `"${printable(value.length > MAX_QUOTED_CHARACTERS ? `${value.slice(0, MAX_QUOTED_CHARACTERS)}…` : value)}"`;
}

/** JSON that is safe on a terminal: JSON.stringify escapes only the first 32 of the unprintable characters. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped);
}
