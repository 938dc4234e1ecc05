import { BLACK, type Color, WHITE } from "../../core/pixel/color.ts";
import type { Pair } from "../panel/options.ts";
import { type Command, parseSteps, type Step } from "../panel/steps.ts";

/** The colours are as the glass shows them, and not the pure ones that the makers' drivers name. */
export const INK = {
  black: BLACK,
  white: WHITE,
  yellow: 0xffefde44,
  red: 0xffb21318,
  blue: 0xff2157ba,
  green: 0xff125f20,
};

/** A picture in the order of the controller's memory: for each pixel, its place in the model's `inks`. */
export type InkPicture = Uint8Array;

/** "idle" waits for BUSY to release. */
export type PaperStep = Step | "idle" | { readonly code: number; readonly plane: Uint8Array };

/** One kind of glass on its controller. */
export interface Model {
  readonly controller: string;
  /** Columns and rows of the controller's memory. */
  readonly size: Pair;
  /** Black, white, and then any others. */
  readonly inks: readonly Color[];
  /** The level of BUSY while it works. */
  readonly busyLevel: boolean;
  /** Well past the slowest refresh that anyone reports, as cold glass is slower. */
  readonly longestMs: number;
  /** The start-up commands that tune it. */
  readonly init: string;
  readonly hasPartial: boolean;
  /**
   * All between a reset and `refresh`. `old` is on the glass, and is given only for a partial refresh. Both pictures
   * are sent whole, so nothing depends on what the controller's memory kept while it slept.
   */
  load(init: readonly Step[], picture: InkPicture, old?: InkPicture): PaperStep[];
  /** Starts to drive the glass. */
  readonly refresh: Command;
  /** Switches the high voltages off. Its last step is deep sleep, which only a reset ends. */
  readonly sleep: readonly PaperStep[];
}

/** As `parseSteps`, with the word "idle" as a step. */
export function script(text: string): PaperStep[] {
  return text
    .split("idle")
    .flatMap((part, index): PaperStep[] => [...(index > 0 ? (["idle"] as const) : []), ...parseSteps(part)]);
}

/** Packs a picture, leftmost pixel highest, with `codes[ink]` in `bits` bits for each pixel. Rows start on a byte. */
export function plane(
  code: number,
  picture: InkPicture,
  [width, height]: Pair,
  codes: readonly number[],
  bits = 1,
): PaperStep {
  const stride = Math.ceil((width * bits) / 8);
  const bytes = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, bit = 0; x < width; x++, bit += bits) {
      bytes[y * stride + (bit >> 3)] |= codes[picture[y * width + x]] << (8 - bits - (bit & 7));
    }
  }
  return { code, plane: bytes };
}
