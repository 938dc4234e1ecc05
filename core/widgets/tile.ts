import { optional } from "../document/described.ts";
import type { Rect } from "../geometry.ts";
import type { Paints } from "../layout/palette.ts";
import { centred, cut, inset } from "../layout/place/rects.ts";
import { iconNamed } from "../layout/schema/icon.ts";
import { icon, label, type Mapping, thresholds, valueSchema } from "../layout/schema/value.ts";
import { defineWidget, type Inputs, type Room } from "../layout/widget.ts";
import { mix, TRANSPARENT } from "../pixel/color.ts";
import { Rectangle } from "../scene/rectangle.ts";
import { LINE_HEIGHT, MIN_TEXT_SIZE } from "../text/fitting.ts";
import type { Reading } from "../values/reading.ts";
import { template } from "../values/settings.ts";
import { templateBindings } from "../values/template.ts";
import type { CardPlan } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import { IconView, MIN_CRISP_ICON_SIZE } from "./card/icon.ts";
import type { Indicator } from "./card/indicator.ts";
import { cardUses } from "./card/settings.ts";
import { addText } from "./lettering/add-text.ts";
import { LiveText } from "./lettering/live-text.ts";
import { fitterFor, type TextSlot } from "./lettering/setting.ts";

/** In label sizes. */
const STATE_SIZE = 1.7;
const DISC_SIDE = 3;
const DETAIL_SIZE = 0.88;
/** The icon stands over the texts in a tile less than this many times as wide as high. */
const UPRIGHT_ASPECT = 1.45;
/** With no height for it, the detail takes this share of the texts' width, if that is so many label sizes. */
const ASIDE = { share: 0.4, from: 12 };
/** Of the way from the card's colour to the accent. */
const TINT = { card: 0.2, disc: 0.2 };
const ICON_IN_DISC = 0.62;
const PLAIN_ICON = iconNamed("circle-medium");
const STATES = new Map(
  Object.entries({ on: "On", off: "Off", true: "On", false: "Off" }).map(([state, text]) => [state, { text }]),
);

interface TilePlan extends CardPlan {
  disc?: Rect;
  detail?: TextSlot;
}

/** A measurement is never "on", whatever its number. */
function isOn(reading: Reading<Mapping>): boolean {
  const { values, key } = reading.source;
  return values.description(key)?.on ?? (reading.state === true && !reading.binding.unit && !reading.binding.format);
}

function fit(card: Card, detail: LiveText | undefined, hasIcon: boolean, inputs: Inputs, room: Room): TilePlan {
  const { whole } = room;
  const { metrics, crisp } = inputs.screen;
  // Where it has no card and so no padding, its tint still needs an edge.
  const inner =
    room.inner.x === 0 && !inputs.isExact
      ? inset(room.inner, Math.max(1, metrics.padding >> 1), metrics.padding >> 2)
      : room.inner;
  const labelSize = Math.max(room.labelSize, Math.min(metrics.labelSize, Math.floor(inner.height / 2.8)));
  const isUpright = whole.width < whole.height * UPRIGHT_ASPECT && inner.height > labelSize * 4.6;
  const side = Math.floor(
    Math.min(labelSize * DISC_SIDE, inner.width * (isUpright ? 0.5 : 0.27), inner.height * (isUpright ? 0.36 : 1)),
  );
  const isShown = hasIcon && side >= (crisp ? MIN_CRISP_ICON_SIZE : MIN_TEXT_SIZE + 2);
  if (hasIcon && !isShown) room.warn("The icon is left out.");
  const gap = metrics.tiny ? 2 : labelSize * (isUpright ? 0.3 : 0.55);
  const [strip, beside] = isShown ? cut(inner, isUpright ? "top" : "left", side, gap) : [undefined, inner];
  const align = isUpright && room.align === "center" ? "center" : undefined;
  const disc = strip && (isUpright && !align ? { ...strip, width: side } : centred(strip, side, side));

  const detailSize = Math.max(MIN_TEXT_SIZE, Math.floor(labelSize * DETAIL_SIZE));
  const hasRoom = beside.height >= (2 * labelSize + detailSize) * LINE_HEIGHT - 2;
  const isAside = detail !== undefined && !hasRoom && !metrics.tiny && beside.width >= ASIDE.from * labelSize;
  const [aside, rest] = isAside ? cut(beside, "right", beside.width * ASIDE.share, gap) : [undefined, beside];
  if (detail && !hasRoom && !aside) room.warn("The detail is left out.");
  const detailHeight = -room.agree("detail", detail && hasRoom ? -Math.ceil(detailSize * LINE_HEIGHT) : 0);
  const lines = -room.agree("tile lines", -card.title.shape(labelSize * 0.85, "none", rest.width, rest.height).lines);
  const wanted = Math.ceil(labelSize * (Math.min(2, lines) + STATE_SIZE) * LINE_HEIGHT) + detailHeight + 2;
  const height = Math.min(rest.height, wanted);
  const texts = isUpright ? cut(rest, "bottom", height)[0] : centred(rest, rest.width, height);
  const [line, upper] = cut(texts, "bottom", detailHeight);
  const plan = card.fit({
    ...room,
    labelSize,
    align: align ?? "left",
    inner: upper,
    // The state stands under the name however wide the tile is, unless there is no height for that.
    whole: metrics.tiny ? upper : { ...upper, width: upper.height },
  });
  if (!detail || !(hasRoom || aside)) return { ...plan, disc };
  const size = room.agree(
    "detail size",
    fitterFor(inputs, {}).largest(
      { text: detail.widest, unit: "" },
      (aside ?? line).width,
      detailSize,
      Math.max(MIN_TEXT_SIZE, Math.floor(detailSize * 0.8)),
    ),
  );
  return { ...plan, disc, detail: { area: aside ?? line, align: aside ? "right" : (align ?? "left"), size } };
}

