import type { Workspace } from "../kernels/workspace.ts";
import type { Box } from "../pixel/box.ts";
import type { Color } from "../pixel/color.ts";
import type { Canvas } from "./canvas.ts";
import { SceneNode } from "./node.ts";

/** A shape of one colour with soft edges: text, a path or a line. */
export abstract class Ink extends SceneNode {
  private ink: Color;

  constructor(x: number | undefined, y: number | undefined, color: Color) {
    super(x, y);
    this.ink = color;
  }

  get color(): Color {
    return this.ink;
  }

  set color(color: Color) {
    if (color === this.ink) return;
    this.ink = color;
    this.damageAll();
  }

  /** @internal `cover` and `color` are all that it paints. */
  get plain(): boolean {
    return true;
  }

  /** @internal Writes how much it covers of each pixel of `area`, which lies inside its box, to COVERAGE. */
  abstract cover(workspace: Workspace, area: Box): void;

  /** @internal */
  paint(canvas: Canvas): void {
    this.cover(canvas.workspace, canvas.clip);
    canvas.blendCoverage(canvas.clip, this.ink);
  }
}
