// As raster.ts, in floating point. It is slower and cannot draw a part of a row, but its rounding is what gives text
// the very pixels that it has had since the first release.

function add(cell: usize, amount: f32): void {
  store<f32>(cell, load<f32>(cell) + amount);
}

/** Spreads `rise` over the cells of one row that an edge crosses between `left` and `right`. */
function crossRow(row: usize, left: f32, right: f32, rise: f32): void {
  const last = i32(right);
  const risePerPixel = last > i32(left) ? rise / (right - left) : f32(0);
  for (let x = i32(left); x <= last; x++) {
    const from = max(left, f32(x));
    const to = min(right, f32(x + 1));
    const part = risePerPixel === 0 ? rise : (to - from) * risePerPixel;
    const beyond = part * ((from + to) * 0.5 - f32(x));
    add(row + x * 4, part - beyond);
    add(row + x * 4 + 4, beyond);
  }
}

/**
 * Adds edges (x0, y0, x1, y1 as f32) to rows [top, top + height) of f32 cells. A cell holds the change in signed
 * area from the pixel on its left. A row has `width` + 2 cells or more.
 */
export function addGlyphEdges(
  cells: usize,
  stride: i32,
  width: i32,
  top: i32,
  height: i32,
  edges: usize,
  count: i32,
): void {
  for (let edge = edges; edge < edges + count * 16; edge += 16) {
    const x0 = load<f32>(edge);
    const y0 = load<f32>(edge, 4);
    const y1 = load<f32>(edge, 12);
    const start = max(min(y0, y1), f32(top));
    const end = min(max(y0, y1), f32(top + height));
    if (!(start < end)) continue;
    const slope = (load<f32>(edge, 8) - x0) / (y1 - y0);
    for (let y = i32(start); f32(y) < end; y++) {
      const from = max(start, f32(y));
      const to = min(end, f32(y + 1));
      const a = min(max(x0 + (from - y0) * slope, 0), f32(width));
      const b = min(max(x0 + (to - y0) * slope, 0), f32(width));
      inline.always(crossRow(cells + (y - top) * stride, min(a, b), max(a, b), y1 > y0 ? to - from : from - to));
    }
  }
}

/** Sums each row of cells into tightly packed coverage. Up to 3 bytes past the end change too. */
export function sumGlyphCells(mask: usize, cells: usize, stride: i32, width: i32, height: i32): void {
  const zero = f32x4.splat(0);
  for (let y = 0; y < height; y++, mask += width, cells += stride) {
    let carry = zero;
    for (let x = 0; x < width; x += 4) {
      let sums = v128.load(cells + x * 4);
      sums = f32x4.add(sums, v128.shuffle<f32>(zero, sums, 3, 4, 5, 6));
      sums = f32x4.add(sums, v128.shuffle<f32>(zero, sums, 2, 3, 4, 5));
      const area = f32x4.pmin(f32x4.abs(f32x4.add(sums, carry)), f32x4.splat(1));
      carry = f32x4.add(carry, v128.shuffle<f32>(sums, sums, 3, 3, 3, 3));
      const rounded = f32x4.add(f32x4.mul(area, f32x4.splat(255)), f32x4.splat(8388608));
      v128.store32_lane(mask + x, i8x16.shuffle(rounded, rounded, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
    }
  }
}
