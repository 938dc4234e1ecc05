import type * as v from "valibot";
import { optional, required } from "../document/described.ts";
import { list, number, settings, text } from "../document/fields.ts";
import { clamp, type Rect } from "../geometry.ts";
import { sum } from "../layout/place/grid.ts";
import { cut, inset } from "../layout/place/rects.ts";
import type { Spec } from "../layout/schema/common.ts";
import { fontSize } from "../layout/schema/fields.ts";
import type { Align } from "../layout/schema/text.ts";
import { icon, label, thresholds, valueSchema } from "../layout/schema/value.ts";
import { defineWidget, type Inputs, type Room, type View, type Written } from "../layout/widget.ts";
import { TRANSPARENT } from "../pixel/color.ts";
import { Rectangle } from "../scene/rectangle.ts";
import { widthOf } from "../text/family.ts";
import { type Fitter, isWords, MIN_TEXT_SIZE } from "../text/fitting.ts";
import { keySchema } from "../values/settings.ts";
import { type Template, templateBindings } from "../values/template.ts";
import type { CardPlan } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import { IconView } from "./card/icon.ts";
import { Indicator } from "./card/indicator.ts";
import { cardUses } from "./card/settings.ts";
import { LiveValue } from "./card/value.ts";
import { addText } from "./lettering/add-text.ts";
import { LiveText } from "./lettering/live-text.ts";
import { fitterFor } from "./lettering/setting.ts";
import { repeatEntries } from "./repeat.ts";

const MAX_COLUMNS = 16;
/** Text sizes, in label sizes. Rows are left out rather than set smaller than `least`. */
const SIZE = { least: 0.7, most: 1.5 };
const HEADING_SHARE = 0.8;
/** From one row to the next, in em. */
const PITCH = { least: 1.4, most: 2.1, tiny: 1 };
const GAP_EM = 0.8;
const ICON_EM = 1.45;
/** Rows and widths go up in steps, so that most changes of the list move nothing. */
const ROW_STEP = 4;
const WIDTH_STEP_EM = 0.5;
/** Text shrinks for a column of words only up to `most`. A longer one ends in an ellipsis, but gets `least` at least. */
const WORDS_EM = { least: 3, most: 9 };

const columnSchema = settings(
  {
    label: optional(text, "Its heading."),
    value: required(valueSchema, "The key to show, such as `.name`, and how."),
    weight: optional(
      number(0.01, 10_000),
      "Its share of the width that the other columns leave.",
      "as wide as its content",
    ),
    thresholds,
  },
  "column",
);

type Column = v.InferOutput<typeof columnSchema>;

interface TablePlan extends CardPlan {
  size: number;
  pitch: number;
  headingSize: number;
  headingHeight: number;
  rows: number;
  columns: { x: number; width: number; align: Align }[];
}

const hasIcons = ({ value }: Column): boolean => [...(value.map?.values() ?? [])].some(({ icon }) => icon);
const wordsOf = (empty: Written | undefined): Template => (empty?.spec as { text?: Template } | undefined)?.text ?? [];

/**
 * Columns with no weight are as wide as their content, and those with one share the rest.
 * If that leaves one too narrow, each gets the least that it needs, and the same share of what more it would like.
 */
function shareWidth(natural: number[], narrowest: number[], columns: readonly Column[], room: number): number[] {
  const weights = columns.map(({ weight }) => weight ?? 0);
  const rest = room - sum(natural.filter((_, index) => weights[index] === 0));
  const widths = natural.map((width, index) => {
    if (sum(weights) === 0) return width + rest / natural.length;
    return weights[index] === 0 ? width : (rest * weights[index]) / sum(weights);
  });
  if (rest >= 0 && widths.every((width, index) => width >= narrowest[index])) return widths;
  const wishes = natural.map((width, index) => width - narrowest[index]);
  const spare = room - sum(narrowest);
  const shares = spare < sum(wishes) && sum(wishes) > 0 ? wishes : sum(weights) > 0 ? weights : natural;
  const starts = spare < sum(wishes) ? narrowest : natural;
  return starts.map((width, index) => width + ((room - sum(starts)) * shares[index]) / sum(shares));
}

class Table {
  readonly card: Card;
  /** By row, and then by column. */
  readonly cells: LiveValue[][];
  readonly empty: LiveText;
  private readonly columns: readonly Column[];
  private readonly headings: Fitter;
  private readonly given: (room: Room) => number | undefined;
  private readonly limit: number;

