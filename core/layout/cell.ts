import { clamp, type Rect } from "../geometry.ts";
import type { Color } from "../pixel/color.ts";
import { Layer } from "../scene/layer.ts";
import type { Binding, Mapped } from "../values/binding.ts";
import { readCondition } from "../values/bounds.ts";
import { Histories, type History, type Recording } from "../values/history.ts";
import type { Region } from "../values/locale.ts";
import { Reading } from "../values/reading.ts";
import type { Resource } from "./assets.ts";
import type { Feed } from "./binding/feed.ts";
import { type Metrics, MIN_LABEL_SIZE } from "./placement/metrics.ts";
import type { Placed } from "./placement/place.ts";
import { inset } from "./placement/rects.ts";
import { Task } from "./scheduler.ts";
import type { Family } from "./text/family.ts";
import type { Theme } from "./theme.ts";
import { createTone, type Look, type Tone } from "./tone.ts";
import type { Draw } from "./widget.ts";

const MAX_PADDING_SHARE = 0.09;
/** The largest label that a widget has room for, as shares of its size. */
const LABEL_SHARE = { width: 0.15, height: 0.21 };

/** What all the widgets on a screen share. */
export interface Stage {
  readonly theme: Theme;
  readonly metrics: Metrics;
  /** One bit a pixel. */
  readonly crisp: boolean;
  readonly region: Region;
  readonly feeds: ReadonlyMap<string, Feed>;
  readonly resources: ReadonlyMap<string, unknown>;
}

/** What a widget takes from the container or page that it is in. */
export interface Parent {
  readonly layer: Layer;
  readonly look: Look;
  readonly tone: Tone;
  readonly family: Family;
  /** It is, or is in, a container with a background of its own, so widgets in it need no cards. */
  readonly isPanel: boolean;
}

/** One widget on the screen: its place, its colours, and its way to values, files and time. */
export class Cell extends Task implements Parent {
  readonly stage: Stage;
  /** Holds and clips the widget's nodes. */
  readonly layer: Layer;
  /** In the layer's coordinates, as `inner` is. */
  readonly whole: Rect;
  /** What is left inside the padding. */
  readonly inner: Rect;
  readonly radius: number;
  readonly look: Look;
  /** The widget's colours when no threshold applies. */
  readonly tone: Tone;
  readonly family: Family;
  readonly isPanel: boolean;
  /** It has a `rect`, so the layout and not the theme decides how it looks. */
  readonly isExact: boolean;
  /** It has all of a round screen. */
  readonly fillsCircle: boolean;
  /** The size for a label: the same all over the screen, unless the widget is too small for it. */
  readonly labelSize: number;
  /** Monotonic and wall-clock milliseconds, valid while drawing. */
  now = 0;
  wallNow = 0;
  private readonly behind: Color;
  private readonly readings: Reading[] = [];
  private readonly condition: (() => boolean) | undefined;
  private readonly draw: Draw | undefined;
  private nextWake = Infinity;

  constructor(stage: Stage, parent: Parent, { spec, type, rect, fillsCircle }: Placed) {
    super();
    const { theme, metrics } = stage;
    const side = Math.min(rect.width, rect.height);
    const framed = type.frame === "solid" || (type.frame === "card" && !spec.rect);
    const isCard = framed && !parent.isPanel && !fillsCircle && !(metrics.tiny && !spec.rect);
    this.stage = stage;
    this.behind = parent.tone.surface;
    this.isExact = spec.rect !== undefined;
    this.fillsCircle = fillsCircle;
    this.isPanel = parent.isPanel || spec.background !== undefined;
    this.family = spec.font ? this.get(spec.font) : parent.family;
    this.look = {
      background: spec.background ?? (isCard ? "card" : undefined),
      color: spec.color ?? parent.look.color,
      accent: spec.accent ?? parent.look.accent,
    };
    this.tone = createTone(theme, this.behind, this.look);

    const usualRadius = spec.rect || fillsCircle ? 0 : Math.min(metrics.radius, side >> 2);
    this.radius = Math.min(side >> 1, spec.radius === undefined ? usualRadius : metrics.pixels(spec.radius, side));
    // With two tones, only an outline can set a card apart.
    const outline = theme.mono && isCard && !spec.rect ? 1 : 0;
    const borderWidth = spec.border ? metrics.thickness(spec.border.width, side >> 1) : outline;
    const padded = framed || (spec.background !== undefined && !spec.rect && type.frame !== "none");
    const padding = (extent: number): number => {
      if (spec.padding !== undefined) return metrics.pixels(spec.padding, side);
      return (padded ? Math.min(metrics.padding, Math.round(extent * MAX_PADDING_SHARE)) : 0) + borderWidth;
    };
    this.whole = { x: 0, y: 0, width: rect.width, height: rect.height };
    this.inner = inset(this.whole, padding(rect.width), padding(rect.height));
    const room = Math.min(rect.width * LABEL_SHARE.width, rect.height * LABEL_SHARE.height);
    this.labelSize = Math.round(metrics.tiny ? metrics.labelSize : clamp(room, MIN_LABEL_SIZE, metrics.labelSize));

    const isBare = type.frame === "none" && spec.visible === undefined && !spec.rect;
    const borderColor = borderWidth > 0 ? theme.fill(spec.border?.color ?? "text") : undefined;
    const frame = { ...rect, color: this.tone.background, radius: this.radius, borderWidth, borderColor };
    this.layer = isBare ? parent.layer : parent.layer.add(new Layer(frame));
    this.condition = typeof spec.visible === "object" ? readCondition(spec.visible, this.read) : undefined;
    this.draw = type.build?.(spec as Required<typeof spec>, this);
  }

  /** Follows a key. The reading is up to date whenever the widget draws. With `needsNumber`, other text draws a warning. */
  readonly read = <Entry extends Mapped>(binding: Binding<Entry>, needsNumber = false): Reading<Entry> => {
    const feed = this.stage.feeds.get(binding.bind) as Feed;
    const reading = new Reading(feed, binding, this.stage.region, needsNumber);
    feed.viewers.push(this);
    this.readings.push(reading);
    return reading;
  };

  get<Content>(resource: Resource<Content>): Content {
    return this.stage.resources.get(resource.id) as Content;
  }

  history<Kind extends History>(recording: Recording<Kind>): Kind {
    return Histories.of((this.stage.feeds.get(recording.key) as Feed).values).get(recording) as Kind;
  }

  /** The widget's colours with some of them replaced, as by a threshold. */
  toneWith({ background, color }: Look): Tone {
    const { look } = this;
    const changed = {
      background: background ?? look.background,
      color: color ?? look.color,
      accent: color ?? look.accent,
    };
    return createTone(this.stage.theme, this.behind, changed);
  }

  /** Asks to draw again at this monotonic time. Each draw must ask anew. */
  wakeAt(time: number): void {
    if (time < this.nextWake) this.nextWake = time;
  }

  run(now: number, wallNow: number): number {
    this.now = now;
    this.wallNow = wallNow;
    this.nextWake = Infinity;
    for (let index = 0; index < this.readings.length; index++) this.wakeAt(this.readings[index].refresh(now, wallNow));
    if (this.condition) this.layer.visible = this.condition();
    if (this.layer.visible) this.draw?.();
    return this.nextWake;
  }
}
