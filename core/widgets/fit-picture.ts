import { filterImage } from "../filter/pipeline.ts";
import { createFilters } from "../filter/schema.ts";
import { MAX_SIDE, type Rect } from "../geometry.ts";
import type { PictureFit, ScaledImage } from "../layout/assets.ts";
import { centred } from "../layout/place/rects.ts";
import type { Image } from "../pixel/image.ts";
import { resample, roundCorners } from "../pixel/resample.ts";
import { Picture } from "../scene/picture.ts";

/** Of 255. Blending is in linear light, where this looks like half. */
const FAINT_ALPHA = 64;

export interface PictureStyle {
  area: Rect;
  fit: PictureFit;
  /** The layout's. */
  scale: number;
  radius: number;
  filters: Parameters<typeof createFilters>[0] | undefined;
  /** Its value is stale. */
  isFaint: boolean;
}

/** Scaling takes far longer than a live edit should, so each result is found again for as long as anything shows it. */
const fitted = new WeakMap<Image, Map<string, WeakRef<Image>>>();

/** Where the picture goes in the area, and which part of its pixels is seen there. */
function placeOf({ image, fullWidth }: ScaledImage, { area, fit, scale }: PictureStyle): [place: Rect, part: Rect] {
  const [x, y] = [area.width / image.width, area.height / image.height];
  const even = { contain: Math.min(x, y), cover: Math.max(x, y), none: (scale * fullWidth) / image.width };
  const [across, down] = fit === "fill" ? [x, y] : [even[fit], even[fit]];
  const place = centred(
    area,
    Math.min(area.width, image.width * across, MAX_SIDE),
    Math.min(area.height, image.height * down, MAX_SIDE),
  );
  const width = Math.min(image.width, place.width / across);
  const height = Math.min(image.height, place.height / down);
  return [
    place,
    { x: Math.floor((image.width - width) / 2), y: Math.floor((image.height - height) / 2), width, height },
  ];
}

function fade({ bytes }: Image): void {
  for (let at = 3; at < bytes.length; at += 4) bytes[at] = (bytes[at] * FAINT_ALPHA) / 255;
}

/** The node that shows a picture in this style; undefined if no pixel of it is left. */
export function fitPicture(source: ScaledImage, style: PictureStyle): Picture | undefined {
  const { radius, filters, isFaint } = style;
  const [{ x, y, width, height }, part] = placeOf(source, style);
  if (!(width > 0 && height > 0)) return undefined;
  const recipe = JSON.stringify([width, height, part, radius, filters, isFaint]);
  const known = fitted.get(source.image) ?? new Map<string, WeakRef<Image>>();
  let image = known.get(recipe)?.deref();
  if (!image) {
    image = resample(source.image, part, width, height);
    if (filters) image = filterImage(image, createFilters(filters));
    if (isFaint) fade(image);
    roundCorners(image, radius);
    for (const [other, result] of known) if (!result.deref()) known.delete(other);
    fitted.set(source.image, known.set(recipe, new WeakRef(image)));
  }
  return new Picture({ x, y, image });
}
