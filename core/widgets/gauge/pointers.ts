import type { Color } from "../../pixel/color.ts";
import { Outline } from "../../pixel/outline.ts";
import type { Dial } from "./dial.ts";
import type { Mark } from "./settings.ts";

/** Shares of the radius. */
const HUB = 0.085;
const NEEDLE = { base: 0.042, floatingBase: 0.058, tip: 0.009 };
const WEDGE = { length: 0.17, edge: 0.02 };

/** A round end about (x, 0) that tapers to a point at (tip, 0). */
function needleShape(x: number, half: number, tip: number, tipHalf: number): Outline {
  const back = 1.33 * half;
  return new Outline()
    .moveTo(tip, -tipHalf)
    .lineTo(tip, tipHalf)
    .lineTo(x, half)
    .cubicTo(x - back, half, x - back, -half, x, -half);
}

export function addNeedle(dial: Dial, placeNow: () => number): void {
  const { indicator, face } = dial;
  const half = Math.max(1.4, face.radius * (face.pivots ? NEEDLE.base : NEEDLE.floatingBase));
  const tip = face.outer - face.thickness * 0.35;
  const shape = needleShape(face.pivots ? 0 : face.hollow + half, half, tip, Math.max(0.6, face.radius * NEEDLE.tip));
  const needle = dial.addPointer(shape);
  const hub = face.pivots ? dial.addPointer(new Outline().circle(0, 0, Math.max(2.5, face.radius * HUB))) : undefined;
  indicator.addPart(() => {
    const { palette, view } = indicator;
    // Not a threshold's colour, in which it would vanish against that threshold's zone.
    const color =
      indicator.isDead || dial.isStale ? palette.faint : view.screen.theme.ink(view.paints.color, palette.surface);
    needle(color, dial.angleAt(placeNow()));
    hub?.(color, 0);
  });
}

/** A wedge on the arc. An edge in the surface's colour sets it off from what it lies on. */
export function addWedge(dial: Dial, placeNow: () => number, colorNow: () => Color): void {
  const { indicator, face } = dial;
  const length = Math.max(
    5,
    face.thickness * 1.1,
    Math.min(
      face.radius * WEDGE.length,
      face.outer - (face.numerals ? face.numerals.outer + face.radius * 0.03 : face.hollow - face.radius * 0.06),
    ),
  );
  const [edge, wedge] = [Math.max(1, face.radius * WEDGE.edge), 0].map((grown) => {
    const half = length * 0.42 + grown * 1.1;
    const base = face.outer + Math.min(grown, 0.5);
    return dial.addPointer(
      new Outline()
        .moveTo(base, -half)
        .lineTo(base, half)
        .lineTo(face.outer - length - grown * 2.4, 0),
    );
  });
  indicator.addPart(() => {
    const angle = dial.angleAt(placeNow());
    edge(indicator.palette.surface, angle);
    wedge(dial.isStale ? indicator.palette.faint : colorNow(), angle);
  });
}

export function addMark(dial: Dial, at: Mark): void {
  const color = typeof at === "number" ? undefined : at.color;
  const { indicator } = dial;
  const { theme } = indicator.view.screen;
  const reading = typeof at === "number" ? undefined : indicator.view.read(at, true);
  const motion = reading && dial.motionOf(reading);
  addWedge(
    dial,
    // Two tones cannot grey a stale one out.
    () => (!motion ? dial.placeOf(at as number) : theme.mono && reading.stale ? Number.NaN : motion.now),
    () => (reading?.stale ? indicator.palette.faint : theme.ink(color, indicator.palette.surface)),
  );
}
