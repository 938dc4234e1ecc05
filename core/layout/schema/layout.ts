import * as v from "valibot";
import { color } from "../../document/color.ts";
import { defaulted, mapped, optional, period, required } from "../../document/described.ts";
import { complain, run, withReader } from "../../document/field.ts";
import {
  boolean,
  byType,
  dictionary,
  either,
  integer,
  keyword,
  list,
  settings,
  text,
  tuple,
} from "../../document/fields.ts";
import { MAX_SIDE } from "../../geometry.ts";
import { regionEntries } from "../../values/settings.ts";
import { fontSchema } from "../text/family.ts";
import { THEME_NAMES, type ThemeSpec } from "../theme.ts";
import type { WidgetType } from "../widget.ts";
import { WIDGET_TYPES } from "../widgets/index.ts";
import { commonEntries, gridEntries, styleSchema, type WidgetSpec } from "./common.ts";
import { length, paint } from "./fields.ts";

export const MAX_WIDGETS = 5000;
const DEFAULT_TYPE = "box";

const widgetList: v.GenericSchema<unknown, WidgetSpec[]> = list(
  v.lazy(() => widgetSchema),
  MAX_WIDGETS,
);

function schemaOf({ name, summary, entries, arrange, prepare }: WidgetType): v.GenericSchema {
  const type = name === DEFAULT_TYPE ? defaulted(keyword([name]), summary, name) : required(keyword([name]), summary);
  const children: v.ObjectEntries = arrange ? { widgets: required(widgetList, "The widgets inside.") } : {};
  const schema = settings({ type, ...entries, ...children, ...commonEntries }, name);
  return prepare ? mapped(schema, (spec) => ({ ...spec, prepared: prepare(spec as WidgetSpec) })) : schema;
}

export const widgetSchema = byType(
  Object.fromEntries([...WIDGET_TYPES.values()].map((type) => [type.name, schemaOf(type)])),
  "widget",
  DEFAULT_TYPE,
) as v.GenericSchema as v.GenericSchema<unknown, WidgetSpec>;

const themeName = keyword(THEME_NAMES);
const themeColor = (use: string): v.OptionalSchema<typeof color, undefined> => optional(color, use, "the base theme's");

const fullTheme = settings(
  {
    base: optional(themeName, "The theme to start from.", "dark"),
    font: optional(fontSchema, "A font, or a list to fall back through.", "inter"),
    background: themeColor("The screen."),
    card: themeColor("Cards."),
    text: themeColor("Values and text."),
    muted: themeColor("Labels and units."),
    accent: themeColor("Bars, arcs, lines and icons."),
    success: themeColor("For thresholds, maps and banners."),
    warning: themeColor("For thresholds, maps and banners."),
    error: themeColor("For thresholds, maps and banners."),
  },
  "theme",
);

export const themeSchema = either([
  mapped(themeName, (base): v.InferOutput<typeof fullTheme> & ThemeSpec => ({ base })),
  fullTheme,
]);

const padding = optional(length, "Space kept free at the screen's edge.", "the gap");

export const pageSchema = settings(
  {
    name: required(text, "Names the page, for `paneld page`."),
    widgets: required(widgetList, "What is on the page."),
    ...gridEntries,
    padding,
    duration: optional(period, "How long the page stays before the next one.", "the layout's `cycle`"),
  },
  "page",
);

const side = integer(1, MAX_SIDE);

const layoutSettings = settings(
  {
    version: defaulted(keyword([1]), "The version of this format.", 1),
    widgets: optional(widgetList, "What is on the screen. Give this or `pages`."),
    pages: optional(list(pageSchema), "Several screens, shown one at a time."),
    cycle: optional(period, "Turn to the next page after this long.", "never"),
    size: optional(
      tuple([side, side], "[width, height]"),
      "The [width, height] that the layout is drawn for. On another screen it is scaled evenly and centred.",
      "the screen's",
    ),
    round: optional(boolean, "Keep flowing widgets inside a circle.", "as the display is"),
    ...gridEntries,
    padding,
    theme: optional(themeSchema, "dark, light, mono, or a group of colours and a font.", "dark"),
    background: optional(paint, "The colour of the screen.", "the theme's"),
    ...regionEntries,
    styles: optional(dictionary(styleSchema), "Named groups of settings, for a widget's `style`."),
  },
  "layout",
);

export const layoutSchema = withReader(layoutSettings, (reading, config) => {
  if (Array.isArray(reading.value))
    complain(reading, 'A layout is not a bare list. Put "widgets:" on the line above it.');
  else Object.assign(reading, run(layoutSettings, reading, config));
});

export type LayoutSpec = v.InferOutput<typeof layoutSchema>;
export type PageSpec = v.InferOutput<typeof pageSchema>;
