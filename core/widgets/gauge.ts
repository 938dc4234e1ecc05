import { defaulted, optional, required } from "../document/described.ts";
import { number } from "../document/fields.ts";
import type { Rect } from "../geometry.ts";
import { type Length, length } from "../layout/schema/fields.ts";
import { icon, label, type Threshold, thresholds, valueSchema } from "../layout/schema/value.ts";
import type { Screen } from "../layout/widget.ts";
import { defineWidget } from "../layout/widget.ts";
import { TRANSPARENT } from "../pixel/color.ts";
import { Outline } from "../pixel/outline.ts";
import { Path } from "../scene/path.ts";
import { boundSchema } from "../values/settings.ts";
import type { OwnPlaces } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import type { Indicator } from "./card/indicator.ts";
import { fractionOf, type LiveRange } from "./card/range.ts";
import { cardUses, rangeEntries, rangeUses } from "./card/settings.ts";
import { addTrack } from "./card/track.ts";

/** Shares of the outer radius. */
const THICKNESS = 0.17;
const ZONE_THICKNESS = 0.04;
const ZONE_GAP = 0.035;
/** The arc's end moves in steps of a quarter of a pixel; a smaller change could not be seen. */
const STEPS_A_PIXEL = 4;
/** In fewer pixels than this, a dial has no room for its value, and a bar stands in for it. */
const LEAST_SIDE = 44;

/** A circle, and the part of it that the gauge sweeps. */
class Dial {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** From the centre down to the lowest point of the arc. */
  readonly depth: number;
  readonly sweep: number;
  private readonly start: number;

