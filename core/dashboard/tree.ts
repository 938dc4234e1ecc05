import type { Rect } from "../geometry.ts";
import { build, unbuild } from "../layout/build.ts";
import { drop, type Expansion, expand, listKeyOf } from "../layout/expand.ts";
import { measure, type Supply } from "../layout/measure.ts";
import { ITEM_NAME, Node, resolveKey } from "../layout/node.ts";
import { Placer } from "../layout/place/place.ts";
import type { Style, WidgetSpec } from "../layout/schema/common.ts";
import { usesOf } from "../layout/uses.ts";
import type { Touch, Written } from "../layout/widget.ts";
import type { Layer } from "../scene/layer.ts";
import { Histories } from "../values/history.ts";
import type { Values } from "../values/values.ts";
import type { Channels } from "./channels.ts";
import { type Described, describe } from "./described.ts";
import type { Files } from "./files.ts";
import { Scheduler, Task } from "./scheduler.ts";

/** What the trees of one layout share. */
export interface Grounds {
  readonly values: Values;
  readonly channels: Channels;
  readonly touch: Touch;
  readonly styles: ReadonlyMap<string, Style> | undefined;
  readonly files: Files;
  /** There is work for the next update. */
  changed(): void;
  warn(key: string, message: string): void;
}

/** Draws one node whenever something that it reads has changed. */
class Runner extends Task {
  /** Each lets go of a key, a past or a watch. */
  releases: (() => void)[] = [];
  private readonly node: Node;
  private readonly scheduler: Scheduler;

  constructor(node: Node, scheduler: Scheduler) {
    super();
    this.node = node;
    this.scheduler = scheduler;
  }

  wake(): void {
    this.scheduler.enqueue(this);
  }

  run(now: number, wallNow: number): number {
    const { node } = this;
    const { measured, built } = node;
    if (!measured || !built || node.mustMeasure) return Infinity;
    const due = measured.refresh(now, wallNow);
    if (measured.isOutgrown()) {
      node.mustFit = true;
      node.mark();
    }
    return Math.min(due, built.draw());
  }
}

function forgetPlaces(node: Node): void {
  node.placed = undefined;
  for (const child of node.children) forgetPlaces(child);
}

/** One page, header, footer or banner: its nodes, taken through the passes and kept up to date. */
export class Tree implements Expansion {
  readonly root: Node;
  readonly values: Values;
  readonly styles: Grounds["styles"];
  readonly warn: Grounds["warn"];
  private readonly grounds: Grounds;
  private readonly runners = new Map<Node, Runner>();
  private readonly scheduler = new Scheduler(() => this.isShown && this.grounds.changed());
  /** Nodes whose list has changed, with true for those whose description has. */
  private readonly outdated = new Map<Node, boolean>();
  private readonly onBuilt = (node: Node): void => void this.scheduler.push(this.runners.get(node) as Runner);
  private stage: { supply: Supply; placer: Placer; layer: Layer; index: number } | undefined;
  private isShown = false;

  constructor(root: Written, allowance: number, grounds: Grounds) {
    this.grounds = grounds;
    ({ values: this.values, styles: this.styles, warn: this.warn } = grounds);
    this.root = expand(new Node(root), root, allowance, this);
  }

  edit(root: Written, allowance: number): void {
    expand(this.root, root, allowance, this);
  }

  /** Starts afresh on a screen. It is built at `index` in `layer` when it is first shown. */
  attach(supply: Supply, layer: Layer, index: number): void {
    unbuild(this.root);
    forgetPlaces(this.root);
    this.root.mustMeasure = true;
    this.stage = { supply, placer: new Placer(supply.screen), layer, index };
  }

  /** A hidden page keeps its nodes, and the work that comes up waits until it is shown. */
  show(isShown: boolean): void {
    this.isShown = isShown;
    if (this.root.built) this.root.built.layer.visible = isShown;
  }

  /** Follows the lists and descriptions that have changed. */
  expand(): void {
    if (this.outdated.size === 0) return;
    for (const [node, force] of this.outdated) {
      this.outdated.delete(node);
      expand(node, node.written, node.allowance, this, force);
    }
  }

