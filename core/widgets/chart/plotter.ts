import type { Rect } from "../../geometry.ts";
import type { Palette } from "../../layout/palette.ts";
import type { View } from "../../layout/widget.ts";
import type { Face } from "../../text/family.ts";
import { type LiveBound, readBound, readingAs } from "../../values/bounds.ts";
import { isMomentFormat, type NumberFormat } from "../../values/format.ts";
import type { Indicator } from "../card/indicator.ts";
import { Axes } from "./axes.ts";
import { type Curve, pictureOf, stacked } from "./curves.ts";
import { Pen } from "./pen.ts";
import { type Extent, fitScale, fitScales, type Scale } from "./scale.ts";
import type { ChartSpec, Series } from "./settings.ts";
import { barOutlines, type Plot, type Projected, stretchesOf } from "./shapes.ts";
import { Source } from "./source.ts";

/** A bar of a key's past is about this many em wide at least. */
const BAR_EM = 0.7;
/** With no rules, this many steps keep the ends round, so that they change seldom, and near the numbers. */
const BARE_STEPS = 6;
const NO_CURVE: Curve = { at: [], from: [], to: [], numbers: [], holds: false };

/** The scale at one side, as the layout sets it. */
interface Side {
  name: Series["axis"];
  min: LiveBound | undefined;
  max: LiveBound | undefined;
  style: NumberFormat;
}

function sideOf(name: Side["name"], view: View, spec: ChartSpec, all: readonly Series[]): Side {
  const own = all.filter(({ axis }) => axis === name);
  const first = <Key extends keyof Series>(key: Key): Series[Key] | undefined =>
    own.find((one) => one[key] !== undefined)?.[key];
  const chart = name === "left" ? spec : undefined;
  const [min, max] = [first("min") ?? chart?.min, first("max") ?? chart?.max].map((bound) =>
    bound === undefined || own.length === 0 ? undefined : readBound(bound, readingAs(view.read, own[0].measure)),
  );
  const value = isMomentFormat(chart?.value?.format) ? undefined : chart?.value;
  const format = first("format") ?? value?.format;
  // The value above the plot gives the unit, so a lone scale of plain numbers need not repeat it.
  const needsUnit = (format ?? "number") !== "number" || own.length < all.length;
  const unit = first("unit") ?? (needsUnit ? value?.unit : undefined);
  const { prefix, grouping, locale = view.screen.locale } = value ?? {};
  return { name, min, max, style: { format, unit, prefix, grouping, locale } };
}

/** Draws a chart's series in an area, with its axes if it has any. */
export class Plotter {
  readonly pens: readonly Pen[];
  private readonly view: View;
  private readonly spec: ChartSpec;
  private readonly series: readonly Series[];
  private readonly sources: readonly Source[];
  private readonly sides: readonly Side[];
  private readonly axes: Axes | undefined;
  private readonly bare: Plot;
  private readonly mostBars: number;
  /** Series of one name stand on each other. */
  private readonly piles: readonly string[];
  private known: { state: number[]; scales: (Scale | undefined)[] } | undefined;

  constructor(
    indicator: Indicator,
    spec: ChartSpec,
    series: readonly Series[],
    area: Rect,
    face: Face,
    hasAxes: boolean,
  ) {
    const { view } = indicator;
    this.view = view;
    this.spec = spec;
    this.series = series;
    this.sources = series.map((one) => new Source(view, one));
    this.sides = (["left", "right"] as const).map((name) => sideOf(name, view, spec, series));
    this.axes = hasAxes ? new Axes(view, area, face) : undefined;
    this.pens = series.map((_, index) => new Pen(indicator, spec, series, index));
    for (const pen of this.pens) pen.addFills();
    for (const pen of this.pens) pen.addLine();
    const { x, y, width, height } = area;
    const edge = Math.max(
      ...this.pens.map(({ thickness }, index) => (series[index].draw === "bars" ? 0 : thickness / 2)),
    );
    this.bare = { left: x + edge, right: x + width - edge, top: y + edge, bottom: y + height - edge };
    this.mostBars = width / (face.size * BAR_EM);
    this.piles = series.map(({ axis, draw }, index) => (spec.stack ? `${axis} ${draw}` : String(index)));
  }

  draw(palette: Palette): void {
    const { view, spec, series, sources, sides, axes, pens, piles } = this;
    const { mono } = view.screen.theme;
    const picture = pictureOf(sources, spec.window, this.mostBars, view);
    const { across, present, due } = picture;
    const curves = spec.stack ? stacked(picture.curves, piles) : picture.curves;
    const scales = this.scalesFor(curves, axes?.mostSteps(across) ?? BARE_STEPS);
    const [left, right] = sides.map(({ style }, index) => ({ style, scale: scales[index] }));
    const plot = axes?.show([left, right], across, present, palette) ?? this.bare;
    view.wakeAt(due);

    const projected = curves.map((curve, index): Projected => {
      const range = scales[series[index].axis === "left" ? 0 : 1];
      // Two tones cannot grey a dead list out, and it has no gap to show its age.
      const isHidden = mono && !curve.holds && sources[index].reading.stale;
      return range && !isHidden ? { curve, range } : { curve: NO_CURVE, range: { min: 0, max: 1 } };
    });
    const isBars = (_: unknown, index: number): boolean => series[index].draw === "bars";
    const bars = barOutlines(projected.filter(isBars), piles.filter(isBars), plot);
    for (const [index, pen] of pens.filter(isBars).entries()) pen.drawBars(bars[index]);
    for (const [index, pen] of pens.entries()) {
      const { draw } = series[index];
      pen.paint(palette, sources[index].reading.stale);
      if (draw !== "bars")
        pen.drawLine(stretchesOf(projected[index], plot, draw === "steps", view.screen.crisp && pen.thickness < 2));
    }
  }

  private scalesFor(curves: readonly Curve[], most: number): (Scale | undefined)[] {
    const extents = this.sides.map((side) => this.extentOf(side, curves));
    // Between two given ends, the numbers have no say.
    const state = [most];
    for (const { low, high, min, max } of extents) {
      const isFixed = min !== undefined && max !== undefined;
      state.push(min ?? Number.NaN, max ?? Number.NaN, isFixed ? 0 : low, isFixed ? 0 : high);
    }
    if (!this.known?.state.every((number, index) => Object.is(number, state[index]))) {
      const [left, right] = extents;
      this.known = {
        state,
        scales: this.axes ? fitScales(left, right, most) : extents.map((one) => fitScale(one, most)),
      };
    }
    return this.known.scales;
  }

  private extentOf({ name, min, max, style }: Side, curves: readonly Curve[]): Extent {
    let [low, high] = [Infinity, -Infinity];
    if (Number.isNaN(min?.number) || Number.isNaN(max?.number))
      return { low, high, min: undefined, max: undefined, style };
    for (const [index, { numbers }] of curves.entries()) {
      const { axis, draw } = this.series[index];
      if (axis !== name) continue;
      for (const number of numbers) {
        if (number < low) low = number;
        if (number > high) high = number;
      }
      // The length of a bar, or the depth of a layer, is its number only if it starts at zero.
      if (low <= high && (draw === "bars" || this.spec.stack)) [low, high] = [Math.min(low, 0), Math.max(high, 0)];
    }
    return { low, high, min: min?.number, max: max?.number, style };
  }
}
