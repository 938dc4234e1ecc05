import type { Align } from "../../layout/schema/text.ts";
import type { Color } from "../../pixel/color.ts";
import type { Layer } from "../../scene/layer.ts";
import { Text } from "../../scene/text.ts";
import type { Face } from "../../text/family.ts";

/** A text node that can also change its typeface. */
export class Run {
  node: Text;
  private readonly layer: Layer;
  private readonly align: Align;
  private face: Face;
  private x = 0;
  private y = 0;

  constructor(layer: Layer, face: Face, align: Align = "left", index = Infinity) {
    this.layer = layer;
    this.align = align;
    this.face = face;
    this.node = layer.add(this.createNode(), index);
  }

  set(text: string, face: Face, x: number, y: number): void {
    if (face !== this.face) this.changeFace(face);
    if (x !== this.x || y !== this.y) this.node.moveTo(x, y);
    this.x = x;
    this.y = y;
    this.node.text = text;
  }

  /** Call after `set`. */
  paint(color: Color): void {
    this.node.color = color;
  }

  /** The index in its layer just above it. Nodes that come late go there, so that the order does not depend on when. */
  get above(): number {
    return this.layer.children.indexOf(this.node) + 1;
  }

  private createNode(): Text {
    return new Text({ x: this.x, y: this.y, text: "", ...this.face, color: 0, align: this.align });
  }

  private changeFace(face: Face): void {
    const old = this.node;
    const sameTypeface = face.typeface === this.face.typeface;
    this.face = face;
    if (sameTypeface) {
      old.size = face.size;
    } else {
      this.node = this.layer.add(this.createNode(), this.above);
      old.remove();
    }
  }
}
