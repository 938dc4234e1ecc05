// The parts of a card, and what its forms need to know of them.
import type { Rect } from "../../geometry.ts";
import { cut } from "../../layout/place/rects.ts";
import type { Align } from "../../layout/schema/text.ts";
import type { Room, Screen } from "../../layout/widget.ts";
import type { RangeSpec } from "./range.ts";
import type { CardSpec } from "./settings.ts";
import type { Title, TitlePlan } from "./title.ts";
import type { Apart, LiveValue, ValuePlan } from "./value.ts";

/** Where a widget with a `rect`, or with all of a round screen, has its parts. */
export interface OwnPlaces {
  title: Rect;
  align: Align;
  labelSize?: number;
  value?: Rect;
  valueAlign?: Align;
  apart?: Apart;
  body: Rect;
}

export interface CardOptions {
  /**
   * What it has beside its title and value. `track`: a bar along the bottom. `column`: an upright bar.
   * `plot`: a graphic that takes what a small value leaves. `square`: one that is as high as it is wide.
   */
  body?: "track" | "column" | "plot" | "square";
  /** Of a track or column, in label sizes. */
  thickness?: number;
  /** What a graphic of the value spans. */
  range?: RangeSpec;
  align?: Align;
  /** False for a widget that shows its icon, or its value, itself. */
  icon?: false;
  value?: false;
  /** Values of one kin share a size. By default, that follows from the body. */
  kin?: string;
  /** The largest value, in label sizes. */
  mostValue?: number;
  /** For a square: where in it the value goes. */
  valueIn?(body: Rect): { value: Rect; apart?: Apart };
  /** For a square: with a shorter side than this, it has a track instead. */
  leastSide?: number;
  own?(room: Room, titleHeight: number): OwnPlaces;
}

export interface CardPlan {
  title?: TitlePlan;
  value?: ValuePlan;
  /** Where the graphic goes. */
  body: Rect;
  /** There was no room for its own graphic, so `body` is a track. */
  isTrack?: boolean;
}

export interface Anatomy {
  readonly spec: CardSpec;
  readonly options: CardOptions;
  readonly screen: Screen;
  readonly isExact: boolean;
  readonly title: Title;
  readonly value: LiveValue | undefined;
}

/** The largest of all that like widgets offer. */
export const most = (room: Room, role: string, offer: number): number => -room.agree(role, -offer);

/** The label size that a card with only one row can have. */
export const rowLabelSize = ({ labelSize }: Room, { metrics }: Screen): number =>
  Math.max(labelSize, metrics.labelSize);

/** The thickness of a card's track, and the gap above it. */
export function trackOf({ options, screen, isExact }: Anatomy, room: Room): [thickness: number, gap: number] {
  const { labelSize, inner } = room;
  const wanted = Math.max(screen.theme.mono ? 4 : 3, labelSize * (options.thickness ?? 0.4));
  const extent = options.body === "column" ? inner.width : inner.height;
  return [Math.round(isExact ? wanted : Math.min(wanted, Math.max(3, extent * 0.22))), Math.round(labelSize * 0.2)];
}

/** Among cards of one size, no kind's value dwarfs another's. Returns the most that this one may have. */
export function proportionate(room: Room, size: number): number {
  return 2 * room.agree("any value", Math.max(size, room.labelSize));
}

/** For a picture with a `rect`: its title stands under it. */
export function titleBelow({ inner, labelSize }: Room, titleHeight: number): OwnPlaces {
  const [title, body] = cut(inner, "bottom", titleHeight, titleHeight && labelSize * 0.2);
  return { title, align: "center", body };
}
