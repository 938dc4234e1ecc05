import { defaulted, required } from "../document/described.ts";
import { keyword } from "../document/fields.ts";
import { icon, label, thresholds, valueSchema } from "../layout/schema/value.ts";
import { defineWidget } from "../layout/widget.ts";
import { Card } from "./card/card.ts";
import { cardUses, rangeEntries, rangeUses } from "./card/settings.ts";
import { addTrack, isUpright } from "./card/track.ts";

/** In label sizes. */
const THICKNESS = { level: 0.9, upright: 1.8 };

export const bar = defineWidget({
  name: "bar",
  summary: "A level, with its label and value. With a `rect` and no label or icon, it is the bar alone.",
  frame: "card",
  entries: {
    value: required(valueSchema, "The key to show, and how."),
    label,
    icon,
    ...rangeEntries,
    anchor: defaulted(keyword(["left", "right", "top", "bottom"]), "The side that it grows from.", "left"),
    thresholds,
  },
  uses: (spec) => [cardUses(spec), rangeUses(spec)],
  measure(spec, inputs) {
    const upright = isUpright(spec.anchor);
    const isBare = inputs.isExact && !spec.label && !spec.icon;
    return new Card(inputs, spec, {
      body: upright ? "column" : "track",
      thickness: upright ? THICKNESS.upright : THICKNESS.level,
      range: spec,
      align: inputs.isExact && upright ? "left" : undefined,
      own: isBare ? ({ inner }) => ({ title: inner, align: "left", body: inner }) : undefined,
      value: isBare ? false : undefined,
    });
  },
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, body) => addTrack(indicator, body, { range: card.range, anchor: spec.anchor })),
});
