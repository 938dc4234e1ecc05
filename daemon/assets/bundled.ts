import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Assets, BundledFont, IconSet } from "../../core/layout/assets.ts";
import type { Image } from "../../core/pixel/image.ts";
import { Font } from "../../core/text/font.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { type AllowedFile, findAllowedFile, readAllowedFile } from "./files.ts";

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

/** Every live edit loads the layout again, so what an unchanged file decoded to is kept for as long as it is in use. */
class DecodedFiles<Content extends object> {
  private readonly byPath = new Map<string, { version: string; content: WeakRef<Content> }>();
  private readonly decode: (bytes: Buffer) => Promise<Content>;

  constructor(decode: (bytes: Buffer) => Promise<Content>) {
    this.decode = decode;
  }

  async get(file: AllowedFile): Promise<Content> {
    const known = this.byPath.get(file.path);
    const kept = known?.version === file.version ? known.content.deref() : undefined;
    if (kept) return kept;
    const content = await this.decode(await readAllowedFile(file)).catch((error: Error) => {
      throw new Error(`Cannot use "${file.name}": ${error.message}`);
    });
    for (const [path, entry] of this.byPath) if (!entry.content.deref()) this.byPath.delete(path);
    this.byPath.set(file.path, { version: file.version, content: new WeakRef(content) });
    return content;
  }
}

const fonts = new DecodedFiles<Font>((bytes) => Font.load(bytes));
const images = new DecodedFiles<Image>(async (bytes) => (await import("./image.ts")).decodeImage(bytes));

/** The bundled fonts and icons, and users' files inside `folders`, which are searched in order. */
export function createAssets(folders: readonly string[]): Assets {
  return {
    bundledFont,
    icons: () => {
      iconSet ??= loadIcons();
      return iconSet;
    },
    font: async (name) => fonts.get(await findAllowedFile(name, folders)),
    image: async (name) => images.get(await findAllowedFile(name, folders)),
    bytes: async (name) => readAllowedFile(await findAllowedFile(name, folders)),
  };
}
