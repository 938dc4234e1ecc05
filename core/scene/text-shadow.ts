import { Box } from "../pixel/box.ts";
import { createMask, type Mask } from "../pixel/mask.ts";
import { MAX_FONT_PIXELS, SIZE_STEPS } from "../text/font.ts";
import { Text } from "./text.ts";

/** The radius of each of the two blurs, and how far the shadow drops. */
const BLUR_EM = 1 / 16;
const DROP_EM = 1 / 28;
/** Blurring alone would leave a thin stroke too faint a shadow to read against. */
const GAIN = 2;

const soft = new WeakMap<Mask, Mask>();
const hard = new WeakMap<Mask, Mask>();

/** Makes each of `count` cells, `step` apart, the mean of those within `radius`. */
function blurLine(cells: Float32Array, first: number, step: number, count: number, radius: number): void {
  const sums = new Float32Array(count + 1);
  for (let i = 0; i < count; i++) sums[i + 1] = sums[i] + cells[first + i * step];
  for (let i = 0; i < count; i++) {
    cells[first + i * step] =
      (sums[Math.min(i + radius + 1, count)] - sums[Math.max(i - radius, 0)]) / (2 * radius + 1);
  }
}

function blur({ box, bytes }: Mask, radius: number, passes: number, gain: number, drop: number): Mask {
  const reach = radius * passes;
  const grown = new Box().set(box.left - reach, box.top - reach, box.right + reach, box.bottom + reach).shift(0, drop);
  const { width, height } = grown;
  const cells = new Float32Array(grown.pixels);
  for (let y = 0; y < box.height; y++) {
    cells.set(bytes.subarray(y * box.width, (y + 1) * box.width), (y + reach) * width + reach);
  }
  for (let pass = 0; pass < passes; pass++) {
    for (let y = 0; y < height; y++) blurLine(cells, y * width, 1, width, radius);
    for (let x = 0; x < width; x++) blurLine(cells, x, width, height, radius);
  }
  const mask = createMask(grown);
  // Blending is in linear light, where taking away half leaves far more than half the brightness.
  for (let i = 0; i < cells.length; i++) mask.bytes[i] = 255.5 - Math.max(255 - cells[i] * gain, 0) ** 2 / 255;
  return mask;
}

/** What goes under a text of the same settings, so that it reads over anything. On one bit a pixel it is an outline. */
export class TextShadow extends Text {
  protected override readonly showsColors = false;

  protected override drawnAs(glyph: Mask, crisp: boolean): Mask {
    if (glyph.box.empty) return glyph;
    const kept = crisp ? hard : soft;
    // Sizes that share a glyph must share its shadow.
    const em = Math.round(Math.min(this.size, MAX_FONT_PIXELS) * SIZE_STEPS) / SIZE_STEPS;
    const radius = Math.max(1, Math.round(em * BLUR_EM));
    const mask =
      kept.get(glyph) ??
      (crisp
        ? blur(glyph, radius, 1, (2 * radius + 1) ** 2, 0)
        : blur(glyph, radius, 2, GAIN, Math.round(em * DROP_EM)));
    kept.set(glyph, mask);
    return mask;
  }
}
