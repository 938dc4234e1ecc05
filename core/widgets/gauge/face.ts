// Where the parts of a gauge lie. From the rim inward: the thresholds' ring, the arc, ticks, numerals and the hollow.
import { clamp, type Rect } from "../../geometry.ts";
import type { Threshold } from "../../layout/schema/value.ts";
import type { Screen } from "../../layout/widget.ts";
import { MIN_TEXT_SIZE } from "../../text/fitting.ts";
import type { OwnPlaces } from "../card/anatomy.ts";
import type { GaugeSpec } from "./settings.ts";

/** Shares of the radius. */
const THICKNESS = { plain: 0.17, slim: 0.075 };
const ZONE_THICKNESS = 0.04;
const ZONE_GAP = 0.035;
const TICK = { gap: 0.03, length: 0.085 };
const NUMERAL = { gap: 0.035, size: 0.155 };
/** A needle that has no hub reaches at least this far in from the arc. */
const NEEDLE_LENGTH = 0.33;
/** The height of the value under a needle's hub. */
const PIVOT_VALUE = 0.46;
/** A wider sweep leaves no gap for the value, so it goes in the middle, and the needle has no hub. */
const MAX_PIVOT_DEGREES = 290;
/** In a smaller radius, in pixels, they would leave the value no room. */
const LEAST_RADIUS = { ticks: 20, numerals: 44 };
/** About the width of a digit. */
const DIGIT_EM = 0.62;

/** In pixels and radians. */
export interface Face {
  x: number;
  y: number;
  radius: number;
  /** From the centre down to the lowest point of the gauge. */
  depth: number;
  start: number;
  sweep: number;
  /** Of the thin ring that marks the thresholds; 0 for none. */
  zoneThickness: number;
  /** The thresholds colour the arc itself, as a pointer shows the value. */
  zonesOnArc: boolean;
  /** The arc's outer edge. */
  outer: number;
  thickness: number;
  ticks?: { outer: number; length: number };
  numerals?: { outer: number; size: number; width: number };
  /** The needle turns on a hub, and the value stands under that. */
  pivots: boolean;
  /** The radius that is left for texts. */
  hollow: number;
}

export const isColored = ({ color, background }: Threshold): boolean => (color ?? background) !== undefined;

/** How many characters to keep room for. A key's range may change, and the numerals then shrink to fit. */
function numeralLength({ numerals, min, max }: GaugeSpec): number {
  if (Array.isArray(numerals)) return clamp(Math.max(...numerals.map((text) => text.length)), 1, 5);
  const lengths = [min, max].map((end) => (typeof end === "number" ? Math.round(end).toString().length : 3));
  const hasDecimals = typeof min === "number" && typeof max === "number" && Math.abs(max - min) < 5;
  return clamp(Math.max(...lengths) + (hasDecimals ? 2 : 0), 2, 4);
}

/** The top of the value under a hub, and half of its width, as shares of the radius. The needle passes on either side. */
function pivotGap(sweep: number): { top: number; half: number } {
  return { top: Math.max(0.16, -0.78 * Math.cos(sweep / 2)), half: 0.74 * Math.sin(sweep / 2) };
}

