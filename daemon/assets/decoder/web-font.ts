import { inflateSync } from "node:zlib";
import { MAX_FILE_MIB } from "../files.ts";
import { Refusal } from "./jobs.ts";

// The sizes of the headers, and of a table's entry in the directory that follows them.
const WOFF = { header: 44, entry: 20 };
const SFNT = { header: 12, entry: 16 };

/** A WOFF holds a font's tables, each deflated unless that made it no smaller. */
function unpackWoff(woff: Buffer, size: number): Buffer {
  const count = woff.readUInt16BE(12);
  const font = Buffer.alloc(size);
  woff.copy(font, 0, 4, 8);
  font.writeUInt16BE(count, 4);
  for (let index = 0, to = SFNT.header + count * SFNT.entry; index < count; index++) {
    const field = (at: number): number => woff.readUInt32BE(WOFF.header + index * WOFF.entry + at);
    const [tag, from, packedLength, length, checksum] = [0, 4, 8, 12, 16].map(field);
    const packed = woff.subarray(from, from + packedLength);
    const table = packedLength < length ? inflateSync(packed, { maxOutputLength: size }) : packed;
    if (table.length !== length) throw new RangeError("A table is cut short.");
    font.set(table, to);
    for (const [at, word] of [tag, checksum, to, length].entries()) {
      font.writeUInt32BE(word, SFNT.header + index * SFNT.entry + at * 4);
    }
    to += (length + 3) & ~3;
  }
  return font;
}

/** The TrueType or OpenType font inside a WOFF or WOFF2 file. */
export async function unpackWebFont(bytes: Buffer): Promise<Buffer> {
  const size = bytes.readUInt32BE(16);
  if (size > MAX_FILE_MIB * 2 ** 20) throw new Refusal(`unpacked, it is over the limit of ${MAX_FILE_MIB} MiB.`);
  if (bytes.toString("latin1", 0, 4) === "wOFF") return unpackWoff(bytes, size);
  return Buffer.from(await (await import("woff2-encoder/decompress")).default(bytes));
}
