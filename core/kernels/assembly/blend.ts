// Blending onto opaque R, G, B, A pixels with gamma 2: light is the square of a byte. Four pixels go at once, and
// lanes past the end of a row get no coverage, which leaves their colour as it is.

function channel(pixels: v128, shift: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255)));
}

function blendChannel(bottom: v128, top: v128, shift: i32, keep: v128, weight: v128): v128 {
  const under = inline.always(channel(bottom, shift));
  const over = inline.always(channel(top, shift));
  const light = f32x4.add(f32x4.mul(f32x4.mul(under, under), keep), f32x4.mul(f32x4.mul(over, over), weight));
  // Rounds down. Adding 1.5 * 2^23 leaves a whole number in the low bits, far more cheaply than a conversion.
  const lowered = f32x4.sub(f32x4.pmin(f32x4.sqrt(light), f32x4.splat(255)), f32x4.splat(0.499));
  const rounded = f32x4.add(lowered, f32x4.splat(12582912));
  return i32x4.shl(v128.and(rounded, i32x4.splat(255)), shift);
}

function blend(target: usize, top: v128, coverage: v128, alpha: v128): void {
  const bottom = v128.load(target);
  // Coverage in 256ths, so that 255 is all of it.
  const share = i32x4.add(coverage, i32x4.shr_u(coverage, 7));
  const weight = f32x4.mul(f32x4.convert_i32x4_s(share), f32x4.splat(1.0 / 256));
  const left = i32x4.sub(i32x4.splat(255), i32x4.shr_u(i16x8.mul(share, alpha), 8));
  const keep = f32x4.mul(f32x4.convert_i32x4_s(left), f32x4.splat(1.0 / 255));
  const red = inline.always(blendChannel(bottom, top, 0, keep, weight));
  const green = inline.always(blendChannel(bottom, top, 8, keep, weight));
  const blue = inline.always(blendChannel(bottom, top, 16, keep, weight));
  v128.store(target, v128.or(v128.or(red, green), v128.or(blue, v128.and(bottom, i32x4.splat(0xff000000)))));
}

function withinRow(coverage: v128, remaining: i32): v128 {
  return v128.and(coverage, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(remaining)));
}

/** Blends a premultiplied 0xAARRGGBB colour through one coverage byte a pixel. */
export function blendMask(
  target: usize,
  stride: i32,
  mask: usize,
  maskStride: i32,
  width: i32,
  height: i32,
  color: u32,
): void {
  const top = i32x4.splat(rotr<u32>(bswap<u32>(color), 8));
  const opaque = color >>> 24 === 255;
  const alpha = i32x4.splat(color >>> 24);
  // Full coverage mostly lies over one flat colour, so the last result is kept. No pixel is clear, so none matches yet.
  let under = i32x4.splat(0);
  let result = top;
  for (let y = 0; y < height; y++, target += stride, mask += maskStride) {
    for (let x = 0; x < width; x += 4) {
      const four = load<i32>(mask + x);
      if (four === 0) {
        while (x + 20 <= width && !v128.any_true(v128.load(mask + x, 4))) x += 16;
        continue;
      }
      const at = target + x * 4;
      if (four === -1 && x + 4 <= width) {
        if (opaque || !v128.any_true(v128.xor(v128.load(at), under))) {
          v128.store(at, result);
          continue;
        }
        under = v128.load(at);
        inline.always(blend(at, top, i32x4.splat(255), alpha));
        result = v128.load(at);
        continue;
      }
      const coverage = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(four)));
      inline.always(blend(at, top, inline.always(withinRow(coverage, width - x)), alpha));
    }
  }
}

/** Blends tightly packed R, G, B, A pixels whose alpha is straight. */
export function blendImage(target: usize, stride: i32, source: usize, width: i32, height: i32): void {
  for (let y = 0; y < height; y++, target += stride, source += width * 4) {
    for (let x = 0; x < width; x += 4) {
      const top = v128.load(source + x * 4);
      const coverage = inline.always(withinRow(i32x4.shr_u(top, 24), width - x));
      if (i32x4.all_true(i32x4.eq(coverage, i32x4.splat(255)))) v128.store(target + x * 4, top);
      else if (v128.any_true(coverage)) inline.always(blend(target + x * 4, top, coverage, i32x4.splat(255)));
    }
  }
}
