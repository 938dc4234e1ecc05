// The fills and blends of colour fonts, as OpenType's COLR table defines them.
import type { Color, ColorLine } from "harfbuzzjs";
import { clamp } from "../geometry.ts";

/** Red, green, blue and alpha from 0 to 1, with the colours multiplied by alpha. */
export type Tint = readonly number[];
/** The tint at a point of the glyph's own space. */
export type Shade = (x: number, y: number) => Tint;

const CLEAR: Tint = [0, 0, 0, 0];
const RAMP_STEPS = 255;
const REPEAT = 1;
const REFLECT = 2;

export function tintOf({ red, green, blue, alpha }: Color): Tint {
  return [...[red, green, blue].map((channel) => (channel * alpha) / 255 ** 2), alpha / 255];
}

function ramp({ colorStops, extend }: ColorLine): (position: number) => Tint {
  const stops = colorStops.map(({ offset, color }) => ({ offset, tint: tintOf(color) }));
  if (stops.length === 0) return () => CLEAR;
  stops.sort((a, b) => a.offset - b.offset);
  const start = stops[0].offset;
  const span = stops[stops.length - 1].offset - start;
  const tints: Tint[] = [];
  const mix = (offset: number): Tint => {
    const next = stops.findIndex((stop) => stop.offset > offset);
    if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].tint;
    const [from, to] = [stops[next - 1], stops[next]];
    const share = (offset - from.offset) / (to.offset - from.offset);
    return from.tint.map((channel, i) => channel + (to.tint[i] - channel) * share);
  };
  return (position) => {
    let share = (position - start) / span;
    if (extend === REPEAT) share -= Math.floor(share);
    if (extend === REFLECT) share = Math.abs(share - 2 * Math.round(share / 2));
    if (Number.isNaN(share)) return CLEAR;
    const step = Math.round(clamp(share, 0, 1) * RAMP_STEPS);
    tints[step] ??= step === 0 ? stops[0].tint : mix(start + (span * step) / RAMP_STEPS);
    return tints[step];
  };
}

/** From point 0 to point 1, with its bands parallel to the line from point 0 to point 2. */
export function linear(line: ColorLine, [x0, y0, x1, y1, x2, y2]: number[]): Shade {
  const at = ramp(line);
  const across = (x: number, y: number): number => (x - x0) * (y2 - y0) - (y - y0) * (x2 - x0);
  return (x, y) => at(across(x, y) / across(x1, y1));
}

/** A point takes the colour of the last circle through it, on the way from one circle to the other. */
export function radial(line: ColorLine, [x0, y0, r0, x1, y1, r1]: number[]): Shade {
  const at = ramp(line);
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const a = dx * dx + dy * dy - dr * dr;
  return (x, y) => {
    const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
    const c = (x - x0) ** 2 + (y - y0) ** 2 - r0 * r0;
    const reach = a === 0 ? 0 : Math.abs(Math.sqrt(b * b - a * c) / a);
    const middle = a === 0 ? c / (2 * b) : b / a;
    if (r0 + (middle + reach) * dr >= 0) return at(middle + reach);
    return r0 + (middle - reach) * dr >= 0 ? at(middle - reach) : CLEAR;
  };
}

export function sweep(line: ColorLine, [x0, y0, from, to]: number[]): Shade {
  const at = ramp(line);
  return (x, y) => at((Math.atan2(y0 - y, x0 - x) + Math.PI - from) / (to - from));
}

/** By mode: how much of the source and of the backdrop is kept, each as `k + m * (the other's alpha)`. */
const PORTER_DUFF = [
  [0, 0, 0, 0], // clear
  [1, 0, 0, 0], // source
  [0, 0, 1, 0], // backdrop
  [1, 0, 1, -1], // source over
  [1, -1, 1, 0], // backdrop over
  [0, 1, 0, 0], // source in
  [0, 0, 0, 1], // backdrop in
  [1, -1, 0, 0], // source out
  [0, 0, 1, -1], // backdrop out
  [0, 1, 1, -1], // source atop
  [1, -1, 0, 1], // backdrop atop
  [1, -1, 1, -1], // xor
  [1, 0, 1, 0], // plus
];
const SOURCE_OVER = PORTER_DUFF[3];

type Blend = (source: number, backdrop: number) => number;
const screen: Blend = (s, b) => s + b - s * b;
const hardLight: Blend = (s, b) => (s <= 0.5 ? 2 * s * b : screen(2 * s - 1, b));

/** The modes that follow those above. The last four of the format, which mix hues, are drawn as source over. */
const BLENDS: Blend[] = [
  screen,
  (s, b) => hardLight(b, s),
  Math.min,
  Math.max,
  (s, b) => Math.min(1, b / (1 - s) || 0), // dodge
  (s, b) => 1 - Math.min(1, (1 - b) / s || 0), // burn
  hardLight,
  (s, b) => b + (2 * s - 1) * (s <= 0.5 ? b * (1 - b) : Math.sqrt(b) - b), // soft light
  (s, b) => Math.abs(s - b),
  (s, b) => s + b - 2 * s * b,
  (s, b) => s * b,
];

/** Mixes one layer of tints into another. */
export function composite(source: Float32Array, backdrop: Float32Array, mode: number): void {
  const [sourceK, sourceM, backdropK, backdropM] = PORTER_DUFF[mode] ?? SOURCE_OVER;
  const blend: Blend | undefined = BLENDS[mode - PORTER_DUFF.length];
  for (let at = 0; at < source.length; at += 4) {
    const over = source[at + 3];
    const under = backdrop[at + 3];
    for (let i = at; i < at + 4; i++) {
      let value = source[i];
      if (blend && i < at + 3 && over * under > 0) {
        value = value * (1 - under) + over * under * blend(value / over, backdrop[i] / under);
      }
      backdrop[i] = Math.min(1, value * (sourceK + sourceM * under) + backdrop[i] * (backdropK + backdropM * over));
    }
  }
}
