/**
 * Brings a rectangle of the shadow up to date with tightly packed `source` rows of `length` bytes, and appends a
 * (y, first byte, byte past the end) triple at `spans` for each stretch that differed. A stretch ends at 16 equal
 * bytes. Returns the address after the last triple.
 */
export function compare(
  shadow: usize,
  stride: i32,
  left: i32,
  top: i32,
  length: i32,
  height: i32,
  source: usize,
  spans: usize,
): usize {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const inLastBlock = i8x16.lt_s(lanes, i8x16.splat(i8(length & 15)));
  for (let y = top; y < top + height; y++, source += length) {
    const row = shadow + y * stride + left;
    let open = false;
    for (let x = 0; x < length; x += 16) {
      const old = v128.load(row + x);
      let fresh = v128.load(source + x);
      if (x + 16 > length) fresh = v128.bitselect(fresh, old, inLastBlock);
      const differing = i8x16.bitmask(i8x16.eq(old, fresh)) ^ 0xffff;
      if (differing === 0) {
        open = false;
        continue;
      }
      v128.store(row + x, fresh);
      if (!open) {
        store<i32>(spans, y);
        store<i32>(spans, left + x + ctz(differing), 4);
        spans += 12;
        open = true;
      }
      store<i32>(spans - 4, left + x + 32 - clz(differing));
    }
  }
  return spans;
}

/** Widens the triples' byte ranges to whole groups of `bytes` bytes that hold `pixels` pixels, and makes them pixels. */
export function spansToPixels(spans: usize, end: usize, bytes: u32, pixels: u32, width: u32): void {
  // Multiplying by this divides by 1 to 4, exactly for the bytes of any row.
  const inverse = (0x20000 + bytes - 1) / bytes;
  for (; spans < end; spans += 12) {
    store<u32>(spans, ((load<u32>(spans, 4) * inverse) >>> 17) * pixels, 4);
    store<u32>(spans, min((((load<u32>(spans, 8) + bytes - 1) * inverse) >>> 17) * pixels, width), 8);
  }
}