export function faceOf(spec: GaugeSpec, area: Rect, { theme, metrics }: Screen, fillsCircle = false): Face {
  const degrees = spec.wrap ? 360 : (spec.sweep ?? 270);
  const sweep = (degrees * Math.PI) / 180;
  const turns = spec.rotate !== undefined;
  const pivots = spec.needle === true && degrees <= MAX_PIVOT_DEGREES && !turns;
  const arcReach = Math.max(0, -Math.cos(sweep / 2)) + THICKNESS.plain * (degrees < 210 ? 0.6 : 1);
  const reach = turns ? 1 : Math.min(1, pivots ? pivotGap(sweep).top + PIVOT_VALUE : arcReach);
  const below = fillsCircle ? 1 : reach;
  const radius = Math.max(1, Math.min(area.width / 2, area.height / (1 + below)) * (fillsCircle ? 0.96 : 1));

  const hasZones = Boolean(spec.thresholds?.some(isColored)) && !theme.mono;
  const zonesOnArc = hasZones && Boolean(spec.needle || spec.wrap);
  const zoneThickness = hasZones && !zonesOnArc ? Math.max(1.5, radius * ZONE_THICKNESS) : 0;
  const outer = Math.max(1, radius - (zoneThickness && zoneThickness + Math.max(1, radius * ZONE_GAP)));
  const hasTicks = Boolean(spec.ticks) && radius >= LEAST_RADIUS.ticks;
  const hasNumerals = Boolean(spec.numerals) && radius >= LEAST_RADIUS.numerals;
  const usual = hasTicks || hasNumerals || spec.needle || spec.wrap ? THICKNESS.slim : THICKNESS.plain;
  const thickness = Math.min(outer, Math.max(1, metrics.exact(spec.thickness ?? { percent: usual * 100 }, outer)));

  let hollow = outer - thickness;
  const ticks = hasTicks
    ? { outer: hollow - Math.max(1, radius * TICK.gap), length: Math.max(3, radius * TICK.length) }
    : undefined;
  if (ticks) hollow = ticks.outer - ticks.length;
  const size = Math.max(MIN_TEXT_SIZE, Math.round(Math.min(radius * NUMERAL.size, 8 + radius * 0.07)));
  const numerals = hasNumerals
    ? { outer: hollow - Math.max(2, radius * NUMERAL.gap), size, width: size * DIGIT_EM * numeralLength(spec) }
    : undefined;
  if (numerals) hollow = numerals.outer - numerals.width - 1;
  if (spec.needle) hollow = Math.min(hollow, outer - thickness - radius * NEEDLE_LENGTH);
  return {
    x: area.x + area.width / 2,
    y: area.y + (area.height + radius * (1 - below)) / 2,
    radius,
    depth: radius * reach,
    // A full ring starts at twelve o'clock; any other arc is open at the bottom.
    start: 1.5 * Math.PI - (degrees === 360 ? 0 : sweep / 2),
    sweep,
    zoneThickness,
    zonesOnArc,
    outer,
    thickness,
    ticks,
    numerals,
    pivots,
    hollow: Math.max(0, hollow),
  };
}

/**
 * The value goes in the middle, and with `usualLabel` the label under it. In a half circle, both stand on the chord.
 * With `isOwn`, as with a `rect`, the value keeps its place whether or not there is a label.
 * A hub has the value below it, and the label too if that is clear of the needle there.
 */
export function placesIn(face: Face, body: Rect, usualLabel = 0, isOwn = false): OwnPlaces & { value: Rect } {
  const { hollow, radius, depth } = face;
  const labelSize = usualLabel && Math.max(MIN_TEXT_SIZE, Math.min(hollow * 0.24, Math.max(usualLabel, hollow * 0.19)));
  const labelHeight = Math.ceil(labelSize * 1.25);
  const row = (width: number, top: number, height: number): Rect => ({
    x: Math.round(face.x - width / 2),
    y: Math.round(face.y + top),
    width: Math.round(width),
    height: Math.round(height),
  });
  const places = { align: "center", labelSize, body } as const;
  if (face.pivots) {
    const { top, half } = pivotGap(face.sweep);
    const value = row(2 * half * radius, (top - 0.06) * radius, depth - (top - 0.06) * radius);
    const underHub = (height: number): Rect | undefined => {
      const y = (top - 0.06) * radius - height;
      return y < 0.25 * radius ? undefined : row(Math.min(hollow * 1.5, -2 * y * Math.tan(face.sweep / 2)), y, height);
    };
    const title = underHub(labelHeight) ?? row(hollow * 1.5, -0.14 * radius - labelHeight, labelHeight);
    const unit = usualLabel ? undefined : underHub(Math.max(MIN_TEXT_SIZE, radius * 0.19));
    return { ...places, value, title, apart: unit && { number: value, unit } };
  }
  const height = Math.round(hollow * (depth < hollow * 0.4 ? 0.56 : isOwn ? 0.72 : 0.84));
  const top = Math.round(face.y + Math.min(-height * (isOwn ? 0.56 : 0.5), depth - labelHeight - height)) - face.y;
  const width = (isOwn ? 1.72 : 1.84) * Math.sqrt(Math.max(0, hollow ** 2 - (top + height * 0.2) ** 2));
  const value = row(width, top, height);
  // With no label under it, the unit can go there.
  const unitHeight = Math.max(MIN_TEXT_SIZE + 1, hollow * 0.36);
  const raised = -height * 0.58;
  const hasRoom = !usualLabel && raised + height + unitHeight <= Math.min(depth, hollow * 0.95);
  const number = row(1.84 * Math.sqrt(Math.max(0, hollow ** 2 - (raised + height * 0.2) ** 2)), raised, height);
  const apart = hasRoom ? { number, unit: row(hollow * 1.4, raised + height * 0.95, unitHeight) } : undefined;
  return { ...places, value, apart, title: row(hollow * 1.55, top + height, labelHeight) };
}
