import type { Paints, Palette } from "../../layout/palette.ts";
import type { Mapping, Threshold } from "../../layout/schema/value.ts";
import type { Draw, Read, View } from "../../layout/widget.ts";
import { type Color, channels, isOpaque, mix, rgba } from "../../pixel/color.ts";
import type { Gradient } from "../../pixel/gradient.ts";
import { readingAs } from "../../values/bounds.ts";
import type { Reading } from "../../values/reading.ts";
import { fractionOf, LiveRange, type Range } from "./range.ts";
import type { CardSpec } from "./settings.ts";

const BLINK_HALF_PERIOD_MS = 500;

/** Opacity and colour change apart, as they are written. */
function between(from: Color, to: Color, amount: number): Color {
  if (isOpaque(from) && isOpaque(to)) return mix(from, to, amount);
  const end = channels(to);
  const [red, green, blue, alpha] = channels(from).map((start, index) => start + (end[index] - start) * amount);
  return rgba(red, green, blue, alpha);
}

/** The same point of a circle, in the turn that starts where a zone does, or else where the circle does. */
function wrapped(number: number, circle: Range, zone: Range): number {
  const turn = Math.abs(circle.max - circle.min);
  const start = Number.isFinite(zone.min + zone.max) ? zone.min : Math.min(circle.min, circle.max);
  return number - turn * Math.floor((number - start) / turn);
}

/** The colours that a value's thresholds, map, interpolation and age give its widget. */
export class Indicator {
  readonly view: View;
  readonly spec: CardSpec;
  readonly reading: Reading<Mapping> | undefined;
  /** Each threshold, with the values that it covers. */
  readonly zones: readonly { threshold: Threshold; range: LiveRange }[];
  palette: Palette;
  /** There is no reading, or a stale one. */
  isDead = false;
  /** Labels and units are muted only where what lies behind them is known to suit that. */
  mutes: boolean;
  /** What takes the background colour. */
  ground: { color: Color; gradient?: Gradient };
  /** Set where values go round this range, so that a threshold matches in any turn. */
  circle: Range | undefined;
  /** The colours of a live value that nothing else gives any. */
  usual: () => Paints | undefined = () => undefined;
  private readonly fade: LiveRange | undefined;
  private readonly parts: Draw[] = [];
  private palettes: Map<Paints, Palette> | undefined;
  private interpolated: Palette | undefined;

  constructor(view: View, spec: CardSpec, reading?: Reading<Mapping>, read: Read = view.read) {
    this.view = view;
    this.spec = spec;
    this.reading = reading;
    const readBounds = readingAs(read, reading?.binding);
    this.zones = (spec.thresholds ?? []).map((threshold) => {
      const { min = -Infinity, max = Infinity } = threshold;
      return { threshold, range: new LiveRange({ min, max }, readBounds) };
    });
    this.fade = spec.interpolate && new LiveRange(spec.interpolate, readBounds);
    this.palette = view.palette;
    this.ground = view.layer;
    this.mutes = !view.isExact;
  }

  /** The colour for a bar, arc or icon. */
  get graphicColor(): Color {
    return this.isDead ? this.palette.faint : this.palette.accent;
  }

  get isLit(): boolean {
    return this.reading?.state === true && !this.isDead;
  }

  /** The widget's draw function: it works out the colours, then draws each part. */
  readonly draw: Draw = () => {
    const { reading, parts } = this;
    if (reading) {
      // A map can give a word such as `unavailable` a look of its own.
      this.isDead = reading.stale || !(reading.hasReading || reading.mapping);
      this.palette = this.isDead ? this.view.palette : this.livePalette(reading);
      this.ground.color = this.palette.background;
      this.ground.gradient = this.palette.gradient;
    }
    for (let index = 0; index < parts.length; index++) parts[index]();
  };

  addPart(draw: Draw): void {
    this.parts.push(draw);
  }

  private livePalette({ number, mapping }: Reading<Mapping>): Palette {
    const { zones, view, fade } = this;
    for (let index = zones.length - 1; index >= 0; index--) {
      const { threshold, range } = zones[index];
      const compared = this.circle ? wrapped(number, this.circle, range) : number;
      if (!(compared >= range.min && compared <= range.max)) continue;
      const palette = this.paletteFor(threshold);
      return threshold.blink && !view.screen.still ? this.blinking(palette) : palette;
    }
    const paints = mapping && (mapping.color ?? mapping.background) !== undefined ? mapping : this.usual();
    if (paints) return this.paletteFor(paints);
    const { interpolate } = this.spec;
    if (!interpolate || !fade?.holds(number)) return view.palette;
    const { theme } = view.screen;
    const background = between(theme.fill(interpolate.from), theme.fill(interpolate.to), fractionOf(number, fade));
    if (this.interpolated?.background !== background) this.interpolated = view.paletteWith({ background });
    return this.interpolated;
  }

  private paletteFor(paints: Paints): Palette {
    this.palettes ??= new Map();
    const palette = this.palettes.get(paints) ?? this.view.paletteWith(paints);
    this.palettes.set(paints, palette);
    return palette;
  }

  /** Alternates with the usual colours or, if they are the same, with no value at all. */
  private blinking(lit: Palette): Palette {
    const { now, palette } = this.view;
    const phase = Math.floor(now / BLINK_HALF_PERIOD_MS);
    this.view.wakeAt((phase + 1) * BLINK_HALF_PERIOD_MS);
    if (phase % 2 === 0) return lit;
    return lit.surface === palette.surface && lit.color === palette.color
      ? { ...palette, color: 0, accent: 0 }
      : palette;
  }
}
