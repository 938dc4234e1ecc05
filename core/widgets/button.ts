import { optional } from "../document/described.ts";
import type { Paints } from "../layout/palette.ts";
import { centred, inset } from "../layout/place/rects.ts";
import { bindingSchema, icon, label } from "../layout/schema/value.ts";
import { defineWidget, type Room, type Screen, type View } from "../layout/widget.ts";
import { mix, TRANSPARENT } from "../pixel/color.ts";
import { Rectangle } from "../scene/rectangle.ts";
import { LINE_HEIGHT } from "../text/fitting.ts";
import { type Action, actionKeys, withKeys } from "../values/action.ts";
import { changesNothing } from "../values/change.ts";
import { Indicator } from "./card/indicator.ts";
import { cardUses } from "./card/settings.ts";
import { Title, type TitlePlan } from "./card/title.ts";

/** The largest label, and the largest icon or sign that stands alone, in label sizes. */
const MOST = { label: 1.25, sign: 2.2 };
/** A label of up to this many em is a sign, such as "+". */
const SIGN_EM = 1.3;
/** Of the way from what is behind it to the colour of labels. */
const FACE_STRENGTH = 0.26;

function fit(title: Title, { metrics }: Screen, room: Room): TitlePlan | undefined {
  const usual = Math.max(room.labelSize, metrics.labelSize);
  const area = inset(room.inner, room.isCard ? 0 : 2, room.isCard || metrics.tiny ? 0 : 1);
  const isSign = title.shape(usual, "beside", Infinity, 0).width <= SIGN_EM * usual;
  const [role, most] = isSign ? ["sign", MOST.sign] : ["button", MOST.label];
  const ideal = Math.min(usual * most, (area.height * (isSign ? 0.85 : 1)) / LINE_HEIGHT);
  const shape = title.settle({ ...room, agreeWithSiblings: room.agree }, role, area.width, area.height, ideal);
  return title.place(shape, centred(area, area.width, shape.height), "center");
}

/** Gives the function that says whether a tap would do nothing, as an `add` at its limit does. */
function followUse(view: View, tap: Action | undefined): () => boolean {
  if (typeof tap !== "object" || !tap.add || tap.set || (tap.toggle ?? tap.page) !== undefined) return () => false;
  const [reading] = actionKeys(tap).map((bind) => view.read({ bind }));
  const steps = withKeys(tap, (bind) => view.keyOf(bind));
  return () => reading !== undefined && changesNothing(steps, reading.source.values);
}

export const button = defineWidget({
  name: "button",
  summary: "Something to press, for its `tap` or `hold`. It fades while its `add` can go no further.",
  frame: "solid",
  toggles: "always",
  entries: {
    label,
    icon,
    value: optional(bindingSchema, "A key that lights it while it is on. With no `tap`, a tap toggles it."),
  },
  uses: cardUses,
  measure(spec, inputs) {
    const { labelSize, tiny } = inputs.screen.metrics;
    const title = new Title(inputs, spec, true, true);
    const least = { width: 2.2 * labelSize, height: (tiny ? 1.3 : 2.2) * labelSize };
    return { title, least, fit: (room: Room) => fit(title, inputs.screen, room) };
  },
  build(spec, view, { title }, plan) {
    const { theme } = view.screen;
    const { surface, color, muted, accent } = view.palette;
    const indicator = new Indicator(view, spec, spec.value && view.read(spec.value));
    const isUseless = followUse(view, spec.tap);
    const face: Paints =
      theme.mono || spec.background !== undefined ? {} : { background: mix(surface, muted, FACE_STRENGTH) };
    const [off, on] = [face, { background: accent }].map((paints) => view.paletteWith(paints));
    const edge = { ...view.whole, radius: view.radius, color: TRANSPARENT, borderWidth: 1, borderColor: color };
    const outline = theme.mono && view.borderWidth === 0 ? view.layer.add(new Rectangle(edge)) : undefined;
    indicator.addPart(() => {
      const { reading, isDead } = indicator;
      const usual = indicator.isLit ? on : off;
      const palette = reading?.mapping && indicator.palette !== view.palette && !isDead ? indicator.palette : usual;
      const isFaded = isUseless() || (isDead && reading?.value !== undefined);
      const ink = isFaded ? palette.faint : palette.color;
      indicator.isDead = false;
      indicator.palette = { ...palette, color: ink, accent: ink };
      view.layer.color = palette.background;
      if (outline) outline.visible = !isFaded;
    });
    if (plan) title.build(indicator, plan);
    return indicator.draw;
  },
});
