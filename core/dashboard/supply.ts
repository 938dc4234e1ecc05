import type { Resource } from "../layout/assets.ts";
import type { Supply } from "../layout/measure.ts";
import { ITEM_NAME, type Item, type Node, resolveKey } from "../layout/node.ts";
import { Metrics } from "../layout/place/metrics.ts";
import { DEFAULT_FONT } from "../layout/schema/font.ts";
import type { LayoutSettings } from "../layout/schema/layout.ts";
import { Theme } from "../layout/theme.ts";
import type { Screen, Touch } from "../layout/widget.ts";
import type { Engine } from "../scene/engine.ts";
import type { Family } from "../text/family.ts";
import type { Binding, Mapped } from "../values/binding.ts";
import { Histories, type History, type Recording } from "../values/history.ts";
import { type Followed, Reading } from "../values/reading.ts";
import type { Grounds } from "./tree.ts";

/** What kind of display a dashboard is on. */
export interface AttachOptions {
  /** It is a circle. */
  round?: boolean;
  /** @internal Nothing may blink, scroll or glide, as by default on e-paper. */
  still?: boolean;
  /** @internal Nothing may glide. */
  slow?: boolean;
}

/** The time of the update in progress, or of the last one. */
export interface Clock {
  now: number;
  wallNow: number;
  /** Every value is to look stale. */
  isStopped: boolean;
}

function screenOf(
  settings: LayoutSettings,
  engine: Engine,
  options: AttachOptions,
  isStopped: boolean,
  touch: Touch,
): Screen {
  const { inks, crisp } = engine;
  const { round = false, still = inks !== undefined, slow = false } = options;
  return {
    theme: new Theme({ ...(inks && { base: "light" }), ...settings.theme }, settings.background, crisp, inks),
    metrics: new Metrics(engine.width, engine.height, settings.size, engine.crisp),
    touch,
    crisp,
    isStopped,
    round: settings.round ?? round,
    still,
    slow: slow || still,
    strips: { header: 0, footer: 0 },
    locale: settings.locale,
    timezone: settings.timezone,
  };
}

/** The key as it would be if what a control asks of it were so. */
function withAsked(source: Followed, touch: Touch): Followed {
  return {
    key: source.key,
    values: source.values,
    warn: (message) => source.warn(message),
    get entry(): Followed["entry"] {
      const value = touch.asked(source.key);
      return typeof value === "number" ? { value, updatedAt: Infinity, expiresAt: Infinity } : source.entry;
    },
  };
}

/** Gives the passes one layout's values and files, on one screen. */
export class ScreenSupply implements Supply {
  readonly screen: Screen;
  readonly family: Family;
  private readonly grounds: Grounds;
  private readonly clock: Clock;

  constructor(settings: LayoutSettings, engine: Engine, options: AttachOptions, grounds: Grounds, clock: Clock) {
    this.grounds = grounds;
    this.clock = clock;
    this.screen = screenOf(settings, engine, options, clock.isStopped, grounds.touch);
    this.family = this.content(settings.theme?.font ?? DEFAULT_FONT) as Family;
  }

  get now(): number {
    return this.clock.now;
  }

  get wallNow(): number {
    return this.clock.wallNow;
  }

  reading<Entry extends Mapped>(binding: Binding<Entry>, item: Item | undefined, needsNumber: boolean): Reading<Entry> {
    const source =
      item && binding.bind === ITEM_NAME
        ? this.nameOf(item)
        : this.grounds.channels.get(resolveKey(binding.bind, item));
    return new Reading(
      binding.showsAsked ? withAsked(source, this.screen.touch) : source,
      this.clock.isStopped ? { ...binding, stale: -Number.MAX_VALUE } : binding,
      this.screen,
      needsNumber,
    );
  }

  history<Kind extends History>(recording: Recording<Kind>): Kind {
    return Histories.of(this.grounds.values).get(recording) as Kind;
  }

  content(resource: Resource<unknown>): unknown {
    return this.grounds.files.get(resource);
  }

  demand(node: Node, resource: Resource<unknown> | undefined): unknown {
    return this.grounds.files.demand(node, resource);
  }

  private nameOf({ key, name }: Item): Followed {
    const { values, warn } = this.grounds;
    return {
      key,
      values,
      entry: { value: name, updatedAt: Infinity, expiresAt: Infinity },
      warn: (message) => warn(key, message),
    };
  }
}
