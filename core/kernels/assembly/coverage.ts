// Coverage is a byte a pixel: how much of the pixel a shape covers.

/** Adds one rectangle of coverage to another, saturating, so that touching glyphs join without a seam. */
export function addMask(target: usize, stride: i32, source: usize, sourceStride: i32, width: i32, height: i32): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const inLastBlock = i8x16.lt_s(lanes, i8x16.splat(i8(width & 15)));
  // Down the columns: along a narrow row, each load would wait for the overlapping store before it.
  for (let x = 0; x < width; x += 16) {
    const wanted = x + 16 > width ? inLastBlock : i8x16.splat(-1);
    for (let y = 0; y < height; y++) {
      const at = target + y * stride + x;
      v128.store(at, i8x16.add_sat_u(v128.load(at), v128.and(v128.load(source + y * sourceStride + x), wanted)));
    }
  }
}

/** Packs a rectangle of coverage tightly. Up to 15 bytes past the end change too. */
export function copyMask(target: usize, source: usize, stride: i32, width: i32, height: i32): void {
  for (let y = 0; y < height; y++, target += width, source += stride) {
    for (let x = 0; x < width; x += 16) v128.store(target + x, v128.load(source + x));
  }
}

/** Makes each byte all or nothing. Up to 15 bytes past the end change too. */
export function sharpen(mask: usize, length: i32): void {
  for (let at = mask; at < mask + length; at += 16) v128.store(at, i8x16.shr_s(v128.load(at), 7));
}

/** Raises partial coverage c to c + 3/4 c (1 - c). Up to 15 bytes past the end change too. */
export function thicken(mask: usize, length: i32): void {
  for (let at = mask; at < mask + length; at += 16) {
    const coverage = v128.load(at);
    const low = i16x8.shr_u(i16x8.extmul_low_i8x16_u(coverage, v128.not(coverage)), 8);
    const high = i16x8.shr_u(i16x8.extmul_high_i8x16_u(coverage, v128.not(coverage)), 8);
    const gain = i8x16.narrow_i16x8_u(low, high);
    v128.store(at, i8x16.add_sat_u(coverage, i8x16.sub(gain, i8x16.shr_u(gain, 2))));
  }
}
