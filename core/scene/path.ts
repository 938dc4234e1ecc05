import { copyBytes, gatherRows } from "../kernels/transfer.ts";
import {
  BAND_PIXELS,
  CANVAS,
  COVERAGE,
  STAGING,
  sharedWorkspace,
  TRANSFER,
  type Workspace,
} from "../kernels/workspace.ts";
import { Box } from "../pixel/box.ts";
import type { Color } from "../pixel/color.ts";
import { boxOf, createMask, eachBand, type Mask } from "../pixel/mask.ts";
import type { Outline } from "../pixel/outline.ts";
import { Ink } from "./ink.ts";

export interface PathOptions {
  x?: number;
  y?: number;
  outline: Outline;
  color: Color;
}

// Changes are marked a row of tiles at a time.
const STRIP_ROWS = 8;
// A mask keeps the room of earlier outlines, up to this many pixels and as many again as the outline needs.
const SPARE_PIXELS = 4 * BAND_PIXELS;
// Copying a row by itself costs about as much as this many more bytes in one copy of them all.
const ROW_COST_BYTES = 512;

/** Two lists of edges enclose the same, except around those between the start and the end that they have in common. */
function boxOfDifference(a: readonly number[], b: readonly number[], whole: Box): Box {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && a[head] === b[head]) head++;
  head -= head % 4;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  tail -= tail % 4;
  if (head + tail < shorter / 8) return whole;
  return boxOf(a.slice(head, a.length - tail).concat(b.slice(head, b.length - tail)));
}

/** A filled outline. */
export class Path extends Ink {
  private shape: Outline;
  /** What the mask was drawn from; the outline may have grown since. */
  private edges: readonly number[];
  /** It holds at least the extent. */
  private mask: Mask;

  constructor(options: PathOptions) {
    super(options.x, options.y, options.color);
    this.shape = options.outline;
    this.edges = options.outline.edges.slice();
    this.mask = createMask(boxOf(this.edges));
    this.redraw(this.edges, this.mask.box);
    this.extent.copy(this.mask.box);
  }

  /** Setting it paints again only where the coverage differs. After adding to an outline, set it again. */
  get outline(): Outline {
    return this.shape;
  }

  set outline(outline: Outline) {
    const edges = outline.edges.slice();
    const box = boxOf(edges);
    const room = new Box().copy(this.mask.box).join(box);
    const startsAfresh = room.pixels > SPARE_PIXELS + 2 * box.pixels;
    if (startsAfresh) {
      this.damageAll();
      this.mask = createMask(box);
    } else if (!room.equals(this.mask.box)) this.growMask(room);
    this.redraw(
      edges,
      startsAfresh ? box : boxOfDifference(this.edges, edges, new Box().copy(this.extent).join(box)).clip(room),
    );
    this.shape = outline;
    this.edges = edges;
    this.extent.copy(box);
    this.settle();
  }

  /** @internal */
  cover(workspace: Workspace, area: Box): void {
    const { box } = this.mask;
    const { width, height } = area;
    const from = (area.top - this.screenY - box.top) * box.width + area.left - this.screenX - box.left;
    const length = (height - 1) * box.width + width;
    if (box.width - width > ROW_COST_BYTES || length > 4 * BAND_PIXELS) {
      gatherRows(this.mask, from, box.width, workspace, COVERAGE, width, height);
    } else {
      copyBytes(this.mask, from, workspace, TRANSFER, length);
      workspace.kernels.copyMask(COVERAGE, TRANSFER, box.width, width, height);
    }
  }

  /** @internal As in the hollow of a dial, where the text can then take the fast path. */
  override misses({ left, top, width, height }: Box): boolean {
    const { box, view } = this.mask;
    if (width < 4) return false;
    let row = (top - this.screenY - box.top) * box.width + left - this.screenX - box.left;
    for (let y = 0; y < height; y++, row += box.width) {
      let covered = view.getInt32(row + width - 4, true);
      for (let x = 0; x < width - 4; x += 4) covered |= view.getInt32(row + x, true);
      if (covered !== 0) return false;
    }
    return true;
  }

  private growMask(room: Box): void {
    const old = this.mask;
    const { left, top, width, height } = old.box;
    this.mask = createMask(room);
    for (let y = 0; y < height; y++) {
      copyBytes(old, y * width, this.mask, (top + y - room.top) * room.width + left - room.left, width);
    }
  }

  /** Draws a window of the mask again, and marks what that changes. */
  private redraw(edges: readonly number[], window: Box): void {
    if (window.empty) return;
    const { mask } = this;
    const { left, width } = mask.box;
    const workspace = sharedWorkspace();
    eachBand(edges, window, Math.floor(BAND_PIXELS / width), (top, rows) => {
      const first = (top - mask.box.top) * width;
      copyBytes(mask, first, workspace, STAGING, rows * width);
      const end = workspace.kernels.compare(
        STAGING,
        width,
        window.left - left,
        0,
        window.width,
        rows,
        COVERAGE,
        CANVAS,
      );
      copyBytes(workspace, STAGING, mask, first, rows * width);
      this.damageSpans(workspace.view, end, left, top);
    });
  }

  /** The spans lie from CANVAS to `end`, from the top down, and are measured from (left, top). */
  private damageSpans(view: DataView, end: number, left: number, top: number): void {
    for (let at = CANVAS; at < end; ) {
      const first = top + view.getInt32(at, true);
      const limit = first + STRIP_ROWS - ((this.screenY + first) & (STRIP_ROWS - 1));
      let from = view.getInt32(at + 4, true);
      let to = from;
      let y = first;
      for (; at < end && top + view.getInt32(at, true) < limit; at += 12) {
        y = top + view.getInt32(at, true);
        from = Math.min(from, view.getInt32(at + 4, true));
        to = Math.max(to, view.getInt32(at + 8, true));
      }
      this.damage(left + from, first, left + to, y + 1);
    }
  }
}