  constructor(spec: TableSpec, inputs: Inputs) {
    const { columns, size } = spec;
    this.columns = columns;
    this.card = new Card(inputs, { label: spec.label, icon: spec.icon }, { body: "plot", kin: "table" });
    this.cells = inputs.items.map((read) =>
      columns.map(
        ({ value, thresholds }) => new LiveValue(inputs, { bold: false, ...value }, { thresholds, readItem: read }),
      ),
    );
    this.empty = new LiveText(inputs, wordsOf(spec.empty));
    this.headings = fitterFor(inputs, {});
    this.given = ({ whole }) => (size === undefined ? undefined : inputs.screen.metrics.exact(size, whole.height));
    this.limit = spec.limit ?? Infinity;
  }

  /** Columns give way from the right, and the label gives way to a first row. */
  fit(room: Room): TablePlan {
    const { card } = this;
    const titled = card.fit({ ...room, labelSize: Math.min(room.labelSize, card.screen.metrics.labelSize) });
    const isLow = titled.title !== undefined && titled.body.height < MIN_TEXT_SIZE;
    if (isLow) room.warn("The label is left out.");
    const plan = isLow ? { body: room.inner } : titled;
    for (let count = this.columns.length; ; count--) {
      const table = this.fitColumns(room, plan, this.columns.slice(0, count));
      if (!table) continue;
      if (count < this.columns.length) room.warn(`Only ${count} of the ${this.columns.length} columns fit.`);
      return table;
    }
  }

  /** Undefined if they are too wide, and more than one. */
  private fitColumns(room: Room, plan: CardPlan, columns: readonly Column[]): TablePlan | undefined {
    const { card, cells, headings } = this;
    const { metrics } = card.screen;
    const { x, width, height } = plan.body;
    const headingRows = Number(columns.some(({ label }) => label !== undefined) && height >= 2 * MIN_TEXT_SIZE);
    const slots =
      (this.limit <= 2 * ROW_STEP
        ? this.limit
        : Math.min(this.limit, Math.max(1, Math.ceil(cells.length / ROW_STEP)) * ROW_STEP)) +
      headingRows * HEADING_SHARE;
    const spacing = metrics.tiny ? PITCH.tiny : PITCH.least;
    const least =
      this.given(room) ?? Math.max(MIN_TEXT_SIZE, Math.round(Math.min(room.labelSize, metrics.labelSize) * SIZE.least));
    const sizeFor = (rows: number): number => Math.floor(height / rows / Math.max(1.2, spacing));
    // Room for rows to come is not worth text smaller than a label, unless `limit` says that they will.
    const present =
      this.limit <= 2 * ROW_STEP
        ? 0
        : Math.min(room.labelSize, sizeFor(Math.max(1, cells.length) + headingRows * HEADING_SHARE));
    const most =
      this.given(room) ?? clamp(Math.max(sizeFor(slots), present), least, Math.round(metrics.labelSize * SIZE.most));
    const headingSizeAt = (size: number): number => Math.max(MIN_TEXT_SIZE, Math.round(size * HEADING_SHARE));
    const candidates = cells.slice(0, Math.ceil(height / (least * spacing)));
    const words = columns.map((_, index) =>
      candidates.some((row) => isWords(row[index].shown.text) && row[index].reading.hasReading),
    );
    const naturalAt = (size: number, mostWords: number): number[] =>
      columns.map((column, index) => {
        const step = metrics.tiny ? 1 : size * WIDTH_STEP_EM;
        const widths = candidates.map((row) => row[index].fitter.width(row[index].widest, size));
        const content =
          Math.min(Math.max(0, ...widths), words[index] ? mostWords * size : Infinity) +
          (hasIcons(column) ? size * ICON_EM : 0);
        return (
          Math.ceil(Math.max(content, widthOf(column.label ?? "", headings.face(headingSizeAt(size)))) / step) * step +
          1
        );
      });
    const gapAt = (size: number): number => Math.round(size * (metrics.tiny ? 0.5 : GAP_EM));
    const roomAt = (size: number): number => width - gapAt(size) * (columns.length - 1);
    let size = most;
    while (size > least && sum(naturalAt(size, WORDS_EM.most)) > roomAt(size)) size--;
    const narrowest = naturalAt(size, WORDS_EM.least);
    if (columns.length > 1 && sum(narrowest) > roomAt(size)) return undefined;

    const face = headings.face(size);
    const pitch = Math.floor(
      clamp(
        height / slots,
        face.size * (face.size > MIN_TEXT_SIZE ? Math.max(1.05, spacing) : spacing),
        size * PITCH.most,
      ),
    );
    const headingHeight = headingRows * Math.max(MIN_TEXT_SIZE, Math.floor(pitch * HEADING_SHARE));
    const natural = naturalAt(size, columns.some(({ weight }) => weight) ? WORDS_EM.most : Infinity);
    // A column of numbers ends where a column of words starts, so gaps take spare width first.
    const hasSpare = sum(naturalAt(size, Infinity)) + 2 * gapAt(size) * (columns.length - 1) <= width;
    const gap = gapAt(size) * (hasSpare && columns.some(({ weight }) => weight === undefined) ? 2 : 1);
    let left = x;
    const placed = shareWidth(natural, narrowest, columns, width - gap * (columns.length - 1)).map((extent, index) => {
      const readings = candidates.map((row) => row[index].reading).filter(({ hasReading }) => hasReading);
      const isNumeric = 2 * readings.filter(({ isNumeric }) => isNumeric).length > readings.length;
      const column = {
        x: Math.round(left),
        width: Math.floor(extent),
        align: columns[index].value.align ?? (isNumeric ? "right" : "left"),
      };
      left += extent + gap;
      return column;
    });
    const rows = clamp(Math.floor((height - headingHeight) / pitch), 0, cells.length);
    return { ...plan, size, pitch, headingSize: headingSizeAt(size), headingHeight, rows, columns: placed };
  }
}

