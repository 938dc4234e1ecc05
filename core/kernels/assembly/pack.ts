// Between R, G, B, A bytes and any pixel format. A format arrives as three words (see core/pixel/codec.ts):
// `shape` is its bits a pixel plus these flags; `offsets` and `lengths` have a byte for each of R, G, B and A.
const GRAY = 0x100;
const BIG_ENDIAN = 0x200;
const INVERTED = 0x400;
const LOW_BIT_FIRST = 0x800;

function byteOf(word: u32, index: i32): u32 {
  return (word >>> (index * 8)) & 255;
}

function luminance(pixel: u32): u32 {
  return (77 * byteOf(pixel, 0) + 150 * byteOf(pixel, 1) + 29 * byteOf(pixel, 2)) >>> 8;
}

/** One pixel's word. Channels are truncated. */
export function encode(pixel: u32, shape: u32, offsets: u32, lengths: u32): u32 {
  const bits = shape & 255;
  if (shape & GRAY) {
    const bright = byteOf(pixel, 0) + byteOf(pixel, 1) + byteOf(pixel, 2) > 384;
    const level = bits === 1 ? u32(bright) : luminance(pixel) >>> (8 - bits);
    return shape & INVERTED ? level ^ ((1 << bits) - 1) : level;
  }
  let word: u32 = 0;
  for (let i = 0; i < 4; i++) word |= (byteOf(pixel, i) >>> (8 - byteOf(lengths, i))) << byteOf(offsets, i);
  return word;
}

/** Repeats a field's bits to fill a byte, so that all ones is 255. */
function widen(word: u32, length: u32): u32 {
  if (length === 0) return 255;
  let value = word << (32 - length);
  for (let filled = length; filled < 8; filled *= 2) value |= value >>> filled;
  return value >>> 24;
}

export function decode(word: u32, shape: u32, offsets: u32, lengths: u32): u32 {
  if (shape & GRAY) return (widen(shape & INVERTED ? ~word : word, shape & 255) * 0x010101) | 0xff000000;
  let pixel: u32 = 0;
  for (let i = 0; i < 4; i++) pixel |= widen(word >>> byteOf(offsets, i), byteOf(lengths, i)) << (i * 8);
  return pixel;
}

/** Stores pixel x of a row that is written from left to right; the rest of its last byte is cleared. */
function storeWord(row: usize, x: u32, word: u32, shape: u32): void {
  const bits = shape & 255;
  const at = row + ((x * bits) >>> 3);
  const used = (x * bits) & 7;
  const before: u32 = used ? load<u8>(at) : 0;
  if (bits < 8) store<u8>(at, before | (word << (shape & LOW_BIT_FIRST ? used : 8 - bits - used)));
  else if (bits === 12) store<u16>(at, bswap<u16>(u16((before << 8) | (word << (4 - used)))));
  else
    for (let i: u32 = 0; i < bits; i += 8) store<u8>(at + (i >>> 3), word >>> (shape & BIG_ENDIAN ? bits - 8 - i : i));
}

function loadWord(row: usize, x: u32, shape: u32): u32 {
  const bits = shape & 255;
  const four = load<u32>(row + ((x * bits) >>> 3));
  const used = (x * bits) & 7;
  const lowFirst = bits < 8 ? shape & LOW_BIT_FIRST : ~shape & BIG_ENDIAN;
  return lowFirst ? four >>> used : bswap<u32>(four) >>> (32 - bits - used);
}

/** Shifts and not a swizzle, which Node 20's first compiler gets wrong for a constant pattern on an x86 without AVX. */
function field(pixels: v128, index: i32, offsets: u32, lengths: u32): v128 {
  const length = byteOf(lengths, index);
  const kept = v128.and(i32x4.shr_u(pixels, 8 * index + 8 - length), i32x4.splat((1 << length) - 1));
  return i32x4.shl(kept, byteOf(offsets, index));
}

