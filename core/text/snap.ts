// With one bit a pixel, a stem that straddles two columns comes out one wide here and two there. Snapping moves a
// glyph's straight edges onto the pixel grid, and stretches what lies between them to suit.

/** An edge counts as straight along an axis up to this slope: for upright ones, less than the strokes of a W have. */
const MAX_SLOPE = [0.14, 0.2];
/** Edges nearer than this to each other, in em, are one. */
const SAME_EM = 0.02;
/** A shorter edge, in em, is a detail that need not be sharp. */
const MIN_LENGTH_EM = 0.05;
/** Ink wider than this, in em, is a shape and not a stem. */
const MAX_STEM_EM = 0.24;
/** Round letters reach this far past flat ones, in em, and must still end on the same row. */
const OVERSHOOT_EM = 0.012;

/** Straight edges that lie on one line across the axis. */
interface Side {
  at: number;
  /** The direction in which they run, which says on which side the ink is. */
  sign: number;
  length: number;
  /** How much of that length is dead straight, as against the crest of a curve. */
  flat: number;
  from: number;
  to: number;
}

type Anchor = [from: number, to: number];

function sidesOf(edges: readonly number[], axis: number, em: number): Side[] {
  const sides: Side[] = [];
  for (let index = 0; index < edges.length; index += 4) {
    const [start, end] = [edges[index + 1 - axis], edges[index + 3 - axis]];
    const length = Math.abs(end - start);
    if (length === 0 || Math.abs(edges[index + 2 + axis] - edges[index + axis]) > length * MAX_SLOPE[axis]) continue;
    const [at, sign] = [(edges[index + axis] + edges[index + 2 + axis]) / 2, Math.sign(end - start)];
    const known = sides.find((side) => side.sign === sign && Math.abs(side.at - at) < SAME_EM * em);
    const side = known ?? sides[sides.push({ at, sign, length: 0, flat: 0, from: start, to: start }) - 1];
    side.at += ((at - side.at) * length) / (side.length + length);
    side.length += length;
    if (edges[index + axis] === edges[index + 2 + axis]) side.flat += length;
    side.from = Math.min(side.from, start, end);
    side.to = Math.max(side.to, start, end);
  }
  return sides.filter(({ length }) => length >= MIN_LENGTH_EM * em).sort((a, b) => a.at - b.at);
}

/** Where each side goes. A stem keeps a whole width of at least one pixel, and the longest sides have their way. */
function anchorsOf(sides: readonly Side[], isVertical: boolean, em: number): Anchor[] {
  const anchors: Anchor[] = [];
  const opens = sides[0]?.sign;
  const middle = (sides[0]?.at + sides[sides.length - 1]?.at) / 2;
  const slack = ({ flat, length }: Side): number => (isVertical && flat < length / 2 ? OVERSHOOT_EM * em : 0);
  const placed = new Map<Side, number>();
  const isInOrder = ([from, to]: Anchor): boolean => anchors.every((other) => (from - other[0]) * (to - other[1]) >= 0);
  for (const side of sides.toSorted((a, b) => b.length - a.length)) {
    if (placed.has(side)) continue;
    const inward = side.sign === opens ? 1 : -1;
    const faces = (other: Side): boolean =>
      other.sign !== side.sign && (other.at - side.at) * inward > 0 && other.from < side.to && side.from < other.to;
    const other = inward > 0 ? sides.find(faces) : sides.findLast(faces);
    const width = other ? Math.abs(other.at - side.at) : Infinity;
    const targets: [Side, number][] = [[side, Math.round(side.at + inward * slack(side))]];
    if (other && width <= MAX_STEM_EM * em) {
      const pixels = Math.max(1, Math.round(width));
      const [low, high] = inward > 0 ? [side, other] : [other, side];
      // Heights go by the outer edge, so that all letters agree on them.
      const outer =
        low.at + high.at < 2 * middle ? Math.round(low.at + slack(low)) : Math.round(high.at - slack(high)) - pixels;
      const free = isVertical ? outer : Math.round((low.at + high.at - pixels) / 2);
      const start = placed.has(other) ? (placed.get(other) as number) - (inward > 0 ? pixels : 0) : free;
      targets.splice(0, 1, [low, start], [high, start + pixels]);
    }
    for (const [each, to] of targets) {
      if (!placed.has(each) && isInOrder([each.at, to])) anchors.push([each.at, to]);
      if (!placed.has(each)) placed.set(each, to);
    }
  }
  return anchors.sort((a, b) => a[0] - b[0]);
}

function moved(at: number, anchors: readonly Anchor[]): number {
  const next = anchors.findIndex(([from]) => from > at);
  const [before, after] = [anchors[next < 0 ? anchors.length - 1 : next - 1], anchors[next]];
  if (!before || !after) return at + ((before ?? after)?.[1] ?? 0) - ((before ?? after)?.[0] ?? 0);
  return before[1] + ((at - before[0]) * (after[1] - before[1])) / (after[0] - before[0]);
}

/** A glyph's edges, as x0, y0, x1, y1 of each, snapped to whole pixels. */
export function snap(edges: readonly number[], em: number): number[] {
  const anchors = [0, 1].map((axis) => anchorsOf(sidesOf(edges, axis, em), axis === 1, em));
  return edges.map((at, index) => moved(at, anchors[index & 1]));
}
