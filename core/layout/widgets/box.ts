import { defaulted, optional, required } from "../../document/described.ts";
import { boolean, keyword, number, settings } from "../../document/fields.ts";
import type { Rect } from "../../geometry.ts";
import { Caption } from "../parts/caption.ts";
import { addFill } from "../parts/fill.ts";
import { addRow } from "../parts/header.ts";
import { Indicator } from "../parts/indicator.ts";
import { addTrack, type BarSpec, isUpright } from "../parts/track.ts";
import { cut } from "../placement/rects.ts";
import { length, paint } from "../schema/fields.ts";
import { type Align, alignSchema } from "../schema/text.ts";
import { icon, label, thresholds, valueSchema } from "../schema/value.ts";
import { LINE_HEIGHT } from "../text/setting.ts";
import { defineWidget } from "../widget.ts";

/** A value is at most this share of its card's width, so that neighbours with few digits share one size. */
const MAX_VALUE_SHARE = 0.29;
/** A box this many times as wide as it is high has its label beside its value, if it is also low. */
const ROW_ASPECT = 4;

const sliderSchema = settings(
  {
    min: defaulted(number(), "The value at which it is empty.", 0),
    max: defaulted(number(), "The value at which it is full.", 100),
    color: optional(paint, "Its colour.", "the threshold's, or `accent`"),
    anchor: optional(keyword(["left", "right", "top", "bottom"]), "The side that it grows from.", "left"),
    fill: optional(
      boolean,
      "Fill the box behind the text, rather than a slim track. Not in mono.",
      "true with a `rect` or an `anchor`",
    ),
    margin: defaulted(length, "Space between a fill and the box's edge.", 0),
  },
  "slider",
);

const interpolateSchema = settings(
  {
    from: required(paint, "The background at `min`."),
    to: required(paint, "The background at `max`."),
    min: defaulted(number(), "Where the fade starts.", 0),
    max: defaulted(number(), "Where the fade ends.", 100),
  },
  "interpolation",
);

/** Puts a slim bar along one edge of the box, and returns the rest. */
function addSlimTrack(indicator: Indicator, bar: BarSpec): Rect {
  const { inner, labelSize, stage } = indicator.cell;
  const thickness = Math.max(stage.theme.mono ? 4 : 3, labelSize * 0.4);
  const [area, rest] = cut(inner, isUpright(bar.anchor) ? "right" : "bottom", thickness, labelSize * 0.2);
  addTrack(indicator, area, bar);
  return rest;
}

function addStack(indicator: Indicator, caption: Caption, area: Rect, align: Align): void {
  const { cell, spec } = indicator;
  const rest = spec.label?.at ? area : caption.addRow(area, "top", align);
  if (spec.label?.at) caption.add({ area, align, size: cell.labelSize });
  // Sized and placed as if there were a track, so that values with and without one match.
  const room = (cell.inner.height - caption.height - cell.labelSize * 0.6) / LINE_HEIGHT;
  const size = caption.isEmpty
    ? undefined
    : Math.min(cell.inner.width * MAX_VALUE_SHARE, Math.max(room, cell.labelSize * 1.5));
  const height =
    caption.isEmpty || cell.isExact ? rest.height : Math.min(rest.height, Math.max(room, size ?? 0) * LINE_HEIGHT + 1);
  indicator.addValue({ area: { ...rest, height }, align, size, keepBaseline: !caption.isEmpty });
}

export const box = defineWidget({
  name: "box",
  summary: "A label and a value, with thresholds, a slider or a background that fades with the value.",
  frame: "solid",
  entries: {
    label,
    value: optional(valueSchema, "The key to show, and how."),
    icon,
    align: optional(alignSchema, "Where the label and value stand.", "left in a labelled card, else center"),
    thresholds,
    slider: optional(sliderSchema, "A bar that follows the value."),
    interpolate: optional(interpolateSchema, "A background that fades with the value, where no threshold matches."),
  },
  build(spec, cell) {
    const { inner, stage } = cell;
    const { slider } = spec;
    const indicator = new Indicator(cell, spec, slider);
    const caption = new Caption(indicator);
    const bar = slider && { ...slider, anchor: slider.anchor ?? "left" };
    const fills = slider && !stage.theme.mono && (slider.fill ?? (cell.isExact || slider.anchor !== undefined));
    if (bar && fills)
      addFill(indicator, bar, stage.metrics.pixels(bar.margin, Math.min(cell.whole.width, cell.whole.height)));
    const track = fills ? undefined : bar;

    const isLow = inner.height < stage.metrics.labelSize * (track ? 3.4 : 2.8);
    const isPlaced = spec.label?.at || spec.value?.at || spec.align;
    const isRow = isLow && inner.width > inner.height * ROW_ASPECT && spec.value && !caption.isEmpty && !isPlaced;
    if (isRow && track && !isUpright(track.anchor) && inner.height < stage.metrics.labelSize * 2.4) {
      addRow(indicator, caption, inner, track);
      return indicator.draw;
    }
    const area = track ? addSlimTrack(indicator, track) : inner;
    const align = spec.align ?? (cell.isExact || caption.isEmpty || !spec.value ? "center" : "left");
    if (isRow) addRow(indicator, caption, area);
    else if (spec.value) addStack(indicator, caption, area, align);
    else caption.add({ area, align, bold: true, size: cell.isExact ? undefined : area.width * MAX_VALUE_SHARE }, true);
    return indicator.draw;
  },
});