function encodeFour(pixels: v128, offsets: u32, lengths: u32): v128 {
  return v128.or(
    v128.or(inline.always(field(pixels, 0, offsets, lengths)), inline.always(field(pixels, 1, offsets, lengths))),
    v128.or(inline.always(field(pixels, 2, offsets, lengths)), inline.always(field(pixels, 3, offsets, lengths))),
  );
}

/** Which bytes of four words make four pixels of `size` bytes. */
function byteOrder(size: i32, bigEndian: bool): v128 {
  if (size === 1) return i32x4(0x0c080400, 0, 0, 0);
  if (size === 2) return bigEndian ? i32x4(0x04050001, 0x0c0d0809, 0, 0) : i32x4(0x05040100, 0x0d0c0908, 0, 0);
  if (size === 3 && bigEndian) return i32x4(0x06000102, 0x090a0405, 0x0c0d0e08, 0);
  if (size === 3) return i32x4(0x04020100, 0x09080605, 0x0e0d0c0a, 0);
  return v128.xor(i32x4(0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c), i8x16.splat(bigEndian ? 3 : 0));
}

/** Packs tightly packed R, G, B, A rows into rows `stride` bytes apart. */
export function pack(
  target: usize,
  stride: i32,
  source: usize,
  width: i32,
  height: i32,
  shape: u32,
  offsets: u32,
  lengths: u32,
): void {
  const size = i32(shape & 255) >>> 3;
  const wide = width >= 4 && !(shape & (GRAY | 7));
  const order = byteOrder(size, (shape & BIG_ENDIAN) !== 0);
  let lastLow = order;
  let lastHigh = order;
  let eight = order;
  for (let y = 0; y < height; y++, target += stride, source += width * 4) {
    if (!wide) {
      for (let x = 0; x < width; x++)
        storeWord(target, x, encode(load<u32>(source + x * 4), shape, offsets, lengths), shape);
      continue;
    }
    let next = 0;
    // Fast path: eight pixels of two bytes at once, and the same bytes again while the pixels repeat.
    for (; size === 2 && next + 8 <= width; next += 8) {
      const low = v128.load(source + next * 4);
      const high = v128.load(source + next * 4, 16);
      if (next === 0 || v128.any_true(v128.or(v128.xor(low, lastLow), v128.xor(high, lastHigh)))) {
        lastLow = low;
        lastHigh = high;
        eight = i16x8.narrow_i32x4_u(
          inline.always(encodeFour(low, offsets, lengths)),
          inline.always(encodeFour(high, offsets, lengths)),
        );
        if (shape & BIG_ENDIAN) eight = v128.or(i16x8.shl(eight, 8), i16x8.shr_u(eight, 8));
      }
      v128.store(target + next * 2, eight);
    }
    for (; next < width; next += 4) {
      const x = min(next, width - 4);
      const four = i8x16.swizzle(inline.always(encodeFour(v128.load(source + x * 4), offsets, lengths)), order);
      const at = target + x * size;
      if (size === 4) v128.store(at, four);
      else if (size === 1) v128.store32_lane(at, four, 0);
      else v128.store64_lane(at, four, 0);
      if (size === 3) v128.store32_lane(at + 8, four, 2);
    }
  }
}

/** Expands one row to R, G, B, A. */
export function unpack(target: usize, source: usize, width: i32, shape: u32, offsets: u32, lengths: u32): void {
  for (let x = 0; x < width; x++)
    store<u32>(target + x * 4, decode(loadWord(source, x, shape), shape, offsets, lengths));
}

/** 2 to 253, in the order of an 8x8 Bayer matrix. */
function threshold(x: u32, y: u32): u32 {
  let rank: u32 = 0;
  for (let bit: u32 = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >>> bit) & 1) << 1) | ((y >>> bit) & 1);
  return (rank * 510 + 255 + 64) >>> 7;
}

