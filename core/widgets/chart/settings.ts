import type * as v from "valibot";
import { defaulted, mapped, optional, period } from "../../document/described.ts";
import { boolean, either, keyword, list, settings, text } from "../../document/fields.ts";
import type { Spec } from "../../layout/schema/common.ts";
import { paint } from "../../layout/schema/fields.ts";
import { icon, label, thresholds, valueSchema } from "../../layout/schema/value.ts";
import { isMomentFormat } from "../../values/format.ts";
import { Recording } from "../../values/history.ts";
import type { Measure } from "../../values/measure.ts";
import { boundSchema, keySchema, sourceEntries } from "../../values/settings.ts";
import { AGGREGATES, type Aggregate, type Trend } from "../../values/trend.ts";

const MAX_SERIES = 8;

const drawSchema = keyword(["line", "steps", "bars"]);
const aggregateSchema = keyword(AGGREGATES);

const fullSeries = settings(
  {
    ...sourceEntries,
    y: optional(text, "For a list of objects: the member that holds the number.", "the item itself"),
    x: optional(
      keySchema,
      "The member that holds each item's time, number or name. With no `y`, the key of a list of them.",
      "even spacing",
    ),
    label: optional(text, "Its name in the legend."),
    color: optional(paint, "Its colour.", "the next of a set"),
    draw: optional(drawSchema, "How it is drawn.", "the chart's"),
    aggregate: optional(aggregateSchema, "What stands for a step of its past.", "the chart's"),
    axis: optional(keyword(["left", "right"]), "The scale that it is drawn against.", "left"),
    unit: optional(text, "Follows the numbers of its scale."),
    format: optional(
      keyword(["number", "bytes", "si", "duration", "timer"]),
      "How its scale is written.",
      "the value's at the left, else number",
    ),
    min: optional(boundSchema, "The bottom of its scale.", "the chart's at the left, else to fit"),
    max: optional(boundSchema, "The top of its scale.", "the chart's at the left, else to fit"),
  },
  "series",
);

type SeriesSpec = v.InferOutput<typeof fullSeries>;

const seriesSchema = either([mapped(keySchema, (bind): SeriesSpec => ({ bind })), fullSeries]);

export const chartEntries = {
  value: optional(valueSchema, "The key that is shown at the top right, and drawn if there is no `series`."),
  series: optional(list(seriesSchema, MAX_SERIES), "The keys to draw."),
  label,
  icon,
  draw: defaulted(drawSchema, "How the series are drawn.", "line"),
  stack: defaulted(boolean, "Put each series on top of those before it that are drawn the same way.", false),
  window: defaulted(period, "How far back it reaches.", "5m"),
  aggregate: defaulted(aggregateSchema, "What stands for a step of the past.", "mean"),
  min: optional(boundSchema, "The value at the bottom.", "to fit the data"),
  max: optional(boundSchema, "The value at the top.", "to fit the data"),
  area: optional(boolean, "Shade between each line and zero.", "true for one series, or a stack"),
  axis: optional(boolean, "Show rules with their values, and times along the bottom.", "true if there is room"),
  thresholds,
};

export type ChartSpec = Spec<typeof chartEntries>;

/** A series, with what it takes from the chart filled in. */
export interface Series extends SeriesSpec {
  draw: ChartSpec["draw"];
  aggregate: Aggregate;
  axis: "left" | "right";
  /** What its numbers count: at the left, what the value's do unless it says otherwise. */
  measure: Measure;
  /** None for a series that can only be a list. */
  recording: Recording<Trend> | undefined;
}

export function seriesOf({ series, value, draw, aggregate, window }: ChartSpec): Series[] {
  const own = value && { bind: value.bind, scale: value.scale, offset: value.offset, stale: value.stale };
  const written: SeriesSpec[] = series ?? (own ? [own] : []);
  if (written.length === 0) throw new RangeError('A chart needs "value" or "series".');
  return written.map((one) => {
    const full = { draw, aggregate, axis: "left" as const, ...one };
    const isList = one.x !== undefined || one.y !== undefined;
    const shown = full.axis === "left" && !isMomentFormat(value?.format) ? value : undefined;
    const { bind, stale, scale, offset, format = shown?.format, unit = shown?.unit } = one;
    const measure = { scale, offset, format, unit };
    const recording = isList ? undefined : Recording.trend(bind, window, full.aggregate, stale, measure);
    return { ...full, measure, recording };
  });
}
