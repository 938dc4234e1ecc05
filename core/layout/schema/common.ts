import type * as v from "valibot";
import { defaulted, mapped, optional } from "../../document/described.ts";
import { either, integer, list, number, settings, text, tuple } from "../../document/fields.ts";
import { actionSchema } from "../../values/action.ts";
import { conditionSchema } from "../../values/settings.ts";
import { coordinate, ground, length, paint } from "./fields.ts";
import { fontSchema } from "./font.ts";
import { thresholds } from "./value.ts";

export const MAX_TRACKS = 256;

const trackCount = integer(1, MAX_TRACKS);
const weight = number(0.01, 10_000);
const tracks = either([mapped(trackCount, (count): number[] => new Array(count).fill(1)), list(weight, MAX_TRACKS)]);

const borderSchema = settings(
  {
    width: defaulted(length, "Its thickness.", 1),
    color: defaulted(paint, "Its colour.", "muted"),
  },
  "border",
);

const lookEntries = {
  background: optional(
    ground,
    "The colour or `linear-gradient(...)` behind the widget.",
    "`card` for a card, else none",
  ),
  color: optional(paint, "The colour of text. Widgets inside inherit it.", "one that is readable"),
  accent: optional(paint, "The colour of bars, arcs, lines and icons. Inherited.", "the theme's"),
  font: optional(fontSchema, "A font, or a list to fall back through. Inherited.", "the theme's"),
  radius: optional(length, "Rounds the corners.", "0 with a `rect`, else to suit the screen"),
  border: optional(borderSchema, "A line just inside the edge."),
  padding: optional(length, "Space kept free inside the edge.", "to suit for a card, else 0"),
};

export const styleSchema = settings({ ...lookEntries, thresholds }, "style");

export const commonEntries = {
  id: optional(text, "Names the widget, for live changes and taps."),
  rect: optional(
    tuple([coordinate, coordinate, length, length], "[x, y, width, height]"),
    "[x, y, width, height] in its parent, in pixels or percentages.",
    "the next free place",
  ),
  span: optional(
    either([
      mapped(trackCount, (columns): [number, number] => [columns, 1]),
      tuple([trackCount, trackCount], "[columns, rows]"),
    ]),
    "How many columns, or [columns, rows], it takes in a grid.",
    "1",
  ),
  weight: optional(weight, "Its share of a row or column.", "1"),
  visible: optional(conditionSchema, "true, false, a key or a condition. A hidden widget keeps its place.", "true"),
  tap: optional(actionSchema, "The [action](input.md#actions) for a tap on it."),
  hold: optional(actionSchema, "The action for a long touch."),
  style: optional(text, "One of the layout's `styles`. The widget's own settings win."),
  ...lookEntries,
};

export const gap = optional(length, "Space between widgets.", "to suit the screen");

export const gridEntries = {
  columns: optional(tracks, "How many columns, or a list of their weights.", "to suit the space"),
  rows: optional(tracks, "How many rows at least, or a list of their weights.", "as many as needed"),
  gap,
};

export type Spec<Entries extends v.ObjectEntries> = v.InferOutput<v.StrictObjectSchema<Entries, undefined>>;
export type Style = v.InferOutput<typeof styleSchema>;
export type GridSpec = Spec<typeof gridEntries>;

/** What every widget has, whatever its type. */
export type WidgetSpec = Spec<typeof commonEntries> & Pick<Style, "thresholds"> & { type: string; prepared?: unknown };
