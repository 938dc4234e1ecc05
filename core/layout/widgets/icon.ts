import { defaulted, optional } from "../../document/described.ts";
import { Caption } from "../parts/caption.ts";
import { findIcon, IconView, iconSchema } from "../parts/icon.ts";
import { Indicator } from "../parts/indicator.ts";
import { centred, cut } from "../placement/rects.ts";
import { label, thresholds, valueSchema } from "../schema/value.ts";
import { defineWidget } from "../widget.ts";

/** In a card, the icon is at most this many label sizes high. */
const MAX_ICON_SCALE = 6;
const UNKNOWN = "help-circle-outline";

export const icon = defineWidget({
  name: "icon",
  summary: "A Material Design icon. A value can pick it, through its `map` or by being an icon's name.",
  frame: "card",
  round: true,
  entries: {
    icon: defaulted(iconSchema, "The icon, unless the value picks another.", UNKNOWN),
    value: optional(
      valueSchema,
      "The key that picks the icon and its colour. A map entry's `text` shows under the icon.",
    ),
    label,
    thresholds,
  },
  build(spec, cell) {
    const { inner, labelSize, stage } = cell;
    const indicator = new Indicator(cell, spec);
    const { reading } = indicator;
    const caption = new Caption(indicator, false);
    const hasWords = [...(spec.value?.map?.values() ?? [])].some(({ text }) => text !== undefined);
    const wordsHeight = hasWords ? labelSize * 1.5 : 0;
    const tallest = cell.isExact ? Infinity : Math.min(inner.width, stage.metrics.labelSize * MAX_ICON_SCALE);
    const group = centred(inner, inner.width, Math.min(inner.height, tallest + wordsHeight + caption.height));
    const [words, area] = cut(caption.addRow(group, "bottom", "center", labelSize * 0.2), "bottom", wordsHeight);
    if (hasWords) indicator.addValue({ area: words, align: "center" });

    const usual = cell.get(spec.icon);
    const unknown = findIcon(usual.set, UNKNOWN);
    const view = new IconView(cell, usual.set, area);
    indicator.addPart(() => {
      const mapped = reading?.mapping?.icon;
      const named =
        !reading?.mapping && typeof reading?.value === "string" ? findIcon(usual.set, reading.value) : undefined;
      const shown = mapped ? cell.get(mapped) : (named ?? usual);
      const color =
        spec.color !== undefined && indicator.tone === cell.tone && !indicator.isDead
          ? cell.tone.color
          : indicator.graphicColor;
      // Two tones cannot grey a dead icon out.
      view.show(stage.theme.mono && indicator.isDead ? unknown : shown, color);
    });
    return indicator.draw;
  },
});
