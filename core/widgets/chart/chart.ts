import type * as v from "valibot";
import { defaulted, mapped, optional, period } from "../../document/described.ts";
import { boolean, either, list, settings, text } from "../../document/fields.ts";
import type { Rect } from "../../geometry.ts";
import { centred, cut } from "../../layout/place/rects.ts";
import { type Paint, paint } from "../../layout/schema/fields.ts";
import { icon, label, thresholds, valueSchema } from "../../layout/schema/value.ts";
import type { View } from "../../layout/widget.ts";
import { defineWidget } from "../../layout/widget.ts";
import type { Color } from "../../pixel/color.ts";
import { Rectangle } from "../../scene/rectangle.ts";
import { widthOf } from "../../text/family.ts";
import { LINE_HEIGHT, MIN_TEXT_SIZE } from "../../text/fitting.ts";
import { readBound } from "../../values/bounds.ts";
import { formatNumber, type NumberFormat } from "../../values/format.ts";
import { Recording } from "../../values/history.ts";
import type { Reading } from "../../values/reading.ts";
import { joinReadout } from "../../values/readout.ts";
import { boundSchema, keySchema, sourceEntries } from "../../values/settings.ts";
import { TREND_STEPS, type Trend } from "../../values/trend.ts";
import { Card } from "../card/card.ts";
import type { Indicator } from "../card/indicator.ts";
import type { Range } from "../card/range.ts";
import { cardUses, rangeUses } from "../card/settings.ts";
import { addText } from "../lettering/add-text.ts";
import { rangeOf, Trace, thinOut } from "./plot.ts";

/** After the widget's accent. They are told apart on both themes. */
const SERIES_COLORS: readonly Paint[] = ["warning", "success", "error", 0xffa97bff, 0xff1fc2d6, 0xffff7ac6, "muted"];
const SMALL_TEXT_SCALE = 0.75;

const fullSeries = settings(
  {
    ...sourceEntries,
    label: optional(text, "Its name in the legend."),
    color: optional(paint, "Its colour.", "the next of a set"),
  },
  "series",
);

type Series = v.InferOutput<typeof fullSeries>;

const seriesSchema = either([mapped(keySchema, (bind): Series => ({ bind })), fullSeries]);

/** The series' numbers from oldest to newest: a pushed list, or else the key's past. */
function numbersOf(view: View, reading: Reading, trend: Trend, width: number): readonly number[] {
  const list = reading.numbers;
  if (list) return thinOut(list, Math.max(1, width >> 1));
  const step = Math.floor(view.now / trend.stepMs);
  const numbers: number[] = [];
  for (let past = step - TREND_STEPS + 1; past <= step; past++) numbers.push(reading.scaled(trend.at(past)));
  const isSettled = numbers.every((number) => Object.is(number, reading.stale ? Number.NaN : reading.number));
  if (!isSettled) view.wakeAt(Math.max((step + 1) * trend.stepMs, view.now + 1));
  return numbers;
}

/** Returns the area that is left above it. */
function addLegend(
  indicator: Indicator,
  series: readonly Series[],
  colors: readonly Color[],
  area: Rect,
  size: number,
): Rect {
  const { view } = indicator;
  if (series.every(({ label }) => label === undefined) || area.height < size * 4) return area;
  let [row, rest] = cut(area, "bottom", Math.ceil(size * LINE_HEIGHT), size * 0.4);
  for (const [index, { label, bind }] of series.entries()) {
    const readout = { text: label ?? bind, unit: "" };
    const [dot, words] = cut(row, "left", size * 0.6, size * 0.35);
    const [place, beyond] = cut(
      words,
      "left",
      widthOf(readout.text, view.family.face(size, false, view.screen.crisp)) + 1,
      size,
    );
    const square = centred(dot, dot.width, view.screen.theme.mono && index > 0 ? 1 : dot.width);
    view.layer.add(new Rectangle({ ...square, radius: dot.width >> 1, color: colors[index] }));
    const name = addText(view, {}, { area: place, align: "left", size, overflow: "ellipsis" });
    indicator.addPart(() => name.show(readout, indicator.palette.muted));
    row = beyond;
  }
  return rest;
}

