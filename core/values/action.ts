// What a touch or a button does. Layouts and the configuration say it in the same words.
import * as v from "valibot";
import { dictionary, either, keyword, number, settings, text } from "../document/fields.ts";

const described = <Schema extends v.GenericSchema>(
  schema: Schema,
  meaning: string,
  fallback = "none",
): v.OptionalSchema<Schema, undefined> =>
  v.optional(v.pipe(schema, v.description(`${meaning} Default: ${fallback}.`)) as unknown as Schema);

const limit = either([
  number(),
  text,
  settings({ bind: text, scale: v.optional(number()), offset: v.optional(number()) }, "limit"),
]);

export type Limit = v.InferOutput<typeof limit>;

export const actionWord = keyword(["next", "previous", "wake", "sleep", "none"]);

const steps = settings(
  {
    page: described(text, "Shows this page."),
    set: described(dictionary(v.unknown()), "Keys, and the value to give each."),
    toggle: described(text, "A key to turn from on to off, or from off to on."),
    add: described(dictionary(number()), "Keys, and the number to add to each."),
    min: described(limit, "`add` goes no lower: a number or a key.", "no limit"),
    max: described(limit, "`add` goes no higher: a number or a key.", "no limit"),
  },
  "action",
);

export type Steps = v.InferOutput<typeof steps>;

export const actionSchema = v.pipe(
  either([actionWord, steps]),
  v.check(
    (action) => typeof action === "string" || action.add !== undefined || (action.min ?? action.max) === undefined,
    'has a "min" or "max", which limit "add", but no "add".',
  ),
  v.check((action) => {
    const { min, max } = typeof action === "string" ? ({} as Steps) : action;
    return typeof min !== "number" || typeof max !== "number" || min <= max;
  }, 'has a "min" above its "max".'),
);

export type Action = v.InferOutput<typeof actionSchema>;

/** The keys that an action changes. */
export function writtenKeys(action: Action | undefined): string[] {
  if (typeof action !== "object") return [];
  const { set, toggle, add } = action;
  return [...(set?.keys() ?? []), ...(toggle === undefined ? [] : [toggle]), ...(add?.keys() ?? [])];
}

/** The keys that an action changes or reads. */
export function actionKeys(action: Action | undefined): string[] {
  if (typeof action !== "object") return [];
  const limits = [action.min, action.max].map((it) => (typeof it === "object" ? it.bind : it));
  return [...writtenKeys(action), ...limits.filter((key) => typeof key === "string")];
}
