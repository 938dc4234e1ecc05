import type { Image } from "../../core/pixel/image.ts";

const COLOR_TYPE_RGB = 2;
const COLOR_TYPE_RGBA = 6;
// Flat colour packs well against the pixel to the left; trying all five filters takes several times as long.
const FILTER_SUB = 1;

/** The image as a PNG file, with an alpha channel only if some pixel needs one. */
export async function encodePng(image: Image): Promise<Buffer> {
  const { PNG } = await import("pngjs");
  const { bytes } = image.convert("abgr8888");
  let opaque = true;
  for (let i = 3; opaque && i < bytes.length; i += 4) opaque = bytes[i] === 255;
  const data = opaque ? image.convert("bgr888").bytes : bytes;
  const colorType = opaque ? COLOR_TYPE_RGB : COLOR_TYPE_RGBA;
  const png = Object.assign(new PNG(), { width: image.width, height: image.height, data });
  return PNG.sync.write(png, {
    colorType,
    inputColorType: colorType,
    filterType: FILTER_SUB,
    deflateLevel: 6,
    deflateStrategy: 0,
  });
}
