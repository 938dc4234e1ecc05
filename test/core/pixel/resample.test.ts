import assert from "node:assert/strict";
import { test } from "node:test";
import { Image } from "../../../core/pixel/image.ts";
import { resample } from "../../../core/pixel/resample.ts";

const scaled = (image, width, height) =>
  resample(image, { x: 0, y: 0, width: image.width, height: image.height }, width, height);
const row = (...pixels) => new Image(pixels.length, 1, "abgr8888", { bytes: Uint8Array.from(pixels.flat()) });

test("scaling mixes light, and a clear pixel gives no colour", () => {
  // Half the light is 255 / sqrt(2).
  assert.deepEqual([...scaled(row([255, 0, 9, 255], [0, 255, 9, 255]), 1, 1).bytes], [180, 180, 9, 255]);
  assert.deepEqual([...scaled(row([255, 0, 0, 200], [0, 255, 0, 0]), 1, 1).bytes], [255, 0, 0, 100]);
  assert.deepEqual([...scaled(row([9, 9, 9, 0], [9, 9, 9, 0]), 1, 1).bytes], [0, 0, 0, 0]);
});

test("a ramp stays that ramp at any size, also from the widest image", () => {
  for (const [from, to] of [
    [256, 4096],
    [1000, 333],
    [20_000, 4000],
    [65_535, 700],
    [65_535, 3],
  ]) {
    const ramp = new Image(from, 3, "abgr8888");
    for (let i = 0; i < from * 3; i++) ramp.bytes.set([7, 7, 7, (((i % from) + 0.5) / from) * 256], i * 4);
    const { bytes } = scaled(ramp, to, 2);
    for (let i = 0; i < to * 2; i++) {
      const wanted = (((i % to) + 0.5) / to) * 256 - 0.5;
      assert.ok(Math.abs(bytes[i * 4 + 3] - wanted) <= 1, `${from} to ${to}, at ${i}`);
    }
  }
});
