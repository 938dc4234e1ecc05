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

function bundledFont(name: BundledFont | "icons"): Promise<Font> {
  const font = bundledFonts.get(name) ?? readBundled(BUNDLED_FILES[name]).then((bytes) => Font.load(bytes));
  bundledFonts.set(name, font);
  return font;
}

async function loadIcons(): Promise<IconSet> {
  const names: Record<string, number> = JSON.parse((await readBundled("MaterialDesignIcons.json")).toString());
  return { font: await bundledFont("icons"), codePoints: new Map(Object.entries(names)) };
}

/** The part of Assets that comes with paneld. */
export const bundled: Pick<Assets, "bundledFont" | "icons"> = {
  bundledFont,
  icons: () => {
    iconSet ??= loadIcons();
    return iconSet;
  },
};
