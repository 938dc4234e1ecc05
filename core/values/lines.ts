import { type Found, isList } from "./entry.ts";

export const MAX_LINES = 100;
/** More than the widest screen shows of a line. */
const MAX_LINE_LENGTH = 512;

/** The last lines that were sent to a key. Removing the key clears them, and a list of texts replaces them. */
export class Lines {
  readonly lines: string[] = [];
  private last: Found["value"] | undefined;
  private wasCutOff: boolean | undefined;

  record(entry: Found | undefined): void {
    const value = entry?.value;
    // Neither the loss of a source nor its return with the same value is news.
    const isRepeat = (entry?.isCutOff || this.wasCutOff) && JSON.stringify(value) === JSON.stringify(this.last);
    this.last = value;
    this.wasCutOff = entry?.isCutOff;
    if (isRepeat) return;
    const isWhole = isList(value) && !(value.length > 0 && value.every((item) => typeof item === "number"));
    if (value === undefined || isWhole) this.lines.length = 0;
    if (value === undefined) return;
    for (const item of isWhole ? value.filter((item) => !Number.isNaN(item)) : [value]) {
      for (const line of String(item).trimEnd().split(/\r?\n/)) this.lines.push(line.slice(0, MAX_LINE_LENGTH));
    }
    if (this.lines.length > MAX_LINES) this.lines.splice(0, this.lines.length - MAX_LINES);
  }
}