  measure(): void {
    if (this.stage) measure(this.root, this.stage.supply);
  }

  place(): void {
    this.measure();
    this.stage?.placer.place(this.root);
  }

  /** Draws what is due. Returns when to run again. */
  run(now: number, wallNow: number): number {
    const { root, stage, scheduler } = this;
    let due = scheduler.run(now, wallNow);
    while (stage && root.isDirty) {
      this.place();
      build(root, stage.layer, stage.index, this.onBuilt);
      this.show(this.isShown);
      due = scheduler.run(now, wallNow);
    }
    return due;
  }

  /** Has one node, or all of them, drawn again. */
  wake(node?: Node): void {
    for (const runner of node ? [this.runners.get(node)] : this.runners.values()) runner?.wake();
  }

  /** The topmost visible widget at a point of the screen that `accepts` takes, and its place on the screen. */
  find(x: number, y: number, accepts: (node: Node) => boolean): { node: Node; rect: Rect } | undefined {
    const search = (node: Node, left: number, top: number): ReturnType<Tree["find"]> => {
      const { placed, built, type, children } = node;
      if (!placed || !built?.layer.visible || type.frame === "none") return undefined;
      const { width, height } = placed.slot;
      const rect = { x: left + placed.slot.x, y: top + placed.slot.y, width, height };
      if (x < rect.x || x >= rect.x + width || y < rect.y || y >= rect.y + height) return undefined;
      for (let index = children.length - 1; index >= 0; index--) {
        const found = search(children[index], rect.x, rect.y);
        if (found) return found;
      }
      return accepts(node) ? { node, rect } : undefined;
    };
    return search(this.root, 0, 0);
  }

  close(): void {
    drop(this.root, this);
  }

  describe(node: Node, spec: WidgetSpec): WidgetSpec {
    const bind = (spec as Described).value?.bind;
    if (bind === undefined) return spec;
    const key = resolveKey(bind, node.item);
    return describe(node.type, spec, key, this.values, this.grounds.files, () => this.outdate(node, true));
  }

  renewed(node: Node): void {
    const runner = this.runners.get(node) ?? new Runner(node, this.scheduler);
    const before = runner.releases;
    this.runners.set(node, runner);
    // Before letting go, so that what both need is kept with its past.
    runner.releases = this.follow(node, runner);
    for (const release of before) release();
  }

  dropped(node: Node): void {
    const runner = this.runners.get(node) as Runner;
    for (const release of runner.releases) release();
    this.scheduler.cancel(runner);
    this.runners.delete(node);
    this.grounds.files.demand(node, undefined);
    this.outdated.delete(node);
    this.stage?.placer.forget(node);
    node.built?.root.remove();
    node.built = undefined;
  }

  private follow(node: Node, runner: Runner): (() => void)[] {
    const { values, channels } = this.grounds;
    const { bindings, recordings } = usesOf(node.type, node.spec);
    const releases: (() => void)[] = [];
    for (const item of [node.item, ...(node.type.arrange ? [] : node.items)]) {
      for (const { bind, stale } of bindings) {
        if (!item || bind !== ITEM_NAME) releases.push(channels.view(resolveKey(bind, item), runner, stale));
      }
    }
    for (const recording of recordings) {
      releases.push(
        Histories.of(values).keep(recording.withKey(resolveKey(recording.key, node.item)), () => runner.wake()),
      );
    }
    const list = listKeyOf(node);
    if (list !== undefined) {
      const outdate = (): void => this.outdate(node, false);
      // A value that is no list has no items either, but deserves a warning.
      const wake = (): void => void (values.items(list) === undefined && outdate());
      releases.push(values.watchItems(list, outdate), channels.view(list, { wake }));
    }
    const bind = (node.spec as Described).value?.bind;
    if (bind !== undefined)
      releases.push(values.watchDescription(resolveKey(bind, node.item), () => this.outdate(node, true)));
    return releases;
  }

  private outdate(node: Node, force: boolean): void {
    if (!this.runners.has(node)) return;
    this.outdated.set(node, force || this.outdated.get(node) === true);
    this.grounds.changed();
  }
}
