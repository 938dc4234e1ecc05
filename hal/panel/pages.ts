import type { Frame } from "../../core/display.ts";
import type { Box } from "../../core/span/cut.ts";
import type { Pair } from "./options.ts";

/** Rows that one byte of a monochrome OLED holds. */
export const PAGE = 8;

/**
 * A copy of a monochrome OLED's memory, where a byte is a column of eight pixels with the top one in its lowest bit.
 * The engine compares along rows, eight pixels at a time; comparing again here finds the very bytes that differ.
 */
export class Pages {
  private readonly width: number;
  private readonly count: number;
  private readonly bytes: Uint8Array;
  private readonly line: Uint8Array;
  private readonly fresh: Uint8Array;

  constructor([width, height]: Pair) {
    this.width = width;
    this.count = height / PAGE;
    this.bytes = new Uint8Array(width * this.count);
    this.line = new Uint8Array(width / PAGE);
    this.fresh = new Uint8Array(width);
  }

  /** Takes in a frame, or with `whole` also the pages that it does not touch. Returns the runs of bytes that changed. */
  update(frame: Frame, whole: boolean): Box[] {
    const touched = new Set<number>();
    for (let span = 0; span < frame.spanCount; span++) touched.add(Math.floor(frame.spans[3 * span] / PAGE));
    const runs: Box[] = [];
    for (let page = 0; page < this.count; page++) {
      if (!whole && !touched.has(page)) continue;
      this.transpose(frame, page);
      for (let x = 0; x < this.width; x++) {
        if (this.fresh[x] === this.bytes[page * this.width + x]) continue;
        const last = runs.at(-1);
        if (last?.y0 === page && last.x1 === x) last.x1++;
        else runs.push({ x0: x, y0: page, x1: x + 1, y1: page + 1 });
      }
      this.bytes.set(this.fresh, page * this.width);
    }
    return runs;
  }

  /** As a frame's `read`, with pages for rows. */
  read(page: number, x0: number, x1: number, target: Uint8Array, offset: number): void {
    target.set(this.bytes.subarray(page * this.width + x0, page * this.width + x1), offset);
  }

  private transpose(frame: Frame, page: number): void {
    const { fresh, line, width } = this;
    fresh.fill(0);
    for (let bit = 0; bit < PAGE; bit++) {
      frame.read(page * PAGE + bit, 0, width, line, 0);
      for (let x = 0; x < width; x++) fresh[x] |= ((line[x >> 3] >> (7 - (x & 7))) & 1) << bit;
    }
  }
}
