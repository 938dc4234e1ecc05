import type { Box } from "../pixel/box.ts";
import type { Color } from "../pixel/color.ts";
import type { Inks } from "../pixel/inks.ts";
import type { Indexed, NodeIndex } from "./node-index.ts";

/** What a node that is on the screen may ask of its engine. */
export interface Scene {
  readonly index: Pick<NodeIndex<Indexed>, "move">;
  /** The display has one bit a pixel or a few inks, so edges are hard. */
  readonly crisp: boolean;
  readonly inks: Inks | undefined;
  /** Marks an area of the screen for painting. */
  damage(box: Box): void;
  /** Marks whatever lies on top of a node. */
  damageOver(node: Indexed): void;
  /** Whether two colours are opaque and make the same pixel on the display. */
  showsAlike(a: Color, b: Color): boolean;
  /** Nodes came into view, so their order must be counted again. */
  reorder(): void;
}
