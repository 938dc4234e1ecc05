import { join } from "node:path";
import type { Sharp, SharpOptions } from "sharp";
import { decodeText } from "../../../core/document/decode.ts";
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

const HUFFMAN_TABLES = 0xc4;
const ARITHMETIC_TABLES = 0xcc;
/** Baseline, extended and progressive, with Huffman's codes and with arithmetic ones. */
const FRAMES = [0xc0, 0xc1, 0xc2, 0xc9, 0xca];
const ARITHMETIC_FRAMES_AFTER = 0xc8;
/** As many as a picture's own data might end with. */
const MAX_FINAL_ZEROS = 4;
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

/** Refuses from the frame's header what would be called damaged, or be scaled wrongly. Gives the frame's marker. */
function checkJpegFrame(bytes: Buffer): number {
  for (let at = 2; ; at += 2 + bytes.readUInt16BE(at + 2)) {
    while (bytes.readUInt8(at) !== 0xff || bytes[at + 1] === 0xff) at++;
    const marker = bytes[at + 1];
    if (marker >> 4 !== 0xc || marker === HUFFMAN_TABLES || marker === ARITHMETIC_TABLES) continue;
    const kind = bytes[at + 4] === 8 ? !FRAMES.includes(marker) && "lossless" : `${bytes[at + 4]}-bit`;
    if (kind) throw new Refusal(`${kind} JPEG is not supported. Save it as an ordinary one.`);
    checkSize(bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5));
    return marker;
  }
}

function withEndMarker(bytes: Buffer): Buffer {
  // Zeros fill a camera's buffer, or a file that is still being written. They would read as grey.
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  if (bytes.subarray(0, end).subarray(-END_OF_JPEG.length).equals(END_OF_JPEG)) return bytes;
  return Buffer.concat([bytes.subarray(0, end + MAX_FINAL_ZEROS), END_OF_JPEG]);
}

/** With an end marker put on, a JPEG that only lacked that reads cleanly, and one that lacks pixels does not. */
async function decodeJpeg(bytes: Buffer, room: Room | undefined): Promise<Pixels> {
  // Arithmetic codes may leave out their last bytes, so there only the marker shows that nothing is lost.
  const ended = checkJpegFrame(bytes) > ARITHMETIC_FRAMES_AFTER ? bytes : withEndMarker(bytes);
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
  if (format !== "SVG") return decode(bytes, { failOn: format === "GIF" ? "warning" : "error" }, room);
  // libvips knows an SVG only as UTF-8. From a buffer it has no place to resolve a link against, and follows none.
  const text = decodeText(bytes).replace(/^\s*<\?xml[^>]*>/, "");
  return decode(Buffer.from(text), {}, room, true);
}
