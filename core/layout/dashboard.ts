import { quote } from "../document/printable.ts";
import type { Problem } from "../document/problem.ts";
import { suggest } from "../document/suggest.ts";
import type { Engine } from "../scene/engine.ts";
import { Histories } from "../values/history.ts";
import type { Values } from "../values/values.ts";
import type { Assets } from "./assets.ts";
import { Banner, type NoticeLevel } from "./banner.ts";
import { Feed, type FeedListener } from "./binding/feed.ts";
import type { Stage } from "./cell.ts";
import { Needs } from "./needs.ts";
import { PageView } from "./page.ts";
import { Metrics } from "./placement/metrics.ts";
import { countFlowing } from "./placement/place.ts";
import type { Layout } from "./read.ts";
import { Scheduler } from "./scheduler.ts";
import { DEFAULT_FONT, type Family } from "./text/family.ts";
import { Theme } from "./theme.ts";
import { createTone } from "./tone.ts";
import { findWarnings } from "./warnings.ts";

const NOTICE_SECONDS = 5;

/** Shows a layout on an engine, and keeps it up to date with the values that it binds. */
export class Dashboard {
  /** Something changed, so `update` should be called soon. */
  onChange: (() => void) | undefined;
  onPage: ((name: string) => void) | undefined;
  /** A bound key has outlived its `ttl` or a widget's `stale` time. */
  onStale: ((key: string) => void) | undefined;
  /** Told once for each key whose text should have been a number. */
  onWarning: ((message: string) => void) | undefined;

  private readonly values: Values;
  private readonly assets: Assets;
  private readonly changed = (): void => this.onChange?.();
  private readonly staleness = new Scheduler(this.changed);
  private readonly banner = new Banner();
  private readonly listener: FeedListener = {
    changed: (task) => this.view?.scheduler.enqueue(task),
    stale: (key) => this.onStale?.(key),
    warning: (message) => this.onWarning?.(message),
  };
  private feeds = new Map<string, Feed>();
  private releases: (() => void)[] = [];
  private keys: ReadonlySet<string> = new Set();
  private resources: ReadonlyMap<string, unknown> = new Map();
  private layout: Layout | undefined;
  private engine: Engine | undefined;
  private isRoundDisplay = false;
  private view: PageView | undefined;
  private knownWarnings: readonly Problem[] | undefined;
  private pageIndex = 0;
  /** Undefined until the page has been through an update. */
  private pageShownAt: number | undefined;

  constructor(values: Values, assets: Assets) {
    this.values = values;
    this.assets = assets;
  }

  /** The name of the page that is showing; empty before a layout is loaded. */
  get page(): string {
    return this.layout?.pages[this.pageIndex].name ?? "";
  }

  get pages(): string[] {
    return this.layout?.pages.map(({ name }) => name) ?? [];
  }

  /** The keys that the layout binds, on any page. */
  get boundKeys(): ReadonlySet<string> {
    return this.keys;
  }

  /** Gaps between thresholds, and widgets that the attached screen cannot show. */
  get warnings(): readonly Problem[] {
    const { layout, engine } = this;
    if (!layout || !engine) return [];
    this.knownWarnings ??= findWarnings(
      layout,
      new Metrics(engine.width, engine.height, layout.spec.size),
      this.isRound,
    );
    return this.knownWarnings;
  }

  /**
   * All or nothing: rejects with a DocumentError if a font, picture or icon cannot be had.
   * The page stays if the new layout has one of that name, and charts and lists keep their past.
   */
  async load(layout: Layout): Promise<void> {
    const needs = new Needs(layout);
    this.resources = await needs.load(this.assets);
    const before = this.page;
    this.closeView();
    this.follow(needs);
    this.layout = layout;
    this.knownWarnings = undefined;
    this.pageIndex = Math.max(0, this.pages.indexOf(before));
    if (this.page !== before || layout.pages[this.pageIndex].duration === undefined) this.pageShownAt = undefined;
    this.rebuild();
    if (this.page !== before && before !== "") this.onPage?.(this.page);
  }

  /** Draws on this engine from now on. `round` says that the display is a circle. */
  attach(engine: Engine, { round = false }: { round?: boolean } = {}): void {
    this.engine = engine;
    this.isRoundDisplay = round;
    this.knownWarnings = undefined;
    this.rebuild();
  }

  /**
   * Applies what has changed to the engine's nodes. `now` is in monotonic milliseconds, and `wallNow` is for clocks.
   * Returns the `now` by which to call again even if nothing is set, or Infinity.
   */
  update(now: number, wallNow: number): number {
    const pageTurn = this.turnPageIfDue(now);
    const widgets = this.view ? this.view.scheduler.run(now, wallNow) : Infinity;
    return Math.min(pageTurn, widgets, this.staleness.run(now, wallNow), this.banner.update(now));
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
    return this.view?.widgetAt(x, y) ?? null;
  }

  private get isRound(): boolean {
    return this.layout?.spec.round ?? this.isRoundDisplay;
  }

  private turnPageIfDue(now: number): number {
    const pages = this.layout?.pages;
    if (!pages || pages.length === 1) return Infinity;
    this.pageShownAt ??= now;
    if (now >= this.pageShownAt + (pages[this.pageIndex].duration ?? Infinity)) {
      this.turnTo((this.pageIndex + 1) % pages.length);
      this.pageShownAt = now;
    }
    return this.pageShownAt + (pages[this.pageIndex].duration ?? Infinity);
  }

  private turnTo(index: number): void {
    this.pageShownAt = undefined;
    if (index === this.pageIndex) return;
    this.pageIndex = index;
    this.rebuild();
    this.onPage?.(this.page);
  }

  /** Watches the keys of a new layout, keeping what is known of those that the old one had too. */
  private follow({ keys, recordings }: Needs): void {
    const feeds = new Map<string, Feed>();
    for (const [key, feed] of this.feeds) if (!keys.has(key)) feed.close();
    for (const [key, staleAfter] of keys) {
      const feed = this.feeds.get(key) ?? new Feed(key, this.values, this.staleness, this.listener);
      feed.staleAfter = staleAfter;
      feeds.set(key, feed);
      this.staleness.enqueue(feed);
    }
    const releases = recordings.map((recording) => Histories.of(this.values).keep(recording));
    for (const release of this.releases) release();
    this.releases = releases;
    this.feeds = feeds;
    this.keys = new Set(keys.keys());
  }

  private closeView(): void {
    this.view?.close();
    this.view = undefined;
  }

  private rebuild(): void {
    const { layout, engine, feeds, resources } = this;
    this.closeView();
    if (!layout || !engine) return;
    const { spec } = layout;
    const theme = new Theme(spec.theme ?? {}, spec.background, engine.crisp);
    const page = layout.pages[this.pageIndex];
    const metrics = new Metrics(engine.width, engine.height, spec.size, countFlowing(page.widgets));
    const stage: Stage = { theme, metrics, crisp: engine.crisp, feeds, resources, region: spec };
    const family = resources.get((spec.theme?.font ?? DEFAULT_FONT).id) as Family;
    const tone = createTone(theme, theme.colors.background, {});
    const screen = { layer: engine.root, look: {}, tone, family, isPanel: false };
    engine.root.color = theme.colors.background;
    this.view = new PageView(page, stage, screen, this.isRound, this.changed);
    this.banner.attach(stage, screen, this.isRound);
    this.changed();
  }
}
