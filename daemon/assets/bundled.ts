import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Assets, BundledFont, IconSet } from "../../core/layout/assets.ts";
import { Font } from "../../core/text/font.ts";
import { PACKAGE_ROOT } from "../package.ts";

const BUNDLED_FILES = {
  regular: "Inter-Medium.ttf",
  bold: "Inter-SemiBold.ttf",
  pixel: "Tiny5.ttf",
  icons: "MaterialDesignIcons.ttf",
};

const bundledFonts = new Map<string, Promise<Font>>();
let iconSet: Promise<IconSet> | undefined;

const readBundled = (name: string): Promise<Buffer> => readFile(join(PACKAGE_ROOT, "assets", name));

async function loadFont(name: BundledFont | "icons"): Promise<Font> {
  const font = await Font.load(await readBundled(BUNDLED_FILES[name]));
  return name === "pixel" ? font.squareDigits() : font;
}

function bundledFont(name: BundledFont | "icons"): Promise<Font> {
  const font = bundledFonts.get(name) ?? loadFont(name);
  bundledFonts.set(name, font);
  return font;
}

/** A layout names a few of the seven thousand icons, so each is looked up in the table's text, which has no spaces. */
async function loadIcons(): Promise<IconSet> {
  const [file, font] = await Promise.all([readBundled("MaterialDesignIcons.json"), bundledFont("icons")]);
  const table = file.toString();
  let all: Map<string, number> | undefined;
  return {
    font,
    get codePoints(): ReadonlyMap<string, number> {
      all ??= new Map(Object.entries(JSON.parse(table)));
      return all;
    },
    find(name: string): number | undefined {
      const member = `${JSON.stringify(name)}:`;
      const at = table.indexOf(member);
      return at < 0 ? undefined : Number.parseInt(table.slice(at + member.length), 10);
    },
  };
}

/** The part of Assets that comes with paneld. */
export const bundled: Pick<Assets, "bundledFont" | "icons"> = {
  bundledFont,
  icons: () => {
    iconSet ??= loadIcons();
    return iconSet;
  },
};
