import { quote } from "../../core/document/printable.ts";

/** A command's code, then its parameters. */
export type Command = readonly number[];

export type Step = Command | { readonly waitMs: number };

/** Ten times the longest pause in any known driver; more is a slip, and would look like a hang. */
const LONGEST_WAIT_MS = 5000;

function parseStep(text: string): Step {
  const wait = /^(?:wait|delay)\s+(\d+)\s*(?:ms)?$/i.exec(text);
  if (wait) {
    const waitMs = Number(wait[1]);
    if (waitMs > LONGEST_WAIT_MS)
      throw new RangeError(`cannot wait over ${LONGEST_WAIT_MS} ms, as ${quote(text)} does.`);
    return { waitMs };
  }
  const words = text.split(/[\s=]+/);
  if (words.every((word) => /^(?:0x)?[\da-f]{1,2}$/i.test(word))) return words.map((word) => Number.parseInt(word, 16));
  throw new RangeError(
    `has ${quote(text)}, which is neither bytes in hex, such as "B7 35", nor a pause, such as "wait 120".`,
  );
}

/** Reads "11, wait 120, B7 35": steps end at a comma or a line's end. Throws a RangeError whose text follows a name. */
export function parseSteps(text: string): Step[] {
  return text
    .replace(/#.*/g, "")
    .split(/[,\n]/)
    .map((step) => step.trim())
    .filter((step) => step !== "")
    .map(parseStep);
}
