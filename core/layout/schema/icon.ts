import { mapped } from "../../document/described.ts";
import { text } from "../../document/fields.ts";
import { quote } from "../../document/printable.ts";
import { suggest } from "../../document/suggest.ts";
import { type IconSet, Resource } from "../assets.ts";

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
  const codePoint = set.find ? set.find(plainName(name)) : set.codePoints.get(plainName(name));
  return codePoint === undefined ? undefined : { set, glyph: String.fromCodePoint(codePoint) };
}

export function iconNamed(name: string): Resource<Icon> {
  return new Resource("icon", [name], async (assets) => {
    const set = await assets.icons();
    const icon = findIcon(set, name);
    if (icon) return icon;
    const hint =
      suggest(plainName(name), [...set.codePoints.keys()]) || " Look one up at pictogrammers.com/library/mdi.";
    throw new Error(`${quote(name)} is not a Material Design icon.${hint}`);
  });
}

export const iconSchema = mapped(text, iconNamed);
