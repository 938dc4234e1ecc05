import { join } from "node:path";
import type { Sharp, SharpOptions } from "sharp";
import { PACKAGE_ROOT } from "../../package.ts";
import { type Pixels, Refusal, type Room } from "./jobs.ts";

const MAX_MEGAPIXELS = 16;
/** 4096 by 4096. */
const MAX_PIXELS = MAX_MEGAPIXELS * 2 ** 20;
/** A picture of another shape than its room needs more pixels to cover it; at most this many rooms' worth. */
const MAX_ROOMS = 4;
/** What libvips can draw an SVG at. */
const MAX_SIDE_PIXELS = 32_767;

// Text in an SVG is set in the bundled font: a Pi may have no other, and looking for them takes seconds.
process.env.FONTCONFIG_FILE = join(PACKAGE_ROOT, "assets/fonts.conf");

const library = await import("sharp").then(
  ({ default: sharp }) => {
    sharp.cache(false);
    sharp.concurrency(1);
    sharp.block({ operation: ["VipsForeignLoad"] });
    sharp.unblock({ operation: ["Png", "Jpeg", "Webp", "Nsgif", "Svg"].map((it) => `VipsForeignLoad${it}Buffer`) });
    return sharp;
  },
  (error: Error) => {
    const advice = "It needs glibc 2.36 on 32-bit ARM, and npm's optional dependencies.";
    throw new Refusal(`the decoder, sharp, does not load here (${error.message.split("\n")[0]}). ${advice}`);
  },
);

export function checkSize(width: number, height: number): void {
  if (width * height > MAX_PIXELS) {
    throw new Refusal(`${width}x${height} is over the limit of ${MAX_MEGAPIXELS} megapixels. Scale it down.`);
  }
}

/** Pixels are never enlarged here; a drawing is made as large as its room. */
function scaleFor(width: number, height: number, room: Room | undefined, isDrawing: boolean): number {
  if (!room) return 1;
  const fit = (room.cover ? Math.max : Math.min)(room.width / width, room.height / height);
  const most = Math.sqrt(Math.min(MAX_PIXELS, MAX_ROOMS * room.width * room.height) / (width * height));
  return Math.min(fit, most, isDrawing ? MAX_SIDE_PIXELS / Math.max(width, height) : 1);
}

export async function decode(input: Buffer, options: SharpOptions, room?: Room, isDrawing = false): Promise<Pixels> {
  const source: Sharp = library(input, { limitInputPixels: false, autoOrient: true, ...options });
  const { autoOrient, space, hasProfile } = await source.metadata();
  const { width: fullWidth, height: fullHeight } = autoOrient;
  if (!isDrawing || !room) checkSize(fullWidth, fullHeight);
  const scale = scaleFor(fullWidth, fullHeight, room, isDrawing);
  const [width, height] = [fullWidth, fullHeight].map((side) => Math.max(1, Math.round(side * scale)));
  source.resize(width, height, { fit: "fill" });
  const bytes =
    space === "cmyk" && !hasProfile
      ? inksToLight(await source.pipelineColourspace("cmyk").toColourspace("cmyk").raw().toBuffer())
      : await source.toColourspace("srgb").ensureAlpha().raw().toBuffer();
  return { bytes, width, height, fullWidth, fullHeight };
}

/** With no profile to go by, inks are taken as ideal, as browsers take them. libvips would assume a dull press. */
function inksToLight(pixels: Buffer): Buffer {
  for (let at = 0; at < pixels.length; at += 4) {
    for (let i = at; i < at + 3; i++) pixels[i] = ((255 - pixels[i]) * (255 - pixels[at + 3])) / 255;
    pixels[at + 3] = 255;
  }
  return pixels;
}