  constructor(inner: Rect, degrees: number, fillsCircle = false) {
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

interface Shape {
  sweep: number;
  thickness?: Length;
  thresholds?: readonly Threshold[];
}

/** A dial in an area, with the radii of its rings. */
interface Face {
  dial: Dial;
  /** Of the ring that marks the thresholds; 0 for none. */
  zoneThickness: number;
  outer: number;
  thickness: number;
}

const isColored = ({ color, background }: Threshold): boolean => (color ?? background) !== undefined;

function faceOf(spec: Shape, area: Rect, { theme, metrics }: Screen, fillsCircle = false): Face {
  const dial = new Dial(area, spec.sweep, fillsCircle);
  const zoneThickness =
    spec.thresholds?.some(isColored) && !theme.mono ? Math.max(1.5, dial.radius * ZONE_THICKNESS) : 0;
  const outer = Math.max(1, dial.radius - (zoneThickness && zoneThickness + Math.max(1, dial.radius * ZONE_GAP)));
  const wanted = metrics.exact(spec.thickness ?? { percent: THICKNESS * 100 }, outer);
  return { dial, zoneThickness, outer, thickness: Math.min(outer, Math.max(1, wanted)) };
}

/** A thin ring that shows where each threshold applies. */
function addZones(indicator: Indicator, { dial, zoneThickness }: Face, range: LiveRange): void {
  const { layer, screen, palette } = indicator.view;
  for (const { threshold, range: zone } of indicator.zones.filter(
    ({ threshold }) => zoneThickness > 0 && isColored(threshold),
  )) {
    const color = screen.theme.ink(threshold.background ?? threshold.color, palette.surface);
    const band = layer.add(new Path({ outline: new Outline(), color }));
    let [shownFrom, shownTo] = [0, 0];
    indicator.addPart(() => {
      const isThere = zone.min <= zone.max && range.holds(0);
      const from = isThere ? fractionOf(zone.min, range) : 0;
      const to = isThere ? fractionOf(zone.max, range) : 0;
      if (from === shownFrom && to === shownTo) return;
      [shownFrom, shownTo] = [from, to];
      band.outline =
        from === to
          ? new Outline()
          : dial.band(dial.radius, zoneThickness, Math.min(from, to), Math.max(from, to), false);
    });
  }
}

function addArc(indicator: Indicator, { dial, outer, thickness }: Face, range: LiveRange): void {
  const { layer, screen } = indicator.view;
  const { mono } = screen.theme;
  const groove = mono
    ? dial.band(outer, Math.max(1.1, thickness / 8), 0, 1, false)
    : dial.band(outer, thickness, 0, 1, true);
  const track = layer.add(new Path({ outline: groove, color: TRANSPARENT }));
  const arc = layer.add(new Path({ outline: new Outline(), color: TRANSPARENT }));
  const steps = Math.max(1, Math.ceil(outer * dial.sweep * STEPS_A_PIXEL));
  let [shownStart, shownEnd] = [0, 0];
  indicator.addPart(() => {
    const number = mono && indicator.isDead ? Number.NaN : (indicator.reading?.number ?? Number.NaN);
    const start = Math.round(range.origin * steps);
    const end = Math.round(range.reach(number) * steps);
    if (start !== shownStart || end !== shownEnd) {
      const [from, to] = [Math.min(start, end) / steps, Math.max(start, end) / steps];
      arc.outline = dial.pin(start === end ? new Outline() : dial.band(outer, thickness, from, to, !mono));
    }
    shownStart = start;
    shownEnd = end;
    track.color = indicator.palette.track;
    arc.color = indicator.graphicColor;
  });
}

/** The value goes in the middle, and with `labelSize` the label under it. In a half circle, both stand on the chord. */
function placesIn({ dial, outer, thickness }: Face, body: Rect, usualLabel = 0): OwnPlaces & { value: Rect } {
  const hollow = outer - thickness;
  const labelSize = usualLabel && Math.max(8, Math.min(hollow * 0.24, Math.max(usualLabel, hollow * 0.19)));
  const labelHeight = Math.ceil(labelSize * 1.25);
  const valueHeight = Math.round(hollow * (dial.depth < hollow * 0.4 ? 0.56 : usualLabel ? 0.72 : 0.84));
  const top = Math.round(
    Math.min(dial.y - valueHeight * (usualLabel ? 0.56 : 0.5), dial.y + dial.depth - labelHeight - valueHeight),
  );
  const across = (width: number): { x: number; width: number } => ({
    x: Math.round(dial.x - width / 2),
    width: Math.round(width),
  });
  const valueWidth =
    (usualLabel ? 1.72 : 1.84) * Math.sqrt(Math.max(0, hollow ** 2 - (dial.y - top - valueHeight * 0.2) ** 2));
  return {
    value: { ...across(valueWidth), y: top, height: valueHeight },
    title: { ...across(hollow * 1.55), y: top + valueHeight, height: labelHeight },
    align: "center",
    labelSize,
    body,
  };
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
    min: defaulted(boundSchema, "The value at the start of the arc.", 0),
    max: defaulted(boundSchema, "The value at its end.", 100),
    origin: rangeEntries.origin,
    sweep: defaulted(number(180, 360), "The arc's length in degrees.", 270),
    thickness: optional(length, "The arc's thickness, in pixels or as a share of its radius.", "17%"),
    thresholds,
  },
  uses: (spec) => [cardUses(spec), rangeUses(spec)],
  measure: (spec, inputs) =>
    new Card(inputs, spec, {
      body: "square",
      kin: "gauge",
      range: spec,
      leastSide: LEAST_SIDE,
      valueIn: (body) => placesIn(faceOf(spec, body, inputs.screen), body).value,
      own: ({ inner, fillsCircle }, titleHeight) =>
        placesIn(
          faceOf(spec, inner, inputs.screen, fillsCircle),
          inner,
          titleHeight && inputs.screen.metrics.labelSize,
        ),
    }),
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, body) => {
      if (plan.isTrack) return addTrack(indicator, body, { range: card.range, anchor: "left" });
      const face = faceOf(spec, body, view.screen, view.fillsCircle);
      addZones(indicator, face, card.range);
      addArc(indicator, face, card.range);
    }),
});
