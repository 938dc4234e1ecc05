import type { Rect } from "../../geometry.ts";
import { centred, cut } from "../../layout/place/rects.ts";
import { oneLine } from "../../text/breaking.ts";
import { type Face, widthOf } from "../../text/family.ts";

const ROW_EM = 1.35;
/** A dot shows a colour. With two tones it takes a stretch of line to show its dashes. */
const SWATCH_EM = { dot: 0.65, pattern: 0.9, line: 2 };
const NAME_GAP_EM = 0.35;
const ENTRY_GAP_EM = 1;
/** The plot keeps this share of the height, and this many em. */
const LEAST_PLOT = { share: 0.45, em: 2.5 };

export type Swatch = keyof typeof SWATCH_EM;

export interface LegendEntry {
  name: string;
  swatch: Rect;
  place: Rect;
}

/** Flows names along the bottom of `area`, in as many rows as they need. Undefined if that leaves no room for a plot. */
export function planLegend(
  names: readonly string[],
  area: Rect,
  face: Face,
  swatch: Swatch,
): { entries: LegendEntry[]; rest: Rect } | undefined {
  const { size } = face;
  const height = Math.ceil(size * ROW_EM);
  const swatchHeight = Math.round(size * SWATCH_EM[swatch === "dot" ? "dot" : "pattern"]);
  const swatchWidth = Math.round(size * SWATCH_EM[swatch]);
  const indent = swatchWidth + Math.round(size * NAME_GAP_EM);
  let [x, row] = [0, 0];
  const flowed = names.map((name) => {
    const width = Math.min(area.width, indent + Math.ceil(widthOf(oneLine(name), face)) + 1);
    if (x + width > area.width) [x, row] = [0, row + 1];
    const entry = { name, row, x, width };
    x += width + Math.round(size * ENTRY_GAP_EM);
    return entry;
  });
  const [strip, rest] = cut(area, "bottom", (row + 1) * height, size * NAME_GAP_EM);
  if (rest.height < Math.max(area.height * LEAST_PLOT.share, size * LEAST_PLOT.em)) return undefined;
  const entries = flowed.map(({ name, row, x, width }) => {
    const whole = { x: strip.x + x, y: strip.y + row * height, width, height };
    const [start, place] = cut(whole, "left", swatchWidth, indent - swatchWidth);
    return { name, swatch: centred(start, swatchWidth, swatchHeight), place };
  });
  return { entries, rest };
}
