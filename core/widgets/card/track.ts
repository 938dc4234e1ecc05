import type { Rect } from "../../geometry.ts";
import type { Side } from "../../layout/place/rects.ts";
import { inset } from "../../layout/place/rects.ts";
import type { Paint } from "../../layout/schema/fields.ts";
import { mix, TRANSPARENT } from "../../pixel/color.ts";
import { Layer } from "../../scene/layer.ts";
import { Rectangle } from "../../scene/rectangle.ts";
import type { Indicator } from "./indicator.ts";
import { Motion } from "./motion.ts";
import type { LiveRange } from "./range.ts";

/** 0.29 * 100 must not come out as 28. */
const ROUNDING_SLACK = 1e-9;
const MIN_INSET_THICKNESS = 6;
/** With no colour of its own, a fill is only this far from the surface to the accent, so that text reads on both. */
const FILL_STRENGTH = 0.5;

export interface Bar {
  range: LiveRange;
  anchor: Side;
  color?: Paint;
}

export const isUpright = (anchor: Side): boolean => anchor === "top" || anchor === "bottom";

/** Whole pixels from the anchor. */
function along(area: Rect, anchor: Side, fraction: number): number {
  return Math.floor((isUpright(anchor) ? area.height : area.width) * fraction + ROUNDING_SLACK);
}

/** Gives the function that says where the bar ends now, 0 to 1. */
function followReach({ view, reading }: Indicator, { range }: Bar): () => number {
  const motion = reading && new Motion(view, reading, (number) => range.reach(number));
  return () => motion?.now ?? range.origin;
}

/** Makes a node the part of `area` between two distances from the anchor. */
function placeBar(
  node: Pick<Rectangle, "place">,
  { x, y, width, height }: Rect,
  anchor: Side,
  a: number,
  b: number,
): void {
  const from = Math.min(a, b);
  const length = Math.abs(b - a);
  if (isUpright(anchor)) node.place(x, anchor === "top" ? y + from : y + height - from - length, width, length);
  else node.place(anchor === "left" ? x + from : x + width - from - length, y, length, height);
}

/** A bar in a rounded groove. One that grows from somewhere inside has a mark there. Returns where it ends now, 0 to 1. */
export function addTrack(indicator: Indicator, whole: Rect, bar: Bar): () => number {
  const { layer, screen } = indicator.view;
  const { theme, metrics } = screen;
  const { anchor, range } = bar;
  const thickness = Math.min(whole.width, whole.height);
  // In two tones, a gap inside the outline keeps a full bar from being a plain slab.
  const area = theme.mono && thickness >= MIN_INSET_THICKNESS && !indicator.view.isExact ? inset(whole, 2) : whole;
  const radius = theme.mono ? 0 : Math.min(thickness >> 1, Math.round(metrics.radius * 0.6));
  const groove = layer.add(
    new Rectangle({ ...whole, radius, color: TRANSPARENT, borderWidth: theme.mono && thickness > 2 ? 1 : 0 }),
  );
  const level = layer.add(new Rectangle({ ...area, radius: range.hasOrigin ? 0 : radius, color: TRANSPARENT }));
  const rounded =
    range.hasOrigin && radius > 0 ? layer.add(new Rectangle({ ...area, radius, color: TRANSPARENT })) : undefined;
  const mark = range.hasOrigin ? layer.add(new Rectangle({ width: 0, height: 0 })) : undefined;
  const reach = followReach(indicator, bar);
  const overhang = Math.max(1, thickness >> 3);
  const markArea = isUpright(anchor)
    ? inset(whole, -overhang, area.y - whole.y)
    : inset(whole, area.x - whole.x, -overhang);
  indicator.addPart(() => {
    const { palette, isDead } = indicator;
    const start = along(area, anchor, range.origin);
    // Two tones have no grey for a dead bar, so it is left empty.
    const end = isDead && theme.mono ? start : along(area, anchor, reach());
    const color = bar.color === undefined || isDead ? indicator.graphicColor : theme.ink(bar.color, palette.surface);
    if (theme.mono) groove.borderColor = palette.track;
    else groove.color = palette.track;
    level.color = color;
    // A bar from the end of its groove is never too short for its round ends.
    if (!mark) return placeBar(level, area, anchor, 0, end === 0 ? 0 : Math.max(end, 2 * radius));
    const full = along(area, anchor, 1);
    const square = (at: number): number => Math.max(radius, Math.min(at, full - radius));
    // It is square at its origin, and has the groove's own round ends.
    placeBar(
      level,
      area,
      anchor,
      square(start),
      square(start + Math.sign(end - start) * Math.max(0, Math.abs(end - start) - radius)),
    );
    if (rounded) {
      placeBar(rounded, area, anchor, start, end);
      rounded.color = color;
    }
    const half = Math.max(1, Math.round(thickness / 12));
    placeBar(mark, markArea, anchor, Math.max(0, start - half), Math.min(full, start + (theme.mono ? 0 : half)));
    mark.color = range.holds(0) ? palette.muted : TRANSPARENT;
  });
  return reach;
}

/** A bar that fills a box behind its text. */
export function addFill(indicator: Indicator, bar: Bar, margin: number): void {
  const { view } = indicator;
  const { theme } = view.screen;
  const { anchor, range } = bar;
  indicator.mutes = false;
  const area = inset(view.whole, margin);
  const radius = Math.max(0, view.radius - margin);
  // A window onto the whole rounded shape keeps the bar's corners inside the box's at every length.
  const window = radius > 0 ? view.layer.add(new Layer(area)) : undefined;
  const level = (window ?? view.layer).add(new Rectangle({ ...area, radius, color: TRANSPARENT }));
  const reach = followReach(indicator, bar);
  indicator.addPart(() => {
    const { palette } = indicator;
    placeBar(window ?? level, area, anchor, along(area, anchor, range.origin), along(area, anchor, reach()));
    if (window) level.moveTo(area.x - window.x, area.y - window.y);
    if (indicator.isDead) level.color = palette.track;
    else
      level.color =
        bar.color === undefined ? mix(palette.surface, palette.accent, FILL_STRENGTH) : theme.fill(bar.color);
  });
}
