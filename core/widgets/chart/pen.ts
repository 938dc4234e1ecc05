import type { Rect } from "../../geometry.ts";
import type { Palette } from "../../layout/palette.ts";
import type { Paint } from "../../layout/schema/fields.ts";
import { isLight } from "../../layout/theme.ts";
import type { View } from "../../layout/widget.ts";
import { type Color, fade, TRANSPARENT } from "../../pixel/color.ts";
import { Outline } from "../../pixel/outline.ts";
import { Path } from "../../scene/path.ts";
import { Stipple } from "../../scene/stipple.ts";
import type { Indicator } from "../card/indicator.ts";
import type { ChartSpec, Series } from "./settings.ts";
import { addRectangle, areaOf, type Bars, dashed, type Stretch } from "./shapes.ts";

/** After the widget's accent. They are told apart on both themes. */
const COLORS: readonly Paint[] = ["warning", "success", "error", 0xffa97bff, 0xff1fc2d6, 0xffff7ac6, "muted"];
/** In linear light, where a little goes a long way on a dark surface. A stack's areas are its data, so they are stronger. */
const AREA_OPACITY = { dark: 0.075, light: 0.25, stacked: 2.5, barsUnderLine: 0.4 };
/** With two tones, these tell series apart. Dashes and gaps are in thicknesses of the line. */
const DASHES = [undefined, [3, 3], [0.01, 2.6], [5, 2.6, 0.01, 2.6]];
const SOLID = ["#"];
const SPARSE = ["#   ", "    ", "  # ", "    "];
const PATTERNS = [
  ["# ", "  "],
  ["#  ", "  #", " # "],
  ["# ", " #"],
  ["#", " ", " "],
  ["#   ", " #  ", "  # ", "   #"],
  ["###", "#  ", "#  "],
  ["##", "# "],
  SPARSE,
];

function isSame(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((number, index) => number === b[index]);
}

/** How one series looks, and the nodes that draw it. */
export class Pen {
  /** Undefined for the widget's accent, which thresholds change. */
  private readonly ink: Paint | undefined;
  readonly thickness: number;
  private readonly view: View;
  private readonly isBars: boolean;
  private readonly isFilled: boolean;
  private readonly dashes: readonly number[] | undefined;
  private readonly pattern: readonly string[] = SOLID;
  private readonly opacity: number;
  private readonly isStacked: boolean;
  private readonly fills: Path[] = [];
  private readonly lines: Path[] = [];
  /** The thresholds that colour each bar by its own number, and a fill for each of them. */
  private readonly zones: Indicator["zones"];
  private readonly zoneFills: Path[] = [];
  private stretches: readonly Stretch[] = [];

  constructor({ view, zones }: Indicator, { area, stack }: ChartSpec, all: readonly Series[], index: number) {
    const { theme, metrics, crisp } = view.screen;
    const { color, draw, axis } = all[index];
    const isAlike = (other: Series): boolean => (other.draw === "bars") === (draw === "bars");
    const rank = all.slice(0, index).filter(isAlike).length;
    const hasNoGrey = crisp || theme.mono;
    const hasLine = !all.every(isAlike);
    this.view = view;
    this.isBars = draw === "bars";
    this.isStacked = stack && all.filter(isAlike).length > 1;
    this.isFilled = this.isBars || (area ?? (this.isStacked || (all.length === 1 && !hasNoGrey)));
    this.ink = color ?? COLORS[index - 1];
    this.zones = this.isBars && this.ink === undefined && axis === "left" && !this.isStacked ? zones : [];
    const usual = Math.max(1.5, metrics.labelSize / 9);
    const weight = theme.mono && rank >= DASHES.length ? 2 : 1;
    this.thickness = weight * (!crisp ? usual : metrics.tiny ? 1.1 : Math.round(usual));
    this.dashes = (theme.mono && !this.isStacked ? DASHES[rank % DASHES.length] : undefined)?.map(
      (length) => length * this.thickness,
    );
    this.opacity = hasNoGrey || (this.isBars && !hasLine) ? 1 : this.isBars ? AREA_OPACITY.barsUnderLine : Number.NaN;
    if (!hasNoGrey) return;
    if (!this.isBars) this.pattern = all.length === 1 ? SPARSE : PATTERNS[rank];
    else if (hasLine) this.pattern = PATTERNS[rank];
    else if (theme.mono && rank > 0) this.pattern = PATTERNS[rank - 1];
  }

