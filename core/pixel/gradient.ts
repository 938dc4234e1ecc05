import { clamp } from "../geometry.ts";
import { type Color, channels, rgba } from "./color.ts";

/** CSS's linear gradient. A layout's has the names of theme colours among its paints. */
export interface Gradient<Paint = Color> {
  /** Degrees clockwise from "to top". */
  readonly angle: number;
  /** The angle is an odd multiple of 45, and leans with the shape so that it ends in that corner. */
  readonly toCorner: boolean;
  /** Two or more, in order. `at` is a share of the way. */
  readonly stops: readonly { readonly color: Paint; readonly at: number }[];
}

/** Shades in a gradient's table: at four bytes each, they fill the workspace's TABLES. */
export const SHADES = 1024;

/** R, G, B, A of each shade. As in CSS, colours mix weighted by their opacity, so a fade to clear does not turn gray. */
export function shadesOf({ stops }: Gradient): Uint8Array {
  const shades = new Uint8Array(SHADES * 4);
  const colors = stops.map(({ color }) => channels(color));
  for (let shade = 0, next = 1; shade < SHADES; shade++) {
    const at = shade / (SHADES - 1);
    while (next < stops.length - 1 && stops[next].at <= at) next++;
    const [start, end] = [stops[next - 1].at, stops[next].at];
    const share = end > start ? clamp((at - start) / (end - start), 0, 1) : Number(at >= end);
    const [from, to] = [colors[next - 1], colors[next]];
    const alpha = from[3] + (to[3] - from[3]) * share;
    const weight = alpha > 0 ? (to[3] * share) / alpha : 0;
    for (let i = 0; i < 3; i++) shades[shade * 4 + i] = Math.round(from[i] + (to[i] - from[i]) * weight);
    shades[shade * 4 + 3] = Math.round(alpha);
  }
  return shades;
}

/** Its average along its line. */
export function meanOf(gradient: Gradient): Color {
  const shades = shadesOf(gradient);
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < shades.length; at++) sums[at & 3] += shades[at] * ((at & 3) === 3 ? 1 : shades[at | 3]);
  const [red, green, blue] = sums.map((sum) => sum / (sums[3] || 1));
  return rgba(red, green, blue, sums[3] / SHADES);
}

/** The share of the way that a step right and a step down make, in a rectangle whose middle is halfway. */
export function slopeOf({ angle, toCorner }: Gradient, width: number, height: number): [across: number, down: number] {
  const radians = (angle * Math.PI) / 180;
  const x = Math.sin(radians) * (toCorner ? height : 1);
  const y = -Math.cos(radians) * (toCorner ? width : 1);
  const length = Math.abs(x * width) + Math.abs(y * height);
  return [x / length, y / length];
}
