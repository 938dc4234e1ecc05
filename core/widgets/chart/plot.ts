import { clamp, type Rect } from "../../geometry.ts";
import { isLight } from "../../layout/theme.ts";
import { type Color, fade, TRANSPARENT } from "../../pixel/color.ts";
import { Outline } from "../../pixel/outline.ts";
import type { Layer } from "../../scene/layer.ts";
import { Path } from "../../scene/path.ts";
import { fractionOf, type Range } from "../card/range.ts";

/** In linear light, where a little goes a long way on a dark surface. */
const AREA_OPACITY = { dark: 0.075, light: 0.25 };
const ROUND_STEPS = [1, 2, 2.5, 5, 10];

/** A range around the numbers, with round ends, so that it changes seldom. Given ends are kept. */
export function rangeOf(series: readonly (readonly number[])[], given: Partial<Range>, base: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const numbers of series) {
    for (const number of numbers) {
      if (number < low) low = number;
      if (number > high) high = number;
    }
  }
  if (low > high) [low, high] = [given.min ?? 0, given.min ?? 0];
  low = given.min ?? Math.min(low, given.max ?? low);
  high = given.max ?? Math.max(high, low);
  const rough = (high - low || Math.abs(high) / 10 || 1) / 4;
  const unit = base ** Math.floor(Math.log(rough) / Math.log(base));
  const power = unit * 10 ** Math.floor(Math.log10(rough / unit));
  const step = power * (ROUND_STEPS.find((factor) => factor * power >= rough) ?? 10);
  const min = given.min ?? (Math.ceil(low / step) - (low === 0 ? 0 : 1)) * step;
  const max = given.max ?? (Math.floor(high / step) + 1) * step;
  return Number.isFinite(max - min) ? { min, max } : { min: low, max: high };
}

/** Keeps the lowest and highest of each stretch, in order, so that a long list costs no more than the pixels and loses no peak. */
export function thinOut(numbers: readonly number[], stretches: number): readonly number[] {
  if (numbers.length <= 2 * stretches) return numbers;
  return Array.from({ length: stretches }, (_, index) => {
    const stretch = numbers.slice((index * numbers.length) / stretches, ((index + 1) * numbers.length) / stretches);
    const [low, high] = [Math.min(...stretch), Math.max(...stretch)];
    return stretch.indexOf(low) < stretch.indexOf(high) ? [low, high] : [high, low];
  }).flat();
}

/** One series of a chart: a line, and the area under it. */
export class Trace {
  private readonly area: Rect;
  private readonly thickness: number;
  private readonly fill: Path | undefined;
  private readonly line: Path;
  private numbers: readonly number[] = [];
  private range: Range = { min: 0, max: 0 };

  constructor(layer: Layer, area: Rect, thickness: number, filled: boolean) {
    this.area = area;
    this.thickness = thickness;
    this.fill = filled ? layer.add(new Path({ outline: new Outline(), color: TRANSPARENT })) : undefined;
    this.line = layer.add(new Path({ outline: new Outline(), color: TRANSPARENT }));
  }

  /** The numbers are spread evenly from left to right; NaN leaves a gap. */
  show(numbers: readonly number[], range: Range, color: Color, surface: Color): void {
    this.line.color = color;
    if (this.fill) this.fill.color = fade(color, isLight(surface) ? AREA_OPACITY.light : AREA_OPACITY.dark);
    const isSame =
      numbers.length === this.numbers.length &&
      numbers.every((number, index) => Object.is(number, this.numbers[index]));
    if (isSame && range.min === this.range.min && range.max === this.range.max) return;
    this.numbers = numbers;
    this.range = range;
    const [line, fill] = [new Outline(), new Outline()];
    const bottom = this.area.y + this.area.height;
    for (const points of this.stretches()) {
      line.stroke(points, this.thickness);
      fill.moveTo(points[0], bottom);
      for (let index = 0; index < points.length; index += 2) fill.lineTo(points[index], points[index + 1]);
      fill.lineTo(points[points.length - 2], bottom);
    }
    this.line.outline = line;
    if (this.fill) this.fill.outline = fill;
  }

  /** Each unbroken stretch as x, y, x, y... */
  private stretches(): number[][] {
    const { numbers, range, thickness } = this;
    const { x, y, width, height } = this.area;
    const pitch = (width - thickness) / Math.max(1, numbers.length - 1);
    const stretches: number[][] = [];
    for (let index = 0; index < numbers.length; index++) {
      const number = numbers[index];
      if (Number.isNaN(number)) continue;
      const across = x + width - thickness / 2 - (numbers.length - 1 - index) * pitch;
      const down = y + thickness / 2 + (1 - fractionOf(number, range)) * (height - thickness);
      // A stretch starts half a step early, so that a lone number can be seen.
      if (index === 0 || Number.isNaN(numbers[index - 1]))
        stretches.push([clamp(across - pitch / 2, x + thickness / 2, across) - 0.01, down]);
      else if (number === numbers[index - 1] && number === numbers[index + 1]) continue;
      stretches[stretches.length - 1].push(across, down);
    }
    return stretches;
  }
}
