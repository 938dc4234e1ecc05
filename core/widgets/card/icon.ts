import type { Rect } from "../../geometry.ts";
import type { IconSet } from "../../layout/assets.ts";
import { centred } from "../../layout/place/rects.ts";
import type { Icon } from "../../layout/schema/icon.ts";
import type { Color } from "../../pixel/color.ts";
import type { Layer } from "../../scene/layer.ts";
import { Text } from "../../scene/text.ts";
import { MAX_FONT_PIXELS } from "../../text/font.ts";
import { Typeface } from "../../text/typeface.ts";

/** With hard edges, a smaller icon is a blot. */
export const MIN_CRISP_ICON_SIZE = 12;
/** The icon font's square reaches this far above the baseline, in em. */
const ICON_ASCENT = 0.875;

const typefaces = new WeakMap<IconSet, Typeface>();

/** An icon as large as fits in the middle of an area. */
export class IconView {
  private readonly node: Text;

  constructor(layer: Layer, set: IconSet, area: Rect) {
    const size = Math.max(1, Math.min(area.width, area.height, MAX_FONT_PIXELS));
    const { x, y } = centred(area, size, size);
    const typeface = typefaces.get(set) ?? new Typeface([set.font]);
    typefaces.set(set, typeface);
    this.node = layer.add(new Text({ x, y: Math.round(y + size * ICON_ASCENT), text: "", typeface, size, color: 0 }));
  }

  show(icon: Icon | undefined, color: Color): void {
    this.node.text = icon?.glyph ?? "";
    this.node.color = color;
  }
}
