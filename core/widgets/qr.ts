import { required } from "../document/described.ts";
import { Resource } from "../layout/assets.ts";
import { centred } from "../layout/place/rects.ts";
import { label } from "../layout/schema/value.ts";
import { defineWidget } from "../layout/widget.ts";
import { BLACK, WHITE } from "../pixel/color.ts";
import { Outline } from "../pixel/outline.ts";
import { Path } from "../scene/path.ts";
import { Rectangle } from "../scene/rectangle.ts";
import { template } from "../values/settings.ts";
import { LiveTemplate, templateBindings } from "../values/template.ts";
import { titleBelow } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import { cardUses } from "./card/settings.ts";
import { addText } from "./lettering/add-text.ts";

/** Light modules around the code. The standard asks for four; phones manage with two, and small screens need the room. */
const QUIET_MODULES = 2;

const ENCODER = new Resource("qr encoder", [], async () => (await import("uqr")).encode);

type Modules = readonly (readonly boolean[])[];

/** Each run of dark modules as one rectangle of whole pixels. */
function outlineOf(modules: Modules, left: number, top: number, pitch: number): Outline {
  const outline = new Outline();
  for (const [row, line] of modules.entries()) {
    for (let from = line.indexOf(true); from >= 0; ) {
      const to = line.indexOf(false, from);
      const [x0, x1, y0] = [left + from * pitch, left + to * pitch, top + row * pitch];
      outline
        .moveTo(x0, y0)
        .lineTo(x1, y0)
        .lineTo(x1, y0 + pitch)
        .lineTo(x0, y0 + pitch);
      from = line.indexOf(true, to);
    }
  }
  return outline;
}

export const qr = defineWidget({
  name: "qr",
  summary: "A QR code, always black on white so that every phone reads it.",
  frame: "card",
  entries: {
    text: required(template, "What it holds, with `{key}` for a value."),
    label,
  },
  uses: (spec) => [cardUses(spec), templateBindings(spec.text), ENCODER],
  measure: ({ label }, inputs) =>
    new Card(inputs, { label }, { body: "square", own: (room, height) => titleBelow(room, height, 0.3) }),
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, area) => {
      const { layer, labelSize, palette } = view;
      const paper = layer.add(new Rectangle({ ...area, color: WHITE }));
      const code = layer.add(new Path({ outline: new Outline(), color: BLACK }));
      const notice = addText(view, {}, { area, align: "center", size: labelSize, overflow: "wrap" });
      const words = new LiveTemplate(view.read, spec.text);
      const side = Math.min(area.width, area.height);

      const encode = (text: string): Modules | undefined => {
        try {
          const { data } = view.get(ENCODER)(text, { ecc: "L", boostEcc: true, border: QUIET_MODULES });
          return data.length <= side ? data : undefined;
        } catch {
          return undefined;
        }
      };

      let shown: string | undefined;
      indicator.addPart(() => {
        const written = words.machineText();
        const text = words.stale || words.incomplete ? "" : written;
        if (text === shown) return;
        shown = text;
        const modules = text === "" ? undefined : encode(text);
        const excuse = text === "" ? "–" : "Does not fit";
        notice.show({ text: modules ? "" : excuse, unit: "" }, palette.faint);
        paper.visible = code.visible = modules !== undefined;
        if (!modules) return;
        const pitch = Math.floor(side / modules.length);
        const { x, y, width, height } = centred(area, pitch * modules.length, pitch * modules.length);
        paper.place(x, y, width, height);
        code.outline = outlineOf(modules, x, y, pitch);
      });
    }),
});
