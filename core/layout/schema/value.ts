import type * as v from "valibot";
import { mapped, optional } from "../../document/described.ts";
import { boolean, either, list, settings, text } from "../../document/fields.ts";
import { boundSchema, ease, formatEntries, keySchema, mapSetting, sourceEntries } from "../../values/settings.ts";
import { paint } from "./fields.ts";
import { iconSchema } from "./icon.ts";
import { labelSchema, textStyleEntries } from "./text.ts";

const MAX_THRESHOLDS = 64;

const fullMapping = settings(
  {
    text: optional(text, "Shown in place of the value.", "the value"),
    color: optional(paint, "The colour of the value and the icon.", "the widget's"),
    background: optional(paint, "The widget's background.", "the widget's"),
    icon: optional(iconSchema, "The widget's icon.", "the widget's"),
  },
  "map entry",
);

export type Mapping = v.InferOutput<typeof fullMapping>;

export const mappingSchema = either([mapped(text, (text): Mapping => ({ text })), fullMapping]);

const bindingEntries = { ...sourceEntries, ...formatEntries, map: mapSetting(mappingSchema) };

const fullValue = settings({ ...bindingEntries, ease, ...textStyleEntries }, "value");
const fullBinding = settings(bindingEntries, "value");

export type ValueSpec = v.InferOutput<typeof fullValue>;
export type BindingSpec = v.InferOutput<typeof fullBinding>;

/** A key, or a group that also says how its value is formatted and set. */
export const valueSchema = either([mapped(keySchema, (bind): ValueSpec => ({ bind })), fullValue]);
/** As `valueSchema`, for a value that is not set as a text of its own. */
export const bindingSchema = either([mapped(keySchema, (bind): BindingSpec => ({ bind })), fullBinding]);

export const thresholdSchema = settings(
  {
    min: optional(boundSchema, "The lowest value that matches.", "no limit"),
    max: optional(boundSchema, "The highest value that matches.", "no limit"),
    color: optional(paint, "The colour of the value and its graphic.", "one that is readable"),
    background: optional(paint, "The widget's background.", "the widget's"),
    blink: optional(boolean, "Flash once a second.", "false"),
  },
  "threshold",
);

export type Threshold = v.InferOutput<typeof thresholdSchema>;

export const thresholds = optional(
  list(thresholdSchema, MAX_THRESHOLDS),
  "Colours for ranges of the value. Both ends count, and the last match wins.",
);

export const label = optional(labelSchema, "What the widget is called.");
export const icon = optional(iconSchema, "A Material Design icon beside the label.");
