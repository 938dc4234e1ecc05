import type { SvgPathCommand } from "harfbuzzjs";
import { Outline } from "../pixel/outline.ts";

/** Takes (x, y) to (xx * x + xy * y + dx, yx * x + yy * y + dy). */
export type Matrix = readonly [xx: number, yx: number, xy: number, yy: number, dx: number, dy: number];

/** A glyph's path, taken from the font's units to pixels. */
export function traceGlyph(path: readonly SvgPathCommand[], [xx, yx, xy, yy, dx, dy]: Matrix): Outline {
  const outline = new Outline();
  for (const { type, values } of path) {
    const [a, b, c, d, e, f] = values.map((value, i) =>
      i & 1 ? yx * values[i - 1] + yy * value + dy : xx * value + xy * values[i + 1] + dx,
    );
    if (type === "M") outline.moveTo(a, b);
    else if (type === "L") outline.lineTo(a, b);
    else if (type === "Q") outline.quadTo(a, b, c, d);
    else if (type === "C") outline.cubicTo(a, b, c, d, e, f);
  }
  return outline;
}
