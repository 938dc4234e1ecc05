import { swapRedAndBlue } from "../pixel/codec.ts";
import { type Inks, nearestInk } from "../pixel/inks.ts";
import type { Filter } from "./filter.ts";

/** A screen has a handful of colours by the time that it gets here; this only bounds a freak. */
const MOST_REMEMBERED = 4096;

/** Gives every pixel its nearest ink. */
export function inkFilter(inks: Inks): Filter {
  const known = new Map<number, number>();
  const inkOf = (pixel: number): number => {
    if (known.size > MOST_REMEMBERED) known.clear();
    const ink = known.get(pixel) ?? swapRedAndBlue(nearestInk(inks, swapRedAndBlue(pixel)));
    known.set(pixel, ink);
    return ink;
  };
  return {
    positional: false,
    apply({ bytes }, address, width, height): void {
      const pixels = new Int32Array(bytes.buffer, address, width * height);
      for (let start = 0, end = 0; start < pixels.length; start = end) {
        while (pixels[end] === pixels[start]) end++;
        pixels.fill(inkOf(pixels[start]), start, end);
      }
    },
  };
}
