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
import { THEME_NAMES, type ThemeSpec } from "../theme.ts";
import type { WidgetType, Written } from "../widget.ts";
import { commonEntries, gridEntries, type Spec, styleSchema, type WidgetSpec } from "./common.ts";
import { ground, length } from "./fields.ts";
import { fontSchema } from "./font.ts";

export const MAX_WIDGETS = 5000;
const DEFAULT_TYPE = "box";

type Widgets = v.GenericSchema<unknown, Written[]>;

const NONE: readonly Written[] = [];

function schemaOf(type: WidgetType, widgetList: Widgets): v.GenericSchema {
  const { name, summary, entries, arrange, prepare } = type;
  const word = name === DEFAULT_TYPE ? defaulted(keyword([name]), summary, name) : required(keyword([name]), summary);
  const inside: v.ObjectEntries = arrange ? { widgets: required(widgetList, "The widgets inside.") } : {};
  return mapped(settings({ type: word, ...entries, ...inside, ...commonEntries }, name), (read): Written => {
    const { widgets = NONE, ...spec } = read as WidgetSpec & { widgets?: Written[] };
    return { type, spec: prepare ? { ...spec, prepared: prepare(spec) } : spec, children: widgets };
  });
}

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
const side = integer(1, MAX_SIDE);

const pageEntries = {
  ...gridEntries,
  padding,
  duration: optional(period, "How long the page stays before the next one.", "the layout's `cycle`"),
};

const layoutEntries = {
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
  background: optional(ground, "The colour or `linear-gradient(...)` of the screen.", "the theme's"),
  styles: optional(dictionary(styleSchema), "Named groups of settings, for a widget's `style`."),
  ...regionEntries,
};

export type LayoutSettings = Spec<typeof layoutEntries>;
export type PageSpec = Spec<typeof pageEntries> & { name: string; widgets: Written[] };
export type LayoutSpec = LayoutSettings &
  Partial<Record<"widgets" | "header" | "footer", Written[]>> & { pages?: PageSpec[] };

export interface Schemas {
  widget: v.GenericSchema<unknown, Written>;
  page: v.GenericSchema<unknown, PageSpec>;
  layout: v.GenericSchema<unknown, LayoutSpec> & { entries: v.ObjectEntries };
}

/** The language that a set of widgets makes. */
export function schemasFor(types: readonly WidgetType[]): Schemas {
  const widgetList: Widgets = list(
    v.lazy(() => widget),
    MAX_WIDGETS,
  );
  const byName = Object.fromEntries(types.map((type) => [type.name, schemaOf(type, widgetList)]));
  const widget = byType(byName, "widget", DEFAULT_TYPE) as v.GenericSchema as Schemas["widget"];
  const page = settings(
    {
      name: required(text, "Names the page, for `paneld page`."),
      widgets: required(widgetList, "What is on the page."),
      ...pageEntries,
    },
    "page",
  );
  const group = settings(
    {
      version: defaulted(keyword([1]), "The version of this format.", 1),
      widgets: optional(widgetList, "What is on the screen. Give this or `pages`."),
      pages: optional(list(page), "Several screens, shown one at a time."),
      header: optional(widgetList, "A row of widgets along the top of every page."),
      footer: optional(widgetList, "A row of widgets along the bottom of every page."),
      ...layoutEntries,
    },
    "layout",
  );
  const layout = withReader(group, (reading, config) => {
    if (Array.isArray(reading.value))
      complain(reading, 'A layout is not a bare list. Put "widgets:" on the line above it.');
    else Object.assign(reading, run(group, reading, config));
  });
  return { widget, page, layout };
}
