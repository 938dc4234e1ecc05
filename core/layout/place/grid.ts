import type { Rect } from "../../geometry.ts";
import { type GridSpec, MAX_TRACKS } from "../schema/common.ts";
import type { Flowing, Screen, Slot } from "../widget.ts";
import type { Gaps, Metrics } from "./metrics.ts";
import { shareOut } from "./rects.ts";

/** Width over height of a card that suits a label above a value. */
const CARD_ASPECT = 1.5;
/** Text stops shrinking on a screen this small, so its cards must be wider. */
const SMALL_SIDE = 160;
const SMALL_CARD_ASPECT = 2.4;
/** On a tiny screen, a label beside its value makes better use of the pixels. */
const ROW_ASPECT = 6;
/** How much of its score a column count loses if it leaves a whole grid's worth of cells empty. */
const RAGGED_PENALTY = 0.5;
/** A card that is more than this many times as wide as a like one looks like an accident. */
const MAX_STRETCH = 1.5;

export type Span = readonly [columns: number, rows: number];

export interface Cell {
  column: number;
  row: number;
  columns: number;
  rows: number;
}

export const ones = (count: number): number[] => new Array(count).fill(1);
export const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
export const spansOf = (children: readonly Flowing[]): Span[] => children.map(({ spec }) => spec.span ?? [1, 1]);

/** The shape of cell that suits these widgets together. */
export function aspectOf(children: readonly Flowing[], { tiny, area }: Metrics): number {
  const usual = tiny ? ROW_ASPECT : Math.min(area.width, area.height) < SMALL_SIDE ? SMALL_CARD_ASPECT : CARD_ASPECT;
  return Math.exp(sum(children.map(({ wants }) => Math.log(wants.aspect ?? usual))) / children.length) || usual;
}

/** The count of columns that gives the largest cells of a good shape. */
function chooseColumns(spans: readonly Span[], area: Rect, aspect: number): number {
  const cells = sum(spans.map(([columns, rows]) => columns * rows));
  let best = spans.reduce((widest, [columns]) => Math.max(widest, columns), 1);
  let bestScore = 0;
  for (let columns = best; columns <= Math.min(cells, MAX_TRACKS); columns++) {
    const rows = Math.ceil(cells / columns);
    const size = Math.min(area.width / columns / aspect, area.height / rows);
    const score = size * (1 - RAGGED_PENALTY * (1 - cells / (columns * rows)));
    if (score > bestScore * (1 + 1e-9)) [best, bestScore] = [columns, score];
  }
  return best;
}

/** Reading order: each takes the first free place after the one before. */
function pack(spans: readonly Span[], columnCount: number): Cell[] {
  const freeFrom = new Array<number>(columnCount).fill(0);
  let row = 0;
  let column = 0;
  return spans.map(([wanted, rows]) => {
    const columns = Math.min(wanted, columnCount);
    for (let free = 0; free < columns; ) {
      if (column + columns > columnCount) [row, column, free] = [Math.max(row + 1, Math.min(...freeFrom)), 0, 0];
      else if (freeFrom[column + free] > row) [column, free] = [column + free + 1, 0];
      else free++;
    }
    freeFrom.fill(row + rows, column, column + columns);
    column += columns;
    return { column: column - columns, row, columns, rows };
  });
}

/** Where each widget is in a grid, and the weights of its tracks. */
export interface Tracks {
  cells: Cell[];
  columns: number[];
  rows: number[];
}

export function tracksOf(spec: GridSpec, children: readonly Flowing[], area: Rect, metrics: Metrics): Tracks {
  const spans = spansOf(children);
  const automatic = spec.rows?.length
    ? Math.ceil(sum(spans.map(([columns, rows]) => columns * rows)) / spec.rows.length)
    : chooseColumns(spans, area, aspectOf(children, metrics));
  const columns = spec.columns?.length ? spec.columns : ones(Math.min(Math.max(1, automatic), MAX_TRACKS));
  const cells = pack(spans, columns.length);
  const rowCount = cells.reduce((count, { row, rows }) => Math.max(count, row + rows), spec.rows?.length ?? 0);
  return { cells, columns, rows: ones(rowCount).map((one, row) => spec.rows?.[row] ?? one) };
}

