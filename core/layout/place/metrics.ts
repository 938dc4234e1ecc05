import { clamp, type Rect } from "../../geometry.ts";
import type { Length } from "../schema/fields.ts";

/** Screens no taller than this, such as a 128x64 OLED, have no room for cards. */
const TINY_SIDE = 96;
/** With one bit a pixel, cards cost more and show less, so screens up to this size do without them too. */
const TINY_CRISP_SIDE = 135;
export const MIN_LABEL_SIZE = 9;

/** Between columns, and between rows. */
export interface Gaps {
  x: number;
  y: number;
}

/** How a layout's lengths become pixels, and the spacing that suits a screen. */
export class Metrics {
  /** The part of the screen that the layout covers. */
  readonly area: Rect;
  readonly scale: number;
  /** Flowing widgets have no cards, and lines have no more space than they need. */
  readonly tiny: boolean;
  /** It is so small that even widgets with a `rect` are set that tightly. */
  readonly cramped: boolean;
  readonly gap: number;
  readonly padding: number;
  readonly radius: number;
  readonly labelSize: number;

  constructor(screenWidth: number, screenHeight: number, size?: readonly [number, number], crisp = false) {
    this.scale = size ? Math.min(screenWidth / size[0], screenHeight / size[1]) : 1;
    const width = size ? Math.round(size[0] * this.scale) : screenWidth;
    const height = size ? Math.round(size[1] * this.scale) : screenHeight;
    this.area = { x: (screenWidth - width) >> 1, y: (screenHeight - height) >> 1, width, height };
    // Worked out for the size that the layout is drawn for, so that they scale with everything else.
    const side = Math.min(...(size ?? [width, height]));
    const scaled = (length: number, least: number): number => Math.max(least, Math.round(length * this.scale));
    this.cramped = Math.min(side, width, height) <= TINY_SIDE;
    this.tiny = this.cramped || (crisp && Math.min(side, width, height) <= TINY_CRISP_SIDE);
    this.gap = scaled(Math.max(2, side * 0.021), 1);
    this.padding = this.cramped ? 0 : scaled(2 + side * 0.028, 1);
    this.radius = scaled(2 + side * 0.022, 1);
    this.labelSize = scaled(Math.max(MIN_LABEL_SIZE, 5 + side * 0.033), MIN_LABEL_SIZE);
  }

  /** A length in fractional pixels; a percentage is of `whole`. */
  exact(length: Length, whole: number): number {
    return typeof length === "number" ? length * this.scale : (length.percent * whole) / 100;
  }

  pixels(length: Length, whole: number): number {
    return Math.round(this.exact(length, whole));
  }

  /** As `pixels`, but a line does not vanish when the layout is scaled down. */
  thickness(length: Length, whole: number): number {
    const exact = this.exact(length, whole);
    return exact > 0 ? clamp(Math.round(exact), 1, Math.max(1, whole)) : 0;
  }

  gapsIn(area: Rect, gap: Length | undefined): Gaps {
    const given = gap === undefined ? undefined : this.pixels(gap, Math.min(area.width, area.height));
    // With no cards, a line of text brings its own air above and below, but needs more at its ends.
    if (given === undefined && this.tiny) return { x: 2 * this.gap, y: 0 };
    return { x: given ?? this.gap, y: given ?? this.gap };
  }
}
