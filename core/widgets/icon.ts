import { optional } from "../document/described.ts";
import type { Rect } from "../geometry.ts";
import { centred, cut } from "../layout/place/rects.ts";
import { findIcon, iconNamed, iconSchema } from "../layout/schema/icon.ts";
import { label, thresholds, valueSchema } from "../layout/schema/value.ts";
import { defineWidget } from "../layout/widget.ts";
import { titleBelow } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import { IconView, TurnedIconView } from "./card/icon.ts";
import { readTurn, rotate } from "./card/motion.ts";
import { cardUses } from "./card/settings.ts";

/** In a card, the icon is at most this many label sizes high. */
const MAX_ICON_SCALE = 6;
const UNKNOWN = "help-circle-outline";
const UNKNOWN_ICON = iconNamed(UNKNOWN);
/** The words under an icon take this many label sizes of height, and no more than this share. */
const WORDS = { labels: 1.6, share: 0.35 };

export const icon = defineWidget({
  name: "icon",
  summary: "A Material Design icon. A value can pick it, through its `map` or by being an icon's name.",
  frame: "card",
  round: true,
  entries: {
    icon: optional(iconSchema, "The icon, unless the value picks another.", `\`${UNKNOWN}\``),
    value: optional(
      valueSchema,
      "The key that picks the icon and its colour. A map entry's `text` shows under the icon.",
    ),
    label,
    thresholds,
    rotate,
  },
  uses: (spec) => [cardUses(spec), UNKNOWN_ICON, spec.rotate],
  measure(spec, inputs) {
    const hasWords = [...(spec.value?.map?.values() ?? [])].some(({ text }) => text !== undefined);
    const { labelSize } = inputs.screen.metrics;
    const wordsIn = (body: Rect): Rect =>
      cut(body, "bottom", Math.min(labelSize * WORDS.labels, body.height * WORDS.share))[0];
    return new Card(inputs, spec, {
      body: "square",
      kin: "icon",
      icon: false,
      value: hasWords ? undefined : false,
      valueIn: (body) => ({ value: wordsIn(body) }),
      own(room, titleHeight) {
        const places = titleBelow(room, titleHeight, 0.2);
        return { ...places, value: wordsIn(places.body) };
      },
    });
  },
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, body) => {
      const { reading } = indicator;
      const { theme, metrics } = view.screen;
      const words = plan.value?.area;
      const area = words && words.x + words.width > body.x ? { ...body, height: words.y - body.y } : body;
      const side = Math.min(area.width, area.height, view.isExact ? Infinity : metrics.labelSize * MAX_ICON_SCALE);
      const unknown = view.get(UNKNOWN_ICON);
      const usual = spec.icon ? view.get(spec.icon) : unknown;
      const place = centred(area, side, side);
      const turn = readTurn(view, spec.rotate);
      const glyph = spec.rotate ? new TurnedIconView(view.layer, place) : new IconView(view.layer, usual.set, place);
      indicator.addPart(() => {
        const mapped = reading?.mapping?.icon;
        const named =
          !reading?.mapping && typeof reading?.value === "string" ? findIcon(usual.set, reading.value) : undefined;
        const isPlain = spec.color !== undefined && indicator.palette === view.palette && !indicator.isDead;
        const { turns, stale } = turn;
        // An arrow with no angle must not pass for one that points up, and two tones cannot grey a dead icon out.
        const isUnknown = Number.isNaN(turns) || (theme.mono && (indicator.isDead || stale));
        const color = isUnknown || stale ? view.palette.faint : isPlain ? view.palette.color : indicator.graphicColor;
        glyph.show(isUnknown ? unknown : mapped ? view.get(mapped) : (named ?? usual), color, isUnknown ? 0 : turns);
      });
    }),
});
