import type { Rect } from "../../geometry.ts";

export function inset({ x, y, width, height }: Rect, across: number, down = across): Rect {
  return { x: x + across, y: y + down, width: Math.max(0, width - 2 * across), height: Math.max(0, height - 2 * down) };
}

/** A rectangle of this size in the middle of `area`. */
export function centred(area: Rect, width: number, height: number): Rect {
  const size = { width: Math.round(width), height: Math.round(height) };
  return { x: area.x + ((area.width - size.width) >> 1), y: area.y + ((area.height - size.height) >> 1), ...size };
}

export type Side = "top" | "bottom" | "left" | "right";

/** Takes a strip off one side of `area`. Returns the strip, and what is left beyond a gap. */
export function cut(area: Rect, side: Side, size: number, gap = 0): [strip: Rect, rest: Rect] {
  const [start, extent] = side === "top" || side === "bottom" ? (["y", "height"] as const) : (["x", "width"] as const);
  const taken = Math.min(Math.round(size), area[extent]);
  const left = Math.max(0, area[extent] - taken - Math.round(gap));
  const fromStart = side === "top" || side === "left";
  return [
    { ...area, [start]: area[start] + (fromStart ? 0 : area[extent] - taken), [extent]: taken },
    { ...area, [start]: area[start] + (fromStart ? area[extent] - left : 0), [extent]: left },
  ];
}

/** Shares a length out by weight. Gaps are all equal, and the last track ends exactly at the end. */
export function shareOut(start: number, length: number, weights: readonly number[], gap: number): [number, number][] {
  const gaps = Math.max(1, weights.length - 1);
  // Many tracks in a small space keep two thirds of it.
  const spacing = Math.min(gap, Math.floor(length / 3 / gaps));
  const unit = (length - spacing * (weights.length - 1)) / weights.reduce((sum, weight) => sum + weight, 0);
  let before = 0;
  return weights.map((weight, index) => {
    const from = Math.round(before * unit);
    before += weight;
    return [start + from + index * spacing, start + Math.round(before * unit) + index * spacing];
  });
}
