// What is under a finger, and what the screen shows of it. What a touch then does is the caller's business.
import { formatPath, type Path } from "../document/problem.ts";
import type { Rect } from "../geometry.ts";
import { type Node, resolveKey } from "../layout/node.ts";
import type { WidgetSpec } from "../layout/schema/common.ts";
import { controlledKey } from "../layout/touch.ts";
import type { Touch } from "../layout/widget.ts";
import { Box } from "../pixel/box.ts";
import { type Action, withKeys } from "../values/action.ts";

/** The least width and height, in pixels, in which a control takes a touch. */
const FINGER_PIXELS = 40;

/** A widget that a touch can mean something to. Its keys are the real ones, also inside an `each`. */
export interface Target {
  /** The same after a live edit, or after the layout is loaded again. */
  name: string;
  id: string | null;
  tap?: Action;
  hold?: Action;
  /** The key that a tap toggles if its source offers that. */
  offers?: string;
  /** `valueAt` takes a point of the screen, and gives NaN while the slider has no range. */
  slider?: { key: string; valueAt(x: number, y: number): number };
  readonly node: Node;
}

export interface PointerOptions {
  /** The visible widgets, in drawing order. */
  shown(): Iterable<[Node, Path]>;
  /** Has a widget, or the widgets that read a key, drawn again. */
  wakeNode(node: Node): void;
  wakeKey(key: string): void;
}

/** A widget's top left corner on the screen, and as much of it as its containers leave to be seen. */
function locate(node: Node): { left: number; top: number; seen: Box } {
  const seen = new Box().set(0, 0, node.placed?.slot.width ?? 0, node.placed?.slot.height ?? 0);
  let [left, top] = [0, 0];
  for (let inner: Node | undefined = node; inner?.placed; inner = inner.parent) {
    const { x, y, width, height }: Rect = inner.placed.slot;
    seen.clip(new Box().set(0, 0, width, height));
    seen.shift(x, y);
    left += x;
    top += y;
  }
  return { left, top, seen };
}

function targetOf(node: Node, path: Path): Target {
  const { type, spec, item, measured, placed } = node;
  const keyOf = (bind: string): string => resolveKey(bind, item);
  const bind = controlledKey(type, spec);
  const key = bind === undefined ? undefined : keyOf(bind);
  const target: Target = {
    name: JSON.stringify([spec.id ?? formatPath(path), item?.key]),
    id: spec.id ?? null,
    tap: spec.tap && withKeys(spec.tap, keyOf),
    hold: spec.hold && withKeys(spec.hold, keyOf),
    node,
  };
  if (key === undefined || !measured || !placed) return target;
  if (type.toggles === "always") target.tap ??= { toggle: key };
  else if (type.toggles) target.offers = key;
  const { valueAt } = type;
  const { left, top } = locate(node);
  const { plan } = placed;
  if (valueAt) {
    target.slider = {
      key,
      valueAt: (x, y) => valueAt(spec as Required<WidgetSpec>, measured.wants, plan as undefined, x - left, y - top),
    };
  }
  return target;
}

const isControl = ({ type, spec }: Node): boolean => (spec.tap ?? spec.hold ?? controlledKey(type, spec)) !== undefined;

const isInside = (node: Node | undefined, outer: Node): boolean =>
  node !== undefined && (node.parent === outer || isInside(node.parent, outer));

/** How far a point is outside a span of pixels; Infinity if it is further than a finger's width makes up for. */
function gap(at: number, start: number, end: number): number {
  const outside = Math.max(0, start - at, at - (end - 1));
  return outside <= Math.max(0, (FINGER_PIXELS - (end - start)) / 2) ? outside : Infinity;
}

export class Pointer implements Touch {
  pressed: Node | undefined;
  readonly pending = new Map<string, unknown>();
  private dragged: { key: string; value: number } | undefined;
  private readonly options: PointerOptions;

  constructor(options: PointerOptions) {
    this.options = options;
  }

  asked(key: string): unknown {
    return this.dragged?.key === key ? this.dragged.value : this.pending.get(key);
  }

  /**
   * The controls and named widgets at a point, from the topmost down. A small control that the point has just missed
   * comes first, unless the point is on something else that `acts`.
   */
  targetsAt(x: number, y: number, acts: (target: Target) => boolean): Target[] {
    const hits: Target[] = [];
    let near: { target: Target; distance: number } | undefined;
    for (const [node, path] of this.options.shown()) {
      // A line with no `rect` lies all over its parent.
      const hasPlace = node.type.frame !== "none" || (isControl(node) && node.spec.rect);
      if (!hasPlace || (node.spec.id === undefined && !isControl(node))) continue;
      const { seen } = locate(node);
      const distance = seen.empty ? Infinity : Math.hypot(gap(x, seen.left, seen.right), gap(y, seen.top, seen.bottom));
      if (distance === 0) hits.unshift(targetOf(node, path));
      else if (distance < (near?.distance ?? Infinity) && isControl(node)) {
        const target = targetOf(node, path);
        if (acts(target)) near = { target, distance };
      }
    }
    const hit = hits.find(acts);
    return near && (!hit || isInside(near.target.node, hit.node)) ? [near.target, ...hits] : hits;
  }

  /** Shows a widget as pressed, and a slider at `value`; or, with no target, none as pressed. */
  press(target?: Target, value?: number): void {
    const { pressed, dragged } = this;
    const key = target?.slider?.key;
    this.pressed = target?.node;
    this.dragged = key === undefined || value === undefined ? undefined : { key, value };
    for (const node of [pressed, this.pressed]) if (node) this.options.wakeNode(node);
    for (const drag of [dragged, this.dragged]) if (drag) this.options.wakeKey(drag.key);
  }

  /** Shows the controls of a key as waiting for this value; or, with undefined, as waiting no more. */
  expect(key: string, value: unknown): void {
    if (value === undefined) this.pending.delete(key);
    else this.pending.set(key, value);
    this.options.wakeKey(key);
  }
}
