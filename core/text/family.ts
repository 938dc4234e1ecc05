import { MAX_FONT_PIXELS } from "./font.ts";
import type { Typeface } from "./typeface.ts";

/** The pixel font is sharp at multiples of this size only. */
const PIXEL_FONT_SIZE = 8;
/** Below this size, Inter falls apart with one bit a pixel. */
export const MIN_CRISP_OUTLINE_SIZE = 11;

/** And below this, its bold stems are one pixel too, so bold is only wider. */
const MIN_CRISP_BOLD_SIZE = 14;

/** A typeface at a size. */
export interface Face {
  readonly typeface: Typeface;
  readonly size: number;
  /** It is not drawn on a grid of its own, so with hard edges it needs snapping to the screen's. */
  readonly snapped?: boolean;
}

interface Weights {
  regular: Typeface;
  bold: Typeface;
  /** Stands in for Inter where that is too small to be sharp. */
  small?: Typeface;
}

/** The fonts that a `font` setting stands for. */
export class Family {
  private readonly weights: Weights;
  private readonly isPixelFont: boolean;

  constructor(weights: Weights, isPixelFont: boolean) {
    this.weights = weights;
    this.isPixelFont = isPixelFont;
  }

  /** What to set text of about this size in. `crisp` is for one bit a pixel. */
  face(wanted: number, bold: boolean, crisp: boolean): Face {
    const { weights } = this;
    const size = Math.max(1, Math.min(wanted, MAX_FONT_PIXELS));
    if (this.isPixelFont) {
      return { typeface: weights.regular, size: Math.max(1, Math.floor(size / PIXEL_FONT_SIZE)) * PIXEL_FONT_SIZE };
    }
    if (crisp && weights.small && size < MIN_CRISP_OUTLINE_SIZE)
      return { typeface: weights.small, size: PIXEL_FONT_SIZE };
    return {
      typeface: bold && !(crisp && size < MIN_CRISP_BOLD_SIZE) ? weights.bold : weights.regular,
      size,
      snapped: true,
    };
  }
}

export function widthOf(text: string, { typeface, size }: Face): number {
  return typeface.measure(text) * size;
}

export function capitalHeight({ typeface, size }: Face): number {
  return typeface.capHeight * size;
}
