import { defaulted, mapped, optional, required } from "../document/described.ts";
import { keyword, text } from "../document/fields.ts";
import { filterImage } from "../filter/pipeline.ts";
import { createFilters, filtersSchema } from "../filter/schema.ts";
import type { Rect } from "../geometry.ts";
import { MAX_SIDE } from "../geometry.ts";
import { Resource } from "../layout/assets.ts";
import { centred } from "../layout/place/rects.ts";
import { defineWidget } from "../layout/widget.ts";
import type { Image } from "../pixel/image.ts";
import { resample, roundCorners } from "../pixel/resample.ts";
import { Picture } from "../scene/picture.ts";

/** Scaling a photo takes far longer than a page turn or a live edit should, so a few results are kept for each. */
const MAX_KEPT_SIZES = 4;

const prepared = new WeakMap<Image, Map<string, Image>>();

const fileSchema = mapped(text, (name) => new Resource("image", [name], (assets) => assets.image(name)));
const FITS = ["contain", "cover", "fill", "none"] as const;

/** Where the picture goes in `area`, and which part of it is seen there. `scale` is the layout's. */
function fitInto(image: Image, area: Rect, fit: (typeof FITS)[number], scale: number): [place: Rect, part: Rect] {
  const [x, y] = [area.width / image.width, area.height / image.height];
  const even = { contain: Math.min(x, y), cover: Math.max(x, y), none: scale };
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

export const image = defineWidget({
  name: "image",
  summary: "A PNG or JPEG picture, with its transparency.",
  frame: "plain",
  round: true,
  entries: {
    src: required(fileSchema, "The file, in the layout's folder or an asset folder."),
    fit: defaulted(
      keyword(FITS),
      "`contain` shows all of it, `cover` crops it, `fill` stretches it, and `none` keeps its size.",
      "contain",
    ),
    filters: optional(filtersSchema, "Filters to run over it, in order."),
  },
  uses: (spec) => spec.src,
  build(spec, view) {
    const source = view.get(spec.src);
    const [place, part] = fitInto(source, view.inner, spec.fit, view.screen.metrics.scale);
    if (!(place.width > 0 && place.height > 0)) return undefined;
    const radius = spec.radius === undefined ? 0 : view.radius;
    const recipe = JSON.stringify([place.width, place.height, part, radius, spec.filters]);
    const kept = prepared.get(source) ?? new Map<string, Image>();
    let picture = kept.get(recipe);
    if (!picture) {
      picture = resample(source, part, place.width, place.height);
      if (spec.filters) picture = filterImage(picture, createFilters(spec.filters));
      roundCorners(picture, radius);
      if (kept.size === MAX_KEPT_SIZES) kept.delete([...kept.keys()][0]);
      prepared.set(source, kept.set(recipe, picture));
    }
    view.layer.add(new Picture({ x: place.x, y: place.y, image: picture }));
    return undefined;
  },
});
