import { defineWidget } from "../../layout/widget.ts";
import { Card } from "../card/card.ts";
import type { Indicator } from "../card/indicator.ts";
import type { LiveRange } from "../card/range.ts";
import { cardUses, rangeUses } from "../card/settings.ts";
import { addTrack } from "../card/track.ts";
import { Dial } from "./dial.ts";
import { type Face, faceOf, placesIn } from "./face.ts";
import { addMark, addNeedle, addWedge } from "./pointers.ts";
import { addFill, addGroove, addZones } from "./rings.ts";
import { addScale } from "./scale.ts";
import { type GaugeSpec, gaugeEntries } from "./settings.ts";

/** In fewer pixels than this, a dial has no room for its value, and a bar stands in for it. */
const LEAST_SIDE = 44;

function addDial(indicator: Indicator, spec: GaugeSpec, face: Face, range: LiveRange): void {
  const { reading, view } = indicator;
  const { mono } = view.screen.theme;
  const dial = new Dial(indicator, spec, face, range);
  const motion = reading && dial.motionOf(reading);
  // Two tones cannot grey a dead value out.
  const placeNow = (): number => (!motion || (mono && (indicator.isDead || dial.isStale)) ? Number.NaN : motion.now);
  const fills = range.hasOrigin ? !face.zonesOnArc : !face.zonesOnArc && !dial.wraps && !(mono && spec.needle);
  // A round end would reach past the tick that it stands for.
  const roundCaps = !mono && !face.ticks && !face.numerals && !face.zonesOnArc && !spec.needle;
  if (dial.wraps) indicator.circle = range;
  addGroove(dial, roundCaps);
  addZones(dial);
  if (fills) addFill(dial, placeNow, roundCaps);
  if (face.ticks || face.numerals) addScale(dial, spec);
  for (const mark of spec.marks ?? []) addMark(dial, mark);
  if (spec.needle) addNeedle(dial, placeNow);
  else if (!fills) addWedge(dial, placeNow, () => indicator.graphicColor);
}

export const gauge = defineWidget({
  name: "gauge",
  summary: "An arc or a dial around a value, with a ring that marks the thresholds.",
  frame: "card",
  round: true,
  entries: gaugeEntries,
  prepare({ wrap, sweep = 360 }): undefined {
    if (wrap && sweep < 360) throw new RangeError('A gauge with "wrap" is a full circle. Take its "sweep" out.');
  },
  uses: (spec) => [cardUses(spec), rangeUses(spec), spec.rotate, spec.marks],
  measure: (spec, inputs) =>
    new Card(inputs, spec, {
      body: "square",
      // What shares the middle decides how large a value can be.
      kin: spec.needle ? "needle" : spec.numerals ? "numerals" : "gauge",
      range: spec,
      // No bar can stand in for a compass.
      leastSide: spec.wrap ? 0 : LEAST_SIDE,
      valueIn: (body) => placesIn(faceOf(spec, body, inputs.screen), body),
      own: ({ inner, fillsCircle }, titleHeight) =>
        placesIn(
          faceOf(spec, inner, inputs.screen, fillsCircle),
          inner,
          titleHeight && inputs.screen.metrics.labelSize,
          true,
        ),
    }),
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, body) => {
      if (plan.isTrack) addTrack(indicator, body, { range: card.range, anchor: "left" });
      else addDial(indicator, spec, faceOf(spec, body, view.screen, view.fillsCircle), card.range);
    }),
});
