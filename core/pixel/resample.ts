import type { Rect } from "../geometry.ts";
import { Image } from "./image.ts";

/** The source pixels that make each target pixel along an axis: `count` from each of `firsts`, with weights that add up to 1. */
interface Taps {
  count: number;
  firsts: Int32Array;
  weights: Float32Array;
}

/** A tent as wide as a target pixel: it averages when shrinking, and is bilinear when enlarging. */
function tapsAlong(start: number, extent: number, sourceSize: number, targetSize: number): Taps {
  const step = extent / targetSize;
  const reach = Math.max(1, step);
  const count = Math.min(sourceSize, Math.ceil(2 * reach));
  const firsts = new Int32Array(targetSize);
  const weights = new Float32Array(targetSize * count);
  for (let index = 0; index < targetSize; index++) {
    const centre = start + (index + 0.5) * step;
    const first = Math.max(0, Math.min(sourceSize - count, Math.floor(centre - reach + 0.5)));
    const weigh = (tap: number): number => Math.max(0, 1 - Math.abs(first + tap + 0.5 - centre) / reach);
    let total = 0;
    for (let tap = 0; tap < count; tap++) total += weigh(tap);
    for (let tap = 0; tap < count; tap++) weights[index * count + tap] = weigh(tap) / total;
    firsts[index] = first;
  }
  return { count, firsts, weights };
}

function addRow(sums: Float32Array, input: Uint8Array, from: number, weight: number): void {
  for (let at = 0; at < sums.length; at += 4) {
    const red = input[from + at];
    const green = input[from + at + 1];
    const blue = input[from + at + 2];
    const share = weight * input[from + at + 3];
    sums[at] += share * red * red;
    sums[at + 1] += share * green * green;
    sums[at + 2] += share * blue * blue;
    sums[at + 3] += share;
  }
}

function finishRow(sums: Float32Array, { count, firsts, weights }: Taps, output: Uint8Array, start: number): void {
  for (let x = 0, to = start; x < firsts.length; x++, to += 4) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let tap = 0, at = (firsts[x] - firsts[0]) * 4; tap < count; tap++, at += 4) {
      const weight = weights[x * count + tap];
      red += weight * sums[at];
      green += weight * sums[at + 1];
      blue += weight * sums[at + 2];
      alpha += weight * sums[at + 3];
    }
    if (!(alpha > 0)) continue;
    output[to] = Math.sqrt(red / alpha) + 0.5;
    output[to + 1] = Math.sqrt(green / alpha) + 0.5;
    output[to + 2] = Math.sqrt(blue / alpha) + 0.5;
    output[to + 3] = alpha + 0.5;
  }
}

/** Scales a fractional part of an abgr8888 picture. It mixes light (gamma 2) weighted by opacity, so edges get no fringe. */
export function resample(source: Image, part: Rect, width: number, height: number): Image {
  const target = new Image(width, height, "abgr8888");
  if (part.width === width && part.height === height && Number.isInteger(part.x) && Number.isInteger(part.y)) {
    for (let y = 0, from = part.y * source.stride + part.x * 4; y < height; y++, from += source.stride) {
      target.bytes.set(source.bytes.subarray(from, from + width * 4), y * target.stride);
    }
    return target;
  }
  const across = tapsAlong(part.x, part.width, source.width, width);
  const down = tapsAlong(part.y, part.height, source.height, height);
  const left = across.firsts[0];
  const sums = new Float32Array((across.firsts[width - 1] + across.count - left) * 4);
  for (let y = 0; y < height; y++) {
    sums.fill(0);
    for (let tap = 0; tap < down.count; tap++) {
      const weight = down.weights[y * down.count + tap];
      if (weight > 0) addRow(sums, source.bytes, (down.firsts[y] + tap) * source.stride + left * 4, weight);
    }
    finishRow(sums, across, target.bytes, y * target.stride);
  }
  return target;
}
