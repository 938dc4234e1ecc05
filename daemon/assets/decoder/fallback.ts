// PNG and JPEG in plain JavaScript, for systems on which sharp does not load.
import { inflateSync } from "node:zlib";
import { Image } from "../../../core/pixel/image.ts";
import { resample } from "../../../core/pixel/resample.ts";
import type { Pixels, Room } from "./jobs.ts";
import { checkJpegFrame } from "./jpeg.ts";
import { checkSize, keptSize, MAX_PIXELS } from "./size.ts";

/** jpeg-js counts about 25 bytes of working memory a pixel. */
const JPEG_MEMORY_MB = 512;
const ORIENTATION_TAG = 0x0112;
const UPRIGHT = 1;
const PNG_SIGNATURE_BYTES = 8;
/** Four channels of 16 bits, and at worst a filter byte for every pixel. */
const MAX_PNG_BYTES_A_PIXEL = 9;

function pngChunks(bytes: Buffer, type: string): Buffer[] {
  const chunks: Buffer[] = [];
  for (let at = PNG_SIGNATURE_BYTES; at + 8 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    if (bytes.toString("latin1", at + 4, at + 8) !== type) continue;
    chunks.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
  }
  return chunks;
}

async function decodePng(bytes: Buffer): Promise<Image> {
  const [header, second] = pngChunks(bytes, "IHDR");
  if (second) throw new RangeError("There are two headers.");
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  checkSize(width, height);
  // pngjs inflates an interlaced picture with no bound, whatever size the header states.
  const maxOutputLength = width * height * MAX_PNG_BYTES_A_PIXEL;
  if (header[12] !== 0) inflateSync(Buffer.concat(pngChunks(bytes, "IDAT")), { maxOutputLength });
  const { PNG } = await import("pngjs");
  return new Image(width, height, "abgr8888", { bytes: PNG.sync.read(bytes).data });
}

/** As Exif numbers them, 1 to 8. */
function readOrientation(tiff: Buffer): number {
  if (tiff.length < 8) return UPRIGHT;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = tiff[0] === 0x49;
  const directory = view.getUint32(4, little);
  const count = directory + 2 <= tiff.length ? view.getUint16(directory, little) : 0;
  const end = Math.min(tiff.length, directory + 2 + 12 * count);
  for (let at = directory + 2; at + 12 <= end; at += 12) {
    if (view.getUint16(at, little) === ORIENTATION_TAG) return view.getUint16(at + 8, little);
  }
  return UPRIGHT;
}

/** Phones store a photo as the sensor saw it, and note which way up they were held. */
function upright(image: Image, orientation: number): Image {
  if (orientation <= UPRIGHT || orientation > 8) return image;
  const swapped = orientation >= 5;
  const flipX = [2, 3, 7, 8].includes(orientation);
  const flipY = [3, 4, 6, 7].includes(orientation);
  const { width, height } = image;
  const turned = swapped ? new Image(height, width, image.format) : new Image(width, height, image.format);
  for (let y = 0; y < height; y++) {
    const down = flipY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const across = flipX ? width - 1 - x : x;
      const to = swapped ? across * turned.stride + down * 4 : down * turned.stride + across * 4;
      for (let byte = 0; byte < 4; byte++) turned.bytes[to + byte] = image.bytes[y * image.stride + x * 4 + byte];
    }
  }
  return turned;
}

async function decodeJpeg(bytes: Buffer): Promise<Image> {
  checkJpegFrame(bytes);
  const { decode } = (await import("jpeg-js")).default;
  const limits = { maxResolutionInMP: MAX_PIXELS / 1e6, maxMemoryUsageInMB: JPEG_MEMORY_MB };
  const decoded = decode(bytes, { useTArray: true, ...limits });
  // Its types leave out the Exif block, which it gives with one byte of padding in front.
  const { exifBuffer = [] } = decoded as { exifBuffer?: Uint8Array };
  const image = new Image(decoded.width, decoded.height, "abgr8888", { bytes: decoded.data });
  return upright(image, readOrientation(Buffer.from(exifBuffer.slice(1))));
}

export async function decodeWithoutSharp(
  file: Buffer,
  format: "PNG" | "JPEG",
  room: Room | undefined,
): Promise<Pixels> {
  const full = await (format === "PNG" ? decodePng(file) : decodeJpeg(file));
  const { width: fullWidth, height: fullHeight } = full;
  if (fullWidth * fullHeight === 0) throw new RangeError("There are no pixels.");
  const [width, height] = keptSize(fullWidth, fullHeight, room);
  const isWhole = width === fullWidth && height === fullHeight;
  const { bytes } = isWhole
    ? full
    : resample(full, { x: 0, y: 0, width: fullWidth, height: fullHeight }, width, height);
  return { bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), width, height, fullWidth, fullHeight };
}
