// The settings of a binding that have nothing to do with pixels.
import * as v from "valibot";
import { mapped, optional, period, required } from "../document/described.ts";
import { expect, run, withReader } from "../document/field.ts";
import { boolean, dictionary, duration, either, integer, keyword, number, settings, text } from "../document/fields.ts";
import type { Binding, Bound, Condition, Equal, Mapped } from "./binding.ts";
import { FORMATS } from "./format.ts";
import { isKnownRegion } from "./locale.ts";
import { wholeNumber } from "./number.ts";
import { parseTemplate } from "./template.ts";

const MAX_DECIMALS = 12;
/** For all of this time, a graphic disagrees with its number. */
const MAX_EASE_MS = 10_000;

export const keySchema = v.pipe(
  text,
  v.check((key) => key.trim() !== "", "must name a key."),
  v.check((key) => !/^\{.*\}$/.test(key), "takes a key's name, with no braces around it."),
);

export const template = mapped(text, parseTemplate);

export const zoneSchema = v.pipe(
  text,
  v.check((timezone) => isKnownRegion({ timezone }), 'must be a time zone such as "Europe/Rome" or "UTC".'),
);

export const localeSchema = v.pipe(
  text,
  v.check((locale) => isKnownRegion({ locale }), 'must be a language tag such as "en-GB" or "de".'),
);

/** For the top level of a layout. */
export const regionEntries = {
  locale: optional(localeSchema, "The language of numbers and times, such as `de`.", "a decimal point and 24 hours"),
  timezone: optional(zoneSchema, "The zone that times are shown in, such as `Europe/Rome`.", "the system's"),
};

export const sourceEntries = {
  bind: required(keySchema, "The key whose value is shown."),
  scale: optional(number(), "The number is multiplied by this.", "1"),
  offset: optional(number(), "And then this is added.", "0"),
  stale: optional(period, "The value looks stale when it has not been sent for this long.", "never"),
};

export const ease = optional(
  v.pipe(
    duration,
    v.check((ms) => ms <= MAX_EASE_MS, 'must be 10s or shorter, such as "300ms".'),
  ),
  "How long a bar, arc or needle takes to glide to a new value, such as `300ms`. Not on slow displays.",
  "no glide",
);

/** All of a binding's settings but `map`. */
export const formatEntries = {
  decimals: optional(integer(0, MAX_DECIMALS), "Digits after the point.", "up to 2, or 3 digits below 1"),
  unit: optional(text, "Follows the number, in smaller type."),
  prefix: optional(text, "Goes before the number and after its sign, such as `€`."),
  format: optional(keyword(FORMATS), "How the value is read and written.", "number"),
  grouping: optional(boolean, "Group the thousands, as in 12,345.", "false"),
  sign: optional(boolean, "Put a plus before a number above zero.", "false"),
  locale: optional(localeSchema, "The language of the number or time, such as `de`.", "the layout's"),
  timezone: optional(zoneSchema, "The zone that a time is shown in.", "the layout's"),
  placeholder: optional(text, "Shown until there is a value.", "–"),
};

/** The `map` setting, for entries of this schema. */
export function mapSetting<Input, Entry extends Mapped>(
  entry: v.GenericSchema<Input, Entry>,
): v.OptionalSchema<v.GenericSchema<Record<string, Input>, ReadonlyMap<string, Entry>>, undefined> {
  return optional(
    mapped(dictionary(entry), (map) => new Map([...map].map(([key, to]) => [key.toLowerCase(), to]))),
    "Values, in any letter case, and the text or map entry to show for each.",
  );
}

/** What starts like a number is a slip, such as `50%`, far more often than a key, which `bind` can still name. */
const boundKey = withReader(v.string(), (reading, config) => {
  const isKey = typeof reading.value === "string" && !/^\s*[-+−]?[.,]?\d[^.]*(\.\d[^.]*)?$/.test(reading.value);
  if (isKey) Object.assign(reading, run(keySchema, reading, config));
  else expect(reading, "a key");
});

const { bind, scale, offset } = sourceEntries;

export const boundSchema: v.GenericSchema<unknown, Bound> = either([
  number(),
  mapped(boundKey, (bind): Binding<never> => ({ bind })),
  settings({ bind, scale, offset }, "bound"),
]);

/** A bound that moves something, and so can go stale and glide. `more` are further settings of its group. */
export function pointerSchema<More extends v.ObjectEntries>(
  name: string,
  more: More,
): v.GenericSchema<unknown, number | (Binding<never> & Partial<v.InferOutput<v.StrictObjectSchema<More, undefined>>>)> {
  const key = mapped(boundKey, (bind) => ({ bind }));
  return either([
    number(),
    key,
    settings({ ...sourceEntries, ease, ...more }, name),
  ]) as v.GenericSchema as v.GenericSchema<unknown, never>;
}

const equalSchema = withReader(v.union([v.string(), v.number()]) as v.GenericSchema, (reading, config) => {
  const number = typeof reading.value === "number" ? wholeNumber(String(reading.value)) : undefined;
  Object.assign(reading, run(text, reading, config));
  if (reading.issues) return;
  // It must still be a number when the layout is saved.
  if (number !== undefined) reading.tidy = number;
  reading.value = { text: reading.value, number };
}) as v.GenericSchema<string | number, Equal>;

const fullCondition = settings(
  {
    bind: required(
      keySchema,
      "The key that decides. With no other setting, it needs a reading that is not false, 0, off, no or empty.",
    ),
    equals: optional(equalSchema, "The value must be this number, or this text in any letter case."),
    min: optional(boundSchema, "The value must be at least this.", "no limit"),
    max: optional(boundSchema, "The value must be at most this.", "no limit"),
    not: optional(boolean, "Show the widget in just the other cases, and while there is no value.", "false"),
  },
  "condition",
);

export const conditionSchema = either([boolean, mapped(keySchema, (bind): Condition => ({ bind })), fullCondition]);
