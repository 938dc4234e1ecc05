import type { Rect } from "../geometry.ts";
import { CANVAS, STAGING, sharedWorkspace, TRANSFER } from "../kernels/workspace.ts";
import { codecOf } from "../pixel/codec.ts";
import { type FormatName, type PixelFormat, rowBytes } from "../pixel/format.ts";
import { Image } from "../pixel/image.ts";
import type { Filter } from "./filter.ts";

/** A picture that is read a row at a time, and need not be in memory. */
export interface RowSource {
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat | FormatName;
  /** Fills `row` with the bytes of row y. */
  readRow(y: number, row: Uint8Array): void;
}

export interface FilterOptions {
  /** The part to filter; by default, all. */
  region?: Rect;
}

export function checkRegion(picture: { width: number; height: number }, region: Rect | undefined): Rect {
  if (region === undefined) return { x: 0, y: 0, width: picture.width, height: picture.height };
  const { x, y, width, height } = region;
  const inside = x >= 0 && y >= 0 && x + width <= picture.width && y + height <= picture.height;
  if (inside && width > 0 && height > 0 && [x, y, width, height].every(Number.isInteger)) return region;
  throw new RangeError(
    `The region ${width}x${height} at (${x}, ${y}) must be whole pixels, at least one, inside ${picture.width}x${picture.height}.`,
  );
}

/**
 * Filters `width` pixels from (x, row) of an image, into `target` or else in place. `y` is the row's place in the
 * whole picture.
 */
function filterRow(
  image: Image,
  filters: readonly Filter[],
  { x, width }: Rect,
  row: number,
  y: number,
  target?: Uint8Array,
): void {
  const workspace = sharedWorkspace();
  const { kernels, bytes } = workspace;
  const { format, stride } = image;
  const { shape, offsets, lengths } = codecOf(format);

  // Pixels that share a byte with the stretch come along unfiltered, so that only whole bytes are moved.
  const firstBit = row * stride * 8 + x * format.bits;
  let before = 0;
  while ((firstBit - before * format.bits) % 8 !== 0) before++;
  const start = (firstBit - before * format.bits) / 8;
  const stretch = image.bytes.subarray(start, start + rowBytes(format, before + width));
  const count = Math.ceil((stretch.length * 8) / format.bits);

  // Unpacking is most of the work, and filters take this format as it is.
  const isUnpacked = format.name === "abgr8888";
  bytes.set(stretch, isUnpacked ? CANVAS : TRANSFER);
  if (!isUnpacked) kernels.unpack(CANVAS, TRANSFER, count, shape, offsets, lengths);
  for (const filter of filters) filter.apply(workspace, CANVAS + before * 4, width, 1, x, y);
  if (target) kernels.pack(STAGING, 0, CANVAS + before * 4, width, 1, shape, offsets, lengths);
  else kernels.pack(STAGING, 0, CANVAS, count, 1, shape, offsets, lengths);
  const result = target ?? stretch;
  result.set(bytes.subarray(STAGING, STAGING + result.length));
}

/** A filtered copy of the region, in the image's own format. With `inPlace`, the image itself, changed in the region only. */
export function filterImage(
  image: Image,
  filters: readonly Filter[],
  options: FilterOptions & { inPlace?: boolean } = {},
): Image {
  const region = checkRegion(image, options.region);
  const copy = options.inPlace ? undefined : new Image(region.width, region.height, image.format);
  for (let row = 0; row < region.height; row++) {
    const target = copy?.bytes.subarray(row * copy.stride, (row + 1) * copy.stride);
    filterRow(image, filters, region, region.y + row, region.y + row, target);
  }
  return copy ?? image;
}

/** Yields the region's filtered rows, reading each only when it is asked for. */
export function* filterRows(
  source: RowSource,
  filters: readonly Filter[],
  options: FilterOptions = {},
): Generator<Uint8Array, void> {
  const region = checkRegion(source, options.region);
  const line = new Image(source.width, 1, source.format);
  for (let y = region.y; y < region.y + region.height; y++) {
    const filtered = new Uint8Array(rowBytes(line.format, region.width));
    source.readRow(y, line.bytes);
    filterRow(line, filters, region, 0, y, filtered);
    yield filtered;
  }
}