function addDisc(indicator: Indicator, area: Rect, lit: () => boolean): void {
  const { view, spec, reading } = indicator;
  const { theme, metrics } = view.screen;
  const isBare = theme.mono || metrics.tiny;
  const disc = view.layer.add(new Rectangle({ ...area, radius: area.width >> 1 }));
  const glyph = new IconView(
    view.layer,
    view.get(PLAIN_ICON).set,
    isBare ? area : inset(area, Math.round((area.width * (1 - ICON_IN_DISC)) / 2)),
  );
  indicator.addPart(() => {
    const { palette, isDead } = indicator;
    const isOff =
      reading !== undefined &&
      palette === view.palette &&
      !reading.binding.unit &&
      !reading.isNumeric &&
      reading.state === false;
    const color = isDead ? palette.faint : isOff ? palette.muted : palette.accent;
    const isSolid = lit() && !isBare;
    disc.color = isBare ? TRANSPARENT : isSolid ? color : mix(palette.surface, color, TINT.disc);
    glyph.show(
      view.get(reading?.mapping?.icon ?? spec.icon ?? PLAIN_ICON),
      isSolid ? theme.ink(undefined, color) : color,
    );
  });
}

export const tile = defineWidget({
  name: "tile",
  summary: "An icon, a name, a state and a line of detail. It is tinted while it is on.",
  frame: "card",
  toggles: "if offered",
  entries: {
    value: optional(valueSchema, "The key whose state is shown."),
    label,
    icon,
    detail: optional(template, "A line under the state, with `{key}` for a value."),
    thresholds,
  },
  uses: (spec) => [cardUses(spec), PLAIN_ICON, templateBindings(spec.detail ?? [])],
  measure(spec, inputs) {
    const value = spec.value && {
      ...spec.value,
      map: new Map<string, Mapping>([...STATES, ...(spec.value.map ?? [])]),
    };
    const card = new Card(inputs, { ...spec, value }, { icon: false, kin: "tile", mostValue: STATE_SIZE });
    const detail = spec.detail && new LiveText(inputs, spec.detail);
    const hasIcon = spec.icon !== undefined || [...(spec.value?.map?.values() ?? [])].some(({ icon }) => icon);
    const { labelSize, tiny } = inputs.screen.metrics;
    const least = { width: 5 * labelSize, height: tiny ? MIN_TEXT_SIZE : 2.6 * labelSize };
    return {
      card,
      detail,
      least,
      aspect: tiny ? undefined : 2,
      fit: (room: Room) => fit(card, detail, hasIcon, inputs, room),
    };
  },
  build: (_, view, { card, detail }, plan) =>
    card.build(view, plan, (indicator) => {
      const { reading } = indicator;
      const { surface, accent, color } = view.palette;
      const lit = (): boolean => reading !== undefined && !indicator.isDead && isOn(reading);
      const tinted: Paints = { background: view.screen.theme.mono ? color : mix(surface, accent, TINT.card) };
      indicator.usual = () => (lit() ? tinted : undefined);
      if (plan.disc) addDisc(indicator, plan.disc, lit);
      if (!detail || !plan.detail) return;
      const text = addText(view, {}, plan.detail);
      indicator.addPart(() =>
        text.show(
          detail.readout,
          detail.stale ? indicator.palette.faint : indicator.palette.muted,
          undefined,
          detail.stale,
        ),
      );
    }),
});