function addCell(
  view: View,
  value: LiveValue,
  column: Column,
  area: Rect,
  align: Align,
  plan: TablePlan,
  row: number,
): Indicator {
  const indicator = new Indicator(view, { thresholds: column.thresholds }, value.reading, view.items[row]);
  const reach = Math.round(plan.size * 0.3);
  const patch = view.layer.add(new Rectangle({ ...inset(area, -reach, Math.min(2, plan.pitch >> 4)), radius: reach }));
  indicator.ground = { color: TRANSPARENT };
  indicator.addPart(() => {
    patch.color = indicator.palette.background === view.palette.background ? TRANSPARENT : indicator.palette.background;
  });
  const [square, rest] = hasIcons(column)
    ? cut(area, "left", plan.size * 1.2, plan.size * (ICON_EM - 1.2))
    : [undefined, area];
  const any = square && [...(column.value.map?.values() ?? [])].find(({ icon }) => icon)?.icon;
  if (square && any) {
    const glyph = new IconView(view.layer, view.get(any).set, square);
    indicator.addPart(() =>
      glyph.show(value.reading.mapping?.icon && view.get(value.reading.mapping.icon), indicator.graphicColor),
    );
  }
  value.build(indicator, { area: rest, align, size: plan.size, least: plan.size });
  return indicator;
}

const entries = {
  ...repeatEntries,
  each: required(keySchema, "A list or an object, with a row for each of its items."),
  columns: required(list(columnSchema, MAX_COLUMNS), "What each row shows."),
  label,
  icon,
  size: optional(fontSize, "The em size, in pixels or as a share of the widget's height.", "to fit"),
};

type TableSpec = Spec<typeof entries>;

export const table = defineWidget({
  name: "table",
  summary: "A row for each item of a list. Columns are as wide as their content, and numbers align on the right.",
  frame: "card",
  entries,
  uses: (spec) => [
    cardUses(spec),
    spec.columns.map(({ value, thresholds }) => cardUses({ value, thresholds })),
    templateBindings(wordsOf(spec.empty)),
  ],
  measure: (spec, inputs) => new Table(spec, inputs),
  build: (spec, view, { card, cells, empty }, plan) =>
    card.build(view, plan, (indicator, body) => {
      const { palette, layer, screen } = view;
      const { size, pitch, headingHeight } = plan;
      if (cells.length === 0) {
        const words = addText(view, {}, { area: body, align: "center", size, overflow: "wrap" });
        return indicator.addPart(() => words.show(empty.readout, palette.muted));
      }
      for (const [index, { x, width, align }] of plan.columns.entries()) {
        const heading = spec.columns[index].label;
        const area = { x, y: body.y, width, height: headingHeight };
        if (heading && headingHeight > 0)
          addText(view, {}, { area, align, size: plan.headingSize, least: plan.headingSize }).show(
            { text: heading, unit: "" },
            palette.muted,
          );
      }
      for (let row = 0; row < plan.rows; row++) {
        const y = body.y + headingHeight + row * pitch;
        // Two tones have no faint line, and one under the headings is enough.
        const isRuled = !screen.metrics.tiny && (row === 0 ? headingHeight > 0 : !screen.theme.mono);
        if (isRuled) layer.add(new Rectangle({ ...body, y, height: 1, color: palette.track }));
        for (const [index, { x, width, align }] of plan.columns.entries()) {
          indicator.addPart(
            addCell(view, cells[row][index], spec.columns[index], { x, y, width, height: pitch }, align, plan, row)
              .draw,
          );
        }
      }
    }),
});
