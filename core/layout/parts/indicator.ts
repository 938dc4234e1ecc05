import { clamp } from "../../geometry.ts";
import { type Color, channels, isOpaque, mix, rgba } from "../../pixel/color.ts";
import type { Reading } from "../../values/reading.ts";
import type { Resource } from "../assets.ts";
import type { Cell } from "../cell.ts";
import type { Paint } from "../schema/fields.ts";
import type { LabelSpec } from "../schema/text.ts";
import type { Mapping, Threshold, ValueSpec } from "../schema/value.ts";
import type { Slot } from "../text/setting.ts";
import { addText } from "../text/view.ts";
import type { Look, Tone } from "../tone.ts";
import type { Draw } from "../widget.ts";
import type { Icon } from "./icon.ts";

const BLINK_HALF_PERIOD_MS = 500;

export interface Range {
  min: number;
  max: number;
}

/** The settings that widgets which show one value have in common. */
export interface IndicatorSpec {
  value?: ValueSpec;
  label?: LabelSpec;
  icon?: Resource<Icon>;
  thresholds?: readonly Threshold[];
  interpolate?: Range & { from: Paint; to: Paint };
}

/** How far a number is from `min` to `max`, 0 to 1. Either may be the larger. */
export function fractionOf(number: number, { min, max }: Range): number {
  if (Number.isNaN(number)) return 0;
  return min === max ? Number(number >= max) : clamp((number - min) / (max - min), 0, 1) || 0;
}

/** Opacity and colour change apart, as they are written. */
function between(from: Color, to: Color, amount: number): Color {
  if (isOpaque(from) && isOpaque(to)) return mix(from, to, amount);
  const end = channels(to);
  const [red, green, blue, alpha] = channels(from).map((start, index) => start + (end[index] - start) * amount);
  return rgba(red, green, blue, alpha);
}

/** A widget's value, and the colours that its thresholds, map, interpolation and age give the widget. */
export class Indicator {
  readonly cell: Cell;
  readonly spec: IndicatorSpec;
  readonly reading: Reading<Mapping> | undefined;
  tone: Tone;
  /** There is no value, or a stale one. */
  isDead = false;
  /** Labels and units are muted only where what lies behind them is known to suit that. */
  mutes: boolean;
  private readonly thresholds: readonly Threshold[];
  private readonly range: Range | undefined;
  private readonly parts: Draw[] = [];
  private tones: Map<Look, Tone> | undefined;
  private interpolated: Tone | undefined;

  /** `range` is what a graphic of the value spans. */
  constructor(cell: Cell, spec: IndicatorSpec, range?: Range) {
    this.cell = cell;
    this.spec = spec;
    this.range = range ?? spec.interpolate;
    this.thresholds = spec.thresholds ?? [];
    this.reading = spec.value && cell.read(spec.value, this.range !== undefined || this.thresholds.length > 0);
    this.tone = cell.tone;
    this.mutes = !cell.isExact;
  }

  /** The colour for a bar, arc or icon. */
  get graphicColor(): Color {
    return this.isDead ? this.tone.faint : this.tone.accent;
  }

  /** The widget's draw function: it works out the colours, then draws each part. */
  readonly draw: Draw = () => {
    const { reading, parts } = this;
    if (reading) {
      this.isDead = reading.stale || reading.value === undefined;
      this.tone = this.isDead ? this.cell.tone : this.liveTone(reading);
      this.cell.layer.color = this.tone.background;
    }
    for (let index = 0; index < parts.length; index++) parts[index]();
  };

  addPart(draw: Draw): void {
    this.parts.push(draw);
  }

  /** The widest that the value is expected to be. */
  sample(): Slot["sample"] {
    const { range, thresholds } = this;
    const limits = range ? [range.min, range.max] : thresholds.flatMap(({ min, max }) => [min ?? 88, max ?? 88]);
    return this.reading?.widest(limits);
  }

  /** Shows the value as text, if the widget has one. */
  addValue(slot: Slot): void {
    const { reading, cell } = this;
    const { value } = this.spec;
    if (!reading || !value) return;
    const hasUnit = Boolean(value.unit) || value.format === "bytes" || value.format === "si";
    const view = addText(cell, value, { bold: true, sample: this.sample(), ...slot }, hasUnit);
    this.addPart(() => {
      const { tone, isDead } = this;
      const color = value.color === undefined ? tone.color : cell.stage.theme.ink(value.color, tone.surface);
      const unitColor = this.mutes ? tone.muted : color;
      view.show(reading.format(), isDead ? tone.faint : color, isDead ? tone.faint : unitColor, reading.stale);
    });
  }

  private liveTone({ number, mapping }: Reading<Mapping>): Tone {
    const { thresholds, cell } = this;
    for (let index = thresholds.length - 1; index >= 0; index--) {
      const threshold = thresholds[index];
      if (!(number >= (threshold.min ?? -Infinity) && number <= (threshold.max ?? Infinity))) continue;
      return threshold.blink ? this.blinking(this.toneFor(threshold)) : this.toneFor(threshold);
    }
    if (mapping && (mapping.color ?? mapping.background) !== undefined) return this.toneFor(mapping);
    const { interpolate } = this.spec;
    if (!interpolate || Number.isNaN(number)) return cell.tone;
    const { theme } = cell.stage;
    const background = between(
      theme.fill(interpolate.from),
      theme.fill(interpolate.to),
      fractionOf(number, interpolate),
    );
    if (this.interpolated?.background !== background) this.interpolated = cell.toneWith({ background });
    return this.interpolated;
  }

  private toneFor(look: Look): Tone {
    this.tones ??= new Map();
    const tone = this.tones.get(look) ?? this.cell.toneWith(look);
    this.tones.set(look, tone);
    return tone;
  }

  /** Alternates with the usual colours or, if they are the same, with no value at all. */
  private blinking(lit: Tone): Tone {
    const { now, tone } = this.cell;
    const phase = Math.floor(now / BLINK_HALF_PERIOD_MS);
    this.cell.wakeAt((phase + 1) * BLINK_HALF_PERIOD_MS);
    if (phase % 2 === 0) return lit;
    return lit.surface === tone.surface && lit.color === tone.color ? { ...tone, color: 0, accent: 0 } : tone;
  }
}
