// `paneld/gpu`. Everything here is promised for good, and described in docs/filters.md.
import type { Rect } from "../../geometry.ts";
import { Image } from "../../pixel/image.ts";
import type { Filter, Formula } from "../filter.ts";
import { checkRegion, type FilterOptions, filterImage } from "../pipeline.ts";
import { Runner } from "./runner.ts";

const runners = new WeakMap<GPUDevice, Runner>();

function formulaOf({ formula }: Filter, index: number): Formula {
  if (formula) return formula;
  throw new RangeError(
    `Filter ${index + 1} does not run on a GPU: only grayscale, invert, brightness, contrast and tint do. Use filterImage.`,
  );
}

/** Where row y of the region is in an abgr8888 image. */
function rowOf({ bytes, stride }: Image, region: Rect, y: number): Uint8Array {
  const start = (region.y + y) * stride + region.x * 4;
  return bytes.subarray(start, start + region.width * 4);
}

function takeOut(image: Image, region: Rect): Image {
  if (image.format.name !== "abgr8888") return filterImage(image, [], { region }).convert("abgr8888");
  const part = new Image(region.width, region.height, "abgr8888");
  for (let y = 0; y < part.height; y++) part.bytes.set(rowOf(image, region, y), y * part.stride);
  return part;
}

function putBack(image: Image, region: Rect, part: Image): Image {
  const row = (y: number): Uint8Array => part.bytes.subarray(y * part.stride, (y + 1) * part.stride);
  if (image.format.name === "abgr8888") {
    for (let y = 0; y < part.height; y++) rowOf(image, region, y).set(row(y));
    return image;
  }
  // The pipeline knows how to spare the pixels that share a byte with the region.
  const paste: Filter = {
    positional: true,
    apply: ({ bytes }, address, _width, _height, _x, y) => bytes.set(row(y - region.y), address),
  };
  return filterImage(image, [paste], { region, inPlace: true });
}

/** As `filterImage`, and with the same bytes, but as a compute shader. If it rejects, the image is unchanged. */
export async function filterImageOnGpu(
  device: GPUDevice,
  image: Image,
  filters: readonly Filter[],
  options: FilterOptions & { inPlace?: boolean } = {},
): Promise<Image> {
  const formulas = filters.map(formulaOf);
  const region = checkRegion(image, options.region);
  if (region.width * region.height === 0) return filterImage(image, [], options);
  const part = takeOut(image, region);
  const runner = runners.get(device) ?? new Runner(device);
  runners.set(device, runner);
  await runner.run(part.bytes, formulas);
  if (options.inPlace) return putBack(image, region, part);
  return image.format.name === "abgr8888" ? part : part.convert(image.format);
}
