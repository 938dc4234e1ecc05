import { COVERAGE, type Workspace } from "../kernels/workspace.ts";
import { type Box, wholePixels } from "../pixel/box.ts";
import type { Color } from "../pixel/color.ts";
import { Ink } from "./ink.ts";

export interface LineOptions {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  color: Color;
}

// The slope is in 16.16 fixed point.
const ONE = 65536;
// A line is marked in pieces of about a tile, not as its whole bounding box.
const PIECE_PIXELS = 8;

/** A slanted line shares 255 of 256 parts between two pixels; a coverage byte from 128 up stands for one part more. */
function coverageOf(parts: number): number {
  return parts > 128 ? parts - 1 : parts;
}

/** One pixel wide and anti-aliased, with both ends included. Its (x, y) is an offset for both ends. */
export class Line extends Ink {
  /** It takes one step a pixel along y; otherwise along x. "Along" and "across" are meant that way. */
  private steep = false;
  private along = 0;
  private across = 0;
  private steps = 0;
  private slope = 0;

  constructor(options: LineOptions) {
    super(0, 0, options.color);
    this.setEnds(options.x0, options.y0, options.x1, options.y1);
  }

  setEnds(x0: number, y0: number, x1: number, y1: number): void {
    const [ax, ay, bx, by] = [x0, y0, x1, y1].map(wholePixels);
    const steep = Math.abs(bx - ax) <= Math.abs(by - ay);
    const [alongA, acrossA, alongB, acrossB] = steep ? [ay, ax, by, bx] : [ax, ay, bx, by];
    this.damageAll();
    this.steep = steep;
    this.along = Math.min(alongA, alongB);
    this.across = alongA <= alongB ? acrossA : acrossB;
    this.steps = Math.abs(alongB - alongA);
    this.slope = this.steps === 0 ? 0 : Math.trunc(((acrossB - acrossA) * ONE) / (alongB - alongA));
    this.extent.set(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx) + 1, Math.max(ay, by) + 1);
    this.settle();
    this.damageAll();
  }

  /** @internal */
  cover({ bytes }: Workspace, area: Box): void {
    bytes.fill(0, COVERAGE, COVERAGE + area.pixels);
    const { steep } = this;
    const left = area.left - this.screenX;
    const top = area.top - this.screenY;
    const length = steep ? area.height : area.width;
    const breadth = steep ? area.width : area.height;
    const alongStride = steep ? area.width : 1;
    const acrossStride = steep ? 1 : area.width;
    for (let i = 0; i < length; i++) {
      const offset = ((steep ? top : left) + i - this.along) * this.slope;
      const across = this.across + Math.floor(offset / ONE) - (steep ? left : top);
      const fraction = (offset >> 8) & 255;
      const at = COVERAGE + i * alongStride + across * acrossStride;
      if (across >= 0 && across < breadth) bytes[at] = this.slope === 0 ? 255 : coverageOf(255 - fraction);
      if (across >= -1 && across + 1 < breadth) bytes[at + acrossStride] = coverageOf(fraction);
    }
  }

  /** @internal */
  protected override damageAll(): void {
    if (!this.scene || this.box.empty) return;
    const { box, steep } = this;
    const end = steep ? box.bottom - this.screenY : box.right - this.screenX;
    for (let from = steep ? box.top - this.screenY : box.left - this.screenX; from < end; from += PIECE_PIXELS) {
      const to = Math.min(from + PIECE_PIXELS, end);
      const first = this.across + ((from - this.along) * this.slope) / ONE;
      const last = this.across + ((to - 1 - this.along) * this.slope) / ONE;
      const low = Math.floor(Math.min(first, last));
      const high = Math.ceil(Math.max(first, last)) + 1;
      if (steep) this.damage(low, from, high, to);
      else this.damage(from, low, to, high);
    }
  }
}
