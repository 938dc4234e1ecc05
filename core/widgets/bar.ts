import { defaulted, required } from "../document/described.ts";
import { keyword } from "../document/fields.ts";
import { clamp } from "../geometry.ts";
import { centred, cut } from "../layout/place/rects.ts";
import { icon, label, thresholds, valueSchema } from "../layout/schema/value.ts";
import { defineWidget, type Inputs, type Room } from "../layout/widget.ts";
import { LINE_HEIGHT } from "../text/fitting.ts";
import type { OwnPlaces } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import { type CardSpec, cardUses, rangeEntries, rangeUses } from "./card/settings.ts";
import { addTrack, isUpright } from "./card/track.ts";

/** In label sizes. */
const THICKNESS = { level: 0.7, upright: 1.8 };
/** The proportions of a labelled bar with a `rect`, in label sizes; `label` is a share of its width. */
const EXACT = { gap: 0.4, value: 1.8, width: 2.4, low: 1.9, height: 3.8, header: 1.45, label: 0.55 };

/** With a `rect`, an upright bar stands between its label and its value. */
function uprightPlaces({ inner, labelSize }: Room, titleHeight: number): OwnPlaces {
  const gap = labelSize * EXACT.gap;
  const [title, below] = cut(inner, "top", titleHeight, gap);
  const [value, rest] = cut(below, "bottom", labelSize * EXACT.value, gap);
  return {
    title,
    align: "center",
    value,
    body: centred(rest, Math.min(rest.width, labelSize * EXACT.width), rest.height),
  };
}

/** And a level one lies under both, in the middle of the `rect`; unless that is too low for anything but one row. */
function levelPlaces(room: Room, { value }: CardSpec, { screen: { metrics } }: Inputs): OwnPlaces | undefined {
  const { inner, whole, labelSize } = room;
  if (inner.height < metrics.labelSize * EXACT.low) return undefined;
  const group = centred(inner, inner.width, Math.min(inner.height, labelSize * EXACT.height));
  const fitted = clamp(group.height / 2 / LINE_HEIGHT, labelSize, labelSize * EXACT.header);
  const size = Math.max(fitted, metrics.exact(value?.size ?? 0, whole.height));
  const [row, body] = cut(
    group,
    "top",
    Math.ceil(size * LINE_HEIGHT),
    Math.min(labelSize * EXACT.gap, group.height * 0.06),
  );
  const [title, rest] = cut(row, "left", row.width * EXACT.label);
  return { title, align: "left", labelSize: metrics.labelSize, value: rest, valueAlign: "right", body };
}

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
      own: (room, titleHeight) =>
        isBare
          ? { title: room.inner, align: "left", body: room.inner }
          : upright
            ? uprightPlaces(room, titleHeight)
            : levelPlaces(room, spec, inputs),
      value: isBare ? false : undefined,
    });
  },
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, body) => addTrack(indicator, body, { range: card.range, anchor: spec.anchor })),
});
