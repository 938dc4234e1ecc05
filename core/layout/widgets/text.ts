import { optional, required } from "../../document/described.ts";
import { dictionary } from "../../document/fields.ts";
import { template } from "../../values/settings.ts";
import { LiveTemplate } from "../../values/template.ts";
import { typeEntries } from "../schema/text.ts";
import { bindingSchema } from "../schema/value.ts";
import { addText } from "../text/view.ts";
import { defineWidget } from "../widget.ts";

/** Flowing text is at most this many times the size of a label, however much room it has. */
const MAX_FLOWING_SCALE = 3;

export const text = defineWidget({
  name: "text",
  summary: "Words, with values in them.",
  frame: "plain",
  entries: {
    text: required(template, "The words. `{key}` is a value, `{key:1}` has one decimal, and `{key:bytes}` a format."),
    values: optional(dictionary(bindingSchema), "Names to use in braces, each with a key and its format."),
    ...typeEntries,
  },
  build(spec, cell) {
    const words = new LiveTemplate(cell.read, spec.text, spec.values);
    const readout = { text: words.sample, unit: "" };
    const { size, align, valign, bold, overflow } = spec;
    const view = addText(
      cell,
      { size, align, valign, bold, overflow },
      {
        area: cell.inner,
        align: "center",
        size: cell.isExact ? undefined : cell.stage.metrics.labelSize * MAX_FLOWING_SCALE,
        sample: readout,
        overflow: readout.text.includes("\n") ? "wrap" : undefined,
      },
    );
    return () => {
      readout.text = words.text();
      const color = words.stale ? cell.tone.faint : cell.tone.color;
      view.show(readout, color, color, words.stale);
    };
  },
});
