import type { Rect } from "../../geometry.ts";
import type { Palette } from "../../layout/palette.ts";
import type { View } from "../../layout/widget.ts";
import type { Color } from "../../pixel/color.ts";
import { Outline } from "../../pixel/outline.ts";
import { Rectangle } from "../../scene/rectangle.ts";
import { Stipple } from "../../scene/stipple.ts";
import { oneLine } from "../../text/breaking.ts";
import { capitalHeight, type Face, widthOf } from "../../text/family.ts";
import { isSpanFormat, type NumberFormat, prefixesOf } from "../../values/format.ts";
import { splitUnit } from "../../values/units.ts";
import { fractionOf } from "../card/range.ts";
import { Run } from "../lettering/run.ts";
import { type Across, type Mark, marksOf } from "./marks.ts";
import { labelsOf, type Scale } from "./scale.ts";
import { addRectangle, type Plot } from "./shapes.ts";

/** Rules stand this far apart at least: less in a low plot, but always with room for their labels. */
const RULE_SPACING = { low: 15, high: 30, lowUpTo: 150, em: 1.9 };
const MAX_STEPS = 8;
/** Between a label and its rule, and between the labels along the bottom. */
const GAP_EM = 0.42;
const MARK_GAP_EM = 1.1;
/** There are labels along the bottom of a chart that is this many times as high as they are. */
const MARKS_FROM_EM = 6;
/** The labels at one side take no more of the width than this. */
const MAX_GUTTER_SHARE = 0.3;
/** A label at an end may stand off centre, to stay inside. */
const END_SHARE = 0.04;
/** Every third pixel, both across and down. */
const DOTTED = ["#  ", " # ", "  #"];

export interface Side {
  scale: Scale | undefined;
  style: NumberFormat;
}

interface Label {
  text: string;
  x: number;
  baseline: number;
}

/** A chart's rules and the labels around them. What they leave is the plot. */
export class Axes {
  private readonly view: View;
  private readonly area: Rect;
  private readonly face: Face;
  private readonly gap: number;
  private readonly rules: Rectangle[];
  /** Where there is no grey, this stands in for all rules but the zero line. */
  private readonly dots: Stipple | undefined;
  private readonly zero: Rectangle;
  private readonly present: Rectangle;
  private readonly runs: Run[] = [];
  private readonly notches: Rectangle[] = [];
  private shown = { scales: "", edge: "" };
  private scales: (Scale | undefined)[] = [];
  private plot: Plot = { left: 0, right: 0, top: 0, bottom: 0 };

  constructor(view: View, area: Rect, face: Face) {
    const { layer, screen } = view;
    const addRule = (): Rectangle => layer.add(new Rectangle({ width: 0, height: 0 }));
    const isDotted = screen.crisp || screen.theme.mono;
    this.view = view;
    this.area = area;
    this.face = face;
    this.gap = Math.round(face.size * GAP_EM);
    this.dots = isDotted ? layer.add(new Stipple({ outline: new Outline(), color: 0 }, DOTTED)) : undefined;
    this.rules = Array.from({ length: isDotted ? 0 : MAX_STEPS + 1 }, addRule);
    this.zero = addRule();
    this.present = addRule();
    view.report(() => this.runs.map(({ node }) => ({ role: "other", text: node.text, nodes: [node], cut: false })));
  }

  /** The most steps that a scale has room for. */
  mostSteps(across: Across): number {
    const [top, bottom] = this.rows(across);
    const least = bottom - top > RULE_SPACING.lowUpTo ? RULE_SPACING.high : RULE_SPACING.low;
    const steps = Math.floor((bottom - top) / Math.max(least, this.face.size * RULE_SPACING.em));
    return Math.max(2, Math.min(MAX_STEPS, steps));
  }

  show(sides: readonly [left: Side, right: Side], across: Across, present: number | undefined, palette: Palette): Plot {
    const zone = across.kind === "times" ? new Date(across.to).getTimezoneOffset() : 0;
    const [left, right] = [sides[0].scale, sides[1].scale];
    const scales =
      left === this.scales[0] && right === this.scales[1] ? this.shown.scales : JSON.stringify([left, right]);
    const edge = JSON.stringify([across, present, zone]);
    if (scales !== this.shown.scales || edge !== this.shown.edge) this.arrange(sides, across, present);
    this.shown = { scales, edge };
    this.scales = [left, right];
    const line: Color = this.dots ? palette.color : palette.faint;
    for (const rule of this.rules) rule.color = palette.track;
    for (const node of [this.zero, this.present, ...this.notches]) node.color = line;
    for (const run of this.runs) run.paint(this.dots ? palette.color : palette.muted);
    if (this.dots) this.dots.color = line;
    return this.plot;
  }

  private hasMarks({ kind }: Across): boolean {
    return kind !== "nothing" && this.area.height >= this.face.size * MARKS_FROM_EM;
  }

  /** The rows of the top and bottom rules, which leave room for a label to be centred on each. */
  private rows(across: Across): [top: number, bottom: number] {
    const { area, face, gap } = this;
    const half = Math.ceil(capitalHeight(face) / 2) + 1;
    const below = this.hasMarks(across) ? gap + Math.ceil(face.size) + 1 : half;
    return [area.y + half, Math.max(area.y + half, area.y + area.height - 1 - below)];
  }

