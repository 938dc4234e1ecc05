import { isScreenSize, MAX_SIDE } from "../../core/geometry.ts";
import {
  type Bitfield,
  type ColorFormat,
  FORMAT_NAMES,
  type GrayFormat,
  type PixelFormat,
  pixelFormat,
  rowBytes,
} from "../../core/pixel/format.ts";
import { DeviceError } from "../device.ts";
import type { Surface } from "../display-name.ts";
import { FB_TYPE_PACKED_PIXELS, type Fixed, type Variable, VISUAL } from "./structs.ts";

const CHANNELS = ["red", "green", "blue", "alpha"] as const;

/** Where the visible pixels lie in a framebuffer's memory. */
export interface MemoryLayout extends Surface {
  readonly stride: number;
  /** Bytes from the start of the memory to the first visible pixel, and to just past the last. */
  readonly start: number;
  readonly end: number;
}

function grayFormat(depth: number, inverted: boolean): GrayFormat | undefined {
  if (depth !== 1 && depth !== 2 && depth !== 4 && depth !== 8) return undefined;
  // On a little-endian machine the kernel puts the leftmost pixel in the lowest bits, unlike our named formats.
  const lowBitFirst = depth < 8;
  const name = `${depth === 1 ? "mono" : `gray${depth}`}${lowBitFirst ? "-lsb" : ""}${inverted ? "-inverted" : ""}`;
  return { kind: "gray", name, bits: depth, inverted, lowBitFirst };
}

/** The name that DRM would give these fields, such as "bgrx8888". */
function nameOf(bits: number, fields: readonly Bitfield[]): string {
  const parts = fields.map((field, index) => ({ ...field, letter: "rgba"[index] })).filter(({ length }) => length > 0);
  let [letters, lengths, top] = ["", "", bits];
  for (const part of [...parts.sort((a, b) => b.offset - a.offset), { offset: 0, length: 0, letter: "" }]) {
    const gap = top - part.offset - part.length;
    letters += (gap ? "x" : "") + part.letter;
    lengths += `${gap || ""}${part.length || ""}`;
    top = part.offset;
  }
  return letters + lengths;
}

function colorFormat(variable: Variable): PixelFormat | undefined {
  const bits = variable.depth === 15 ? 16 : variable.depth;
  if (bits !== 8 && bits !== 16 && bits !== 24 && bits !== 32) return undefined;
  const fields: Bitfield[] = [];
  let taken = 0;
  for (const channel of CHANNELS) {
    const [offset, length] = [variable[`${channel}Offset`], variable[`${channel}Length`]];
    if (length === 0 && channel === "alpha") {
      fields.push({ offset: 0, length: 0 });
      continue;
    }
    const mask = (2 ** length - 1) << offset;
    if (length === 0 || offset + length > bits || taken & mask || variable[`${channel}Reversed`]) return undefined;
    taken |= mask;
    fields.push({ offset, length });
  }
  const name = nameOf(bits, fields);
  if (FORMAT_NAMES.some((known) => known === name)) return pixelFormat(name);
  // We have eight bits of a channel, which go at the top of a longer one.
  const [red, green, blue, alpha] = fields.map(({ offset, length }) =>
    length > 8 ? { offset: offset + length - 8, length: 8 } : { offset, length },
  );
  return { kind: "color", name, bits, red, green, blue, alpha, bigEndian: false } satisfies ColorFormat;
}

/** How to pack pixels for this mode, or undefined where we cannot. */
export function formatOf(variable: Variable, { type, visual }: Fixed): PixelFormat | undefined {
  const { depth, grayscale } = variable;
  // A grayscale above 1 is a FOURCC code.
  if (type !== FB_TYPE_PACKED_PIXELS || variable.nonstandard || grayscale > 1) return undefined;
  if (visual === VISUAL.MONO01 || visual === VISUAL.MONO10) return grayFormat(depth, visual === VISUAL.MONO01);
  if (depth < 8 || (depth === 8 && grayscale)) return grayFormat(depth, false);
  if (visual === VISUAL.PSEUDOCOLOR) return depth === 8 ? pixelFormat("rgb332") : undefined;
  return colorFormat(variable);
}

/** Throws where the pixels cannot be drawn, or would not all lie inside the device's memory. */
export function layoutOf(path: string, variable: Variable, fixed: Fixed): MemoryLayout {
  const { width, height, depth } = variable;
  const unusable = (reason: string): DeviceError =>
    new DeviceError(
      `Cannot draw on ${path} at ${width}x${height}-${depth}: ${reason}. Set another mode with --mode or fbset.`,
    );
  const format = formatOf(variable, fixed);
  if (!format) throw unusable("its pixels are not packed RGB, grey or palette entries");
  if (!isScreenSize(width, height)) {
    throw unusable(`each side must be from 1 to ${MAX_SIDE} pixels`);
  }
  // Some old drivers leave the stride out.
  const stride = fixed.stride || rowBytes(format, variable.virtualWidth);
  const indent = (variable.xOffset * format.bits) / 8;
  if (!Number.isInteger(indent)) throw unusable("it is panned to the middle of a byte");
  const start = variable.yOffset * stride + indent;
  const end = start + (height - 1) * stride + rowBytes(format, width);
  if (indent + rowBytes(format, width) > stride || end > fixed.memoryBytes) {
    throw unusable("the picture does not fit in the device's memory");
  }
  return { width, height, format, stride, start, end };
}
