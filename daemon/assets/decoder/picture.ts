import { join } from "node:path";
import type { Sharp, SharpOptions } from "sharp";
import { PACKAGE_ROOT } from "../../package.ts";
import type { PictureFormat } from "../formats.ts";
import { type Pixels, Refusal, type Room } from "./jobs.ts";

const MAX_MEGAPIXELS = 16;
/** 4096 by 4096. */
const MAX_PIXELS = MAX_MEGAPIXELS * 2 ** 20;
/** A picture of another shape than its room needs more pixels to cover it; at most this many rooms' worth. */
const MAX_ROOMS = 4;
/** What libvips can draw an SVG at. */
const MAX_SIDE_PIXELS = 32_767;

const END_OF_JPEG = Buffer.from([0xff, 0xd9]);
/** libjpeg's warnings that come with every pixel in place. Cameras cause them all the time. */
const HARMLESS = /extraneous bytes|unknown JFIF|Invalid SOS|Unknown Adobe|bad ICC/i;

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

function checkSize(width: number, height: number): void {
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

async function decode(input: Buffer, options: SharpOptions, room?: Room, isDrawing = false): Promise<Pixels> {
  const source: Sharp = library(input, { limitInputPixels: false, autoOrient: true, ...options });
  const { width: fullWidth, height: fullHeight } = (await source.metadata()).autoOrient;
  if (!isDrawing || !room) checkSize(fullWidth, fullHeight);
  const scale = scaleFor(fullWidth, fullHeight, room, isDrawing);
  const [width, height] = [fullWidth, fullHeight].map((side) => Math.max(1, Math.round(side * scale)));
  const scaled = source.resize(width, height, { fit: "fill" }).toColourspace("srgb");
  return { bytes: await scaled.ensureAlpha().raw().toBuffer(), width, height, fullWidth, fullHeight };
}

/** With an end marker put on, a JPEG that only lacked that reads cleanly, and one that lacks pixels does not. */
async function decodeJpeg(bytes: Buffer, room: Room | undefined): Promise<Pixels> {
  const isEnded = bytes.subarray(-END_OF_JPEG.length).equals(END_OF_JPEG);
  const ended = isEnded ? bytes : Buffer.concat([bytes, END_OF_JPEG]);
  try {
    return await decode(ended, { failOn: "warning" }, room);
  } catch (error) {
    const { message } = error as Error;
    if (!HARMLESS.test(message)) throw error;
    // libjpeg tells only of its first warning. Unless that came at the very end, the file's own end has to vouch for it.
    return decode(/marker 0xd9/.test(message) ? ended : bytes, { failOn: "truncated" }, room);
  }
}

async function decodeBmp(bytes: Buffer, room: Room | undefined): Promise<Pixels> {
  const isOldest = bytes.readUInt32LE(14) === 12;
  if (isOldest) checkSize(bytes.readUInt16LE(18), bytes.readUInt16LE(20));
  else checkSize(bytes.readUInt32LE(18), Math.abs(bytes.readInt32LE(22)));
  const { width, height, data } = (await import("@cwasm/nsbmp")).decode(bytes);
  return decode(Buffer.from(data.buffer), { raw: { width, height, channels: 4 } }, room);
}

export function decodePicture(bytes: Buffer, format: PictureFormat, room: Room | undefined): Promise<Pixels> {
  if (format === "JPEG") return decodeJpeg(bytes, room);
  if (format === "BMP") return decodeBmp(bytes, room);
  // From a buffer, librsvg has no place to resolve a link against, so it follows none but `data:`.
  return decode(bytes, { failOn: format === "GIF" ? "warning" : "error" }, room, format === "SVG");
}
