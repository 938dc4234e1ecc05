import { defaulted, mapped, optional } from "../document/described.ts";
import { either, keyword, settings, text } from "../document/fields.ts";
import { filtersSchema } from "../filter/schema.ts";
import type { Size } from "../geometry.ts";
import { type PictureFit, Resource, type ScaledImage } from "../layout/assets.ts";
import { defineWidget, type View } from "../layout/widget.ts";
import type { Picture } from "../scene/picture.ts";
import type { Binding } from "../values/binding.ts";
import { keySchema, sourceEntries } from "../values/settings.ts";
import { LiveTemplate, parseTemplate, type Template, templateBindings } from "../values/template.ts";
import { readTurn, rotate } from "./card/motion.ts";
import { fitPicture } from "./fit-picture.ts";

const FITS = ["contain", "cover", "fill", "none"] as const;

/** Finds the picture that a value stands for, where there can be any. */
const SENT = new Resource("sent pictures", [], async (assets) => assets.sentPicture?.bind(assets) ?? null);

const valueSchema = either([
  mapped(keySchema, (bind): Binding => ({ bind })),
  settings({ bind: sourceEntries.bind, stale: sourceEntries.stale }, "picture value"),
]);

/** Decoded for `box`, or else for the screen. */
function pictureFile(name: string, fit: PictureFit, box?: Size): Resource<ScaledImage> {
  return new Resource(`image ${fit} ${box?.width} ${box?.height}`, [name], async (assets) => {
    if (assets.picture) return assets.picture(name, fit, box);
    const image = await assets.image(name);
    return { image, fullWidth: image.width, fullHeight: image.height };
  });
}

/** What `src` stands for: a file; or with braces, the file of that very name if there is one, and else a template. */
interface FileSource {
  file: Resource<ScaledImage | null>;
  template: Template;
}

function fileSource(src: string, fit: PictureFit): FileSource {
  const file = pictureFile(src, fit);
  const template = parseTemplate(src);
  if (template.length === 1) return { file, template };
  return { file: new Resource(`${fit} if any`, [src], (assets) => file.load(assets).catch(() => null)), template };
}

/** Gives the picture that is to be shown now. */
type Follow = () => { source: ScaledImage | undefined; stale: boolean };

function followValue(value: Binding, view: View): Follow {
  const reading = view.read(value);
  return () => ({ source: view.get(SENT)?.(String(reading.value)), stale: reading.stale });
}

function followFile({ file, template }: FileSource, fit: PictureFit, view: View): Follow {
  if (view.get(file)) return () => ({ source: view.demand(file) ?? undefined, stale: false });
  const words = new LiveTemplate(view.read, template);
  return () => {
    const name = words.incomplete ? "" : words.machineText();
    return { source: view.demand(name === "" ? undefined : pictureFile(name, fit, view.inner)), stale: words.stale };
  };
}

export const image = defineWidget({
  name: "image",
  summary: "A picture from a file or a value, with its transparency.",
  frame: "plain",
  round: true,
  entries: {
    src: optional(text, "The file, in the layout's folder or an asset folder, with `{key}` for a value."),
    value: optional(valueSchema, "In place of `src`: a key that holds a picture, or `{bind, stale}`."),
    fit: defaulted(
      keyword(FITS),
      "`contain` shows all of it, `cover` crops it, `fill` stretches it, and `none` keeps its size.",
      "contain",
    ),
    filters: optional(filtersSchema, "Filters to run over it, in order."),
    rotate,
  },
  prepare({ src, value, fit }): FileSource | undefined {
    if (src === undefined && !value) throw new RangeError('An image needs "src" (a file) or "value" (a key).');
    if (src !== undefined && value) throw new RangeError('An image takes "src" or "value", not both.');
    return src === undefined ? undefined : fileSource(src, fit);
  },
  uses: ({ value, prepared, rotate }) => [
    prepared ? [prepared.file, templateBindings(prepared.template)] : [value, SENT],
    rotate,
  ],
  build(spec, view) {
    const { prepared, fit, filters } = spec;
    if (!(view.inner.width > 0 && view.inner.height > 0)) return undefined;
    const follow = prepared ? followFile(prepared, fit, view) : followValue(spec.value as Binding, view);
    const radius = spec.radius === undefined ? 0 : view.radius;
    const style = { area: view.inner, fit, scale: view.screen.metrics.scale, radius, filters };
    let shown: ReturnType<Follow> | undefined;
    let picture: Picture | undefined;
    const turn = readTurn(view, spec.rotate);
    return () => {
      const { source, stale } = follow();
      const { turns } = turn;
      const next = { source: Number.isNaN(turns) ? undefined : source, stale: stale || turn.stale };
      if (next.source !== shown?.source || next.stale !== shown?.stale) {
        shown = next;
        picture?.remove();
        picture = next.source && fitPicture(next.source, { ...style, isFaint: next.stale });
        if (picture) view.layer.add(picture);
      }
      if (picture) picture.angle = turns * 360;
    };
  },
});
