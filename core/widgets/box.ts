import { defaulted, optional, required } from "../document/described.ts";
import { boolean, keyword, settings } from "../document/fields.ts";
import { length, paint } from "../layout/schema/fields.ts";
import { alignSchema } from "../layout/schema/text.ts";
import { icon, label, thresholds, valueSchema } from "../layout/schema/value.ts";
import { defineWidget } from "../layout/widget.ts";
import { boundSchema } from "../values/settings.ts";
import { Card } from "./card/card.ts";
import { cardUses, rangeEntries, rangeUses } from "./card/settings.ts";
import { addFill, addTrack, isUpright } from "./card/track.ts";

const sliderSchema = settings(
  {
    ...rangeEntries,
    color: optional(paint, "Its colour.", "the threshold's, or `accent`"),
    anchor: optional(keyword(["left", "right", "top", "bottom"]), "The side that it grows from.", "left"),
    fill: optional(
      boolean,
      "Fill the box behind the text, rather than a slim track. Not in mono.",
      "true with a `rect` or an `anchor`",
    ),
    margin: defaulted(length, "Space between a fill and the box's edge.", 0),
  },
  "slider",
);

const interpolateSchema = settings(
  {
    from: required(paint, "The background at `min`."),
    to: required(paint, "The background at `max`."),
    min: defaulted(boundSchema, "Where the fade starts.", 0),
    max: defaulted(boundSchema, "Where the fade ends.", 100),
  },
  "interpolation",
);

export const box = defineWidget({
  name: "box",
  summary: "A label and a value, with thresholds, a slider or a background that fades with the value.",
  frame: "solid",
  entries: {
    label,
    value: optional(valueSchema, "The key to show, and how."),
    icon,
    align: optional(alignSchema, "Where the label and value stand.", "left in a labelled card, else center"),
    thresholds,
    slider: optional(sliderSchema, "A bar that follows the value."),
    interpolate: optional(interpolateSchema, "A background that fades with the value, where no threshold matches."),
  },
  uses: (spec) => [cardUses(spec), rangeUses(spec.slider)],
  measure(spec, inputs) {
    const { slider, align } = spec;
    const fills = !inputs.screen.theme.mono && (slider?.fill ?? (inputs.isExact || slider?.anchor !== undefined));
    const body = !slider || fills || !spec.value ? undefined : isUpright(slider.anchor ?? "left") ? "column" : "track";
    return new Card(inputs, spec, { body, range: slider, align });
  },
  build: ({ slider, value }, view, card, plan) =>
    card.build(view, plan, (indicator, body) => {
      if (!slider || !value) return;
      const bar = { range: card.range, anchor: slider.anchor ?? "left", color: slider.color };
      const margin = view.screen.metrics.pixels(slider.margin, Math.min(view.whole.width, view.whole.height));
      if (card.options.body) addTrack(indicator, body, bar);
      else addFill(indicator, bar, margin);
    }),
});
