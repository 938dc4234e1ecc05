import { defaulted, optional, required } from "../../document/described.ts";
import { number } from "../../document/fields.ts";
import { TRANSPARENT } from "../../pixel/color.ts";
import { Outline } from "../../pixel/outline.ts";
import { Path } from "../../scene/path.ts";
import type { Cell } from "../cell.ts";
import { Caption } from "../parts/caption.ts";
import { fractionOf, Indicator, type Range } from "../parts/indicator.ts";
import { length } from "../schema/fields.ts";
import { icon, label, type Threshold, thresholds, valueSchema } from "../schema/value.ts";
import { defineWidget } from "../widget.ts";

/** Shares of the outer radius. */
const THICKNESS = 0.17;
const ZONE_THICKNESS = 0.04;
const ZONE_GAP = 0.035;
/** The arc's end moves in steps of a quarter of a pixel; a smaller change could not be seen. */
const STEPS_A_PIXEL = 4;

/** A circle, and the part of it that the gauge sweeps. */
class Dial {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** From the centre down to the lowest point of the arc. */
  readonly depth: number;
  readonly sweep: number;
  private readonly start: number;

  constructor({ inner, fillsCircle }: Cell, degrees: number) {
    this.sweep = (degrees * Math.PI) / 180;
    // A full ring starts at twelve o'clock; any other arc is open at the bottom.
    this.start = 1.5 * Math.PI - (degrees === 360 ? 0 : this.sweep / 2);
    const reach = Math.min(1, Math.max(0, -Math.cos(this.sweep / 2)) + THICKNESS * (degrees < 210 ? 0.6 : 1));
    const below = fillsCircle ? 1 : reach;
    this.radius = Math.max(1, Math.min(inner.width / 2, inner.height / (1 + below)) * (fillsCircle ? 0.96 : 1));
    this.depth = this.radius * reach;
    this.x = inner.x + inner.width / 2;
    this.y = inner.y + (inner.height + this.radius * (1 - below)) / 2;
  }

  /** Gives an outline the bounds of the whole dial. While those stay, a path draws again only the rows that change. */
  pin(outline: Outline): Outline {
    const { x, y, radius } = this;
    return outline.moveTo(x - radius - 1, y - radius - 1).moveTo(x + radius + 1, y + radius + 1);
  }

  /** A band between two fractions of the sweep, whose outer edge is at `outer`. */
  band(outer: number, thickness: number, from: number, to: number, roundCaps: boolean): Outline {
    const { x, y, start, sweep } = this;
    return new Outline().arc(
      x,
      y,
      outer - thickness / 2,
      thickness,
      start + sweep * from,
      start + sweep * to,
      roundCaps,
    );
  }
}

/** A thin ring that shows where each threshold applies. Returns the radius that is left inside it. */
function addZones(cell: Cell, dial: Dial, range: Range, all: readonly Threshold[]): number {
  const zones = all.filter(({ color, background }) => (color ?? background) !== undefined);
  const { theme } = cell.stage;
  if (zones.length === 0 || theme.mono) return dial.radius;
  const thickness = Math.max(1.5, dial.radius * ZONE_THICKNESS);
  for (const { min = -Infinity, max = Infinity, color, background } of zones) {
    const [from, to] = [fractionOf(min, range), fractionOf(max, range)].sort((a, b) => a - b);
    if (min > max || from === to) continue;
    const outline = dial.band(dial.radius, thickness, from, to, false);
    cell.layer.add(new Path({ outline, color: theme.ink(background ?? color, cell.tone.surface) }));
  }
  return dial.radius - thickness - Math.max(1, dial.radius * ZONE_GAP);
}

function addArc(indicator: Indicator, dial: Dial, range: Range, outer: number, thickness: number): void {
  const { layer, stage } = indicator.cell;
  const { mono } = stage.theme;
  const groove = mono
    ? dial.band(outer, Math.max(1.1, thickness / 8), 0, 1, false)
    : dial.band(outer, thickness, 0, 1, true);
  const track = layer.add(new Path({ outline: groove, color: TRANSPARENT }));
  const arc = layer.add(new Path({ outline: new Outline(), color: TRANSPARENT }));
  const steps = Math.max(1, Math.ceil(outer * dial.sweep * STEPS_A_PIXEL));
  let shown = 0;
  indicator.addPart(() => {
    const number = mono && indicator.isDead ? Number.NaN : (indicator.reading?.number ?? Number.NaN);
    const step = Math.round(fractionOf(number, range) * steps);
    if (step !== shown) {
      arc.outline = dial.pin(step === 0 ? new Outline() : dial.band(outer, thickness, 0, step / steps, !mono));
    }
    shown = step;
    track.color = indicator.tone.track;
    arc.color = indicator.graphicColor;
  });
}

/** The value goes in the middle and the label under it; in a half circle, both stand on the chord. */
function addTexts(indicator: Indicator, dial: Dial, hollow: number): void {
  const caption = new Caption(indicator);
  const labelSize = Math.max(
    8,
    Math.min(hollow * 0.24, Math.max(indicator.cell.stage.metrics.labelSize, hollow * 0.19)),
  );
  const labelHeight = caption.isEmpty ? 0 : Math.ceil(labelSize * 1.25);
  const valueHeight = Math.round(hollow * (dial.depth < hollow * 0.4 ? 0.56 : 0.72));
  const top = Math.round(Math.min(dial.y - valueHeight * 0.56, dial.y + dial.depth - labelHeight - valueHeight));
  const across = (width: number): { x: number; width: number } => ({
    x: Math.round(dial.x - width / 2),
    width: Math.round(width),
  });
  const valueWidth = 1.72 * Math.sqrt(Math.max(0, hollow ** 2 - (dial.y - top - valueHeight * 0.2) ** 2));
  indicator.addValue({ area: { ...across(valueWidth), y: top, height: valueHeight }, align: "center" });
  caption.add({
    area: { ...across(hollow * 1.55), y: top + valueHeight, height: labelHeight },
    align: "center",
    size: labelSize,
  });
}

export const gauge = defineWidget({
  name: "gauge",
  summary: "An arc around a value, with a ring that marks the thresholds.",
  frame: "card",
  round: true,
  entries: {
    value: required(valueSchema, "The key to show, and how."),
    label,
    icon,
    min: defaulted(number(), "The value at the start of the arc.", 0),
    max: defaulted(number(), "The value at its end.", 100),
    sweep: defaulted(number(180, 360), "The arc's length in degrees.", 270),
    thickness: optional(length, "The arc's thickness, in pixels or as a share of its radius.", "17%"),
    thresholds,
  },
  build(spec, cell) {
    const indicator = new Indicator(cell, spec, spec);
    const dial = new Dial(cell, spec.sweep);
    const outer = Math.max(1, addZones(cell, dial, spec, spec.thresholds ?? []));
    const wanted = cell.stage.metrics.exact(spec.thickness ?? { percent: THICKNESS * 100 }, outer);
    const thickness = Math.min(outer, Math.max(1, wanted));
    addArc(indicator, dial, spec, outer, thickness);
    addTexts(indicator, dial, outer - thickness);
    return indicator.draw;
  },
});
