import { clamp, MAX_SIDE } from "../geometry.ts";
import { copyBytes, type Memory, memoryOf } from "../kernels/transfer.ts";
import { BAND_PIXELS, CANVAS, COVERAGE, sharedWorkspace, TRANSFER } from "../kernels/workspace.ts";
import { Box } from "./box.ts";

/** How much of each pixel of `box` a shape covers, in tightly packed rows. */
export interface Mask extends Memory {
  readonly box: Box;
}

// Rasterising in short bands keeps the cells in the first-level cache, at the price of a pass over the edges for each.
const BAND_CELLS = BAND_PIXELS / 4;
const NUMBERS_AT_ONCE = BAND_PIXELS / 2;

/** The pixels that edges reach. An outline is cut off at the largest screen's side from its origin. */
export function boxOf(edges: readonly number[]): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < edges.length; i += 2) {
    const x = edges[i];
    const y = edges[i + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  const near = (value: number): number => clamp(value, -MAX_SIDE, MAX_SIDE);
  const box = new Box().set(
    near(Math.floor(left)),
    near(Math.floor(top)),
    near(Math.ceil(right)),
    near(Math.ceil(bottom)),
  );
  return box.empty ? box.set(0, 0, 0, 0) : box;
}

/** A mask that covers nothing yet. */
export function createMask(box: Box): Mask {
  return { box, ...memoryOf(new Uint8Array(box.pixels)) };
}

/**
 * Works out the area that the edges enclose of each pixel of `window`, in bands of at most `maxRows`. While `take` is
 * called, the rows from `top` on are tightly packed at COVERAGE in the shared workspace. It must leave TRANSFER alone.
 */
export function eachBand(
  edges: readonly number[],
  window: Box,
  maxRows: number,
  take: (top: number, rows: number) => void,
): void {
  const { left, width } = window;
  const { kernels, bytes, floats } = sharedWorkspace();
  const stride = ((width + 16) & ~15) * 4;
  const bandRows = Math.min(maxRows, Math.floor((BAND_CELLS * 4) / stride));
  for (let top = window.top; top < window.bottom; top += bandRows) {
    const rows = Math.min(bandRows, window.bottom - top);
    bytes.fill(0, CANVAS, CANVAS + rows * stride);
    for (let first = 0; first < edges.length; first += NUMBERS_AT_ONCE) {
      const some = edges.length <= NUMBERS_AT_ONCE ? edges : edges.slice(first, first + NUMBERS_AT_ONCE);
      if (some !== edges || top === window.top) floats.set(some, TRANSFER / 8);
      kernels.addEdges(CANVAS, stride, left, top, width, rows, TRANSFER, some.length / 4);
    }
    kernels.sumCells(COVERAGE, CANVAS, stride, width, rows);
    take(top, rows);
  }
}

/** Gives a glyph's mask the area that the edges enclose of each pixel. */
export function rasterize(edges: readonly number[], mask: Mask): Mask {
  const { left, top, width, height } = mask.box;
  const workspace = sharedWorkspace();
  const { kernels, bytes, view } = workspace;
  const stride = ((width + 5) & ~3) * 4;
  const bandRows = Math.floor((BAND_PIXELS * 4) / stride);
  for (let row = 0; row < height; row += bandRows) {
    const rows = Math.min(bandRows, height - row);
    bytes.fill(0, CANVAS, CANVAS + rows * stride);
    for (let first = 0; first < edges.length; first += NUMBERS_AT_ONCE) {
      const count = Math.min(NUMBERS_AT_ONCE, edges.length - first);
      for (let i = 0; i < count; i++) view.setFloat32(TRANSFER + i * 4, edges[first + i] - (i & 1 ? top : left), true);
      kernels.addGlyphEdges(CANVAS, stride, width, row, rows, TRANSFER, count / 4);
    }
    kernels.sumGlyphCells(COVERAGE, CANVAS, stride, width, rows);
    copyBytes(workspace, COVERAGE, mask, row * width, rows * width);
  }
  return mask;
}
