// The third pass: each widget gets its readings and fonts, and says what it wants.
import type { Family } from "../text/family.ts";
import type { Binding, Mapped } from "../values/binding.ts";
import type { History, Recording } from "../values/history.ts";
import type { Reading } from "../values/reading.ts";
import type { Resource } from "./assets.ts";
import { type Item, type Measured, type Node, resolveKey } from "./node.ts";
import type { WidgetSpec } from "./schema/common.ts";
import type { Read, Screen, Wants } from "./widget.ts";

/** Where values, their pasts and files come from. */
export interface Supply {
  readonly screen: Screen;
  /** The theme's. */
  readonly family: Family;
  readonly now: number;
  readonly wallNow: number;
  reading<Entry extends Mapped>(binding: Binding<Entry>, item: Item | undefined, needsNumber: boolean): Reading<Entry>;
  history<Kind extends History>(recording: Recording<Kind>): Kind;
  content(resource: Resource<unknown>): unknown;
  demand(node: Node, resource: Resource<unknown> | undefined): unknown;
}

class NodeInputs implements Measured {
  readonly screen: Screen;
  readonly family: Family;
  readonly isExact: boolean;
  readonly isPanel: boolean;
  readonly read: Read;
  readonly items: readonly Read[];
  wants: Wants = {};
  now: number;
  wallNow: number;
  private readonly node: Node;
  private readonly supply: Supply;
  private readonly readings: Reading[] = [];
  private readonly updates: (() => boolean)[] = [];
  private measuredReadings = 0;

  constructor(node: Node, supply: Supply) {
    const { spec, parent } = node;
    this.node = node;
    this.supply = supply;
    this.screen = supply.screen;
    this.now = supply.now;
    this.wallNow = supply.wallNow;
    this.family = spec.font ? this.get(spec.font) : (parent?.measured?.family ?? supply.family);
    this.isExact = spec.rect !== undefined;
    this.isPanel = parent?.measured?.isPanel === true || spec.background !== undefined;
    this.read = this.readerFor(node.item);
    this.items = node.type.arrange ? [] : node.items.map((item) => this.readerFor(item));
  }

  get children(): Wants[] {
    return this.node.children.map((child) => child.measured?.wants ?? {});
  }

  keyOf(bind: string): string {
    return resolveKey(bind, this.node.item);
  }

  get<Content>(resource: Resource<Content>): Content {
    return this.supply.content(resource) as Content;
  }

  demand<Content>(resource: Resource<Content> | undefined): Content | undefined {
    return this.supply.demand(this.node, resource) as Content | undefined;
  }

  history<Kind extends History>(recording: Recording<Kind>): Kind {
    return this.supply.history(recording.withKey(this.keyOf(recording.key)));
  }

  follow(update: () => boolean): void {
    update();
    this.updates.push(update);
  }

  measure(): void {
    const { type, spec } = this.node;
    this.wants = type.measure?.(spec as Required<WidgetSpec>, this) ?? {};
    this.measuredReadings = this.readings.length;
  }

  refresh(now: number, wallNow: number): number {
    const { readings } = this;
    this.now = now;
    this.wallNow = wallNow;
    let due = Infinity;
    for (let index = 0; index < readings.length; index++) due = Math.min(due, readings[index].refresh(now, wallNow));
    return due;
  }

  isOutgrown(): boolean {
    const { updates } = this;
    let isOutgrown = false;
    for (let index = 0; index < updates.length; index++) if (updates[index]()) isOutgrown = true;
    return isOutgrown;
  }

  beginBuild(): void {
    this.readings.length = this.measuredReadings;
  }

  private readerFor(item: Item | undefined): Read {
    return (binding, needsNumber = false) => {
      const reading = this.supply.reading(binding, item, needsNumber);
      reading.refresh(this.supply.now, this.supply.wallNow);
      this.readings.push(reading);
      return reading;
    };
  }
}

/** All of a node that its container's arrangement depends on. */
function flowOf({ spec, wants }: { spec: WidgetSpec; wants: Wants }): string {
  return JSON.stringify([
    spec.type,
    spec.rect,
    spec.span,
    spec.weight,
    spec.visible === false,
    wants.aspect,
    wants.least,
  ]);
}

const flows = new WeakMap<Node, string>();

export function measure(node: Node, supply: Supply): void {
  const isAnew = node.mustMeasure;
  if (isAnew) {
    node.measured = new NodeInputs(node, supply);
    node.mustMeasure = false;
    node.mustArrange = node.mustFit = node.mustBuild = true;
    for (const child of node.children) {
      child.mustMeasure = true;
      child.mark();
    }
  }
  for (const child of node.marked ?? []) measure(child, supply);
  if (!isAnew && !(node.mustArrange && node.type.arrange)) return;

  const inputs = node.measured as NodeInputs;
  inputs.measure();
  const flow = flowOf({ spec: node.spec, wants: inputs.wants });
  if (node.parent && flows.get(node) !== flow) node.parent.mustArrange = true;
  flows.set(node, flow);
}