/** Rules, and the range's ends at their left. Returns the area for the lines, and the function that shows a range. */
function addScale(
  indicator: Indicator,
  format: NumberFormat,
  area: Rect,
  size: number,
): [Rect, (range?: Range) => void] {
  const { view } = indicator;
  const isScaled = format.format === "bytes" || format.format === "si";
  const [gutter, plot] = cut(area, "left", size * (format.format && format.format !== "number" ? 4 : 2.3), size * 0.4);
  const rules = (view.screen.theme.mono ? [] : [0, 0.5, 1]).map((share) =>
    view.layer.add(new Rectangle({ ...plot, y: Math.round(plot.y + share * (plot.height - 1)), height: 1, color: 0 })),
  );
  const views = (["top", "bottom"] as const).map((side) =>
    addText(view, {}, { area: cut(gutter, side, Math.ceil(size * LINE_HEIGHT))[0], align: "right", size }),
  );
  const show = (range?: Range): void => {
    const { track, muted } = indicator.palette;
    for (const rule of rules) rule.color = track;
    for (const [index, label] of views.entries()) {
      const end =
        range && formatNumber(index === 0 ? range.max : range.min, { format: format.format }, { text: "", unit: "" });
      if (end && isScaled) end.text = end.text.replace(/(\.\d*?)0+$/, "$1").replace(/\.$/, "");
      label.show({ text: end ? joinReadout(end) : "", unit: "" }, muted);
    }
  };
  return [plot, show];
}

export const chart = defineWidget({
  name: "chart",
  summary: "How values have changed over time, or a list of numbers that was sent whole.",
  frame: "card",
  entries: {
    value: optional(valueSchema, "The key that is shown at the top right, and drawn if there is no `series`."),
    series: optional(list(seriesSchema, SERIES_COLORS.length + 1), "The keys to draw."),
    label,
    icon,
    window: defaulted(period, "How far back it reaches.", "5m"),
    min: optional(boundSchema, "The value at the bottom.", "to fit the data"),
    max: optional(boundSchema, "The value at the top.", "to fit the data"),
    area: optional(boolean, "Shade the area under each line.", "true for one series"),
    axis: optional(boolean, "Show rules, and the values at top and bottom.", "true if there is room"),
    thresholds,
  },
  prepare(spec) {
    const series: Series[] = spec.series ?? (spec.value ? [{ ...spec.value, color: undefined }] : []);
    if (series.length === 0) throw new RangeError('A chart needs "value" or "series".');
    return series.map((one) => ({ ...one, recording: Recording.trend(one.bind, spec.window, "mean", one.stale) }));
  },
  uses: (spec) => [cardUses(spec), rangeUses(spec), spec.prepared, spec.prepared.map(({ recording }) => recording)],
  measure(spec, inputs) {
    const { min, max } = spec;
    return new Card(inputs, spec, {
      body: "plot",
      range: min !== undefined && max !== undefined ? { min, max } : undefined,
    });
  },
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, whole) => {
      const { prepared: series } = spec;
      const { theme, metrics, crisp } = view.screen;
      const bounds = [spec.min, spec.max].map((bound) =>
        bound === undefined ? undefined : readBound(bound, view.read),
      );
      if (whole.height === 0) return;
      const colors = series.map(({ color }, index) =>
        index === 0 && color === undefined
          ? view.palette.accent
          : theme.ink(color ?? SERIES_COLORS[index - 1], view.palette.surface),
      );
      const size = Math.max(MIN_TEXT_SIZE, Math.min(view.labelSize, 10), Math.floor(view.labelSize * SMALL_TEXT_SCALE));
      const body = addLegend(indicator, series, colors, whole, size);
      const hasAxis = spec.axis ?? (body.height >= size * 3.5 && body.width >= size * 13);
      const [area, showScale] = hasAxis ? addScale(indicator, spec.value ?? {}, body, size) : [body];
      const thickness = crisp && metrics.tiny ? 1.1 : Math.max(1.5, metrics.labelSize / 9);
      const filled = !theme.mono && (spec.area ?? series.length === 1);
      // With two tones, only its weight can tell the first line from the others.
      const firstWeight = theme.mono && series.length > 1 ? 2 : 1;
      const traces = series.map(
        (_, index) => new Trace(view.layer, area, thickness * (index === 0 ? firstWeight : 1), filled),
      );
      const readings = series.map((one) => view.read(one, true));
      const trends = series.map(({ recording }) => view.history(recording));

      indicator.addPart(() => {
        const { palette } = indicator;
        const [min, max] = bounds.map((bound) => (Number.isNaN(bound?.number) ? undefined : bound?.number));
        const numbers = readings.map((reading, index) => numbersOf(view, reading, trends[index], area.width));
        const range = rangeOf(numbers, { min, max }, spec.value?.format === "bytes" ? 1024 : 10);
        const isKnown = (min !== undefined && max !== undefined) || numbers.some((list) => list.some(Number.isFinite));
        showScale?.(isKnown ? range : undefined);
        for (const [index, trace] of traces.entries()) {
          const { stale } = readings[index];
          const color = theme.mono || (index === 0 && series[0].color === undefined) ? palette.accent : colors[index];
          // Two tones cannot grey a dead list out, and it has no gap to show its age.
          const isHidden = stale && theme.mono && typeof readings[index].value === "object";
          trace.show(isHidden ? [] : numbers[index], range, stale ? palette.faint : color, palette.surface);
        }
      });
    }),
});
