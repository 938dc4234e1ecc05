import { TABLES, TRANSFER, type Workspace } from "../kernels/workspace.ts";
import type { Box } from "../pixel/box.ts";
import { type Gradient, SHADES, shadesOf, slopeOf } from "../pixel/gradient.ts";

// Places in the table are 16.16 fixed point: whole numbers give a pixel the same shade in whichever piece it is painted.
const WHOLE_WAY = SHADES * 65536;

/** A gradient, ready to paint. */
export class Shading {
  readonly gradient: Gradient;
  private readonly shades: Uint8Array;

  constructor(gradient: Gradient) {
    this.gradient = gradient;
    this.shades = shadesOf(gradient);
  }

  /** Writes the tightly packed R, G, B, A pixels of `part` to TRANSFER. The gradient spans `whole`. */
  shade({ bytes, kernels }: Workspace, whole: Box, part: Box): void {
    const slope = slopeOf(this.gradient, whole.width, whole.height);
    const [across, down] = slope.map((share) => Math.round(share * WHOLE_WAY));
    const x = part.left - whole.left + (1 - whole.width) / 2;
    const y = part.top - whole.top + (1 - whole.height) / 2;
    bytes.set(this.shades, TABLES);
    const first = Math.floor(WHOLE_WAY / 2 + x * across + y * down);
    kernels.shade(TRANSFER, part.width, part.height, first, across, down, TABLES, SHADES - 1);
  }
}
