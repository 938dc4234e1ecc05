// The last pass: scene nodes, and the function that keeps them up to date.
import type { Rect } from "../geometry.ts";
import type { Color } from "../pixel/color.ts";
import { Layer } from "../scene/layer.ts";
import type { SceneNode } from "../scene/node.ts";
import type { Family } from "../text/family.ts";
import { readCondition } from "../values/bounds.ts";
import type { History, Recording } from "../values/history.ts";
import type { Resource } from "./assets.ts";
import type { Built, Measured, Node, Placed } from "./node.ts";
import { createPalette, type Paints, type Palette } from "./palette.ts";
import type { WidgetSpec } from "./schema/common.ts";
import type { Align } from "./schema/text.ts";
import { touchedKeys, VEILS } from "./touch.ts";
import type { Draw, Read, Screen, ShownText } from "./widget.ts";

class NodeView implements Built {
  readonly screen: Screen;
  readonly family: Family;
  readonly isExact: boolean;
  readonly read: Read;
  readonly items: readonly Read[];
  readonly whole: Rect;
  readonly inner: Rect;
  readonly radius: number;
  readonly borderWidth: number;
  readonly isCard: boolean;
  readonly fillsCircle: boolean;
  readonly align: Align | undefined;
  readonly labelSize: number;
  readonly paints: Paints;
  readonly palette: Palette;
  readonly layer: Layer;
  readonly root: SceneNode;
  private readonly inputs: Measured;
  private readonly behind: Color;
  private readonly reports: (() => ShownText[])[] = [];
  private readonly isVisible: (() => boolean) | undefined;
  private readonly redraw: Draw | undefined;
  private readonly node: Node;
  /** The keys that a touch of it can change. */
  private readonly touched: readonly string[];
  private veil: { state: keyof typeof VEILS; layer: Layer } | undefined;
  private nextWake = Infinity;

  constructor(node: Node, inputs: Measured, { slot, frame, plan }: Placed) {
    const { spec, type, parent } = node;
    const { theme } = inputs.screen;
    const outer = parent?.built;
    this.node = node;
    this.inputs = inputs;
    this.touched = touchedKeys(type, spec).map((bind) => inputs.keyOf(bind));
    ({ screen: this.screen, family: this.family, isExact: this.isExact, read: this.read, items: this.items } = inputs);
    ({ whole: this.whole, inner: this.inner, radius: this.radius, borderWidth: this.borderWidth } = frame);
    ({ isCard: this.isCard, fillsCircle: this.fillsCircle, align: this.align, labelSize: this.labelSize } = frame);
    this.behind = outer?.palette.surface ?? theme.colors.background;
    this.paints = {
      background: spec.background ?? (frame.isCard ? "card" : undefined),
      color: spec.color ?? outer?.paints.color,
      accent: spec.accent ?? outer?.paints.accent,
    };
    this.palette = createPalette(theme, this.behind, this.paints);

    const { radius, borderWidth } = frame;
    const borderColor = borderWidth > 0 ? theme.fill(spec.border?.color ?? "text") : undefined;
    const { background: color, gradient } = this.palette;
    this.layer = new Layer({ ...slot, color, gradient, radius, borderWidth, borderColor });
    inputs.beginBuild();
    const { visible } = spec;
    this.isVisible = typeof visible === "object" ? readCondition(visible, this.read) : undefined;
    this.redraw = type.build?.(spec as Required<WidgetSpec>, this, inputs.wants, plan as undefined);
    // A layer as large as its parent for each of many lines would be in the way of every frame.
    const isBare = type.frame === "none" && visible === undefined && !spec.rect;
    this.root = isBare ? this.layer.children[0] : this.layer;
  }

  get now(): number {
    return this.inputs.now;
  }

  get wallNow(): number {
    return this.inputs.wallNow;
  }

  get isPressed(): boolean {
    return this.screen.touch.pressed === this.node;
  }

  get texts(): ShownText[] {
    return this.reports.flatMap((report) => report());
  }

  keyOf(bind: string): string {
    return this.inputs.keyOf(bind);
  }

  get<Content>(resource: Resource<Content>): Content {
    return this.inputs.get(resource);
  }

  demand<Content>(resource: Resource<Content> | undefined): Content | undefined {
    return this.inputs.demand(resource);
  }

  history<Kind extends History>(recording: Recording<Kind>): Kind {
    return this.inputs.history(recording);
  }

  paletteWith({ background, color }: Paints): Palette {
    const { paints } = this;
    const changed = {
      background: background ?? paints.background,
      color: color ?? paints.color,
      accent: color ?? paints.accent,
    };
    return createPalette(this.screen.theme, this.behind, changed);
  }

  wakeAt(time: number): void {
    if (time < this.nextWake) this.nextWake = time;
  }

  report(texts: () => ShownText[]): void {
    this.reports.push(texts);
  }

  draw(): number {
    this.nextWake = Infinity;
    if (this.isVisible) this.layer.visible = this.isVisible();
    if (this.layer.visible) this.redraw?.();
    const { pressed, pending } = this.screen.touch;
    if (pressed || this.veil || pending.size > 0) this.drawVeil();
    return this.nextWake;
  }

  private drawVeil(): void {
    const isPending = this.touched.some((key) => this.screen.touch.pending.has(key));
    // A slider has to be read while it is held, so only its knob shows the finger.
    const pressed = this.node.type.valueAt ? undefined : "pressed";
    const state = this.isPressed ? pressed : isPending ? "pending" : undefined;
    if (state === this.veil?.state) return;
    this.veil?.layer.remove();
    this.veil = state && { state, layer: this.layer.add(VEILS[state](this)) };
  }
}

/** Takes a node and all below it off the screen. */
export function unbuild(node: Node): void {
  node.built?.root.remove();
  node.built = undefined;
  node.mustBuild = true;
  for (const child of node.children) unbuild(child);
}

/** Builds what is marked, at `index` in `layer` if it is new there. `onBuilt` is to have the node drawn. */
export function build(node: Node, layer: Layer, index: number, onBuilt: (node: Node) => void): void {
  const { placed, measured, marked, built: old } = node;
  node.marked = undefined;
  if (!placed || !measured) {
    unbuild(node);
    for (const child of marked ?? []) build(child, layer, index, onBuilt);
    return;
  }
  const isAnew = node.mustBuild;
  const at = isAnew && old ? layer.children.indexOf(old.root) : index;
  if (isAnew) {
    unbuild(node);
    node.built = new NodeView(node, measured, placed);
    node.mustBuild = false;
    onBuilt(node);
  }
  const { layer: inner, root } = node.built as Built;
  if (!isAnew && [...(marked ?? [])].every(({ built }) => built)) {
    for (const child of marked ?? []) build(child, inner, Infinity, onBuilt);
  } else {
    let count = 0;
    for (const child of node.children) {
      if (isAnew || marked?.has(child)) build(child, inner, count, onBuilt);
      // An object's members can change their order.
      if (child.built && inner.children[count++] !== child.built.root) inner.add(child.built.root, count - 1);
    }
  }
  // Last, so that all of it enters the scene at once.
  if (isAnew) layer.add(root, at);
}
