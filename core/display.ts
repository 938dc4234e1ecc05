import type { Color } from "./pixel/color.ts";
import type { PixelFormat } from "./pixel/format.ts";

/** Where frames go. Sizes and coordinates are the device's own, before any rotation by the engine. */
export interface Display {
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  /**
   * The only colours that it can show, black and white among them. Every pixel that it is given is one: pictures are
   * dithered, and all else takes the ink of its hue.
   */
  readonly inks?: readonly Color[];
  /**
   * Shows the frame's changed spans. The frame holds still until this returns, or until its promise settles.
   * After a failure, the engine sends the whole screen with the next frame.
   */
  write(frame: Frame): void | Promise<void>;
  /** True while the display owes rows of an earlier frame (interlacing), so that it is given another. */
  readonly unfinished?: boolean;
}

/** The whole picture in the display's format, and the parts of it that differ from the frame before. */
export interface Frame {
  /**
   * Triples of (y, first x, x past the end). They do not overlap, come in no set order, and start on whole bytes.
   * Only the first `spanCount` triples count.
   */
  readonly spans: Int32Array;
  readonly spanCount: number;
  /** Copies pixels [x0, x1) of row y, changed or not, to `target` at `offset`. x0 must fall on a whole byte. */
  read(y: number, x0: number, x1: number, target: Uint8Array, offset: number): void;
  /** Copies every changed span to its place in `target`, whose rows are `stride` bytes apart. Returns the bytes copied. */
  copyTo(target: Uint8Array, stride: number): number;
}