  private arrange(sides: readonly Side[], across: Across, present: number | undefined): void {
    const { area, face, gap, view } = this;
    const [top, bottom] = this.rows(across);
    const rowOf = (number: number, scale: Scale): number =>
      Math.round(bottom - fractionOf(number, scale) * (bottom - top));
    const texts = sides.map((side) => this.textsOf(side));
    const widths = texts.map((list) => Math.ceil(Math.max(0, ...list.map((text) => widthOf(text, face)))));
    const left = area.x + (widths[0] && widths[0] + gap);
    const right = Math.max(left, area.x + area.width - (widths[1] && widths[1] + gap));
    this.plot = { left, right, top: top + 0.5, bottom: bottom + 0.5 };

    const labels: Label[] = sides.flatMap(({ scale }, side) => {
      const rows = scale?.ticks.map((tick) => rowOf(tick, scale)) ?? [];
      let last = Infinity;
      return texts[side].flatMap((text, index) => {
        if (Math.abs(rows[index] - last) <= face.size) return [];
        last = rows[index];
        const x = side === 0 ? left - gap - widthOf(text, face) : right + gap;
        return [{ text, x: Math.round(x), baseline: Math.round(last + 0.5 + capitalHeight(face) / 2) }];
      });
    });
    const marks = this.hasMarks(across) ? this.marksFor(across) : [];
    const baseline = bottom + 1 + gap + Math.round(capitalHeight(face));
    labels.push(...marks.map(({ text, x }) => ({ text, x, baseline })));
    while (this.runs.length < labels.length) this.runs.push(new Run(view.layer, face));
    for (const [index, run] of this.runs.entries()) {
      const { text = "", x = 0, baseline = 0 } = labels[index] ?? {};
      run.set(text, face, x, baseline);
    }

    const columnOf = (at: number): number => Math.min(right - 1, Math.floor(left + at * (right - left)));
    const notches = across.kind === "names" ? [] : marks.map(({ at }) => columnOf(at));
    while (this.notches.length < notches.length)
      this.notches.push(view.layer.add(new Rectangle({ width: 0, height: 0 })));
    for (const [index, notch] of this.notches.entries()) {
      notch.place(notches[index] ?? 0, bottom + 1, Number(index < notches.length), Math.max(1, gap >> 1));
    }
    this.present.place(columnOf(present ?? 0), top, Number(present !== undefined), bottom - top);

    const scale = sides[0].scale ?? sides[1].scale;
    const rows = scale?.ticks.map((tick) => rowOf(tick, scale)) ?? [];
    const hasZero = scale !== undefined && (scale.min * scale.max < 0 || (this.dots && scale.min === 0));
    this.zero.place(left, hasZero ? rowOf(0, scale) : 0, right - left, hasZero ? 1 : 0);
    for (const [index, rule] of this.rules.entries())
      rule.place(left, rows[index] ?? 0, right - left, Number(index < rows.length));
    if (this.dots) this.dots.outline = rows.reduce((all, y) => addRectangle(all, left, y, right, y + 1), new Outline());
  }

  /** A unit is the first to give way to a narrow chart, though its prefix cannot. */
  private textsOf({ scale, style }: Side): string[] {
    if (!scale) return [];
    const fits = (text: string): boolean => widthOf(text, this.face) <= this.area.width * MAX_GUTTER_SHARE;
    const { unit = "" } = style;
    const base = isSpanFormat(style.format) ? "" : ((prefixesOf(style) && splitUnit(unit)?.base) ?? unit);
    const full = labelsOf(scale, style);
    const bare = full.map((text) => (text.endsWith(base) ? text.slice(0, text.length - base.length).trimEnd() : text));
    const terse = bare.map((text) => text.replace(/\u00a0(\p{L})(?:iB?)?$/u, "$1"));
    return [full, bare, terse].find((texts) => texts.every(fits)) ?? [];
  }

  private marksFor(across: Across): (Mark & { x: number })[] {
    const { face, plot, view } = this;
    const { left, right } = plot;
    const gap = face.size * (across.kind === "names" ? GAP_EM : MARK_GAP_EM);
    for (const marks of marksOf(across, view.screen)) {
      const placed = marks.map(({ at, text: given }) => {
        const text = oneLine(given);
        const width = widthOf(text, face);
        const centred = left + at * (right - left) - width / 2;
        const x = Math.round(Math.max(left, Math.min(right - width, centred)));
        const isInside = Math.abs(x - centred) <= 1 + gap / 3 || Math.min(at, 1 - at) <= END_SHARE;
        return { at, text, width, centred, x, isInside: isInside && width <= right - left };
      });
      const inside = placed.filter(({ isInside }) => isInside);
      const isSpaced = placed.every(
        (mark, index) => index === 0 || placed[index - 1].centred + placed[index - 1].width + gap <= mark.centred,
      );
      const isClear = inside.every(
        ({ x }, index) => index === 0 || inside[index - 1].x + inside[index - 1].width + face.size * GAP_EM <= x,
      );
      if (isSpaced && isClear) return inside;
    }
    return [];
  }
}
