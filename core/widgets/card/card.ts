import type { Rect } from "../../geometry.ts";
import type { Mapping } from "../../layout/schema/value.ts";
import type { Draw, Inputs, Room, Screen, View, Wants } from "../../layout/widget.ts";
import { readingAs } from "../../values/bounds.ts";
import type { Reading } from "../../values/reading.ts";
import type { Anatomy, CardOptions, CardPlan } from "./anatomy.ts";
import { Indicator } from "./indicator.ts";
import { LiveRange } from "./range.ts";
import { row, suitsRow } from "./row.ts";
import type { CardSpec } from "./settings.ts";
import { heading, own, square, stack, titled } from "./stack.ts";
import { Title } from "./title.ts";
import { LiveValue } from "./value.ts";

/** The least width and height of a card in a list, in label sizes, by its body. */
const LEAST = { none: [3.4, 1.6], track: [3.4, 1.8], column: [3, 3], plot: [6, 4], square: [2.6, 2.6] };
const TINY_LEAST_HEIGHT = 8;
const LEAST_PLOT_HEIGHT = 14;

/** The anatomy that widgets share: a title, a value and a graphic, in the form that suits the room. */
export class Card implements Anatomy, Wants<CardPlan> {
  readonly spec: CardSpec;
  readonly options: CardOptions;
  readonly screen: Screen;
  readonly isExact: boolean;
  readonly title: Title;
  readonly value: LiveValue | undefined;
  readonly reading: Reading<Mapping> | undefined;
  readonly range: LiveRange;
  readonly aspect: number | undefined;
  readonly least: Wants["least"];

  constructor(inputs: Inputs, spec: CardSpec, options: CardOptions = {}) {
    const { labelSize, tiny } = inputs.screen.metrics;
    const range = options.range ?? spec.interpolate;
    const [width, height] = LEAST[options.body ?? "none"].map((labels) => Math.round(labels * labelSize));
    this.spec = spec;
    this.options = options;
    this.screen = inputs.screen;
    this.isExact = inputs.isExact;
    this.range = new LiveRange(range ?? { min: 0, max: 1 }, readingAs(inputs.read, spec.value));
    this.value =
      spec.value && options.value !== false
        ? new LiveValue(inputs, spec.value, { thresholds: spec.thresholds, range: range && this.range })
        : undefined;
    this.reading =
      this.value?.reading ?? (spec.value && inputs.read(spec.value, Boolean(range ?? spec.thresholds?.length)));
    this.title = new Title(inputs, spec, options.icon !== false, this.isHeading);
    this.aspect = options.body === "square" ? 1 : undefined;
    this.least = { width, height: tiny && (options.body ?? "track") === "track" ? TINY_LEAST_HEIGHT : height };
  }

  fit(room: Room): CardPlan {
    const { value, options } = this;
    const chosen = this.isExact || room.fillsCircle ? own(this, room) : undefined;
    if (chosen) return chosen;
    if (this.isHeading) return heading(this, room);
    const plan = options.body === "square" ? square(this, room) : undefined;
    if (plan) return plan;
    const plotHeight = room.inner.height - (this.title.isEmpty ? 0 : this.title.lineHeight(room.labelSize));
    const hasPlot =
      options.body === "plot" && plotHeight >= (this.screen.metrics.tiny ? TINY_LEAST_HEIGHT + 1 : LEAST_PLOT_HEIGHT);
    if (!value || (options.value === "last resort" && (hasPlot || this.isExact)))
      return titled(this, room, options.kin ?? "plot");
    // A graphic that has no room gives way: a square to a track, and a plot to its value alone.
    const isTrack = options.body === "square";
    const isBare = options.body === "plot" && !hasPlot;
    const card: Anatomy =
      isTrack || isBare
        ? { ...this, options: { ...(options.value && options), body: isTrack ? "track" : undefined } }
        : this;
    const form = suitsRow(card, value, room) ? row(card, value, room) : stack(card, value, room);
    if (isBare && options.value !== "last resort") room.warn("The graphic is left out.");
    return { ...form, isTrack, body: isBare ? { ...form.body, width: 0, height: 0 } : form.body };
  }

  /** `addBody` adds the graphic, which lies under the texts. */
  build(view: View, plan: CardPlan, addBody?: (indicator: Indicator, body: Rect) => void): Draw {
    const indicator = new Indicator(view, this.spec, this.reading);
    addBody?.(indicator, plan.body);
    if (plan.title) this.title.build(indicator, plan.title);
    if (plan.value) this.value?.build(indicator, plan.value);
    return indicator.draw;
  }

  private get isHeading(): boolean {
    const { body } = this.options;
    return !this.spec.value && body !== "plot" && body !== "square";
  }
}