  /** Fills lie under all lines, so every pen adds its own before any adds its line. */
  addFills(): void {
    if (this.isFilled) this.fills.push(this.addFill());
    this.zoneFills.push(...this.zones.map(() => this.addFill()));
  }

  addLine(outline = new Outline()): void {
    if (!this.isBars) this.lines.push(this.view.layer.add(new Path({ outline, color: TRANSPARENT })));
  }

  /** Adds a sample of itself, for the legend. */
  addSwatch({ x, y, width, height }: Rect): void {
    const middle = y + (height >> 1) + 0.5;
    if (this.isBars || (this.isStacked && this.isFilled)) {
      const square = addRectangle(new Outline(), x + width - height, y, x + width, y + height);
      if (this.isBars || this.pattern !== SOLID) this.fills.push(this.addFill(square));
      else this.addLine(square);
    } else if (width > height) this.addLine(this.stroked([[x + 1, middle, x + width - 1, middle]]));
    else this.addLine(new Outline().circle(x + width / 2, y + height / 2, width / 2));
  }

  paint({ surface, faint, accent }: Palette, isStale: boolean): void {
    const { screen, palette: usual } = this.view;
    // The present value's threshold says nothing of the other bars.
    const plain = this.zones.length > 0 && surface === usual.surface ? usual.accent : accent;
    const colorOf = (ink: Paint | undefined): Color =>
      isStale ? faint : ink === undefined ? plain : screen.theme.ink(ink, surface);
    const shade = AREA_OPACITY[isLight(surface) ? "light" : "dark"] * (this.isStacked ? AREA_OPACITY.stacked : 1);
    const shaded = (color: Color): Color => (this.opacity === 1 ? color : fade(color, this.opacity || shade));
    const color = colorOf(this.ink);
    for (const line of this.lines) line.color = color;
    for (const fill of this.fills) fill.color = shaded(color);
    for (const [index, fill] of this.zoneFills.entries())
      fill.color = shaded(colorOf(this.zones[index].threshold.color));
  }

  drawBars(bars: Bars): void {
    const zoneOf = (number: number): number =>
      this.zones.findLastIndex(({ range }) => number >= range.min && number <= range.max);
    for (const [index, fill] of [this.fills[0], ...this.zoneFills].entries()) {
      const outline = bars((number) => zoneOf(number) === index - 1);
      if (!isSame(outline.edges, fill.outline.edges)) fill.outline = outline;
    }
  }

  drawLine(stretches: readonly Stretch[]): void {
    const before = this.stretches;
    const isKept = ({ line, floor }: Stretch, index: number): boolean =>
      isSame(line, before[index].line) && isSame(floor, before[index].floor);
    if (stretches.length === before.length && stretches.every(isKept)) return;
    this.stretches = stretches;
    this.lines[0].outline = this.stroked(stretches.map(({ line }) => line));
    if (this.isFilled) this.fills[0].outline = areaOf(stretches);
  }

  private addFill(outline = new Outline()): Path {
    const options = { outline, color: TRANSPARENT };
    return this.view.layer.add(this.pattern === SOLID ? new Path(options) : new Stipple(options, this.pattern));
  }

  private stroked(lines: readonly number[][]): Outline {
    const { dashes, thickness } = this;
    const outline = new Outline();
    for (const line of dashes ? lines.flatMap((line) => dashed(line, dashes)) : lines) outline.stroke(line, thickness);
    return outline;
  }
}
