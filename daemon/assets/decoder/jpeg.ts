// Cameras write JPEGs that break the rules and hold every pixel. These are told apart from ones that are cut short.
import { type Pixels, Refusal, type Room } from "./jobs.ts";
import { decode } from "./pixels.ts";
import { checkSize } from "./size.ts";

const HUFFMAN_TABLES = 0xc4;
const ARITHMETIC_TABLES = 0xcc;
/** The markers of frames. */
const SEQUENTIAL = [0xc0, 0xc1];
const PROGRESSIVE = 0xc2;
const ARITHMETIC = [0xc9, 0xca];
const FRAMES = [...SEQUENTIAL, PROGRESSIVE, ...ARITHMETIC];
const END_MARKER = Buffer.from([0xff, 0xd9]);
/** libjpeg reads this far past the last pixel's code. */
const LOOKAHEAD = Buffer.alloc(8);
/** As many as a picture's own data might end with. */
const MAX_FINAL_ZEROS = 4;
/** libjpeg's warnings that come with every pixel in place. */
const HARMLESS = /extraneous bytes|unknown JFIF|Invalid SOS|Unknown Adobe|bad ICC/i;

/** Refuses from the frame's header what would be called damaged, or be scaled wrongly. Gives the frame's marker. */
export function checkJpegFrame(bytes: Buffer): number {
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

async function decodeLeniently(bytes: Buffer, room: Room | undefined, harmless = HARMLESS): Promise<Pixels> {
  try {
    return await decode(bytes, { failOn: "warning" }, room);
  } catch (error) {
    if (!harmless.test((error as Error).message)) throw error;
    return decode(bytes, { failOn: "truncated" }, room);
  }
}

export async function decodeJpeg(bytes: Buffer, room: Room | undefined): Promise<Pixels> {
  const frame = checkJpegFrame(bytes);
  // Zeros fill a camera's buffer, or a file that is still being written. They would read as grey.
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const data = bytes.subarray(0, end);
  if (data.subarray(-END_MARKER.length).equals(END_MARKER)) return decodeLeniently(data, room);
  // Arithmetic codes may leave out their last bytes, so there only an end marker shows that nothing is lost.
  if (ARITHMETIC.includes(frame)) return decodeLeniently(data, room);
  const unended = bytes.subarray(0, end + MAX_FINAL_ZEROS);
  // libvips misses a marker that comes too early in the last rows, but it never misses running out of bytes.
  if (SEQUENTIAL.includes(frame)) await decodeLeniently(Buffer.concat([unended, LOOKAHEAD]), room);
  // libjpeg tells only of its first warning, so an earlier one could hide a missing scan.
  return decodeLeniently(Buffer.concat([unended, END_MARKER]), room, frame === PROGRESSIVE ? /marker 0xd9/ : HARMLESS);
}
