import type { Rect } from "../geometry.ts";
import { Image } from "./image.ts";

/** The source pixels that make one target pixel along an axis. The weights add up to 1. */
interface Taps {
  first: number;
  weights: number[];
}

/** A tent as wide as a target pixel: it averages when shrinking, and is bilinear when enlarging. */
function tapsAlong(start: number, extent: number, sourceSize: number, targetSize: number): Taps[] {
  const step = extent / targetSize;
  const reach = Math.max(1, step);
  return Array.from({ length: targetSize }, (_, index) => {
    const centre = start + (index + 0.5) * step;
    const first = Math.max(0, Math.floor(centre - reach + 0.5));
    const count = Math.min(sourceSize, Math.ceil(centre + reach - 0.5)) - first;
    const weights = Array.from({ length: count }, (_, tap) =>
      Math.max(0, 1 - Math.abs(first + tap + 0.5 - centre) / reach),
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return { first, weights: weights.map((weight) => weight / total) };
  });
}

/** Scales a fractional part of an abgr8888 picture. It mixes light (gamma 2) weighted by opacity, so edges get no fringe. */
export function resample(source: Image, part: Rect, width: number, height: number): Image {
  const target = new Image(width, height, "abgr8888");
  const across = tapsAlong(part.x, part.width, source.width, width);
  const sums = new Float32Array(source.width * 4);
  const [input, output] = [source.bytes, target.bytes];
  for (const [y, down] of tapsAlong(part.y, part.height, source.height, height).entries()) {
    sums.fill(0);
    for (const [tap, weight] of down.weights.entries()) {
      for (let at = 0, from = (down.first + tap) * source.stride; at < sums.length; at += 4, from += 4) {
        const share = weight * input[from + 3];
        sums[at] += share * input[from] * input[from];
        sums[at + 1] += share * input[from + 1] * input[from + 1];
        sums[at + 2] += share * input[from + 2] * input[from + 2];
        sums[at + 3] += share;
      }
    }
    for (let x = 0, to = y * target.stride; x < width; x++, to += 4) {
      const { first, weights } = across[x];
      let alpha = 0;
      for (let tap = 0; tap < weights.length; tap++) alpha += weights[tap] * sums[(first + tap) * 4 + 3];
      for (let channel = 0; channel < 3 && alpha > 0; channel++) {
        let light = 0;
        for (let tap = 0; tap < weights.length; tap++) light += weights[tap] * sums[(first + tap) * 4 + channel];
        output[to + channel] = Math.round(Math.sqrt(light / alpha));
      }
      output[to + 3] = Math.round(alpha);
    }
  }
  return target;
}

/** Makes an abgr8888 picture's corners clear outside this radius. */
export function roundCorners({ width, height, stride, bytes }: Image, wanted: number): void {
  const radius = Math.min(wanted, width >> 1, height >> 1);
  for (let y = 0; y < radius; y++) {
    for (let x = 0; x < radius; x++) {
      const coverage = Math.max(0, Math.min(1, radius + 0.5 - Math.hypot(radius - x - 0.5, radius - y - 0.5)));
      for (const row of [y, height - 1 - y]) {
        for (const column of [x, width - 1 - x]) bytes[row * stride + column * 4 + 3] *= coverage;
      }
    }
  }
}
