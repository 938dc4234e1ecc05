import type { Rect } from "../../geometry.ts";
import { defineWidget, type Inputs, type Room } from "../../layout/widget.ts";
import { MIN_TEXT_SIZE } from "../../text/fitting.ts";
import type { CardPlan } from "../card/anatomy.ts";
import { Card } from "../card/card.ts";
import { cardUses, rangeUses } from "../card/settings.ts";
import { addText } from "../lettering/add-text.ts";
import { type LegendEntry, planLegend, type Swatch } from "./legend.ts";
import { Plotter } from "./plotter.ts";
import { type ChartSpec, chartEntries, type Series, seriesOf } from "./settings.ts";

/** Legend and axes are set at the first share of a label's size up to 12 pixels, and at the second beyond. */
const SMALL_TEXT = { share: 0.8, upTo: 12, beyond: 0.56 };
/** The least height and width that have room for axes, in em. */
const AXES_FROM_EM = { height: 3.5, width: 12 };

interface ChartPlan extends CardPlan {
  textSize: number;
  legend: LegendEntry[];
  plot: Rect;
}

/** A card whose body is shared by a plot and its legend. */
class ChartCard extends Card {
  private readonly inputs: Inputs;
  private readonly names: readonly string[];
  private readonly monoSwatch: Swatch;

  constructor(inputs: Inputs, spec: ChartSpec, series: readonly Series[]) {
    const { min, max } = spec;
    super(inputs, spec, { body: "plot", range: min !== undefined && max !== undefined ? { min, max } : undefined });
    this.inputs = inputs;
    this.monoSwatch = series.every(({ draw }) => draw === "bars") ? "pattern" : "line";
    this.names = series.some(({ label }) => label !== undefined) ? series.map(({ label, bind }) => label ?? bind) : [];
  }

  override fit(room: Room): ChartPlan {
    const { names, screen } = this;
    const plan = super.fit(room);
    const labelSize = Math.min(room.labelSize, plan.title?.text.size ?? Infinity);
    const { share, upTo, beyond } = SMALL_TEXT;
    const textSize = Math.floor(Math.max(MIN_TEXT_SIZE, Math.min(upTo, labelSize * share), labelSize * beyond));
    const face = this.inputs.family.face(textSize, false, screen.crisp);
    const legend =
      names.length > 0 ? planLegend(names, plan.body, face, screen.theme.mono ? this.monoSwatch : "dot") : undefined;
    if (names.length > 0 && !legend && plan.body.height > 0) room.warn("The legend is left out.");
    return { ...plan, textSize, legend: legend?.entries ?? [], plot: legend?.rest ?? plan.body };
  }
}

export const chart = defineWidget({
  name: "chart",
  summary: "How values have changed over time, or a list that was sent whole.",
  frame: "card",
  entries: chartEntries,
  prepare: seriesOf,
  uses: (spec) => [
    cardUses(spec),
    rangeUses(spec),
    spec.prepared.map((series) => {
      const { bind, stale, x, y, recording } = series;
      return [
        { bind, stale },
        recording,
        rangeUses(series),
        x !== undefined && y === undefined ? { bind: x } : undefined,
      ];
    }),
  ],
  measure: (spec, inputs) => new ChartCard(inputs, spec, spec.prepared),
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator) => {
      const { plot, textSize: size, legend } = plan;
      if (plot.height < 2 || plot.width < 2) return;
      const face = view.family.face(size, false, view.screen.crisp);
      const hasRoom = plot.height >= face.size * AXES_FROM_EM.height && plot.width >= face.size * AXES_FROM_EM.width;
      const hasAxes = (spec.axis ?? hasRoom) && plot.height > face.size * 1.5;
      const plotter = new Plotter(indicator, spec, spec.prepared, plot, face, hasAxes);
      for (const [index, { name, swatch, place }] of legend.entries()) {
        const text = addText(view, {}, { area: place, align: "left", size, overflow: "ellipsis" });
        const readout = { text: name, unit: "" };
        plotter.pens[index].addSwatch(swatch);
        indicator.addPart(() => text.show(readout, indicator.palette.muted));
      }
      indicator.addPart(() => plotter.draw(indicator.palette));
    }),
});
