import * as v from "valibot";
import { boolean, dictionary, either, integer, keyword, settings, text, tuple } from "../../core/document/fields.ts";
import { actionSchema as action, actionKeys, actionWord } from "../../core/values/action.ts";
import { WEEK_MS, within } from "./times.ts";

const button = either([
  actionWord,
  settings(
    {
      pin: v.optional(integer(0, 53)),
      pull: v.optional(keyword(["up", "down", "none"])),
      press: v.optional(action),
      long: v.optional(action),
    },
    "button",
  ),
]);

const range = v.pipe(
  tuple([integer(), integer()], "[lowest, highest]"),
  v.check(([min, max]) => min < max, "must be [lowest, highest]. To reverse an axis, use invertX or invertY."),
);

const touchSchema = settings(
  {
    device: v.optional(text),
    swapAxes: v.optional(boolean, false),
    invertX: v.optional(boolean, false),
    invertY: v.optional(boolean, false),
    calibration: v.optional(settings({ x: range, y: range }, "calibration")),
    tap: v.optional(action, "none"),
    widgets: v.optional(dictionary(action)),
    swipeLeft: v.optional(action, "next"),
    swipeRight: v.optional(action, "previous"),
  },
  "touch",
);

export type TouchConfig = v.InferOutput<typeof touchSchema>;

export const inputSchema = settings(
  {
    /** 0 is never. */
    idleTimeout: v.optional(within(0, WEEK_MS, "0 (never) to 7d"), 0),
    debounce: v.optional(within(0, 1000, "0 to 1s"), "20ms"),
    longPress: v.optional(within(100, 60_000, "100ms to 1m"), "800ms"),
    buttons: v.optional(either([boolean, dictionary(button)]), true),
    touch: v.optional(either([boolean, touchSchema])),
  },
  "input",
);

export type InputConfig = v.InferOutput<typeof inputSchema>;

/** The `input` section with its defaults, also where it or its `touch` is left out. */
export function inputSettings(given: InputConfig | undefined): InputConfig & { touch: TouchConfig } {
  const input = given ?? v.parse(inputSchema, {});
  return { ...input, touch: typeof input.touch === "object" ? input.touch : v.parse(touchSchema, {}) };
}

/** The keys that the section's actions use. A source that reports only what is asked for has to report these too. */
export function inputKeys(given: InputConfig | undefined): string[] {
  const { buttons, touch } = inputSettings(given);
  const pressed = typeof buttons === "boolean" ? [] : [...buttons.values()];
  return [
    ...pressed.flatMap((it) => (typeof it === "string" ? [] : [it.press, it.long])),
    ...[touch.tap, touch.swipeLeft, touch.swipeRight, ...(touch.widgets?.values() ?? [])],
  ].flatMap(actionKeys);
}
