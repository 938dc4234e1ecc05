// The roots of a layout's trees: a page, and the header and footer that all pages share.
import type { Rect } from "../../geometry.ts";
import type { GridSpec, WidgetSpec } from "../schema/common.ts";
import type { Length } from "../schema/fields.ts";
import type { Flowing, Screen, Slot, Wants, WidgetType } from "../widget.ts";
import { arrangeInCircle, bandOf, glassIn } from "./circle.ts";
import { arrangeGrid, arrangeStrip } from "./grid.ts";
import { centred, inset } from "./rects.ts";

/** Of a round screen's diameter: nearer the top or bottom, a strip would be too short for anything. */
const STRIP_FROM_RIM = 0.06;

/** A strip's usual height, in label sizes, and the most that it may take of the screen's. */
const STRIP_LABELS = 1.9;
const MAX_STRIP_SHARE = 0.2;

export type Edge = "header" | "footer";

/** A page's settings. `margin` is what the layout calls its `padding`. */
export type PageSettings = WidgetSpec & GridSpec & { margin?: Length };

function marginOf({ gap, margin }: Partial<PageSettings>, whole: Rect, { metrics, round }: Screen): number {
  if (margin !== undefined) return metrics.pixels(margin, Math.min(whole.width, whole.height));
  return round || metrics.cramped ? 0 : metrics.tiny ? metrics.gap : metrics.gapsIn(whole, gap).x;
}

/** One line of text, or more if a widget in it needs more. */
export function stripHeight(children: readonly Wants[], { metrics }: Screen): number {
  const usual = metrics.tiny ? metrics.labelSize + 1 : metrics.labelSize * STRIP_LABELS;
  const wanted = children.reduce((height, { least }) => Math.max(height, least?.height ?? 0), usual);
  return Math.ceil(Math.min(wanted, Math.max(usual, metrics.area.height * MAX_STRIP_SHARE)));
}

function stripOf(edge: Edge, whole: Rect, screen: Screen): Rect {
  const height = screen.strips[edge];
  if (!screen.round) {
    const margin = marginOf({}, whole, screen);
    const y = edge === "header" ? margin : whole.height - margin - height;
    return { x: margin, y, width: whole.width - 2 * margin, height };
  }
  const glass = glassIn(whole);
  const inward = 2 * glass.radius * STRIP_FROM_RIM;
  const top = Math.round(edge === "header" ? glass.top + inward : glass.bottom - inward - height);
  return bandOf(glass, top, top + height);
}

function arrangePage(spec: PageSettings, children: readonly Flowing[], whole: Rect, screen: Screen): Slot[] {
  const area = inset(whole, marginOf(spec, whole, screen));
  const { strips, metrics } = screen;
  const gap = metrics.gapsIn(whole, undefined).y;
  const top = strips.header > 0 ? stripOf("header", whole, screen).y + strips.header + gap : area.y;
  const bottom = strips.footer > 0 ? stripOf("footer", whole, screen).y - gap : area.y + area.height;
  if (!screen.round) return arrangeGrid(spec, children, { ...area, y: top, height: Math.max(0, bottom - top) }, screen);
  if (children.length === 1 && children[0].type.round && strips.header + strips.footer === 0) {
    const side = Math.min(area.width, area.height);
    return [{ ...centred(area, side, side), share: [1, 1], fillsCircle: true }];
  }
  const glass = glassIn(area);
  return arrangeInCircle(
    spec,
    children,
    { ...glass, top: Math.max(glass.top, top), bottom: Math.min(glass.bottom, bottom) },
    screen,
  );
}

export const PAGE: WidgetType = { name: "page", summary: "", entries: {}, frame: "plain", arrange: arrangePage };

/** Its first widget stands at the left and its last at the right. */
export function stripType(edge: Edge): WidgetType {
  return {
    ...PAGE,
    name: edge,
    arrange(_, children, whole, screen): Slot[] {
      const strip = stripOf(edge, whole, screen);
      const slots = arrangeStrip("x", {}, children, strip, screen);
      return slots.map((slot, index) => ({
        ...slot,
        share: [slot.share[0], strip.height / whole.height],
        align: slots.length === 1 ? "center" : index === 0 ? "left" : index === slots.length - 1 ? "right" : "center",
      }));
    },
  };
}
