// The fourth pass: rectangles, and then one text size for each role among like widgets.
import type { Rect } from "../../geometry.ts";
import type { Measured, Node, Placed } from "../node.ts";
import type { WidgetSpec } from "../schema/common.ts";
import type { Room, Screen, Slot } from "../widget.ts";
import { Agreements } from "./agreements.ts";
import { frameOf } from "./frame.ts";
import type { Metrics } from "./metrics.ts";
import { inset } from "./rects.ts";

/** Percentages of percentages and a large scale multiply up; nothing this far out can be seen. */
const MAX_REACH = 16_384;
/** Each round settles at least one more role, and a card has a dozen. This ends a widget's offers that go in a circle. */
const MAX_ROUNDS = 32;

export const flows = ({ spec, type }: Pick<Node, "spec" | "type">): boolean => !spec.rect && type.frame !== "none";

/** Edges are rounded rather than sizes, so that boxes that touch still do when scaled. */
function exactSlot([x, y, width, height]: NonNullable<WidgetSpec["rect"]>, parent: Rect, metrics: Metrics): Slot {
  const left = metrics.exact(x, parent.width);
  const top = metrics.exact(y, parent.height);
  const [across, down] = [metrics.exact(width, parent.width), metrics.exact(height, parent.height)];
  const limit = (value: number): number => Math.max(-MAX_REACH, Math.min(Math.round(value), MAX_REACH));
  return {
    x: limit(left),
    y: limit(top),
    width: limit(Math.round(left + across) - Math.round(left)),
    height: limit(Math.round(top + down) - Math.round(top)),
    share: [across / parent.width || 0, down / parent.height || 0],
  };
}

const sizeName = ({ share }: Placed): string => `${share[0].toFixed(3)} ${share[1].toFixed(3)}`;

/** Places the nodes of one tree. */
export class Placer {
  private readonly screen: Screen;
  private readonly agreements = new Agreements();

  constructor(screen: Screen) {
    this.screen = screen;
  }

  place(root: Node): void {
    const unfitted = new Set<Node>();
    this.assign(root, { ...this.screen.metrics.area, share: [1, 1] });
    this.descend(root, unfitted);
    for (let round = 0, nodes = unfitted; round < MAX_ROUNDS; round++) {
      for (const node of nodes) this.fit(node);
      nodes = this.agreements.count();
      if (nodes.size === 0) break;
    }
  }

  /** The node has gone, so it has no more say. */
  forget(node: Node): void {
    this.agreements.withdraw(node);
  }

  private descend(node: Node, unfitted: Set<Node>): void {
    if (!node.placed) return;
    if (node.mustArrange) this.arrange(node);
    if (node.mustFit) unfitted.add(node);
    node.mustArrange = node.mustFit = false;
    // A widget with other settings may keep its slot, and yet need another frame.
    for (const child of node.marked ?? []) {
      if (child.placed && child.mustBuild) this.assign(child, child.placed.slot);
      this.descend(child, unfitted);
    }
  }

  private arrange({ type, spec, children, placed, item }: Node): void {
    if (!type.arrange || !placed) return;
    const { metrics } = this.screen;
    const { whole } = placed.frame;
    const area = inset(whole, metrics.pixels(spec.padding ?? 0, Math.min(whole.width, whole.height)));
    const flowing = children.filter(flows).map((child) => ({
      type: child.type,
      spec: child.spec,
      wants: (child.measured as Measured).wants,
      item: child.item === item ? undefined : child.item,
    }));
    const slots = type.arrange(spec, flowing, area, this.screen);
    let next = 0;
    for (const child of children) {
      const { rect } = child.spec;
      const slot = rect
        ? exactSlot(rect, whole, metrics)
        : flows(child)
          ? slots[next++]
          : { ...whole, share: [1, 1] as const };
      if (slot && child.spec.visible !== false) this.assign(child, slot);
      else this.leaveOut(child);
    }
  }

  private assign(node: Node, slot: Slot): void {
    const [across, down] = node.parent?.placed?.share ?? [1, 1];
    const share = [across * slot.share[0], down * slot.share[1]] as const;
    const frame = frameOf(node, slot, this.screen);
    const { placed } = node;
    if (placed && JSON.stringify([placed.slot, placed.share, placed.frame]) === JSON.stringify([slot, share, frame])) {
      // Its siblings go by its parent's size, which can change while its own does not.
      if (node.parent?.mustBuild) this.unsettle(node);
      return;
    }
    node.placed = { slot, share, frame, plan: undefined, warnings: [] };
    node.mustArrange = node.mustBuild = true;
    this.unsettle(node);
  }

  private unsettle(node: Node): void {
    node.mustFit = true;
    node.mark();
  }

  private leaveOut(node: Node): void {
    if (!node.placed) return;
    node.placed = undefined;
    node.mark();
    this.forget(node);
    for (const child of node.children) this.leaveOut(child);
  }

  private fit(node: Node): void {
    const placed = node.placed as Placed;
    const { wants, isExact } = node.measured as Measured;
    const { agreements } = this;
    agreements.withdraw(node);
    if (!wants.fit) return;
    const warnings: string[] = [];
    const own = sizeName(placed);
    const siblings = isExact || !node.parent?.placed ? own : sizeName(node.parent.placed);
    const room: Room = {
      ...placed.frame,
      agree: (role, offer) => agreements.offer(node, `${role} of ${own} ${isExact}`, offer),
      agreeWithSiblings: (role, offer) => agreements.offer(node, `${role} in ${siblings} ${isExact}`, offer),
      warn: (message) => void warnings.push(message),
    };
    const plan = wants.fit(room);
    placed.warnings = warnings;
    if (JSON.stringify(plan) === JSON.stringify(placed.plan)) return;
    placed.plan = plan;
    node.mustBuild = true;
    node.mark();
  }
}
