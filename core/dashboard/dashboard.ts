import { quote } from "../document/printable.ts";
import type { Path, Problem } from "../document/problem.ts";
import { suggest } from "../document/suggest.ts";
import type { Assets } from "../layout/assets.ts";
import type { Node } from "../layout/node.ts";
import { stripHeight } from "../layout/place/page.ts";
import type { Layout } from "../layout/read/read.ts";
import { BLACK } from "../pixel/color.ts";
import type { Engine } from "../scene/engine.ts";
import type { Values } from "../values/values.ts";
import { Banner, type NoticeLevel } from "./banner.ts";
import { Channels } from "./channels.ts";
import { Files } from "./files.ts";
import { type Inspection, inspectNode, isVisible } from "./inspect.ts";
import { Pointer } from "./pointer.ts";
import { type AttachOptions, type Clock, ScreenSupply } from "./supply.ts";
import { type Grounds, Tree } from "./tree.ts";
import { checkPlace, checkTexts, findWarnings } from "./warnings.ts";

const NOTICE_SECONDS = 5;

/** Shows a layout on an engine, and keeps it up to date with the values that it binds. */
export class Dashboard {
  /** Something changed, so `update` should be called soon. */
  onChange: (() => void) | undefined;
  onPage: ((name: string) => void) | undefined;
  /** A bound key has outlived its `ttl` or a widget's `stale` time. */
  onStale: ((key: string) => void) | undefined;
  /** Told once for each key whose value is not of the kind that the layout needs, and for each file that goes bad. */
  onWarning: ((message: string) => void) | undefined;
  /** @internal */
  readonly pointer: Pointer = new Pointer({
    shown: () => this.shownNodes(),
    wakeNode: (node) => {
      for (const tree of this.trees) tree.wake(node);
      // Also for a widget that has gone, as the pages cycle again.
      this.changed();
    },
    wakeKey: (key) => this.channels.wake(key),
  });

  private readonly values: Values;
  private readonly files: Files;
  private readonly channels: Channels;
  private readonly changed = (): void => this.onChange?.();
  private readonly clock: Clock = { now: 0, wallNow: 0, isStopped: false };
  private readonly banner = new Banner();
  private layout: Layout | undefined;
  private grounds: Grounds | undefined;
  /** One for each of the layout's parts. */
  private trees: readonly Tree[] = [];
  /** The page that is showing, and then the header and footer. */
  private shown: readonly Tree[] = [];
  private engine: Engine | undefined;
  private options: AttachOptions = {};
  private knownWarnings: readonly Problem[] | undefined;
  private pageIndex = 0;
  /** Undefined until the page has been through an update. */
  private pageShownAt: number | undefined;

  constructor(values: Values, assets: Assets) {
    this.values = values;
    this.files = new Files(assets, {
      wake: (node) => {
        for (const tree of this.trees) tree.wake(node);
      },
      restage: () => this.stage(),
      warning: (message) => this.onWarning?.(message),
    });
    this.channels = new Channels(values, {
      changed: this.changed,
      stale: (key) => this.onStale?.(key),
      warning: (message) => this.onWarning?.(message),
    });
  }

  /** The name of the page that is showing; empty before a layout is loaded. */
  get page(): string {
    return this.layout?.parts[this.pageIndex].page?.name ?? "";
  }

  get pages(): string[] {
    return this.layout?.parts.flatMap(({ page }) => page?.name ?? []) ?? [];
  }

  /** The keys that the layout binds, on any page. */
  get boundKeys(): ReadonlySet<string> {
    return this.channels.keys;
  }

  /** Gaps between thresholds, and widgets that the attached screen cannot show. */
  get warnings(): readonly Problem[] {
    const { layout, trees } = this;
    if (!layout || !this.engine) return [];
    if (!this.knownWarnings) for (const tree of trees) tree.place();
    this.knownWarnings ??= findWarnings(layout, trees, checkPlace(layout.settings.size));
    return this.knownWarnings;
  }

  /** @internal The texts that are cut or too small on the attached screen, and the icons left out, on any page. */
  checkTexts(): Problem[] {
    const { layout, trees, clock } = this;
    if (!layout || !this.engine) return [];
    for (const tree of trees) tree.run(clock.now, clock.wallNow);
    return findWarnings(layout, trees, checkTexts);
  }

  /**
   * All or nothing: rejects with a DocumentError if a font, picture or icon cannot be had.
   * The page stays if the new layout has one of that name, and charts and lists keep their past.
   */
  async load(layout: Layout): Promise<void> {
    const { layout: old, grounds } = this;
    if (old && grounds && old !== layout && old.settings === layout.settings) {
      if (layout.survey !== old.survey) (await this.files.prepare(layout, true))();
      this.layout = layout;
      this.knownWarnings = undefined;
      for (const [index, tree] of this.trees.entries()) tree.edit(layout.parts[index].root, layout.survey.allowance);
      this.changed();
    } else {
      (await this.files.prepare(layout, false))();
      this.replace(layout);
    }
  }

  /** @internal Resolves once the files that keys have named, or that have changed, are here. Undefined if they are. */
  get loading(): Promise<void> | undefined {
    return this.files.loading;
  }

