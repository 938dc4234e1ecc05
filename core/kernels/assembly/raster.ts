// From edges to coverage. A cell holds the change in signed area from the pixel on its left. Cells are whole numbers,
// whose sums are exact: a pixel comes out the same in whichever window it is drawn.

/** The area of a pixel, and the height of a row. */
const FULL = 65536;
/** Bits of x after the point. */
const X_BITS = 12;
const X_ONE = 1 << X_BITS;
/** Just beyond any mask; see MAX_SIDE. */
const FAR = 4100.0;

function add(cell: usize, amount: i32): void {
  store<i32>(cell, load<i32>(cell) + amount);
}

/** `from` and `to` are where an edge is inside pixel x, and `rise` is how far it climbs there. */
function crossPixel(row: usize, x: i32, width: i32, from: i32, to: i32, rise: i32): void {
  const beyond = (rise * (from + to)) >> (X_BITS + 1);
  // The window's first cell takes all that lies to its left.
  if (x < 0) add(row, rise);
  else if (x < width) {
    add(row + (x << 2), rise - beyond);
    add(row + (x << 2) + 4, beyond);
  }
}

/** Spreads `rise` over the cells of one row that an edge crosses between `left` and `right`. */
function crossRow(row: usize, width: i32, left: i32, right: i32, rise: i32): void {
  const last = right >> X_BITS;
  let x = left >> X_BITS;
  let from = left & (X_ONE - 1);
  let done = 0;
  if (x < last) {
    const steepness = f64(rise) / f64(right - left);
    for (; x < last; x++, from = 0) {
      const reached = inline.always(round(f64(((x + 1) << X_BITS) - left) * steepness));
      inline.always(crossPixel(row, x, width, from, X_ONE, reached - done));
      done = reached;
    }
  }
  inline.always(crossPixel(row, last, width, from, right & (X_ONE - 1), rise - done));
}

/** Adding 1.5 * 2^52 leaves a whole number in the low bits, far more cheaply than a conversion. */
function round(value: f64): i32 {
  return i32(reinterpret<i64>(value + 6755399441055744.0));
}

function fixedX(x: f64): i32 {
  if (!(abs(x) < FAR)) x = copysign(FAR, x);
  return inline.always(round(x * X_ONE));
}

/** Adds edges (x0, y0, x1, y1 as f64) to the cells of a window. A row has more than `width` cells. */
export function addEdges(
  cells: usize,
  stride: i32,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
  edges: usize,
  count: i32,
): void {
  const bottom = top + height;
  for (let edge = edges; edge < edges + count * 32; edge += 32) {
    const falls = load<f64>(edge, 24) > load<f64>(edge, 8);
    const upper = falls ? edge : edge + 16;
    const lower = falls ? edge + 16 : edge;
    const y0 = load<f64>(upper, 8);
    const y1 = load<f64>(lower, 8);
    if (y1 <= f64(top) || y0 >= f64(bottom) || y0 === y1) continue;
    const x0 = load<f64>(upper);
    const slope = (load<f64>(lower) - x0) / (y1 - y0);
    const start = max(y0, f64(top));
    let y = inline.always(round(floor(start)));
    let from = inline.always(round((start - f64(y)) * FULL));
    let a = inline.always(fixedX(x0 + (start - y0) * slope)) - (left << X_BITS);
    for (let row = cells + (y - top) * stride, ends = false; !ends && y < bottom; y++, row += stride, from = 0) {
      let end = f64(y + 1);
      let to = FULL;
      ends = y1 <= end;
      if (ends) {
        end = y1;
        to = inline.always(round((y1 - f64(y)) * FULL));
      }
      const b = inline.always(fixedX(x0 + (end - y0) * slope)) - (left << X_BITS);
      inline.always(crossRow(row, width, min(a, b), max(a, b), falls ? to - from : from - to));
      a = b;
    }
  }
}

/** Each lane plus all before it, and the last lane of `before`. */
function runningSums(cells: v128, before: v128): v128 {
  const zero = i32x4.splat(0);
  const pairs = i32x4.add(cells, v128.shuffle<i32>(zero, cells, 3, 4, 5, 6));
  const sums = i32x4.add(pairs, v128.shuffle<i32>(zero, pairs, 2, 3, 4, 5));
  return i32x4.add(sums, v128.shuffle<i32>(before, before, 3, 3, 3, 3));
}

/** Eight areas as coverage, in 16-bit lanes. */
function coverageOf(low: v128, high: v128): v128 {
  const areas = i16x8.narrow_i32x4_u(i32x4.abs(low), i32x4.abs(high));
  return i16x8.shr_u(i16x8.add(i16x8.sub(areas, i16x8.shr_u(areas, 8)), i16x8.splat(128)), 8);
}

/** Sums rows of cells, each a multiple of 16 long, into tightly packed coverage. Up to 15 bytes past the end change too. */
export function sumCells(mask: usize, cells: usize, stride: i32, width: i32, height: i32): void {
  for (let y = 0; y < height; y++, mask += width, cells += stride) {
    let carry = i32x4.splat(0);
    let flat = carry;
    for (let x = 0; x < width; x += 16) {
      const at = cells + x * 4;
      // Fast path: no edge is near.
      if (
        !v128.any_true(
          v128.or(v128.or(v128.load(at), v128.load(at, 16)), v128.or(v128.load(at, 32), v128.load(at, 48))),
        )
      ) {
        v128.store(mask + x, flat);
        continue;
      }
      const first = inline.always(runningSums(v128.load(at), carry));
      const second = inline.always(runningSums(v128.load(at, 16), first));
      const third = inline.always(runningSums(v128.load(at, 32), second));
      carry = inline.always(runningSums(v128.load(at, 48), third));
      const bytes = i8x16.narrow_i16x8_u(
        inline.always(coverageOf(first, second)),
        inline.always(coverageOf(third, carry)),
      );
      v128.store(mask + x, bytes);
      flat = i8x16.splat(i8(i8x16.extract_lane_u(bytes, 15)));
    }
  }
}
