import { defaulted, required } from "../document/described.ts";
import { length, point } from "../layout/schema/fields.ts";
import { defineWidget } from "../layout/widget.ts";
import { Outline } from "../pixel/outline.ts";
import { Line } from "../scene/line.ts";
import { Path } from "../scene/path.ts";
import { Rectangle } from "../scene/rectangle.ts";

export const line = defineWidget({
  name: "line",
  summary: "A straight line in its `color`. It takes no place among flowing widgets.",
  frame: "none",
  entries: {
    from: required(point, "One end, as [x, y] in its parent."),
    to: required(point, "The other end."),
    thickness: defaulted(length, "How thick it is.", 1),
  },
  build(spec, { layer, whole, palette, screen: { metrics } }) {
    const [x0, y0, x1, y1] = [spec.from, spec.to].flatMap(([x, y]) => [
      metrics.pixels(x, whole.width),
      metrics.pixels(y, whole.height),
    ]);
    const thickness = metrics.thickness(spec.thickness, Math.min(whole.width, whole.height));
    const { color } = palette;
    if (x0 === x1 || y0 === y1) {
      // Whole pixels keep a rule sharp.
      const isLevel = y0 === y1;
      const across = { x: Math.min(x0, x1), y: y0 - (thickness >> 1), width: Math.abs(x1 - x0) + 1, height: thickness };
      const down = { x: x0 - (thickness >> 1), y: Math.min(y0, y1), width: thickness, height: Math.abs(y1 - y0) + 1 };
      layer.add(new Rectangle({ ...(isLevel ? across : down), color }));
    } else if (thickness === 1) {
      layer.add(new Line({ x0, y0, x1, y1, color }));
    } else {
      layer.add(
        new Path({ outline: new Outline().stroke([x0 + 0.5, y0 + 0.5, x1 + 0.5, y1 + 0.5], thickness), color }),
      );
    }
    return undefined;
  },
});
