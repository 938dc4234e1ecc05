import { clamp } from "../../geometry.ts";
import { Outline } from "../../pixel/outline.ts";
import type { Dial, Figure } from "./dial.ts";
import { isColored } from "./face.ts";

function addBand(dial: Dial, outer: number, thickness: number, roundCaps: boolean): Figure {
  const { x, y } = dial.face;
  return dial.addFigure((from, to) =>
    from === to ? new Outline() : new Outline().arc(x, y, outer - thickness / 2, thickness, from, to, roundCaps),
  );
}

/** The empty arc. A full circle looks the same however it is turned. */
export function addGroove(dial: Dial, roundCaps: boolean): void {
  const { indicator, face } = dial;
  const { mono } = indicator.view.screen.theme;
  const isFull = face.sweep === 2 * Math.PI;
  const groove = addBand(
    dial,
    face.outer,
    mono ? Math.max(1.1, face.thickness / 8) : face.thickness,
    roundCaps && !isFull,
  );
  indicator.addPart(() => {
    const start = isFull || Number.isNaN(dial.start) ? face.start : dial.start;
    groove(indicator.palette.track, start, start + face.sweep);
  });
}

/** Shows where each threshold applies. */
export function addZones(dial: Dial): void {
  const { indicator, face, range } = dial;
  const { screen, palette } = indicator.view;
  const thickness = face.zonesOnArc ? face.thickness : face.zoneThickness;
  for (const { threshold, range: zone } of indicator.zones) {
    if (thickness === 0 || !isColored(threshold)) continue;
    const color = screen.theme.ink(threshold.background ?? threshold.color, palette.surface);
    const band = addBand(dial, face.radius, thickness, false);
    const angleOf = (end: number): number => {
      const limited = Number.isFinite(end)
        ? end
        : clamp(end, Math.min(range.min, range.max), Math.max(range.min, range.max));
      return dial.angleAt(dial.placeOf(limited));
    };
    indicator.addPart(() => band(color, zone.min <= zone.max ? angleOf(zone.min) : Number.NaN, angleOf(zone.max)));
  }
}

/** The arc from the origin to the value, whose place `placeNow` gives. One that wraps goes the short way. */
export function addFill(dial: Dial, placeNow: () => number, roundCaps: boolean): void {
  const { indicator, face, range } = dial;
  const arc = addBand(dial, face.outer, face.thickness, roundCaps);
  indicator.addPart(() => {
    const origin = dial.wraps ? dial.placeOf(range.originNumber) : range.origin;
    const place = placeNow();
    arc(
      indicator.graphicColor,
      dial.angleAt(origin),
      dial.angleAt(dial.wraps ? place - Math.round(place - origin) : place),
    );
  });
}
