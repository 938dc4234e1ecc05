import { clamp, MAX_SIDE } from "../geometry.ts";
import { copyBytes, type Memory, memoryOf } from "../kernels/transfer.ts";
import { BAND_PIXELS, CANVAS, COVERAGE, sharedWorkspace, TRANSFER } from "../kernels/workspace.ts";
import { Box } from "./box.ts";

/** How much of each pixel of `box` a shape covers, in tightly packed rows. `bytes` may be longer than that. */
export interface Mask extends Memory {
  readonly box: Box;
}

// Rasterising in short bands keeps the cells in the first-level cache, at the price of a pass over the edges for each.
const BAND_CELLS = BAND_PIXELS / 4;
const EDGES_AT_ONCE = BAND_PIXELS / 4;

/** The pixels that edges reach, widened so that its left and right fall on multiples of `align`, a power of two. */
export function boxOf(edges: readonly number[], align = 1): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < edges.length; i += 4) {
    left = Math.min(left, edges[i]);
    right = Math.max(right, edges[i]);
    top = Math.min(top, edges[i + 1]);
    bottom = Math.max(bottom, edges[i + 1]);
  }
  // An outline is cut off at the largest screen's side from its origin.
  const near = (value: number): number => clamp(value, -MAX_SIDE, MAX_SIDE);
  const box = new Box().set(
    near(Math.floor(left)),
    near(Math.floor(top)),
    near(Math.ceil(right)),
    near(Math.ceil(bottom)),
  );
  if (box.empty) return box.set(0, 0, 0, 0);
  return box.set(box.left & -align, box.top, (box.right + align - 1) & -align, box.bottom);
}

/** A mask that is yet to be drawn. `spare` gives its memory if that is large enough. */
export function createMask(box: Box, spare?: Mask): Mask {
  const { bytes, view } = spare && spare.bytes.length >= box.pixels ? spare : memoryOf(new Uint8Array(box.pixels));
  return { box, bytes, view };
}

/** Gives rows [from, to) of the mask the exact area that the edges enclose of each pixel. No row depends on another. */
export function rasterize(edges: readonly number[], mask: Mask, from = 0, to = mask.box.height): Mask {
  const { box } = mask;
  const { width } = box;
  const workspace = sharedWorkspace();
  const { kernels } = workspace;
  const stride = ((width + 5) & ~3) * 4;
  const bandRows = Math.floor((BAND_CELLS * 4) / stride);
  const edgeCount = edges.length / 4;
  for (let top = from; top < to; top += bandRows) {
    const rows = Math.min(bandRows, to - top);
    workspace.bytes.fill(0, CANVAS, CANVAS + rows * stride);
    for (let first = 0; first < edgeCount; first += EDGES_AT_ONCE) {
      const count = Math.min(EDGES_AT_ONCE, edgeCount - first);
      const staged = top > from && edgeCount <= EDGES_AT_ONCE;
      for (let i = 0; i < count * 4 && !staged; i++) {
        workspace.view.setFloat32(TRANSFER + i * 4, edges[first * 4 + i] - (i & 1 ? box.top : box.left), true);
      }
      kernels.addEdges(CANVAS, stride, width, top, rows, TRANSFER, count);
    }
    kernels.sumCells(COVERAGE, CANVAS, stride, width, rows);
    copyBytes(workspace, COVERAGE, mask, top * width, rows * width);
  }
  return mask;
}
