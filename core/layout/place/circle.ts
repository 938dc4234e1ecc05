import type { Rect } from "../../geometry.ts";
import type { GridSpec } from "../schema/common.ts";
import type { Flowing, Screen, Slot } from "../widget.ts";
import { aspectOf, ones, slotsOf, spansOf, sum, type Tracks, tracksOf } from "./grid.ts";
import type { Gaps } from "./metrics.ts";
import { shareOut } from "./rects.ts";

/** Of the diameter: the bezel hides the last few pixels. */
const RIM_SHARE = 0.025;
/** The shares of the diameter that the rows together may take. */
const HEIGHTS = [0.5, 0.55, 0.6, 0.65, 0.7, 0.74, 0.78, 0.82, 0.86, 0.9];
/** With no cards, only space parts neighbours, so there must be more of it. */
const COLUMN_GAP_SCALE = 1.6;

/** A circle, and the band across it that header and footer leave. */
export interface Glass {
  x: number;
  y: number;
  radius: number;
  top: number;
  bottom: number;
}

export function glassIn(area: Rect): Glass {
  const side = Math.min(area.width, area.height);
  const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
  const radius = side * (0.5 - RIM_SHARE);
  return { x, y, radius, top: y - radius, bottom: y + radius };
}

/** The widest rectangle that lies on the glass between two heights. */
export function bandOf({ x, y, radius }: Glass, top: number, bottom: number): Rect {
  const reach = Math.max(Math.abs(top - y), Math.abs(bottom - y));
  const half = Math.floor(Math.sqrt(Math.max(0, radius ** 2 - reach ** 2)));
  return { x: Math.round(x) - half, y: top, width: 2 * half, height: bottom - top };
}

function rowsOf(glass: Glass, height: number, weights: readonly number[], gap: number): [number, number][] {
  const top = Math.max(glass.top, Math.min(glass.y - height / 2, glass.bottom - height));
  return shareOut(Math.round(top), Math.round(Math.min(height, glass.bottom - glass.top)), weights, gap);
}

/** Each row takes as many widgets as suit its chord: one, two and one, say. */
function inRows(count: number, rowCount: number, glass: Glass, height: number, gaps: Gaps): Slot[] {
  const bands = rowsOf(glass, height, ones(rowCount), gaps.y).map(([top, bottom]) => bandOf(glass, top, bottom));
  const counts = ones(rowCount);
  for (let left = count - rowCount; left > 0; left--) {
    const widths = bands.map(({ width }, row) => width / (counts[row] + 1));
    counts[widths.lastIndexOf(Math.max(...widths))]++;
  }
  const share = [rowCount / count, 1 / rowCount] as const;
  return bands.flatMap((band, row) =>
    shareOut(band.x, band.width, ones(counts[row]), gaps.x).map(([x, right]) => ({
      ...band,
      x,
      width: right - x,
      share,
    })),
  );
}

/** The layout's own grid. Rows that no span ties together are each as wide as their chord. */
function inGrid(tracks: Tracks, glass: Glass, height: number, gaps: Gaps): Slot[] {
  const rows = rowsOf(glass, height, tracks.rows, gaps.y);
  const whole = { x: 0, y: rows[0][0], width: 0, height: rows[rows.length - 1][1] - rows[0][0] };
  const slots: Slot[] = [];
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    for (const { row, rows } of tracks.cells) if (row >= from && row < to) to = Math.max(to, row + rows);
    const { x, width } = bandOf(glass, rows[from][0], rows[to - 1][1]);
    const cells = tracks.cells.filter(({ row }) => row >= from && row < to);
    slots.push(...widened(slotsOf({ ...tracks, cells }, { ...whole, x, width }, gaps), glass, x, x + width));
  }
  return slots;
}

/** Beside a tall widget, a row that lies nearer the middle of the glass can reach further out than the band does. */
function widened(slots: readonly Slot[], glass: Glass, left: number, right: number): Slot[] {
  return slots.map((slot) => {
    const row = slots.filter(({ y, height }) => y === slot.y && height === slot.height);
    const [from, to] = [row[0].x, row[row.length - 1].x + row[row.length - 1].width];
    const isUnbroken = !slots.some(
      (other) =>
        !row.includes(other) &&
        other.x > from &&
        other.x < to &&
        other.y < slot.y + slot.height &&
        slot.y < other.y + other.height,
    );
    if (!isUnbroken || to === from) return slot;
    const chord = bandOf(glass, slot.y, slot.y + slot.height);
    const [start, end] = [from === left ? chord.x : from, to === right ? chord.x + chord.width : to];
    const at = (x: number): number => Math.round(start + ((x - from) * (end - start)) / (to - from));
    return { ...slot, x: at(slot.x), width: at(slot.x + slot.width) - at(slot.x) };
  });
}

/** Rows across a round screen, at the height that makes the smallest widget largest. */
export function arrangeInCircle(
  spec: GridSpec,
  children: readonly Flowing[],
  glass: Glass,
  { metrics }: Screen,
): Slot[] {
  const count = children.length;
  const square = { x: 0, y: 0, width: 2 * glass.radius, height: glass.bottom - glass.top };
  const usual = metrics.gapsIn(square, spec.gap);
  const gaps = spec.gap === undefined ? { x: Math.round(usual.x * COLUMN_GAP_SCALE), y: usual.y } : usual;
  const spans = spansOf(children);
  const aspect = aspectOf(children, metrics);
  const isFree = !spec.columns && !spec.rows && sum(spans.map(([columns, rows]) => columns * rows)) === count;
  const tracks = tracksOf(spec, children, square, metrics);
  const rowCounts = [-1, 0, 1, 2].map((more) => tracks.rows.length + more).filter((rows) => rows > 0 && rows <= count);
  let best: Slot[] = [];
  let bestScore = -1;
  for (const share of count === 0 ? [] : HEIGHTS) {
    const height = share * 2 * glass.radius;
    const choices = isFree
      ? rowCounts.map((rows) => inRows(count, rows, glass, height, gaps))
      : [inGrid(tracks, glass, height, gaps)];
    for (const slots of choices) {
      const sizes = slots.map((slot, index) =>
        Math.min(slot.width / spans[index][0] / aspect, slot.height / spans[index][1]),
      );
      // A grid that the layout chose has the shape that it has, and is only to be as large as it can.
      const score = isFree
        ? sizes.reduce((least, size) => Math.min(least, size))
        : sum(slots.map(({ width, height }) => Math.log(1 + width * height)));
      if (score > bestScore) [best, bestScore] = [slots, score];
    }
  }
  return best;
}
