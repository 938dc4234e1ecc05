import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";

export const FIXTURES = join(import.meta.dirname, "../fixtures");
export const fixture = (name: string) => readFileSync(join(FIXTURES, name));

/** Red on the left and blue on the right, ready to be encoded. `grain` gives the encoder something to write. */
export function halves(width = 64, height = 32, grain = 0) {
  const data = Buffer.alloc(width * height * 3);
  for (let at = 0; at < width * height; at++) {
    data[at * 3 + (at % width < width / 2 ? 0 : 2)] = 255;
    data[at * 3 + 1] = ((Math.imul(at, at + 7) * 0x9e3779b1) >>> 9) % (grain + 1);
  }
  return sharp(data, { raw: { width, height, channels: 3 } });
}

export const plain = (background: string, width = 8, height = 8) =>
  sharp({ create: { width, height, channels: 3, background } })
    .png()
    .toBuffer();

/** A letter for each channel that is full, if the others are near nothing: "r", "gb", "" for black; else "?". */
export function hue(color: number) {
  const levels = [16, 8, 0].map((shift) => (color >> shift) & 255);
  if (levels.some((level) => level > 40 && level < 215)) return "?";
  return [..."rgb"].filter((_, index) => levels[index] >= 215).join("");
}
