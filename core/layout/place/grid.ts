import type { Rect } from "../../geometry.ts";
import { type GridSpec, MAX_TRACKS } from "../schema/common.ts";
import type { Flowing, Screen, Slot } from "../widget.ts";
import type { Gaps, Metrics } from "./metrics.ts";
import { shareOut } from "./rects.ts";

/** Width over height of a card that suits a label above a value. */
const CARD_ASPECT = 1.75;
/** Text stops shrinking on a screen this small, so its cards must be wider. */
const SMALL_SIDE = 160;
const SMALL_CARD_ASPECT = 2.4;
/** On a tiny screen, a label beside its value makes better use of the pixels. */
const ROW_ASPECT = 6;
/** With fewer pixels than this each, widgets are only texts, whatever shape their graphics would like. */
const MIN_SHAPED_PIXELS = 3600;
/** How much of its score a column count loses if it leaves a whole grid's worth of cells empty. */
const RAGGED_PENALTY = 0.5;
/** A card that is more than this many times as wide as a like one looks like an accident. */
const MAX_STRETCH = 1.5;
/** Up to this many widgets, each count of columns is tried out. Among more, a few holes do not show. */
const MAX_PACKED = 64;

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
  const hasRoom = area.width * area.height >= children.length * MIN_SHAPED_PIXELS;
  const wishes = children.map(({ wants }) => (hasRoom ? (wants.aspect ?? usual) : usual));
  return Math.exp(sum(wishes.map(Math.log)) / children.length) || usual;
}

const rowCountOf = (cells: readonly Cell[]): number =>
  cells.reduce((count, { row, rows }) => Math.max(count, row + rows), 0);

/** The count of columns that gives the largest cells of a good shape. */
function chooseColumns(spans: readonly Span[], area: Rect, aspect: number): number {
  const cells = sum(spans.map(([columns, rows]) => columns * rows));
  let best = spans.reduce((widest, [columns]) => Math.max(widest, columns), 1);
  let bestScore = 0;
  // Spans can leave holes that no count of cells foretells.
  const isPacked = cells > spans.length && spans.length <= MAX_PACKED;
  for (let columns = best; columns <= Math.min(cells, MAX_TRACKS); columns++) {
    const rows = isPacked ? rowCountOf(pack(spans, columns)) : Math.ceil(cells / columns);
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
  const rowCount = Math.max(rowCountOf(cells), spec.rows?.length ?? 0);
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

/** Seven cards in three columns look better as two, three and two than as three, three and one. */
function evenedOut(tracks: Tracks): Tracks {
  const { cells, columns, rows } = tracks;
  const spare = columns.length * rows.length - cells.length;
  const isPlain = cells.every((cell) => cell.columns * cell.rows === 1);
  if (!isPlain || spare < 2 || spare > rows.length) return tracks;
  const isShort = (row: number): boolean =>
    spare === 2 && rows.length > 2 ? row % (rows.length - 1) === 0 : row >= rows.length - spare;
  const counts = rows.map((_, row) => columns.length - Number(isShort(row)));
  return {
    ...tracks,
    cells: counts.flatMap((count, row) => ones(count).map((_, column) => ({ column, row, columns: 1, rows: 1 }))),
  };
}

/** A short row is stretched; or, if that would set its cards apart from like ones, it stands in the middle. */
function settleRow(
  row: Slot[],
  spans: readonly number[],
  likes: readonly Slot[],
  columns: number,
  area: Rect,
  gap: number,
): void {
  if (likes.length > 0 && columns > sum(spans) * MAX_STRETCH) {
    const spare = area.x + area.width - (row[row.length - 1].x + row[row.length - 1].width);
    for (const slot of row) slot.x += spare >> 1;
    return;
  }
  const widest = Math.floor(MAX_STRETCH * likes.reduce((least, { width }) => Math.min(least, width), Infinity));
  const isEven = row.length > 1 && spans.every((span) => span === spans[0]);
  const spacing = isEven ? Math.max(gap, Math.ceil((area.width - widest * row.length) / (row.length - 1))) : gap;
  for (const [index, [left, right]] of shareOut(area.x, area.width, spans, spacing).entries()) {
    const slot = Object.assign(row[index], { x: left, width: right - left });
    // Cards that have likes keep their share, and with it the sizes of those.
    if (likes.length === 0) slot.share = [spans[index] / sum(spans), slot.share[1]];
  }
}

function settleRows(
  slots: Slot[],
  { cells, columns, rows }: Tracks,
  children: readonly Flowing[],
  area: Rect,
  gap: number,
): void {
  const isPlain = cells.every((cell) => cell.columns * cell.rows === 1);
  const kindOf = (index: number): string => `${children[index].spec.type} ${cells[index].columns} ${cells[index].rows}`;
  const short: number[][] = [];
  // Plain cards are short of a row at the top or among the last few; with spans, only the last row is settled.
  const spare = isPlain ? columns.length * rows.length - cells.length : 1;
  for (const row of rows.keys()) {
    if (row < rows.length - spare && !(isPlain && spare > 0 && row === 0)) continue;
    const indexes = cells.flatMap((cell, index) => (cell.row <= row && row < cell.row + cell.rows ? [index] : []));
    const taken = sum(indexes.map((index) => cells[index].columns));
    if (taken === 0 || taken === columns.length || indexes.some((index) => cells[index].rows > 1)) continue;
    short.push(indexes);
  }
  const inShort = new Set(short.flat());
  const kinds = new Set(short.flat().map(kindOf));
  const likes = slots.filter((_, index) => !inShort.has(index) && kinds.has(kindOf(index)));
  for (const indexes of short) {
    settleRow(
      indexes.map((index) => slots[index]),
      indexes.map((index) => cells[index].columns),
      likes,
      columns.length,
      area,
      gap,
    );
  }
}

export function arrangeGrid(spec: GridSpec, children: readonly Flowing[], area: Rect, { metrics }: Screen): Slot[] {
  const gaps = metrics.gapsIn(area, spec.gap);
  const given = tracksOf(spec, children, area, metrics);
  const tracks = spec.columns ? given : evenedOut(given);
  const slots = slotsOf(tracks, area, gaps);
  if (!spec.columns) settleRows(slots, tracks, children, area, gaps.x);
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
