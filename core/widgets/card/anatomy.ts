// The parts of a card, and what its forms need to know of them.
import type { Rect } from "../../geometry.ts";
import { cut } from "../../layout/place/rects.ts";
import type { Align } from "../../layout/schema/text.ts";
import type { Room, Screen } from "../../layout/widget.ts";
import type { RangeSpec } from "./range.ts";
import type { CardSpec } from "./settings.ts";
import type { Title, TitlePlan } from "./title.ts";
import type { Apart, LiveValue, ValuePlan } from "./value.ts";

/** Other values are at most this share of the size of a leading one, which counts as no less than so many label sizes. */
const UNDER_LEAD = 0.85;
const LEAST_LEAD = 1.6;
/** A value that is cramped below this many label sizes does not drag its neighbours down further. */
const LEAST_PEER = 1.25;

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
  /** False for a widget that shows its icon, or its value, itself. A last resort stands in for a plot that has no room. */
  icon?: false;
  value?: false | "last resort";
  /** Values of one kin share a size. By default, that follows from the body. */
  kin?: string;
  /** The largest value, in label sizes. */
  mostValue?: number;
  /** For a square: where in it the value goes. */
  valueIn?(body: Rect): { value: Rect; apart?: Apart };
  /** For a square: with a shorter side than this, it has a track instead. */
  leastSide?: number;
  own?(room: Room, titleHeight: number): OwnPlaces | undefined;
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

/** The thickness of a card's track, and the gaps above and below it. On round glass no card parts it from the next title. */
export function trackOf(
  { options, screen, isExact }: Anatomy,
  room: Room,
): [thickness: number, gap: number, foot: number] {
  const { labelSize, inner } = room;
  const wanted = Math.max(screen.theme.mono ? 4 : 3, labelSize * (options.thickness ?? 0.4));
  const extent = options.body === "column" ? inner.width : inner.height;
  const thickness = Math.round(isExact ? wanted : Math.min(wanted, Math.max(3, extent * 0.22)));
  return [thickness, Math.round(labelSize * 0.2), screen.round && !isExact ? Math.round(labelSize * 0.5) : 0];
}

/** The most that a card beside a much larger one may have, which is the one to catch the eye. `size` is its own. */
export function underLead(room: Room, span: CardSpec["span"], size: number): number {
  const isLead = span !== undefined && span[0] > 1 && span[1] > 1;
  const lead = room.agreeWithSiblings("lead", isLead ? Math.max(size, room.labelSize * LEAST_LEAD) : Infinity);
  return isLead ? Infinity : lead * UNDER_LEAD;
}

/** Among cards of one size, no kind's value dwarfs another's. Returns the most that this one may have. */
export function proportionate({ spec, options }: Anatomy, room: Room, size: number): number {
  // A chart's value is only a note on its plot, however large that is.
  const most = underLead(room, options.body === "plot" ? undefined : spec.span, size);
  return Math.min(most, 2 * room.agree("any value", Math.max(size, room.labelSize * LEAST_PEER)));
}

/** For a picture with a `rect`: its title stands under it, after a gap of so many label sizes. */
export function titleBelow({ inner, labelSize }: Room, titleHeight: number, gap = 0): OwnPlaces {
  const [title, body] = cut(inner, "bottom", titleHeight, titleHeight && labelSize * gap);
  return { title, align: "center", body };
}
