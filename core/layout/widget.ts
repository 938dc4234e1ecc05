// What a type of widget gives the passes, and what each pass gives it.
import type * as v from "valibot";
import type { Rect } from "../geometry.ts";
import type { Layer } from "../scene/layer.ts";
import type { Text } from "../scene/text.ts";
import type { Family } from "../text/family.ts";
import type { Binding, Mapped } from "../values/binding.ts";
import type { History, Recording } from "../values/history.ts";
import type { Reading } from "../values/reading.ts";
import type { Resource } from "./assets.ts";
import type { Paints, Palette } from "./palette.ts";
import type { Metrics } from "./place/metrics.ts";
import type { Spec, WidgetSpec } from "./schema/common.ts";
import type { Align } from "./schema/text.ts";
import type { Theme } from "./theme.ts";

/** What fingers are doing, and what they are waiting for. */
export interface Touch {
  /** The node under a finger. */
  readonly pressed: object | undefined;
  /** The value that each key's source has been asked for, and has yet to report. */
  readonly pending: ReadonlyMap<string, unknown>;
  /** Where a slider of this key is being dragged, or else what is pending. */
  asked(key: string): unknown;
}

/** What all the widgets on a screen share. */
export interface Screen {
  readonly theme: Theme;
  readonly metrics: Metrics;
  readonly touch: Touch;
  /** Edges are hard, as with one bit a pixel. */
  readonly crisp: boolean;
  readonly round: boolean;
  /** Nothing may blink, scroll or glide. */
  readonly still: boolean;
  /** Nothing may glide. */
  readonly slow: boolean;
  /** This picture outlasts the program, so what tells the time is stale too. */
  readonly isStopped: boolean;
  /** The heights of the strips that all pages share; 0 for none. */
  readonly strips: { header: number; footer: number };
  /** The layout's own, for values that name none. */
  readonly locale: string | undefined;
  readonly timezone: string | undefined;
}

/** Keys that a widget reads, pasts that it draws and files that it shows. Numbers, which read nothing, are passed over. */
export type Use = Binding | Recording<History> | Resource<unknown> | number | undefined | readonly Use[];

/** Follows a key that `uses` declared. The reading is current whenever the widget draws. With `needsNumber`, other text draws a warning. */
export type Read = <Entry extends Mapped>(binding: Binding<Entry>, needsNumber?: boolean) => Reading<Entry>;

/** A widget's way to values, files and time. */
export interface Inputs {
  readonly screen: Screen;
  readonly family: Family;
  /** It has a `rect`, so the layout and not the theme decides how it looks. */
  readonly isExact: boolean;
  /** Monotonic and wall-clock milliseconds. */
  readonly now: number;
  readonly wallNow: number;
  readonly read: Read;
  /** For a widget that has `each` and no widgets inside: reads the keys of each item. */
  readonly items: readonly Read[];
  /** What the widgets inside want. */
  readonly children: readonly Wants[];
  /** The key that is meant, which inside `each` differs from what is written. */
  keyOf(bind: string): string;
  get<Content>(resource: Resource<Content>): Content;
  /** The one picture that the widget shows, which need not be declared. It draws again when that arrives or changes. */
  demand<Content>(resource: Resource<Content> | undefined): Content | undefined;
  history<Kind extends History>(recording: Recording<Kind>): Kind;
  /** `update` runs before each draw. When it returns true, the widget is fitted again. */
  follow(update: () => boolean): void;
}

/** A widget's place, and the edge that it has there. */
export interface Frame {
  /** In the widget's own coordinates, as `inner` is. */
  readonly whole: Rect;
  /** What is left inside the padding. */
  readonly inner: Rect;
  readonly radius: number;
  readonly borderWidth: number;
  /** It has a card's background. */
  readonly isCard: boolean;
  /** It has all of a round screen, whose edge is its frame. */
  readonly fillsCircle: boolean;
  /** Where its place would have text stand, as at the ends of a header. */
  readonly align: Align | undefined;
  /** The size that suits a label here. */
  readonly labelSize: number;
}

/** Where a widget fits itself in, and comes to terms with the others. */
export interface Room extends Frame {
  /** The least of all that widgets of this size offer for a role. An offer may depend only on answers that came before. */
  agree(role: string, offer: number): number;
  /** As `agree`, among siblings of any size. */
  agreeWithSiblings(role: string, offer: number): number;
  /** Says, for `paneld check`, what had to give way. */
  warn(message: string): void;
}

