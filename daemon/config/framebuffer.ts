import * as v from "valibot";
import { boolean, custom, either, settings, text, toInteger } from "../../core/document/fields.ts";
import { type FramebufferOptions, MAX_CONSOLE } from "../../hal/fbdev/options.ts";

// Tried before `boolean`, which would read console 1 as true.
const consoleNumber = custom(
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_CONSOLE)),
  `a console's number from 1 to ${MAX_CONSOLE}`,
  (value) => toInteger(typeof value === "string" ? value.replace(/^(?:\/dev\/)?tty/, "") : value, 1, MAX_CONSOLE),
);

export const framebufferSchema = settings(
  {
    mode: v.optional(text),
    modesFile: v.optional(text),
    vsync: v.optional(boolean),
    pageFlip: v.optional(boolean),
    console: v.optional(either([consoleNumber, boolean])),
    dither: v.optional(boolean),
    backlight: v.optional(either([boolean, text])),
  } satisfies Record<keyof FramebufferOptions, unknown>,
  "framebuffer",
) satisfies v.GenericSchema<unknown, FramebufferOptions>;