  /** Draws on this engine from now on. */
  attach(engine: Engine, options: AttachOptions = {}): void {
    this.engine = engine;
    this.options = options;
    this.stage();
  }

  /**
   * Applies what has changed to the engine's nodes. `now` is in monotonic milliseconds, and `wallNow` is for clocks.
   * Returns the `now` by which to call again even if nothing is set, or Infinity.
   */
  update(now: number, wallNow: number): number {
    this.clock.now = now;
    this.clock.wallNow = wallNow;
    let due = this.turnPageIfDue(now);
    const { trees, shown } = this;
    for (let index = 0; index < trees.length; index++) trees[index].expand();
    for (let index = 0; index < shown.length; index++) due = Math.min(due, shown[index].run(now, wallNow));
    return Math.min(due, this.channels.staleness.run(now, wallNow), this.banner.update(now));
  }

  showPage(name: string): void {
    const index = this.pages.indexOf(name.normalize());
    if (index < 0) throw new Error(`There is no page named ${quote(name)}.${suggest(name, this.pages)}`);
    this.turnTo(index);
    this.changed();
  }

  /** Shows a banner over every page, in place of any other, until it goes by itself. */
  notify(text: string, level: NoticeLevel = "info", seconds = NOTICE_SECONDS): void {
    this.banner.post(text, level, seconds * 1000);
    this.changed();
  }

  /** The id of the topmost visible widget at this point of the screen that has one. */
  widgetAt(x: number, y: number): string | null {
    const found = this.shown.map((tree) => tree.find(x, y, ({ spec }) => spec.id !== undefined)).findLast(Boolean);
    return found?.node.spec.id ?? null;
  }

  /** What is shown where, as of the last update. */
  inspect(): Inspection {
    return { widgets: [...this.shownNodes()].map(([node, path]) => inspectNode(node, path)) };
  }

  /** @internal Shows every value as stale from now on, for a display that keeps its picture after the program ends. */
  markStale(): void {
    this.clock.isStopped = true;
    this.stage();
  }

  private *shownNodes(): Generator<[Node, Path]> {
    for (const tree of this.shown) {
      yield* tree.root.descendants((this.layout as Layout).parts[this.trees.indexOf(tree)].list, isVisible);
    }
  }

  private replace(layout: Layout): void {
    const { values, channels, files, changed, trees: oldTrees, page: before } = this;
    const warned = new Set<string>();
    const warn = (key: string, message: string): void => {
      if (!warned.has(key)) this.onWarning?.(message);
      warned.add(key);
    };
    const grounds = { values, channels, touch: this.pointer, styles: layout.settings.styles, files, changed, warn };
    // The new trees come first, so that keys which both bind are never let go.
    this.trees = layout.parts.map(({ root }) => new Tree(root, layout.survey.allowance, grounds));
    for (const tree of oldTrees) tree.close();
    this.layout = layout;
    this.grounds = grounds;
    this.pageIndex = Math.max(0, this.pages.indexOf(before));
    if (this.page !== before) this.pageShownAt = undefined;
    this.stage();
    if (this.page !== before && before !== "") this.onPage?.(this.page);
  }

  private get duration(): number {
    return this.layout?.parts[this.pageIndex].page?.duration ?? Infinity;
  }

  private turnPageIfDue(now: number): number {
    // Time counts only while the page can turn, so that a layout which starts to cycle does not turn at once.
    if (this.layout?.parts[1]?.page === undefined || this.duration === Infinity || this.pointer.pressed) {
      this.pageShownAt = undefined;
      return Infinity;
    }
    this.pageShownAt ??= now;
    if (now >= this.pageShownAt + this.duration) {
      this.turnTo((this.pageIndex + 1) % this.pages.length);
      this.pageShownAt = now;
    }
    return this.pageShownAt + this.duration;
  }

  private turnTo(index: number): void {
    this.pageShownAt = undefined;
    if (index === this.pageIndex) return;
    this.pageIndex = index;
    this.showTrees();
    this.onPage?.(this.page);
  }

  private showTrees(): void {
    this.shown = this.trees.filter((_, index) => index === this.pageIndex || !this.layout?.parts[index].page);
    for (const tree of this.trees) tree.show(this.shown.includes(tree));
  }

  /** Puts the layout on the engine, afresh. */
  private stage(): void {
    const { layout, engine, grounds } = this;
    this.knownWarnings = undefined;
    this.showTrees();
    if (!layout || !engine || !grounds) return;
    const supply = new ScreenSupply(layout.settings, engine, this.options, grounds, this.clock);
    const { screen } = supply;
    const { colors, backdrop } = screen.theme;
    engine.root.color = backdrop ? BLACK : colors.background;
    engine.root.gradient = backdrop;
    for (const [index, tree] of this.trees.entries()) {
      const { page, list } = layout.parts[index];
      tree.attach(supply, engine.root, page ? 0 : Infinity);
      if (page) continue;
      tree.measure();
      screen.strips[list[0] as "header" | "footer"] = stripHeight(tree.root.measured?.children ?? [], screen);
    }
    this.banner.attach(supply, engine.root, grounds);
    this.changed();
  }
}
