import { defaulted, optional } from "../document/described.ts";
import { boolean, keyword } from "../document/fields.ts";
import { centred, cut } from "../layout/place/rects.ts";
import { typeEntries } from "../layout/schema/text.ts";
import { label } from "../layout/schema/value.ts";
import { defineWidget, type Room } from "../layout/widget.ts";
import { LINE_HEIGHT, MIN_TEXT_SIZE } from "../text/fitting.ts";
import type { Readout } from "../values/readout.ts";
import { localeSchema, zoneSchema } from "../values/settings.ts";
import { toWallTime } from "../values/zone.ts";
import { underLead } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import { cardUses } from "./card/settings.ts";
import { addText } from "./lettering/add-text.ts";
import { fitterFor } from "./lettering/setting.ts";

/** The wall clock can jump, as when a Pi first reaches a time server, so it is looked at this often at least. */
const MAX_SLEEP_MS = 10_000;
/** A date is this share of the size of the time above it, or else of a label's. */
const DATE_SHARE = 0.26;
/** About the width of a time. */
const TIME_EM = { plain: 3, withSeconds: 4.65 };
/** With room for fewer lines of a label than this, the date is left out. */
const DATE_FROM_LINES = 2.4;

const DATE_STYLES = {
  none: undefined,
  short: { weekday: "short", day: "numeric", month: "short" },
  long: { weekday: "long", day: "numeric", month: "long" },
  numeric: { year: "numeric", month: "2-digit", day: "2-digit" },
} as const;

/** AM or PM after the time is set small, as a unit is. */
function readTime(format: Intl.DateTimeFormat, time: number): Readout {
  const parts = format.formatToParts(time);
  const unit = parts.at(-1)?.type === "dayPeriod" ? (parts.pop()?.value ?? "") : "";
  return {
    text: parts
      .map(({ value }) => value)
      .join("")
      .trim(),
    unit,
  };
}

export const clock = defineWidget({
  name: "clock",
  summary: "The time, and the date under it.",
  frame: "card",
  entries: {
    label,
    timezone: optional(zoneSchema, "Such as `Europe/Rome`.", "the layout's"),
    locale: optional(localeSchema, "The language and its customs, such as `en-GB`.", "the layout's, or the system's"),
    hours: optional(keyword([12, 24]), "A 12-hour or 24-hour clock.", "the locale's, or 24 with none"),
    seconds: defaulted(boolean, "Show seconds.", false),
    date: defaulted(keyword(["none", "short", "long", "numeric"]), "How to show the date.", "short"),
    size: typeEntries.size,
    align: typeEntries.align,
    shadow: typeEntries.shadow,
  },
  uses: cardUses,
  measure(spec, inputs) {
    // Not the card itself, which would ask a header for the height of a chart.
    const card = new Card(inputs, spec, {
      body: "plot",
      kin: "clock",
      align: spec.align ?? (inputs.isExact ? "center" : undefined),
    });
    return { card, fit: (room: Room) => ({ ...card.fit(room), most: underLead(room, undefined, 0) }) };
  },
  build: (spec, view, { card }, plan) =>
    card.build(view, plan, (indicator, body) => {
      const { labelSize, screen } = view;
      const { locale = screen.locale, timezone = screen.timezone, shadow } = spec;
      const align = spec.align ?? view.align ?? (spec.label && !view.isExact ? "left" : "center");
      const hours = spec.hours ?? (locale ? undefined : 24);
      const hourCycle = hours && (hours === 12 ? "h12" : "h23");
      // Formats are given the wall's time as if it were UTC, so that they follow a change of the system's zone.
      const timeFormat = new Intl.DateTimeFormat(locale, {
        timeZone: "UTC",
        timeStyle: spec.seconds ? "medium" : "short",
        hourCycle,
      });
      const dateStyle =
        body.height >= (view.isExact ? labelSize : screen.metrics.labelSize) * DATE_FROM_LINES
          ? DATE_STYLES[spec.date]
          : undefined;
      const dateFormat = dateStyle && new Intl.DateTimeFormat(locale, { timeZone: "UTC", ...dateStyle });
      const { text, unit } = readTime(timeFormat, 0);
      const sample = { text: text.replace(/^\d(?!\d)/, "88"), unit: unit && "AM" };
      const widest = fitterFor(view, {}, true).largest(
        sample,
        body.width,
        Math.max(MIN_TEXT_SIZE, Math.floor(Math.min(body.height, plan.most))),
      );
      const usual = body.width / (spec.seconds ? TIME_EM.withSeconds : TIME_EM.plain);
      const leastDate = view.isExact ? labelSize : Math.max(MIN_TEXT_SIZE, Math.min(labelSize, body.height * 0.24));
      const dateSize = Math.max(leastDate, Math.min(Math.min(usual, plan.most) * DATE_SHARE, view.inner.height * 0.16));
      const dateHeight = dateFormat ? Math.ceil(dateSize * LINE_HEIGHT) : 0;
      const height = spec.size === undefined ? Math.min(body.height, widest * LINE_HEIGHT + dateHeight) : body.height;
      const [dateArea, area] = cut(centred(body, body.width, height), "bottom", dateHeight);
      const size = Math.max(MIN_TEXT_SIZE, Math.min(widest, Math.floor(area.height / LINE_HEIGHT)));
      const time = addText(view, { size: spec.size, shadow }, { area, align, size, bold: true, hasUnit: true });
      const date =
        dateFormat &&
        addText(
          view,
          { shadow },
          { area: dateArea, align, size: Math.floor(dateHeight / LINE_HEIGHT), optional: true },
        );

      const tickMs = spec.seconds ? 1000 : 60_000;
      indicator.addPart(() => {
        const { palette, wallNow } = view;
        const wallTime = toWallTime(wallNow, timezone);
        time.show(readTime(timeFormat, wallTime), palette.color, palette.muted, view.screen.isStopped);
        date?.show({ text: dateFormat?.format(wallTime) ?? "", unit: "" }, palette.muted);
        view.wakeAt(view.now + Math.min(MAX_SLEEP_MS, tickMs - (wallNow % tickMs)));
      });
    }),
});
