import { required } from "../document/described.ts";
import { clamp, type Rect } from "../geometry.ts";
import { centred, cut } from "../layout/place/rects.ts";
import { bindingSchema, icon, label } from "../layout/schema/value.ts";
import { defineWidget, type Room } from "../layout/widget.ts";
import { mix, TRANSPARENT, WHITE } from "../pixel/color.ts";
import { Rectangle } from "../scene/rectangle.ts";
import { LINE_HEIGHT } from "../text/fitting.ts";
import { type CardPlan, rowLabelSize } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import type { Indicator } from "./card/indicator.ts";
import { cardUses } from "./card/settings.ts";
import { titled } from "./card/stack.ts";

/** Its width over its height. */
const ASPECT = 1.8;
/** Its height in a low row, and its greatest, in label sizes. In between, it takes `share` of a row's height. */
const HEIGHT = { usual: 1.7, most: 2.6, share: 0.56 };
/** In a large row the label grows to these shares of it, and to at most this many label sizes. */
const LABEL = { height: 0.36, width: 0.075, most: 1.5 };
/** The most of a row that it takes from the title. */
const MAX_SHARE = 0.34;
/** It stands beside its title in a card this many times as wide as high. */
const ROW_ASPECT = 2;
/** Of the way from the surface to the colour of labels. A bar's track would be too faint to look like something to press. */
const OFF_STRENGTH = 0.33;

function fit(card: Card, room: Room): CardPlan {
  const { title, screen, isExact } = card;
  const { inner, whole } = room;
  const size = rowLabelSize(room, screen);
  const within = (area: Rect, most: number): [width: number, height: number] => {
    const height = room.agree("switch", Math.floor(Math.min(most, area.height, area.width / ASPECT)));
    return [Math.round(height * ASPECT), height];
  };
  if (title.isEmpty) return { body: centred(inner, ...within(inner, isExact ? Infinity : size * HEIGHT.most)) };
  if (whole.width < whole.height * ROW_ASPECT && inner.height > size * 2.6) {
    const plan = titled(card, room, "switch");
    const [width, height] = within(plan.body, size * HEIGHT.most);
    const body = centred(plan.body, width, height);
    return { ...plan, body: room.align === "center" ? body : { ...body, x: inner.x } };
  }
  const wanted = clamp(inner.height * HEIGHT.share, size * HEIGHT.usual, size * HEIGHT.most);
  const roomy = Math.min(inner.height * LABEL.height, inner.width * LABEL.width);
  const ideal = Math.min(clamp(roomy, size, size * LABEL.most), inner.height / LINE_HEIGHT);
  const most = Math.min(wanted, inner.height - (room.isCard ? 0 : 2));
  const [width, height] = within({ ...inner, width: inner.width * MAX_SHARE }, most);
  const [end, rest] = cut(inner, "right", width, size * 0.4);
  const shape = title.settle(room, "label", rest.width, rest.height, ideal);
  return {
    title: title.place(shape, centred(rest, rest.width, Math.min(rest.height, shape.height)), "left"),
    body: centred(end, width, height),
  };
}

/** The knob is at the right for on, in the middle while a change is pending, and hollow with no live state. */
function addSwitch(indicator: Indicator, area: Rect): void {
  const { view, reading } = indicator;
  const { theme, touch } = view.screen;
  const margin = clamp(Math.round(area.height / 9), 2, 5);
  const side = Math.max(1, area.height - 2 * margin);
  const ring = Math.max(1, Math.round(side / 9));
  const track = view.layer.add(new Rectangle({ ...area, radius: area.height / 2, borderWidth: theme.mono ? 1 : 0 }));
  const knob = view.layer.add(new Rectangle({ width: side, height: side, radius: side / 2, borderWidth: ring }));
  indicator.mutes = false;
  indicator.addPart(() => {
    const { palette, isLit } = indicator;
    const state = reading?.state;
    const isDead = indicator.isDead || state === undefined;
    const isPending = reading !== undefined && touch.pending.has(reading.source.key);
    const along = isPending ? 0.5 : Number(state === true);
    knob.moveTo(area.x + margin + Math.round(along * (area.width - side - 2 * margin)), area.y + margin);
    const off = theme.mono ? TRANSPARENT : isDead ? palette.track : mix(palette.surface, palette.muted, OFF_STRENGTH);
    track.color = isLit ? palette.accent : off;
    track.borderColor = palette.color;
    const onInk = theme.mono || palette.accent === palette.color ? palette.surface : WHITE;
    const ink = isLit ? onInk : isDead ? palette.faint : palette.muted;
    knob.color = isDead ? TRANSPARENT : ink;
    knob.borderColor = ink;
    const isAbsent = isDead && reading?.value !== undefined;
    if (!isLit)
      indicator.palette = { ...palette, accent: palette.muted, color: isAbsent ? palette.faint : palette.color };
  });
}

export const toggleSwitch = defineWidget({
  name: "switch",
  summary: "On or off, with its label. A tap anywhere on it toggles its key.",
  frame: "card",
  toggles: "always",
  entries: { value: required(bindingSchema, "The key that it shows and toggles."), label, icon },
  uses: cardUses,
  measure(spec, inputs) {
    const { labelSize, tiny } = inputs.screen.metrics;
    const card = new Card(inputs, spec, { value: false });
    const least = { width: (card.title.isEmpty ? 3 : 7) * labelSize, height: (tiny ? 1.1 : 2.2) * labelSize };
    return { card, least, aspect: tiny ? undefined : 3, fit: (room: Room) => fit(card, room) };
  },
  build: (_, view, { card }, plan) => card.build(view, plan, addSwitch),
});
