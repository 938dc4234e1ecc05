import type { Rect } from "../geometry.ts";
import { CANVAS, COVERAGE, STAGING, sharedWorkspace, TRANSFER } from "../kernels/workspace.ts";
import { Image } from "./image.ts";

/** A strip of the target is made from this many source columns, and as many again at its edges: their sums fill a band. */
const STRIP_PIXELS = 8000;

/** For each target pixel along an axis: the first source pixel that makes it, and `count` weights that add up to 1. */
interface Taps {
  count: number;
  table: Float32Array;
}

/** A tent as wide as a target pixel: it averages when shrinking, and is bilinear when enlarging. */
function tapsAlong(start: number, step: number, sourceSize: number, targetSize: number): Taps {
  const reach = Math.min(Math.max(1, step), STRIP_PIXELS / 2);
  const count = Math.min(sourceSize, Math.ceil(2 * reach));
  const table = new Float32Array(targetSize * (count + 1));
  for (let index = 0, at = 0; index < targetSize; index++) {
    const centre = start + (index + 0.5) * step;
    const first = Math.max(0, Math.min(sourceSize - count, Math.floor(centre - reach + 0.5)));
    const weigh = (tap: number): number => Math.max(0, 1 - Math.abs(first + tap + 0.5 - centre) / reach);
    let total = 0;
    for (let tap = 0; tap < count; tap++) total += weigh(tap);
    table[at++] = first;
    for (let tap = 0; tap < count; tap++) table[at++] = weigh(tap) / total;
  }
  return { count, table };
}

/** Fills `width` of the target's columns, from `x` on. */
function scaleStrip(source: Image, across: Taps, down: Taps, target: Image, x: number, width: number): void {
  const { kernels, bytes } = sharedWorkspace();
  const { table, count } = across;
  const left = table[0];
  const span = table[(width - 1) * (count + 1)] + count - left;
  bytes.set(new Uint8Array(table.buffer), STAGING);
  for (let y = 0, at = 0; y < target.height; y++) {
    bytes.fill(0, CANVAS, CANVAS + span * 16);
    let from = down.table[at++] * source.stride + left * 4;
    for (let tap = 0; tap < down.count; tap++, from += source.stride) {
      const weight = down.table[at++];
      if (weight === 0) continue;
      bytes.set(source.bytes.subarray(from, from + span * 4), TRANSFER);
      kernels.addLight(CANVAS, TRANSFER, span, weight);
    }
    kernels.mixLight(COVERAGE, CANVAS - left * 16, width, STAGING, count);
    target.bytes.set(bytes.subarray(COVERAGE, COVERAGE + width * 4), y * target.stride + x * 4);
  }
}

/** Scales a fractional part of an abgr8888 picture. It mixes light (gamma 2) weighted by opacity, so edges get no fringe. */
export function resample(source: Image, part: Rect, width: number, height: number): Image {
  const target = new Image(width, height, "abgr8888");
  const down = tapsAlong(part.y, part.height / height, source.height, height);
  const step = part.width / width;
  const stripWidth = Math.max(1, Math.floor(STRIP_PIXELS / Math.max(1, step)));
  for (let x = 0; x < width; x += stripWidth) {
    const columns = Math.min(stripWidth, width - x);
    scaleStrip(source, tapsAlong(part.x + x * step, step, source.width, columns), down, target, x, columns);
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
