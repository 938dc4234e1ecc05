import type { Size } from "../../core/geometry.ts";
import type { Assets, PictureFit, ScaledImage } from "../../core/layout/assets.ts";
import { Image } from "../../core/pixel/image.ts";
import { Font } from "../../core/text/font.ts";
import type { Room } from "./decoder/jobs.ts";
import { type AllowedFile, readAllowedFile } from "./files.ts";

/** Every live edit loads the layout again, so what an unchanged file decoded to is kept for as long as it is in use. */
class DecodedFiles<Content extends object> {
  private readonly kept = new Map<string, WeakRef<Content>>();

  /** `variant` tells apart the results of one file. */
  async get(file: AllowedFile, variant: string, decode: (bytes: Buffer) => Promise<Content>): Promise<Content> {
    const id = `${file.version} ${variant}`;
    const known = this.kept.get(id)?.deref();
    if (known) return known;
    const content = await decode(await readAllowedFile(file)).catch((error: Error) => {
      throw new Error(`Cannot use "${file.name}": ${error.message}`);
    });
    for (const [other, entry] of this.kept) if (!entry.deref()) this.kept.delete(other);
    this.kept.set(id, new WeakRef(content));
    return content;
  }
}

/** A font holds its emoji at 136 by 128 or so. */
const MAX_GLYPH_PIXELS = 2 ** 20;

const fonts = new DecodedFiles<Font>();
const images = new DecodedFiles<Image>();
const pictures = new DecodedFiles<ScaledImage>();

async function loadPngDecoder(): Promise<(bytes: Uint8Array) => Image> {
  const { PNG } = await import("pngjs");
  return (bytes) => {
    const png = Buffer.from(bytes);
    if (png.readUInt32BE(16) * png.readUInt32BE(20) > MAX_GLYPH_PIXELS) throw new RangeError("The glyph is too large.");
    const { width, height, data } = PNG.sync.read(png);
    return new Image(width, height, "abgr8888", { bytes: data });
  };
}

async function decodeFont(bytes: Buffer): Promise<Font> {
  const { isWebFont } = await import("./formats.ts");
  const plain = isWebFont(bytes) ? await (await import("./decode.ts")).unpackWebFont(bytes) : bytes;
  return Font.load(plain, { loadPngDecoder });
}

const decodePicture = async (bytes: Buffer, room?: Room): Promise<ScaledImage> =>
  (await import("./decode.ts")).decodePicture(bytes, room);

/** The part of Assets that reads users' files. While `screen` gives no size, pictures keep their own. */
export function userFiles(
  find: (name: string) => Promise<AllowedFile>,
  screen: () => Promise<Size | undefined>,
): Required<Pick<Assets, "font" | "image" | "picture" | "bytes">> {
  return {
    font: async (name) => fonts.get(await find(name), "", decodeFont),
    image: async (name) => images.get(await find(name), "", async (bytes) => (await decodePicture(bytes)).image),
    async picture(name: string, fit: PictureFit, box?: Size): Promise<ScaledImage> {
      const size = fit === "none" ? undefined : (box ?? (await screen()));
      const room = size && { width: size.width, height: size.height, cover: fit !== "contain" };
      return pictures.get(await find(name), JSON.stringify(room), (bytes) => decodePicture(bytes, room));
    },
    bytes: async (name) => readAllowedFile(await find(name)),
  };
}
