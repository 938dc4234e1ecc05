import { clamp } from "../../geometry.ts";
import type { Color } from "../../pixel/color.ts";
import { Outline } from "../../pixel/outline.ts";
import type { Layer } from "../../scene/layer.ts";
import { Path } from "../../scene/path.ts";
import { capitalHeight, type Face } from "../../text/family.ts";

/** Of the height of capitals. Seven pixels are the fewest in which a ring has room for two hands. */
const SIDE = { share: 0.5, least: 7, most: 40 };
const GAP_SHARE = 0.35;
const STROKE_SHARE = 0.11;

const sideOf = (face: Face): number => clamp(Math.round(capitalHeight(face) * SIDE.share), SIDE.least, SIDE.most) | 1;

/** The room that the mark takes beside a text. */
export const markWidth = (face: Face): number => Math.ceil(sideOf(face) * (1 + GAP_SHARE));

/** A small clock beside a stale text. It stands apart, since any stroke near a number can be taken for a minus. */
export class StaleMark {
  private readonly layer: Layer;
  private readonly node: Path;

  constructor(layer: Layer, index: number) {
    this.layer = layer;
    this.node = layer.add(new Path({ outline: new Outline(), color: 0 }), index);
  }

  set color(color: Color) {
    this.node.color = color;
  }

  hide(): void {
    this.node.visible = false;
  }

  /** After a text that reaches from `left` to `right`, or before it, whichever lies between the limits. */
  place(left: number, right: number, baseline: number, face: Face, from = 0, to = this.layer.width): void {
    const [side, width] = [sideOf(face), markWidth(face)];
    const after = right + width <= to + 1 || left - width < from;
    const x = Math.min(Math.round(after ? right + width - side : left - width), this.layer.width - side) + side / 2;
    const y = Math.max(0, Math.round(baseline - Math.max(capitalHeight(face), side - 1))) + side / 2;
    const stroke = Math.max(1, Math.round(side * STROKE_SHARE));
    const hand = Math.max(1.5, side * 0.28);
    const ring = new Outline().arc(x, y, (side - stroke) / 2, stroke, 0, 2 * Math.PI, false);
    this.node.outline = ring.stroke(
      [x, y - hand, x, y, x + hand * 0.8, y + (side > SIDE.least ? hand * 0.35 : 0)],
      stroke,
    );
    this.node.visible = true;
  }
}
