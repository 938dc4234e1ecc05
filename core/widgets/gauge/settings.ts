import * as v from "valibot";
import { defaulted, optional, required } from "../../document/described.ts";
import { boolean, either, list, number, text } from "../../document/fields.ts";
import type { Spec } from "../../layout/schema/common.ts";
import { length, paint } from "../../layout/schema/fields.ts";
import { icon, label, thresholds, valueSchema } from "../../layout/schema/value.ts";
import { boundSchema, pointerSchema } from "../../values/settings.ts";
import { rotate } from "../card/motion.ts";
import { rangeEntries } from "../card/settings.ts";

const MAX_MARKS = 16;
const MAX_NUMERALS = 72;

const step = v.pipe(
  number(0),
  v.check((size) => size > 0, "must be a step above 0, true or false."),
);

const mark = pointerSchema("mark", { color: optional(paint, "Its colour.", "the text's") });

export type Mark = v.InferOutput<typeof mark>;

export const gaugeEntries = {
  value: required(valueSchema, "The key to show, and how."),
  label,
  icon,
  min: defaulted(boundSchema, "The value at the start of the arc.", 0),
  max: defaulted(boundSchema, "The value at its end.", 100),
  origin: rangeEntries.origin,
  sweep: optional(number(180, 360), "The arc's length in degrees.", "270, or 360 with `wrap`"),
  thickness: optional(
    length,
    "The arc's thickness, in pixels or as a share of its radius.",
    "17%, or less with a scale or needle",
  ),
  thresholds,
  ticks: optional(either([step, boolean]), "The step between ticks, or true for a round one.", "false"),
  numerals: optional(
    either([step, boolean, list(text, MAX_NUMERALS)]),
    "The step between numbers on the scale, true for a round one, or a list of texts to spread evenly over it.",
    "false",
  ),
  needle: optional(boolean, "Point at the value with a needle.", "false"),
  marks: optional(list(mark, MAX_MARKS), "More pointers, such as a target: each a number, a key or a group."),
  wrap: optional(boolean, "Values go round a full circle, as on a compass, with zero at the top.", "false"),
  rotate,
};

export type GaugeSpec = Spec<typeof gaugeEntries>;