export function slotsOf({ cells, columns: widths, rows: heights }: Tracks, area: Rect, gaps: Gaps): Slot[] {
  const across = shareOut(area.x, area.width, widths, gaps.x);
  const down = shareOut(area.y, area.height, heights, gaps.y);
  const [width, height] = [sum(widths), sum(heights)];
  return cells.map(({ column, row, columns, rows }) => {
    const [x, y] = [across[column][0], down[row][0]];
    const share = [
      sum(widths.slice(column, column + columns)) / width,
      sum(heights.slice(row, row + rows)) / height,
    ] as const;
    return { x, y, width: across[column + columns - 1][1] - x, height: down[row + rows - 1][1] - y, share };
  });
}

/** A short last row is stretched; or, if that would set its cards apart from like ones, it stands in the middle. */
function settleLastRow(slots: Slot[], tracks: Tracks, children: readonly Flowing[], area: Rect, gap: number): void {
  const { cells } = tracks;
  const last = cells.filter(({ row, rows }) => row + rows === tracks.rows.length);
  const taken = sum(last.map(({ columns }) => columns));
  if (last.length === 0 || taken === tracks.columns.length || last.some(({ rows }) => rows > 1)) return;
  const first = cells.length - last.length;
  const kindOf = (index: number): string => `${children[index].spec.type} ${slots[index].share}`;
  const kinds = new Set(last.map((_, index) => kindOf(first + index)));
  const likes = slots.slice(0, first).filter((_, index) => kinds.has(kindOf(index)));
  const row = slots.slice(first);
  if (likes.length > 0 && tracks.columns.length > taken * MAX_STRETCH) {
    const spare = area.x + area.width - (row[row.length - 1].x + row[row.length - 1].width);
    for (const slot of row) slot.x += spare >> 1;
    return;
  }
  const widest = Math.floor(MAX_STRETCH * likes.reduce((least, { width }) => Math.min(least, width), Infinity));
  const isEven = last.length > 1 && last.every(({ columns }) => columns === last[0].columns);
  const spacing = isEven ? Math.max(gap, Math.ceil((area.width - widest * last.length) / (last.length - 1))) : gap;
  const stretched = shareOut(
    area.x,
    area.width,
    last.map(({ columns }) => columns),
    spacing,
  );
  for (const [index, [left, right]] of stretched.entries()) {
    const slot = row[index];
    Object.assign(slot, { x: left, width: right - left });
    // Cards that have likes keep their share, and with it the sizes of those.
    if (likes.length === 0) slot.share = [last[index].columns / taken, slot.share[1]];
  }
}

export function arrangeGrid(spec: GridSpec, children: readonly Flowing[], area: Rect, { metrics }: Screen): Slot[] {
  const gaps = metrics.gapsIn(area, spec.gap);
  const tracks = tracksOf(spec, children, area, metrics);
  const slots = slotsOf(tracks, area, gaps);
  if (!spec.columns) settleLastRow(slots, tracks, children, area, gaps.x);
  return slots;
}

/** Side by side, or above each other, by weight. */
export function arrangeStrip(
  along: "x" | "y",
  spec: GridSpec,
  children: readonly Flowing[],
  area: Rect,
  { metrics }: Screen,
): Slot[] {
  const weights = children.map((child) => child.spec.weight ?? 1);
  const cells = children.map((_, index) => ({
    column: along === "x" ? index : 0,
    row: along === "y" ? index : 0,
    columns: 1,
    rows: 1,
  }));
  const tracks = along === "x" ? { cells, columns: weights, rows: [1] } : { cells, columns: [1], rows: weights };
  return slotsOf(tracks, area, metrics.gapsIn(area, spec.gap));
}