/** What a widget wants and can live with. */
export interface Wants<Plan = unknown> {
  /** The width over height that suits it. */
  readonly aspect?: number;
  /** The pixels below which it is better left out of a list, or a header made higher. */
  readonly least?: { width: number; height: number };
  /** Settles sizes and places, as plain data. The widget is built again whenever that differs. */
  fit?(room: Room): Plan;
}

export type TextRole = "label" | "value" | "unit" | "other";

/** One text as it is shown, for `layout.inspect`. */
export interface ShownText {
  role: TextRole;
  text: string;
  /** One for each line. */
  nodes: readonly Text[];
  /** Some of it was left out. What a layer clips is found without this. */
  cut: boolean;
  /** What is clipped now comes by later, so it is not lost. */
  scrolls?: boolean;
}

/** One widget on the screen. */
export interface View extends Frame, Omit<Inputs, "follow" | "children"> {
  /** It is the control under a finger. */
  readonly isPressed: boolean;
  /** Holds and clips the widget's nodes. */
  readonly layer: Layer;
  readonly paints: Paints;
  /** The widget's colours when no threshold applies. */
  readonly palette: Palette;
  /** Its colours with some of them replaced, as by a threshold. */
  paletteWith(paints: Paints): Palette;
  /** Asks to draw again at this monotonic time. Each draw must ask anew. */
  wakeAt(time: number): void;
  report(texts: () => ShownText[]): void;
}

/**
 * Brings a widget's nodes up to date. It runs at first, whenever a key that the widget reads is set or goes stale,
 * and at the time given to `view.wakeAt`. What it shows must not depend on earlier runs.
 */
export type Draw = () => void;

/** A widget that has no `rect`, as its container sees it. */
export interface Flowing {
  readonly type: WidgetType;
  readonly spec: WidgetSpec;
  readonly wants: Wants;
  /** Stands for the item of its container's `each` that it belongs to. */
  readonly item?: object;
}

/** A place in a container. */
export interface Slot extends Rect {
  /** The shares of the container's width and height that it stands for. Widgets with equal shares count as of one size. */
  share: readonly [number, number];
  align?: Align;
  /** It is all of a round screen. */
  fillsCircle?: boolean;
}

type PlanOf<Measure> = Measure extends { fit(room: Room): infer Plan } ? Plan : undefined;

export interface WidgetType<Settings = WidgetSpec, Prepared = unknown, Measure extends Wants = Wants> {
  name: string;
  /** One sentence, for editors and the reference. */
  summary: string;
  /** Its own settings, beside those that every widget has. */
  entries: v.ObjectEntries;
  /**
   * `card`: has a background and padding when it flows. `solid`: has them with a `rect` too. `plain`: has neither.
   * `none`: takes no place, and adds one node straight to its parent.
   */
  frame: "card" | "solid" | "plain" | "none";
  /** It is round itself, so on a round screen it may have all of it. */
  round?: boolean;
  /** Works out, once, what follows from several settings together. A RangeError refuses the layout. */
  prepare?(spec: Settings): Prepared;
  uses?(spec: Settings & { prepared: Prepared }): Use;
  measure?(spec: Settings & { prepared: Prepared }, inputs: Inputs): Measure;
  /** Adds the widget's nodes to `view.layer`. It must not throw. */
  build?(
    spec: Settings & { prepared: Prepared },
    view: View,
    measure: Measure,
    plan: PlanOf<Measure>,
  ): Draw | undefined;
  /** With no `tap`, a tap toggles the key of its `value`: always, or only where the key's source offers that. */
  toggles?: "always" | "if offered";
  /** Makes it a slider: gives what a finger at this point of it sets the key of its `value` to, or NaN. */
  valueAt?(spec: Settings, measure: Measure, plan: PlanOf<Measure>, x: number, y: number): number;
  /** Makes it a container: gives a slot in `area` to each child in turn. Those that get none are left out. */
  arrange?(spec: Settings, children: readonly Flowing[], area: Rect, screen: Screen): Slot[];
}

export function defineWidget<
  const Entries extends v.ObjectEntries,
  Prepared = undefined,
  Measure extends Wants = Wants,
>(type: WidgetType<Spec<Entries> & WidgetSpec, Prepared, Measure> & { entries: Entries }): WidgetType {
  return type as unknown as WidgetType;
}

/** A widget as the layout has it, once checked. An edit makes new ones only along the path to what it changes. */
export interface Written {
  readonly type: WidgetType;
  readonly spec: WidgetSpec;
  readonly children: readonly Written[];
}

/** What a container or a table repeats its contents for. */
export interface Repeat {
  each?: string;
  skip?: number;
  limit?: number;
  /** Stands in for the contents while there are no items. */
  empty?: Written;
}
