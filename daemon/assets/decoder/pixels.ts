import { join } from "node:path";
import type { Sharp, SharpOptions } from "sharp";
import { PACKAGE_ROOT } from "../../package.ts";
import { type Pixels, Refusal, type Room } from "./jobs.ts";
import { checkSize, keptSize } from "./size.ts";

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
    return new Refusal(`the decoder, sharp, does not load here (${error.message.split("\n")[0]}). ${advice}`);
  },
);

export const hasSharp = !(library instanceof Refusal);

export async function decode(input: Buffer, options: SharpOptions, room?: Room, isDrawing = false): Promise<Pixels> {
  if (library instanceof Refusal) throw library;
  const source: Sharp = library(input, { limitInputPixels: false, autoOrient: true, ...options });
  const { autoOrient, space, hasProfile } = await source.metadata();
  const { width: fullWidth, height: fullHeight } = autoOrient;
  if (!isDrawing || !room) checkSize(fullWidth, fullHeight);
  const [width, height] = keptSize(fullWidth, fullHeight, room, isDrawing);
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
