import type { Rect } from "../../geometry.ts";
import type { IconSet } from "../../layout/assets.ts";
import { centred } from "../../layout/place/rects.ts";
import type { Icon } from "../../layout/schema/icon.ts";
import type { Color } from "../../pixel/color.ts";
import { Outline } from "../../pixel/outline.ts";
import type { Layer } from "../../scene/layer.ts";
import { Path } from "../../scene/path.ts";
import { Text } from "../../scene/text.ts";
import { MAX_FONT_PIXELS } from "../../text/font.ts";
import { Typeface } from "../../text/typeface.ts";

/** With hard edges, a smaller icon is a blot. */
export const MIN_CRISP_ICON_SIZE = 12;
/** The icon font's square reaches this far above the baseline, in em. */
const ICON_ASCENT = 0.875;

const typefaces = new WeakMap<IconSet, Typeface>();

function typefaceOf(set: IconSet): Typeface {
  if (!typefaces.has(set)) typefaces.set(set, new Typeface([set.font]));
  return typefaces.get(set) as Typeface;
}

/** An icon as large as fits in the middle of an area. */
export class IconView {
  private readonly node: Text;

  constructor(layer: Layer, set: IconSet, area: Rect) {
    const size = Math.max(1, Math.min(area.width, area.height, MAX_FONT_PIXELS));
    const { x, y } = centred(area, size, size);
    const typeface = typefaceOf(set);
    this.node = layer.add(
      new Text({ x, y: Math.round(y + size * ICON_ASCENT), text: "", typeface, size, color: 0, snapped: true }),
    );
  }

  show(icon: Icon | undefined, color: Color): void {
    this.node.text = icon?.glyph ?? "";
    this.node.color = color;
  }
}

/** As `IconView`, turned about its middle. */
export class TurnedIconView {
  private readonly node: Path;
  private readonly area: Rect;
  private icon: Icon | undefined;
  private upright = new Outline();
  private turns = Number.NaN;

  constructor(layer: Layer, area: Rect) {
    this.area = area;
    this.node = layer.add(new Path({ outline: this.upright, color: 0 }));
  }

  show(icon: Icon, color: Color, turns: number): void {
    const { x, y, width, height } = this.area;
    this.node.color = color;
    if (icon.glyph !== this.icon?.glyph) {
      const size = Math.max(1, Math.min(width, height, MAX_FONT_PIXELS));
      const [{ font, id }] = typefaceOf(icon.set).shape(icon.glyph).glyphs;
      this.upright = font.outline(id, size, -size / 2).turned(0, 0, size * (ICON_ASCENT - 0.5));
    } else if (turns === this.turns) return;
    this.icon = icon;
    this.turns = turns;
    this.node.outline = this.upright.turned(turns * 2 * Math.PI, x + width / 2, y + height / 2);
  }
}
