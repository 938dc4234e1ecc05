import { clamp } from "../geometry.ts";
import { gatherRows } from "../kernels/transfer.ts";
import { COVERAGE, type Workspace } from "../kernels/workspace.ts";
import { Box } from "../pixel/box.ts";
import type { Color } from "../pixel/color.ts";
import { boxOf, createMask, type Mask, rasterize } from "../pixel/mask.ts";
import type { Outline } from "../pixel/outline.ts";
import { Ink } from "./ink.ts";

export interface PathOptions {
  x?: number;
  y?: number;
  outline: Outline;
  color: Color;
}

// Masks are compared a word at a time, and marked a row of tiles at a time.
const WORD_PIXELS = 4;
const STRIP_ROWS = 8;

const hull = new Box();
const rows = new Box();

function wordAt({ box, view }: Mask, x: number, y: number): number {
  if (x < box.left || x >= box.right || y < box.top || y >= box.bottom) return 0;
  return view.getInt32((y - box.top) * box.width + x - box.left, true);
}

/** The rows of `box` that are crossed by the edges between the start and the end that two lists have in common. */
function rowsOfDifference(a: readonly number[], b: readonly number[], box: Box): Box {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && a[head] === b[head]) head++;
  head -= head % 4;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  tail -= tail % 4;
  let top = box.bottom;
  let bottom = box.top;
  for (const edges of [a, b]) {
    for (let y = head + 1; y < edges.length - tail; y += 2) {
      top = Math.min(top, edges[y]);
      bottom = Math.max(bottom, edges[y]);
    }
  }
  const clip = (y: number): number => clamp(y, box.top, box.bottom);
  return rows.set(box.left, clip(Math.floor(top)), box.right, clip(Math.ceil(bottom)));
}

/** A filled outline. */
export class Path extends Ink {
  private shape: Outline;
  /** What the mask was drawn from; the outline may have grown since. */
  private edges: readonly number[];
  private mask: Mask;
  private spare: Mask | undefined = undefined;

  constructor(options: PathOptions) {
    super(options.x, options.y, options.color);
    this.shape = options.outline;
    this.edges = options.outline.edges.slice();
    this.mask = rasterize(this.edges, createMask(boxOf(this.edges, WORD_PIXELS)));
    this.extent.copy(this.mask.box);
  }

  /** Setting it paints again only where the coverage differs. After adding to an outline, set it again. */
  get outline(): Outline {
    return this.shape;
  }

  set outline(outline: Outline) {
    const old = this.mask;
    const edges = outline.edges.slice();
    const box = boxOf(edges, WORD_PIXELS);
    const mask = createMask(box, this.spare);
    const changed = hull.copy(old.box).join(box);
    if (box.equals(old.box)) {
      // Fast path: a row that only unchanged edges cross stays as it was.
      changed.clip(rowsOfDifference(this.edges, edges, box));
      mask.bytes.set(old.bytes.subarray(0, box.pixels));
      if (!changed.empty) rasterize(edges, mask, changed.top - box.top, changed.bottom - box.top);
    } else rasterize(edges, mask);
    if (this.scene) this.damageDifference(old, mask, changed);
    this.shape = outline;
    this.edges = edges;
    this.mask = mask;
    this.spare = old;
    this.extent.copy(this.mask.box);
    this.settle();
  }

  /** @internal */
  cover(workspace: Workspace, area: Box): void {
    const { box } = this.mask;
    const from = (area.top - this.screenY - box.top) * box.width + area.left - this.screenX - box.left;
    gatherRows(this.mask, from, box.width, workspace, COVERAGE, area.width, area.height);
  }

  private damageDifference(a: Mask, b: Mask, { left, top, right, bottom }: Box): void {
    for (let strip = top; strip < bottom; strip += STRIP_ROWS) {
      const end = Math.min(strip + STRIP_ROWS, bottom);
      let from = right;
      let to = left;
      for (let y = strip; y < end; y++) {
        let x = left;
        while (x < from && wordAt(a, x, y) === wordAt(b, x, y)) x += WORD_PIXELS;
        from = x;
        x = right;
        while (x > Math.max(to, from) && wordAt(a, x - WORD_PIXELS, y) === wordAt(b, x - WORD_PIXELS, y))
          x -= WORD_PIXELS;
        if (x > from) to = x;
      }
      this.damage(from, strip, to, end);
    }
  }
}
