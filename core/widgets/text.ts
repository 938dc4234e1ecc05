import { mapped, optional, required } from "../document/described.ts";
import { dictionary } from "../document/fields.ts";
import type { WidgetSpec } from "../layout/schema/common.ts";
import { type TextStyle, typeEntries } from "../layout/schema/text.ts";
import { bindingSchema } from "../layout/schema/value.ts";
import { defineWidget, type Inputs, type Room, type Written } from "../layout/widget.ts";
import { oneLine } from "../text/breaking.ts";
import { isWords, LINE_HEIGHT, MIN_TEXT_SIZE } from "../text/fitting.ts";
import { template } from "../values/settings.ts";
import { templateBindings } from "../values/template.ts";
import { addText } from "./lettering/add-text.ts";
import { LiveText } from "./lettering/live-text.ts";
import { fitterFor, type TextSlot } from "./lettering/setting.ts";

/** Flowing text is at most this many times the size of a label, however much room it has. */
const MAX_FLOWING_SCALE = 3;
/** Flowing words wrap if that makes them this many times as large. */
const WRAP_GAIN = 1.4;
/** The longest text, in characters, that has a say in the size of its like. */
const SHORT_TEXT = 24;

function fit(words: LiveText, style: TextStyle, inputs: Inputs, room: Room): TextSlot {
  const { inner: area, align = "center" } = room;
  const hasLines = words.widest.includes("\n");
  if (style.size !== undefined) return { area, align, overflow: hasLines ? "wrap" : undefined };
  const fitter = fitterFor(inputs, style);
  const limit = inputs.isExact ? Infinity : inputs.screen.metrics.labelSize * MAX_FLOWING_SCALE;
  const tallest = Math.max(MIN_TEXT_SIZE, Math.floor(Math.min(limit, area.height / LINE_HEIGHT)));
  const { overflow = hasLines ? "wrap" : "shrink" } = style;
  if (overflow === "wrap" || overflow === "scroll") return { area, align, size: tallest, overflow };
  if (overflow !== "shrink")
    return { area, align, size: fitter.largest({ text: oneLine(words.sample), unit: "" }, area.width, tallest) };
  const line = { text: oneLine(words.widest), unit: "" };
  const size = fitter.largest(line, area.width, tallest);
  if (
    !inputs.isExact &&
    !style.overflow &&
    isWords(line.text) &&
    (size < room.labelSize || line.text.length > SHORT_TEXT)
  ) {
    const wrapped = fitter.paragraph(line.text, area.width, area.height, tallest, MIN_TEXT_SIZE);
    const isBetter = wrapped.size >= size * WRAP_GAIN || fitter.width(line, size) > area.width;
    if (isBetter && fitter.linesIn(area.height, wrapped.size) > 1)
      return { area, align, size: wrapped.size, overflow: "wrap" };
  }
  return { area, align, size: line.text.length > SHORT_TEXT || inputs.isExact ? size : room.agree("text", size) };
}

export const text = defineWidget({
  name: "text",
  summary: "Words, with values in them.",
  frame: "plain",
  entries: {
    text: required(template, "The words. `{key}` is a value, `{key:1}` has one decimal, and `{key:bytes}` a format."),
    values: optional(dictionary(bindingSchema), "Names to use in braces, each with a key and its format."),
    ...typeEntries,
  },
  uses: (spec) => templateBindings(spec.text, spec.values),
  measure(spec, inputs) {
    const { size, align, valign, bold, shadow, overflow } = spec;
    const style = { size, align, valign, bold, shadow, overflow };
    const words = new LiveText(inputs, spec.text, spec.values, size !== undefined);
    const { labelSize } = inputs.screen.metrics;
    const least = { width: 2 * labelSize, height: Math.max(MIN_TEXT_SIZE, labelSize - 1) };
    return { words, style, least, fit: (room: Room) => fit(words, style, inputs, room) };
  },
  build(_, view, { words, style }, slot) {
    const shown = addText(view, style, slot);
    return () =>
      shown.show(words.readout, words.stale ? view.palette.faint : view.palette.color, undefined, words.stale);
  },
});

/** Words that stand in for a list with no items. */
export const emptySchema = mapped(template, (words): Written => {
  const spec: WidgetSpec & { text: unknown } = { type: text.name, text: words, color: "muted" };
  return { type: text, spec, children: [] };
});
