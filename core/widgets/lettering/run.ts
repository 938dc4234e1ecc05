import type { Align } from "../../layout/schema/text.ts";
import type { Color } from "../../pixel/color.ts";
import type { Layer } from "../../scene/layer.ts";
import { Text } from "../../scene/text.ts";
import { TextShadow } from "../../scene/text-shadow.ts";
import type { Face } from "../../text/family.ts";

export interface RunOptions {
  align?: Align;
  /** Where in the layer it goes; by default, on top. */
  index?: number;
  /** Gives it a shadow, whose colour follows from the text's. */
  shadowFor?: (color: Color) => Color;
}

/** A text node that can also change its typeface, and have a shadow. */
export class Run {
  node!: Text;
  private shadow: Text | undefined;
  private readonly layer: Layer;
  private readonly options: RunOptions;
  private face: Face;

  constructor(layer: Layer, face: Face, options: RunOptions = {}) {
    this.layer = layer;
    this.options = options;
    this.face = face;
    this.addNodes(options.index ?? Infinity);
  }

  set(text: string, face: Face, x: number, y: number): void {
    if (face !== this.face) this.changeFace(face);
    const { node, shadow } = this;
    if (x !== node.x || y !== node.y) node.moveTo(x, y);
    shadow?.moveTo(x, y);
    this.text = text;
  }

  set text(text: string) {
    this.node.text = text;
    if (this.shadow) this.shadow.text = text;
  }

  /** Call after `set`. */
  paint(color: Color): void {
    const { shadow, options } = this;
    this.node.color = color;
    if (shadow && options.shadowFor) shadow.color = options.shadowFor(color);
  }

  /** The index in its layer just above it. Nodes that come late go there, so that the order does not depend on when. */
  get above(): number {
    return this.layer.children.indexOf(this.node) + 1;
  }

  private addNodes(index: number): void {
    const { align, shadowFor } = this.options;
    const settings = { text: "", ...this.face, color: 0, align };
    this.node = this.layer.add(new Text(settings), index);
    this.shadow = shadowFor && this.layer.add(new TextShadow(settings), this.above - 1);
  }

  private changeFace(face: Face): void {
    const { node, shadow } = this;
    const sameTypeface = face.typeface === this.face.typeface;
    this.face = face;
    if (sameTypeface) {
      node.size = face.size;
      if (shadow) shadow.size = face.size;
    } else {
      this.addNodes(this.above);
      node.remove();
      shadow?.remove();
    }
  }
}
