import { defaulted, required } from "../../document/described.ts";
import { keyword, number } from "../../document/fields.ts";
import { Caption } from "../parts/caption.ts";
import { addHeader, addRow } from "../parts/header.ts";
import { Indicator } from "../parts/indicator.ts";
import { addTrack, isUpright } from "../parts/track.ts";
import { centred, cut } from "../placement/rects.ts";
import { icon, label, thresholds, valueSchema } from "../schema/value.ts";
import { defineWidget } from "../widget.ts";

/** The thickest that a labelled bar gets, in label sizes. */
const MAX_THICKNESS = 1.6;

export const bar = defineWidget({
  name: "bar",
  summary: "A level, with its label and value. With a `rect` and no label or icon, it is the bar alone.",
  frame: "card",
  entries: {
    value: required(valueSchema, "The key to show, and how."),
    label,
    icon,
    min: defaulted(number(), "The value at which it is empty.", 0),
    max: defaulted(number(), "The value at which it is full.", 100),
    anchor: defaulted(keyword(["left", "right", "top", "bottom"]), "The side that it grows from.", "left"),
    thresholds,
  },
  build(spec, cell) {
    const { inner, labelSize } = cell;
    const indicator = new Indicator(cell, spec, spec);
    const caption = new Caption(indicator);
    const track = { min: spec.min, max: spec.max, anchor: spec.anchor };
    if (caption.isEmpty && cell.isExact) {
      addTrack(indicator, inner, track);
    } else if (isUpright(spec.anchor)) {
      const gap = labelSize * 0.4;
      const [area, rest] = cut(caption.addRow(inner, "top", "center", gap), "bottom", labelSize * 1.8, gap);
      addTrack(indicator, centred(rest, Math.min(rest.width, labelSize * MAX_THICKNESS * 1.5), rest.height), track);
      indicator.addValue({ area, align: "center" });
    } else if (inner.height < cell.stage.metrics.labelSize * 1.9) {
      addRow(indicator, caption, inner, track);
    } else {
      const group = centred(inner, inner.width, Math.min(inner.height, labelSize * (2.2 + MAX_THICKNESS)));
      addTrack(indicator, addHeader(indicator, caption, group), track);
    }
    return indicator.draw;
  },
});
