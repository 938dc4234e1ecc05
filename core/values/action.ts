// What a touch or a button does. Layouts and the configuration say it in the same words.
import * as v from "valibot";
import { optional } from "../document/described.ts";
import { dictionary, either, keyword, number, settings, text } from "../document/fields.ts";
import { boundBindings } from "./bounds.ts";
import { boundSchema } from "./settings.ts";

export const actionWord = keyword(["next", "previous", "wake", "sleep", "none"]);

const steps = settings(
  {
    page: optional(text, "Shows this page."),
    set: optional(dictionary(v.unknown()), "Keys, and the value to give each."),
    toggle: optional(text, "A key to turn from on to off, or from off to on."),
    add: optional(dictionary(number()), "Keys, and the number to add to each."),
    min: optional(boundSchema, "`add` goes no lower: a number or a key.", "no limit"),
    max: optional(boundSchema, "`add` goes no higher: a number or a key.", "no limit"),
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
  return [...writtenKeys(action), ...boundBindings(action.min, action.max).map(({ bind }) => bind)];
}

/** The same action on other keys, as for one item of an `each`. */
export function withKeys<Kind extends Action>(action: Kind, keyOf: (key: string) => string): Kind {
  if (typeof action !== "object") return action;
  const { page, set, toggle, add, min, max } = action;
  const rekey = <Item>(map: Map<string, Item>): Map<string, Item> =>
    new Map([...map].map(([key, item]) => [keyOf(key), item]));
  const [low, high] = [min, max].map((it) => (typeof it === "object" ? { ...it, bind: keyOf(it.bind) } : it));
  return {
    page,
    set: set && rekey(set),
    toggle: toggle && keyOf(toggle),
    add: add && rekey(add),
    min: low,
    max: high,
  } as Kind;
}