function channel(pixels: v128, index: i32): v128 {
  return v128.and(i32x4.shr_u(pixels, index * 8), i32x4.splat(255));
}

/** Rounds four values up or down, by their nudges, to what `length` bits can hold. */
function quantize(values: v128, length: u32, nudges: v128): v128 {
  if (length === 0 || length >= 8) return values;
  // One multiplication repeats a level's bits, as `widen` does.
  const repeat = i32x4.splat(length === 1 ? 255 : length === 2 ? 85 : length === 3 ? 73 : (1 << length) + 1);
  const spare = length <= 2 ? 0 : length === 3 ? 1 : 2 * length - 8;
  const scaled = i32x4.add(i16x8.mul(values, i32x4.splat((1 << length) - 1)), nudges);
  // Division by 255.
  const level = i32x4.shr_u(i32x4.add(i32x4.add(scaled, i32x4.splat(1)), i32x4.shr_u(scaled, 8)), 8);
  // A colour that the format holds exactly stays flat.
  const exact = i32x4.eq(i32x4.shr_u(i16x8.mul(i32x4.shr_u(values, 8 - length), repeat), spare), values);
  return v128.bitselect(values, i32x4.shr_u(i16x8.mul(level, repeat), spare), exact);
}

function ditherFour(pixels: v128, nudges: v128, shape: u32, lengths: u32): v128 {
  const alpha = v128.and(pixels, i32x4.splat(0xff000000));
  let red = inline.always(channel(pixels, 0));
  let green = inline.always(channel(pixels, 1));
  let blue = inline.always(channel(pixels, 2));
  if (shape & GRAY) {
    const sum = i32x4.add(i16x8.mul(red, i32x4.splat(77)), i16x8.mul(green, i32x4.splat(150)));
    const gray = i32x4.shr_u(i32x4.add(sum, i16x8.mul(blue, i32x4.splat(29))), 8);
    red = green = blue = inline.always(quantize(gray, shape & 255, nudges));
  } else {
    red = inline.always(quantize(red, byteOf(lengths, 0), nudges));
    green = inline.always(quantize(green, byteOf(lengths, 1), nudges));
    blue = inline.always(quantize(blue, byteOf(lengths, 2), nudges));
  }
  return v128.or(v128.or(red, i32x4.shl(green, 8)), v128.or(i32x4.shl(blue, 16), alpha));
}

/** As `dither`, in rows `stride` apart. Unless `cover` is 0, only under those of its tightly packed pixels that are not clear. */
export function ditherUnder(
  pixels: usize,
  stride: i32,
  cover: usize,
  width: i32,
  height: i32,
  left: i32,
  top: i32,
  shape: u32,
  lengths: u32,
): void {
  for (let y = 0; y < height; y++, pixels += stride) {
    const row = top + y;
    const even = i32x4(
      threshold(left, row),
      threshold(left + 1, row),
      threshold(left + 2, row),
      threshold(left + 3, row),
    );
    const odd = i32x4(
      threshold(left + 4, row),
      threshold(left + 5, row),
      threshold(left + 6, row),
      threshold(left + 7, row),
    );
    for (let x = 0; x < width; x += 4) {
      let wanted = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(width - x));
      if (cover)
        wanted = v128.and(wanted, i32x4.gt_s(i32x4.shr_u(v128.load(cover + (y * width + x) * 4), 24), i32x4.splat(0)));
      const four = v128.load(pixels + x * 4);
      let nudges = even;
      if (x & 4) nudges = odd;
      v128.store(pixels + x * 4, v128.bitselect(inline.always(ditherFour(four, nudges, shape, lengths)), four, wanted));
    }
  }
}

/** Ordered dithering in place, to the levels that `pack` keeps. (left, top) fixes the pattern to the screen. */
export function dither(pixels: usize, width: i32, height: i32, left: i32, top: i32, shape: u32, lengths: u32): void {
  ditherUnder(pixels, width * 4, 0, width, height, left, top, shape, lengths);
}
