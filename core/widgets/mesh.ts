import { decodeText } from "../document/decode.ts";
import { defaulted, mapped, optional } from "../document/described.ts";
import { either, keyword, number, settings, text } from "../document/fields.ts";
import { quote } from "../document/printable.ts";
import { MAX_SIDE } from "../geometry.ts";
import { type Assets, Resource } from "../layout/assets.ts";
import { centred } from "../layout/place/rects.ts";
import { type BindingSpec, label } from "../layout/schema/value.ts";
import { defineWidget } from "../layout/widget.ts";
import { Mesh } from "../mesh/mesh.ts";
import type { Model } from "../mesh/model.ts";
import { parseObj } from "../mesh/obj.ts";
import { SHAPES } from "../mesh/shapes.ts";
import { WHITE } from "../pixel/color.ts";
import { keySchema, sourceEntries } from "../values/settings.ts";
import { titleBelow } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import { cardUses } from "./card/settings.ts";

/** Light enough for shading to show, which a light theme's text colour is not, and dark enough to stand on white. */
const USUAL_COLOR = 0xffd0d8e8;
/** With two tones, these grays set the density of the dots: darker for accents, and sparse for a dead sensor. */
const DOTS = { color: WHITE, accent: 0xffc8c8c8, faint: 0xff505050 };

interface ModelFile {
  source: string;
  model: Model;
}

/** A layout may be loaded again at any time, and an unchanged file should not be cut into triangles each time. */
const models = new Map<string, WeakRef<ModelFile>>();

async function loadModel(name: string, assets: Assets): Promise<ModelFile> {
  const source = decodeText(await assets.bytes(name));
  const last = models.get(name)?.deref();
  if (last?.source === source) return last;
  try {
    const file = { source, model: parseObj(source) };
    for (const [other, known] of models) if (!known.deref()) models.delete(other);
    models.set(name, new WeakRef(file));
    return file;
  } catch (error) {
    throw new Error(`Cannot use ${quote(name)}. ${(error as Error).message}`);
  }
}

const fileSchema = mapped(text, (name) => new Resource("model", [name], (assets) => loadModel(name, assets)));

const angleSource = settings(sourceEntries, "angle");

const angle = either([number(), mapped(keySchema, (bind): BindingSpec => ({ bind })), angleSource]);

export const mesh = defineWidget({
  name: "mesh",
  summary: "A shaded 3D model that turns with three angles, as an attitude display. It is seen from behind.",
  frame: "card",
  round: true,
  entries: {
    model: defaulted(keyword(["box", "aircraft"]), "A built-in model.", "box"),
    src: optional(fileSchema, "A Wavefront OBJ file to show instead, with y up and its front toward -z."),
    roll: defaulted(angle, "Degrees, right side down: a number, a key, or `{bind, scale, offset, stale}`.", 0),
    pitch: defaulted(angle, "Degrees, front up, given as `roll` is.", 0),
    yaw: defaulted(angle, "Degrees, front to the right, given as `roll` is.", 0),
    elevation: defaulted(number(-90, 90), "Degrees from which the viewer looks down on it.", 20),
    label,
  },
  uses: (spec) => [cardUses(spec), spec.src, spec.roll, spec.pitch, spec.yaw],
  measure: ({ label }, inputs) => new Card(inputs, { label }, { body: "square", own: titleBelow }),
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, area) => {
      const { palette, screen } = view;
      const side = Math.max(0, Math.floor(Math.min(area.width, area.height, MAX_SIDE)));
      const model = spec.src ? view.get(spec.src).model : SHAPES[spec.model]();
      const colors = view.paints.color === undefined ? { ...palette, color: USUAL_COLOR } : palette;
      const { color, accent, faint } = screen.theme.mono ? DOTS : colors;
      const dotColor = screen.theme.mono ? palette.color : undefined;
      const place = centred(area, side, side);
      const node = view.layer.add(new Mesh({ ...place, model, elevation: spec.elevation, color, accent, dotColor }));
      const angles = [spec.roll, spec.pitch, spec.yaw].map((it) =>
        typeof it === "number" ? { number: it, stale: false } : view.read(it, true),
      );

      indicator.addPart(() => {
        const [roll, pitch, yaw] = angles;
        const isDead = angles.some(({ number, stale }) => stale || Number.isNaN(number));
        node.setColors(isDead ? faint : color, isDead ? faint : accent);
        node.turnTo({ roll: roll.number || 0, pitch: pitch.number || 0, yaw: yaw.number || 0 });
      });
    }),
});
