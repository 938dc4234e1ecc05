import type { Frame } from "../display.ts";
import { copyBytes, type Memory, memoryOf, NATIVE_COPY_BYTES } from "../kernels/transfer.ts";
import type { Workspace } from "../kernels/workspace.ts";
import type { Box } from "../pixel/box.ts";
import { type PixelFormat, rowBytes } from "../pixel/format.ts";
import { Image } from "../pixel/image.ts";

const SPAN_BYTES = 12;

function pixelsBytes(width: number, height: number, format: PixelFormat): number {
  // The compare kernel touches a whole vector at the end of a row.
  return (rowBytes(format, width) * height + 31) & ~15;
}

/** A row has at most a span for every 32 bytes, and one more for each piece that it is painted in. */
function maxSpans(width: number, height: number, format: PixelFormat): number {
  return height * (Math.ceil(rowBytes(format, width) / 32) + Math.ceil(width / 8));
}

/** The engine's copy of what the display shows, and the spans in which the latest frame changed it. */
export class Shadow implements Frame {
  readonly spans: Int32Array;
  spanCount = 0;
  readonly stride: number;
  private readonly workspace: Workspace;
  private readonly address: number;
  private readonly width: number;
  private readonly height: number;
  private readonly format: PixelFormat;
  /** The fewest pixels that are whole bytes. */
  private readonly groupPixels: number;
  private readonly words: Int32Array;
  private whole = false;
  private target: Memory | undefined = undefined;
  private targetWords: Int32Array | undefined = undefined;

  /** The workspace that one needs. Most is for spans and is never touched, so it takes no real memory. */
  static bytesFor(width: number, height: number, format: PixelFormat): number {
    return pixelsBytes(width, height, format) + maxSpans(width, height, format) * SPAN_BYTES;
  }

  constructor(workspace: Workspace, address: number, width: number, height: number, format: PixelFormat) {
    this.workspace = workspace;
    this.address = address;
    this.width = width;
    this.height = height;
    this.format = format;
    this.stride = rowBytes(format, width);
    this.groupPixels = format.bits === 12 ? 2 : Math.ceil(8 / format.bits);
    this.words = new Int32Array(workspace.bytes.buffer, address, pixelsBytes(width, height, format) >> 2);
    const spansAddress = address + pixelsBytes(width, height, format);
    this.spans = new Int32Array(workspace.bytes.buffer, spansAddress, maxSpans(width, height, format) * 3);
  }

  /** Starts a frame. In a `whole` one every pixel counts as changed. */
  begin(whole: boolean): void {
    this.whole = whole;
    this.spanCount = whole ? this.height : 0;
    for (let y = 0; y < this.spanCount; y++) {
      this.spans[y * 3] = y;
      this.spans[y * 3 + 1] = 0;
      this.spans[y * 3 + 2] = this.width;
    }
  }

  addressOf(x: number, y: number): number {
    return this.address + y * this.stride + ((x * this.format.bits) >> 3);
  }

  /** Takes in the tightly packed pixels of an area that starts on a whole byte, and notes what they change. */
  update(area: Box, source: number): void {
    const { kernels } = this.workspace;
    const { bits } = this.format;
    const first = this.spans.byteOffset + this.spanCount * SPAN_BYTES;
    const length = (area.width * bits + 7) >> 3;
    const end = kernels.compare(
      this.address,
      this.stride,
      (area.left * bits) >> 3,
      area.top,
      length,
      area.height,
      source,
      first,
    );
    if (this.whole) return;
    kernels.spansToPixels(first, end, (this.groupPixels * bits) >> 3, this.groupPixels, this.width);
    this.spanCount += ((end - first) / SPAN_BYTES) | 0;
  }

  read(y: number, x0: number, x1: number, target: Uint8Array, offset: number): void {
    this.copyRow(y, x0, x1, this.memoryOf(target), offset);
  }

  copyTo(target: Uint8Array, stride: number): number {
    const memory = this.memoryOf(target);
    if (this.whole && stride === this.stride) {
      copyBytes(this.workspace, this.address, memory, 0, stride * this.height);
      return stride * this.height;
    }
    if (stride === this.stride && target.byteOffset % 4 === 0) return this.copyAlike(memory);
    const { spans } = this;
    const { bits } = this.format;
    let copied = 0;
    for (let i = 0; i < this.spanCount * 3; i += 3) {
      const y = spans[i];
      copied += this.copyRow(y, spans[i + 1], spans[i + 2], memory, y * stride + ((spans[i + 1] * bits) >> 3));
    }
    return copied;
  }

  /** A view, not a copy. */
  image(): Image {
    return new Image(this.width, this.height, this.format, { bytes: this.workspace.bytes.subarray(this.address) });
  }

  /** Fast path: in a target that is laid out as the shadow is, all of a short span but its ends is aligned words. */
  private copyAlike(target: Memory): number {
    const { spans, stride, address, workspace, words } = this;
    const { bits } = this.format;
    const input = workspace.view;
    const output = target.view;
    this.targetWords ??= new Int32Array(output.buffer, output.byteOffset, output.byteLength >> 2);
    const { targetWords } = this;
    let copied = 0;
    for (let i = 0, count = this.spanCount * 3; i < count; i += 3) {
      const start = spans[i] * stride + ((spans[i + 1] * bits) >> 3);
      const length = ((spans[i + 2] - spans[i + 1]) * bits + 7) >> 3;
      const last = start + length - 4;
      copied += length;
      if (length < 4 || length >= NATIVE_COPY_BYTES) copyBytes(workspace, address + start, target, start, length);
      else {
        output.setInt32(start, input.getInt32(address + start, true), true);
        for (let word = (start >> 2) + 1; word <= last >> 2; word++) targetWords[word] = words[word];
        output.setInt32(last, input.getInt32(address + last, true), true);
      }
    }
    return copied;
  }

  private copyRow(y: number, x0: number, x1: number, target: Memory, offset: number): number {
    const length = ((x1 - x0) * this.format.bits + 7) >> 3;
    copyBytes(this.workspace, this.addressOf(x0, y), target, offset, length);
    return length;
  }

  private memoryOf(bytes: Uint8Array): Memory {
    if (this.target?.bytes === bytes) return this.target;
    this.target = memoryOf(bytes);
    this.targetWords = undefined;
    return this.target;
  }
}
