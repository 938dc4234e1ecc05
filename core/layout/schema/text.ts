import type * as v from "valibot";
import { mapped, optional, required } from "../../document/described.ts";
import { boolean, either, keyword, settings } from "../../document/fields.ts";
import { template } from "../../values/settings.ts";
import { fontSize, paint, point } from "./fields.ts";
import { fontSchema } from "./font.ts";

export const alignSchema = keyword(["left", "center", "right"]);
export type Align = v.InferOutput<typeof alignSchema>;

export const typeEntries = {
  size: optional(fontSize, "The em size, in pixels or as a share of the widget's height.", "to fit"),
  align: optional(alignSchema, "Where the text stands across its place, or which part of it is at `at`.", "to suit"),
  valign: optional(keyword(["top", "middle", "bottom"]), "Where the text stands between top and bottom.", "middle"),
  bold: optional(boolean, "Use the heavier weight of Inter.", "true for a value, else false"),
  shadow: optional(
    either([boolean, paint]),
    "A shadow, so that it reads over a picture: true, or its colour.",
    "false",
  ),
  overflow: optional(
    keyword(["clip", "shrink", "ellipsis", "wrap", "scroll"]),
    "What becomes of text that does not fit.",
    "clip with a `size`, else shrink",
  ),
};

export const textStyleEntries = {
  at: optional(point, "[x, y] in the widget; y is the top of the line.", "automatic"),
  ...typeEntries,
  color: optional(paint, "The text's colour, whatever the thresholds say.", "the widget's"),
  font: optional(fontSchema, "A font, or a list to fall back through.", "the widget's"),
};

export type TextStyle = v.InferOutput<v.StrictObjectSchema<typeof textStyleEntries, undefined>>;

const fullLabel = settings(
  { text: required(template, "The words, with `{key}` for a value."), ...textStyleEntries },
  "label",
);

export type LabelSpec = v.InferOutput<typeof fullLabel>;

export const labelSchema = either([mapped(template, (text): LabelSpec => ({ text })), fullLabel]);
