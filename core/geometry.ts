/** Covers [x, x + width) by [y, y + height), in pixels. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Size {
  width: number;
  height: number;
}

/** The longest side of a screen, in pixels. */
export const MAX_SIDE = 4096;

export function isScreenSize(width: number, height: number): boolean {
  return Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE;
}

/** Degrees clockwise. */
export type Rotation = 0 | 90 | 180 | 270;

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}
