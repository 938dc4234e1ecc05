import { mapped } from "../../document/described.ts";
import { text } from "../../document/fields.ts";
import { quote } from "../../document/printable.ts";
import { suggest } from "../../document/suggest.ts";
import type { Rect } from "../../geometry.ts";
import type { Color } from "../../pixel/color.ts";
import { Text } from "../../scene/text.ts";
import { Typeface } from "../../text/typeface.ts";
import { type IconSet, Resource } from "../assets.ts";
import type { Cell } from "../cell.ts";
import { centred } from "../placement/rects.ts";
import { MAX_FONT_SIZE } from "../schema/fields.ts";

/** The icon font's square reaches this far above the baseline, in em. */
const ICON_ASCENT = 0.875;

/** Home Assistant writes the same names after "mdi:". */
const plainName = (name: string): string =>
  name
    .trim()
    .toLowerCase()
    .replace(/^mdi[:-]/, "");

export interface Icon {
  readonly set: IconSet;
  readonly glyph: string;
}

export function findIcon(set: IconSet, name: string): Icon | undefined {
  const codePoint = set.codePoints.get(plainName(name));
  return codePoint === undefined ? undefined : { set, glyph: String.fromCodePoint(codePoint) };
}

function iconNamed(name: string): Resource<Icon> {
  return new Resource(`icon ${name}`, async (assets) => {
    const set = await assets.icons();
    const icon = findIcon(set, name);
    if (icon) return icon;
    const hint =
      suggest(plainName(name), [...set.codePoints.keys()]) || " Look one up at pictogrammers.com/library/mdi.";
    throw new Error(`${quote(name)} is not a Material Design icon.${hint}`);
  });
}

export const iconSchema = mapped(text, iconNamed);

const typefaces = new WeakMap<IconSet, Typeface>();

/** An icon as large as fits in the middle of an area. */
export class IconView {
  private readonly node: Text;

  constructor(cell: Cell, set: IconSet, area: Rect) {
    const size = Math.max(1, Math.min(area.width, area.height, MAX_FONT_SIZE));
    const { x, y } = centred(area, size, size);
    const typeface = typefaces.get(set) ?? new Typeface([set.font]);
    typefaces.set(set, typeface);
    this.node = cell.layer.add(
      new Text({ x, y: Math.round(y + size * ICON_ASCENT), text: "", typeface, size, color: 0 }),
    );
  }

  show(icon: Icon | undefined, color: Color): void {
    this.node.text = icon?.glyph ?? "";
    this.node.color = color;
  }
}
