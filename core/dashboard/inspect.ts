import { formatPath, type Path } from "../document/problem.ts";
import type { Node } from "../layout/node.ts";
import type { ShownText, TextRole } from "../layout/widget.ts";
import { Box } from "../pixel/box.ts";
import type { SceneNode } from "../scene/node.ts";
import { Rectangle } from "../scene/rectangle.ts";

type Bounds = [x: number, y: number, width: number, height: number];

export interface InspectedText {
  role: TextRole;
  text: string;
  /** The em size, in pixels. */
  size: number;
  /** The box of its ink, on the screen. */
  rect: Bounds;
  /** Some of it is lost to a clip or an ellipsis. */
  cut: boolean;
}

export interface InspectedWidget {
  path: string;
  id: string | null;
  type: string;
  rect: Bounds;
  texts: InspectedText[];
}

/** What the passes decided for the page that is shown. */
export interface Inspection {
  widgets: InspectedWidget[];
}

/** A glyph's box includes its soft edge, which a clip can take unnoticed. */
const SOFT_EDGE = 1;

const boundsOf = ({ left, top, width, height }: Box): Bounds => [left, top, width, height];

/** Moves a box from a node's coordinates to the screen's. `seen` is clipped on the way, by each layer. */
function toScreen(node: SceneNode, whole: Box): { whole: Box; seen: Box } {
  const seen = new Box().copy(whole);
  for (let inner: SceneNode | undefined = node; inner; inner = inner.parent) {
    if (inner instanceof Rectangle) seen.clip(new Box().set(0, 0, inner.width, inner.height));
    whole.shift(inner.x, inner.y);
    seen.shift(inner.x, inner.y);
  }
  return { whole, seen };
}

function inspectText({ role, text, nodes, cut, scrolls }: ShownText, crisp: boolean): InspectedText[] {
  const [ink, shown] = [new Box(), new Box()];
  for (const node of nodes) {
    const { whole, seen } = toScreen(node, node.inkBox(crisp));
    ink.join(whole);
    shown.join(seen);
  }
  if (text === "" || (ink.empty && !cut)) return [];
  const lost = Math.max(shown.left - ink.left, shown.top - ink.top, ink.right - shown.right, ink.bottom - shown.bottom);
  return [
    {
      role,
      text,
      size: nodes[0].size,
      rect: boundsOf(shown),
      cut: cut || (!scrolls && (shown.empty || lost > SOFT_EDGE)),
    },
  ];
}

export function inspectNode(node: Node, path: Path): InspectedWidget {
  const { built, spec } = node;
  const rect = new Box().set(0, 0, built?.whole.width ?? 0, built?.whole.height ?? 0);
  for (let inner: Node | undefined = node; inner?.placed; inner = inner.parent)
    rect.shift(inner.placed.slot.x, inner.placed.slot.y);
  const texts = built?.texts.flatMap((text) => inspectText(text, built.screen.crisp)) ?? [];
  return { path: formatPath(path), id: spec.id ?? null, type: spec.type, rect: boundsOf(rect), texts };
}

export const isVisible = ({ built }: Node): boolean => built?.layer.visible === true;
