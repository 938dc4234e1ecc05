import { defaulted, optional } from "../../document/described.ts";
import { boolean, keyword } from "../../document/fields.ts";
import type { Readout } from "../../values/readout.ts";
import { localeSchema, zoneSchema } from "../../values/settings.ts";
import { Caption } from "../parts/caption.ts";
import { Indicator } from "../parts/indicator.ts";
import { centred, cut } from "../placement/rects.ts";
import { typeEntries } from "../schema/text.ts";
import { label } from "../schema/value.ts";
import { LINE_HEIGHT } from "../text/setting.ts";
import { addText } from "../text/view.ts";
import { defineWidget } from "../widget.ts";

/** The wall clock can jump, as when a Pi first reaches a time server, so it is looked at this often at least. */
const MAX_SLEEP_MS = 10_000;
/** The width of "20:48" is about this many em. */
const TIME_WIDTH_EM = 3;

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
    timezone: optional(zoneSchema, "Such as `Europe/Rome`.", "the system's"),
    locale: optional(localeSchema, "The language and its customs, such as `en-GB`.", "the system's"),
    hours: optional(keyword([12, 24]), "A 12-hour or 24-hour clock.", "the locale's, or 24 with none"),
    seconds: defaulted(boolean, "Show seconds.", false),
    date: defaulted(keyword(["none", "short", "long", "numeric"]), "How to show the date.", "short"),
    size: typeEntries.size,
    align: typeEntries.align,
  },
  build(spec, cell) {
    const { inner, labelSize } = cell;
    const { locale, timezone: timeZone, align = "center" } = spec;
    const hours = spec.hours ?? (locale ? undefined : 24);
    const timeFormat = new Intl.DateTimeFormat(locale, {
      timeZone,
      timeStyle: spec.seconds ? "medium" : "short",
      hourCycle: hours && (hours === 12 ? "h12" : "h23"),
    });
    const indicator = new Indicator(cell, spec);
    const caption = new Caption(indicator);
    const largest = inner.width / (TIME_WIDTH_EM * (spec.seconds ? 1.55 : 1));
    const dateSize = Math.max(labelSize, Math.min(largest * 0.26, inner.height * 0.16));
    const dateStyle = inner.height >= labelSize * 2.4 + caption.height ? DATE_STYLES[spec.date] : undefined;
    const dateFormat = dateStyle && new Intl.DateTimeFormat(locale, { timeZone, ...dateStyle });
    const dateHeight = dateFormat ? Math.ceil(dateSize * LINE_HEIGHT) : 0;
    const wanted = spec.size === undefined ? largest * LINE_HEIGHT + dateHeight + caption.height : Infinity;
    const group = centred(inner, inner.width, Math.min(inner.height, wanted));
    const [dateArea, area] = cut(caption.addRow(group, "top", align), "bottom", dateHeight);
    const { text: usual, unit } = readTime(timeFormat, 0);
    const sample = { text: usual.replace(/^\d(?!\d)/, "88"), unit: unit && "AM" };
    const timeView = addText(cell, { size: spec.size }, { area, align, bold: true, sample }, true);
    const dateView = dateFormat && addText(cell, {}, { area: dateArea, align });

    const tickMs = spec.seconds ? 1000 : 60_000;
    indicator.addPart(() => {
      const { tone, wallNow } = cell;
      timeView.show(readTime(timeFormat, wallNow), tone.color, tone.muted, false);
      dateView?.show({ text: dateFormat?.format(wallNow) ?? "", unit: "" }, tone.muted, tone.muted, false);
      cell.wakeAt(cell.now + Math.min(MAX_SLEEP_MS, tickMs - (wallNow % tickMs)));
    });
    return indicator.draw;
  },
});
