import { decodeText } from "../../../core/document/decode.ts";
import type { PictureFormat } from "../formats.ts";
import type { Pixels, Room } from "./jobs.ts";
import { decodeJpeg } from "./jpeg.ts";
import { decode, hasSharp } from "./pixels.ts";
import { checkSize } from "./size.ts";

async function decodeBmp(bytes: Buffer, room: Room | undefined): Promise<Pixels> {
  const isOldest = bytes.readUInt32LE(14) === 12;
  if (isOldest) checkSize(bytes.readUInt16LE(18), bytes.readUInt16LE(20));
  else checkSize(bytes.readUInt32LE(18), Math.abs(bytes.readInt32LE(22)));
  const { width, height, data } = (await import("@cwasm/nsbmp")).decode(bytes);
  return decode(Buffer.from(data.buffer), { raw: { width, height, channels: 4 } }, room);
}

export async function decodePicture(bytes: Buffer, format: PictureFormat, room: Room | undefined): Promise<Pixels> {
  if (!hasSharp && (format === "PNG" || format === "JPEG")) {
    return (await import("./fallback.ts")).decodeWithoutSharp(bytes, format, room);
  }
  if (format === "JPEG") return decodeJpeg(bytes, room);
  if (format === "BMP") return decodeBmp(bytes, room);
  if (format !== "SVG") return decode(bytes, { failOn: format === "GIF" ? "warning" : "error" }, room);
  // libvips knows an SVG only as UTF-8. From a buffer it has no place to resolve a link against, and follows none.
  const text = decodeText(bytes).replace(/^\s*<\?xml[^>]*>/, "");
  return decode(Buffer.from(text), {}, room, true);
}
