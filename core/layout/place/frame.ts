import { clamp } from "../../geometry.ts";
import type { Node } from "../node.ts";
import type { Frame, Screen, Slot } from "../widget.ts";
import { MIN_LABEL_SIZE } from "./metrics.ts";
import { inset } from "./rects.ts";

const MAX_PADDING_SHARE = 0.09;
/** With hard edges, a widget of this many pixels has room for the smallest label that Inter sets well. */
const CRISP_LABEL = { width: 100, height: 40, size: 12 };
/** On a tiny screen, a row of this many pixels can spare its last, and one more for each further step. */
const FOOT_FROM = 19;
const FOOT_STEP = 13;
const MAX_FOOT = 3;
/** A label has the screen's usual size only in a widget that has room for it. As shares of the widget's size. */
const SMALL_LABEL_SHARE = { width: 0.15, height: 0.21 };
/** In a large card it grows to these shares, but to no more than `most` times the usual size. */
const LARGE_LABEL_SHARE = { width: 0.11, height: 0.135, wideHeight: 0.19, most: 1.6 };
/** In a card this many times as wide as high, a label takes no height from the value beside it. */
const WIDE_ASPECT = 2.5;

function labelSizeIn({ width, height }: Slot, isExact: boolean, { metrics, crisp }: Screen): number {
  const usual = metrics.labelSize;
  if (metrics.tiny && !isExact)
    return crisp && width >= CRISP_LABEL.width && height >= CRISP_LABEL.height
      ? Math.max(usual, CRISP_LABEL.size)
      : usual;
  if (metrics.cramped) return usual;
  const small = Math.min(width * SMALL_LABEL_SHARE.width, height * SMALL_LABEL_SHARE.height);
  const large = Math.min(
    width * LARGE_LABEL_SHARE.width,
    height * (width > WIDE_ASPECT * height ? LARGE_LABEL_SHARE.wideHeight : LARGE_LABEL_SHARE.height),
  );
  const most = isExact ? usual : clamp(large, usual, usual * LARGE_LABEL_SHARE.most);
  return Math.round(clamp(small, MIN_LABEL_SIZE, most));
}

/** The padding, corners and border that a widget has in its slot. */
export function frameOf({ spec, type, parent }: Node, slot: Slot, screen: Screen): Frame {
  const { theme, metrics, round } = screen;
  const { fillsCircle = false } = slot;
  const side = Math.min(slot.width, slot.height);
  const isExact = spec.rect !== undefined;
  const framed = type.frame === "solid" || (type.frame === "card" && !isExact);
  // Cards would take the few pixels of a tiny screen, and the corners that a round one lacks.
  const isOpen = !isExact && (metrics.tiny || round);
  const isCard = framed && !parent?.measured?.isPanel && !isOpen;
  const usualRadius = isExact || fillsCircle ? 0 : Math.min(metrics.radius, side >> 2);
  // With two tones, only an outline can set a card apart.
  const outline = theme.mono && isCard && !isExact ? 1 : 0;
  const borderWidth = spec.border ? metrics.thickness(spec.border.width, side >> 1) : outline;
  const hasGround = spec.background !== undefined && !isExact && type.frame !== "none";
  const padded = hasGround || (framed && !(isOpen && !fillsCircle));
  const padding = (extent: number): number => {
    if (spec.padding !== undefined) return metrics.pixels(spec.padding, side);
    return (padded ? Math.min(metrics.padding, Math.round(extent * MAX_PADDING_SHARE)) : 0) + borderWidth;
  };
  // With no gap between rows, a bar or a fill would touch the text below it.
  const foot =
    metrics.tiny && isOpen && framed && spec.padding === undefined && slot.height >= FOOT_FROM
      ? Math.min(MAX_FOOT, Math.floor(slot.height / FOOT_STEP))
      : 0;
  const whole = { x: 0, y: 0, width: slot.width, height: slot.height };
  return {
    whole,
    inner: inset({ ...whole, height: whole.height - foot }, padding(slot.width), padding(slot.height)),
    radius: Math.min(side >> 1, spec.radius === undefined ? usualRadius : metrics.pixels(spec.radius, side)),
    borderWidth,
    isCard,
    fillsCircle,
    align: slot.align ?? (round && !isExact ? "center" : undefined),
    labelSize: labelSizeIn(slot, isExact, screen),
  };
}
