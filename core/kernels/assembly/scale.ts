// Scaling of R, G, B, A pixels. A sum is four floats: the light of each colour (its square) times opacity, and opacity.

/** Adds `weight` of each of `count` pixels to its sum. */
export function addLight(sums: usize, source: usize, count: i32, weight: f32): void {
  const scale = f32x4.splat(weight);
  const one = f32x4.splat(1);
  for (const end = source + count * 4; source < end; source += 4, sums += 16) {
    const bytes = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(source)));
    const pixel = f32x4.convert_i32x4_s(bytes);
    const light = v128.shuffle<f32>(f32x4.mul(pixel, pixel), one, 0, 1, 2, 7);
    const share = f32x4.mul(v128.shuffle<f32>(pixel, pixel, 3, 3, 3, 3), scale);
    v128.store(sums, f32x4.add(v128.load(sums), f32x4.mul(light, share)));
  }
}

/** Makes `count` pixels from sums. `taps` has, for each, the index of its first sum and then `length` weights. */
export function mixLight(target: usize, sums: usize, count: i32, taps: usize, length: i32): void {
  const half = f32x4.splat(0.5);
  for (const end = target + count * 4; target < end; target += 4) {
    let from = sums + i32(load<f32>(taps)) * 16;
    let sum = f32x4.splat(0);
    const next = taps + 4 + length * 4;
    for (taps += 4; taps < next; taps += 4, from += 16) {
      sum = f32x4.add(sum, f32x4.mul(v128.load(from), v128.load32_splat(taps)));
    }
    // Where nothing is opaque this is not a number, which becomes 0.
    const colors = f32x4.sqrt(f32x4.div(sum, v128.shuffle<f32>(sum, sum, 3, 3, 3, 3)));
    const whole = i32x4.trunc_sat_f32x4_s(f32x4.add(v128.shuffle<f32>(colors, sum, 0, 1, 2, 7), half));
    const shorts = i16x8.narrow_i32x4_s(whole, whole);
    store<i32>(target, i32x4.extract_lane(i8x16.narrow_i16x8_u(shorts, shorts), 0));
  }
}
