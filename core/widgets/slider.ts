import { optional, required } from "../document/described.ts";
import { clamp, type Rect } from "../geometry.ts";
import { centred, cut, inset } from "../layout/place/rects.ts";
import { icon, label, thresholds, type ValueSpec, valueSchema } from "../layout/schema/value.ts";
import { defineWidget, type Room } from "../layout/widget.ts";
import { WHITE } from "../pixel/color.ts";
import { Rectangle } from "../scene/rectangle.ts";
import { readBound } from "../values/bounds.ts";
import { tidySum } from "../values/change.ts";
import { boundSchema } from "../values/settings.ts";
import { type CardPlan, rowLabelSize } from "./card/anatomy.ts";
import { Card } from "./card/card.ts";
import type { Indicator } from "./card/indicator.ts";
import type { LiveRange, Range } from "./card/range.ts";
import { cardUses, rangeEntries, rangeUses } from "./card/settings.ts";
import { addTrack } from "./card/track.ts";

/** In label sizes: the largest knob and value, and the height from which the texts stand over the track. */
const MOST_KNOB = 1.5;
const MOST_VALUE = 2.4;
const STACKED_HEIGHT = 2.1;
/** Of the knob. */
const TRACK_SHARE = 0.4;
/** Of a row that it shares with its texts. */
const INLINE_SHARE = 0.42;
/** With no `step`, it takes the finest power of ten that gives no more steps than this. */
const MOST_STEPS = 300;

function fit(card: Card, room: Room): CardPlan {
  const { inner, whole } = room;
  const size = rowLabelSize(room, card.screen);
  const knobIn = (height: number): number => room.agree("knob", Math.round(Math.min(size * MOST_KNOB, height)));
  if (!card.value) return { body: centred(inner, inner.width, Math.min(inner.height, inner.width / 4, 2 * size)) };
  const isStacked = inner.height >= size * STACKED_HEIGHT;
  const knob = knobIn(isStacked ? inner.height * 0.42 : inner.height - 2);
  const [strip, texts] = isStacked
    ? cut(inner, "bottom", knob, size * 0.15)
    : cut(inner, "right", inner.width * (card.title.hasLabel ? INLINE_SHARE : 1 - INLINE_SHARE), size * 0.4);
  const plan = card.fit({ ...room, inner: texts, whole: { ...whole, height: texts.height } });
  return { ...plan, body: centred(strip, strip.width, knob) };
}

/** The knob is as high as `area`, hollow with no live reading, and of one colour under a finger. */
function addSlider(indicator: Indicator, area: Rect, range: LiveRange): void {
  const { view, reading } = indicator;
  const { theme } = view.screen;
  const side = area.height;
  const thickness = Math.max(3, Math.round(side * TRACK_SHARE));
  // An even margin keeps the knob in the middle of the track.
  const groove = inset(area, 0, Math.max(0, (side - thickness) >> 1));
  const reach = addTrack(indicator, groove, { range, anchor: "left" });
  const borderWidth = Math.max(1, Math.round(side / 7));
  const knob = view.layer.add(new Rectangle({ width: side, height: side, radius: side / 2, borderWidth }));
  indicator.addPart(() => {
    const { palette, isDead, graphicColor } = indicator;
    const number = reading?.number ?? Number.NaN;
    knob.moveTo(area.x + Math.round(reach() * (area.width - side)), area.y);
    const isLive = !isDead && range.holds(number);
    const isFilled = view.isPressed ? !theme.mono : isLive && theme.mono;
    knob.color = isFilled ? graphicColor : isLive && !theme.mono ? WHITE : palette.surface;
    knob.borderColor = isLive ? graphicColor : palette.faint;
  });
}

const usualStep = (span: number): number => 10 ** Math.ceil(Math.log10(span / MOST_STEPS));

/** The number at a fraction of the range: a whole number of steps from `min`, or else `max`. */
function stepped(fraction: number, { min, max }: Range, step: number): number {
  const span = Math.abs(max - min);
  if (fraction === 1 || span === 0) return Number.isNaN(span) ? Number.NaN : max;
  return min + Math.sign(max - min) * Math.min(span, Math.round((fraction * span) / step) * step);
}

/** What to set for a fraction of the range. With no `step` it is round before its scale: 70% of 255 is 179, not 178.5. */
function valueFor(fraction: number, range: Range, step: number, { scale = 1, offset = 0 }: ValueSpec): number {
  const ends = [range.min, range.max].map((end) => (end - offset) / scale);
  const size = Math.abs(ends[0]) + Math.abs(ends[1]) + Math.abs(offset / scale);
  if (step > 0) return tidySum((stepped(fraction, range, step) - offset) / scale, size);
  const usual = usualStep(Math.abs(ends[1] - ends[0]));
  const [min, max] = ends.map((end) =>
    usual > 0 && (scale !== 1 || offset !== 0) ? Math.round(end / usual) * usual : end,
  );
  return tidySum(stepped(fraction, { min, max }, usual), size);
}

export const slider = defineWidget({
  name: "slider",
  summary: "A level that a finger sets. With a `rect` and no label or icon, it is the track alone.",
  frame: "card",
  entries: {
    value: required(
      valueSchema,
      "The key that it shows and sets. Any `scale` and `offset` are undone in what it sets.",
    ),
    label,
    icon,
    ...rangeEntries,
    step: optional(boundSchema, "What it sets is a whole number of these from `min`.", "to suit the range"),
    thresholds,
  },
  prepare({ step, value }) {
    if (typeof step === "number" && step <= 0) throw new RangeError('needs a "step" above 0.');
    if (value.scale === 0) throw new RangeError('cannot set a value whose "scale" is 0.');
    return undefined;
  },
  uses: (spec) => [cardUses(spec), rangeUses(spec), spec.step],
  measure(spec, inputs) {
    const { labelSize, tiny } = inputs.screen.metrics;
    const isBare = inputs.isExact && !spec.label && !spec.icon;
    const options = { range: spec, kin: "slider", mostValue: MOST_VALUE, value: isBare ? (false as const) : undefined };
    const value = { ...spec.value, showsAsked: true };
    const card = new Card(inputs, { ...spec, value }, options);
    const step = readBound(spec.step ?? 0, inputs.read);
    const least = { width: 7 * labelSize, height: (tiny ? 1.1 : 2.2) * labelSize };
    return { card, step, least, aspect: tiny ? undefined : 3, fit: (room: Room) => fit(card, room) };
  },
  build: (_, view, { card }, plan) =>
    card.build(view, plan, (indicator, body) => addSlider(indicator, body, card.range)),
  valueAt({ value }, { card, step }, { body }, x) {
    const fraction = clamp((x + 0.5 - body.x - body.height / 2) / Math.max(1, body.width - body.height), 0, 1);
    return valueFor(fraction, card.range, step.number, value);
  },
});
