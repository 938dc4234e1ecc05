// The usual form of a card: title at the top left, value under it, and graphic below.
import { clamp, type Rect } from "../../geometry.ts";
import { centred, cut, inset } from "../../layout/place/rects.ts";
import type { Align } from "../../layout/schema/text.ts";
import type { Room } from "../../layout/widget.ts";
import { MIN_CRISP_OUTLINE_SIZE } from "../../text/family.ts";
import { LINE_HEIGHT, linePitch, MIN_TEXT_SIZE } from "../../text/fitting.ts";
import { type Anatomy, type CardPlan, most, proportionate, trackOf } from "./anatomy.ts";
import type { TitlePlan, TitleShape } from "./title.ts";
import type { LiveValue } from "./value.ts";

/** The most of a card's height that a title of several lines may take. */
const TITLE_SHARE = 0.42;
/** A title of several lines needs a gap under it, or its value reads as one more of them. */
const WRAPPED_GAP_EM = 0.12;
/** The pixels that a title of several lines leaves for a value. */
const LEAST_BELOW = 11;
/** A label is at most this share of its value's size, though it does not go under `SMALL_LABEL_SIZE` for that. */
const LABEL_TO_VALUE = 0.8;
const SMALL_LABEL_SIZE = 10;
/** A label that is all of its card is at most this share of the card's width. */
const HEADING_SHARE = 0.29;
/** A square stands beside the texts in a card this many times as wide as high. */
const BESIDE_ASPECT = 1.9;
/** And then it takes at most this share of the width. */
const BESIDE_SHARE = 0.38;
const TITLE_GAP_EM = 0.3;
/** An arc comes right up to the edge of its square, so it needs more. */
const DIAL_GAP_EM = 0.42;
/** A square gives way if it would leave its value smaller than this. */
const LEAST_INSIDE_SIZE = 10;
/** A value over a plot takes at most this share of the height. */
const PLOT_VALUE_SHARE = 0.3;

export interface Head {
  shape: TitleShape;
  /** What the title leaves, which is the same in all cards of its kin. */
  rest: Rect;
  place(shape?: TitleShape): TitlePlan | undefined;
}

function alignOf({ options, title, value, isExact }: Anatomy, room: Room): Align {
  return options.align ?? room.align ?? (isExact || (title.isEmpty && value && !options.body) ? "center" : "left");
}

/** Gives the title the top of `area`. */
function headOf(card: Anatomy, room: Room, area: Rect, kin: string, align: Align, below = 0): Head {
  const { title, isExact, spec } = card;
  const own = title.areaIn(room, area);
  // Two small lines, or an icon, may take more than the usual share if what is under them still has its least.
  const height = Math.max(
    area.height * TITLE_SHARE,
    Math.min(area.height - below - LEAST_BELOW, 2 * linePitch(title.fitter.face(MIN_TEXT_SIZE))),
  );
  const shape = title.settle(
    room,
    "label",
    own.width,
    isExact ? title.lineHeight(room.labelSize) + 2 : height,
    room.labelSize,
  );
  const place = (final = shape): TitlePlan | undefined => title.place(final, own, align);
  if (title.isEmpty || spec.label?.at) return { shape, rest: area, place };
  return {
    shape,
    rest: cut(
      area,
      "top",
      isExact
        ? shape.height
        : most(room, `title of ${kin}`, shape.height + (shape.lines > 1 ? Math.floor(shape.size * WRAPPED_GAP_EM) : 0)),
    )[1],
    place,
  };
}

/** A label that would outweigh its value gives way, and its siblings with it. */
export function yielded(
  { title, screen }: Anatomy,
  room: Room,
  shape: TitleShape,
  width: number,
  valueSize: number,
): TitleShape {
  if (title.isEmpty || title.sizeIn(room) !== undefined) return shape;
  // With hard edges, the next size down is the pixel font, which is far smaller.
  const least = screen.crisp && valueSize > MIN_CRISP_OUTLINE_SIZE ? MIN_CRISP_OUTLINE_SIZE : SMALL_LABEL_SIZE;
  const size = room.agreeWithSiblings("label by value", Math.max(least, Math.floor(valueSize * LABEL_TO_VALUE)));
  return size < shape.size ? title.shape(size, shape.icon, width, shape.height) : shape;
}

export function stack(card: Anatomy, value: LiveValue, room: Room, area = room.inner): CardPlan {
  const { options, isExact } = card;
  const kin = options.kin ?? (options.body === "plot" ? "plot" : "value");
  const align = alignOf(card, room);
  const [own, gap, foot] = trackOf(card, room);
  const thickness = options.body === "track" && !isExact ? most(room, `thickness of ${kin}`, own) : own;
  const [column, beside] =
    options.body === "column" ? cut(area, "right", thickness, isExact ? gap : 2 * gap) : [undefined, area];
  // Room is kept for a sibling's track too, so that values with and without one line up.
  const track = options.body === "track" ? thickness + gap + foot : 0;
  const below = isExact || options.body === "plot" ? track : most(room, `track of ${kin}`, track);
  const head = headOf(card, room, beside, kin, align, below);
  let [body, rest] = [column ?? head.rest, head.rest];
  if (options.body === "plot") {
    const line = room.labelSize * LINE_HEIGHT;
    const height = Math.min(rest.height / 2, clamp(rest.height * PLOT_VALUE_SHARE, 1.5 * line, 2.4 * line));
    rest = cut(rest, "top", height)[0];
  } else {
    if (track > 0) body = inset(cut(cut(rest, "bottom", foot)[1], "bottom", thickness)[0], foot, 0);
    rest = cut(rest, "bottom", below)[1];
  }
  const largest = (options.mostValue ?? Infinity) * room.labelSize;
  const limit = isExact ? Infinity : proportionate(card, room, value.largest(rest.width, rest.height, largest));
  const { shared, ...plan } = value.settle(room, kin, rest, align, Math.min(largest, limit));
  if (options.body === "plot") {
    const height = Math.min(rest.height, Math.ceil((value.sizeIn(room) ?? shared) * LINE_HEIGHT));
    const lift = (rest.height - height) >> 1;
    Object.assign(plan, { area: { ...plan.area, height }, baseline: plan.baseline && plan.baseline - lift });
    body = cut(head.rest, "top", height, gap)[1];
  }
  return {
    title: head.place(isExact ? head.shape : yielded(card, room, head.shape, beside.width, shared)),
    value: plan,
    body,
  };
}

/** A title, and a body that has all the rest. */
export function titled(card: Anatomy, room: Room, kin: string): CardPlan {
  const { title, screen } = card;
  const head = headOf(card, room, room.inner, kin, card.options.align ?? room.align ?? "left");
  const flowing = screen.metrics.tiny ? 1 : head.shape.size * (card.options.valueIn ? DIAL_GAP_EM : TITLE_GAP_EM);
  const gap = title.isEmpty ? 0 : card.isExact ? room.labelSize * TITLE_GAP_EM : flowing;
  return {
    title: head.place(yielded(card, room, head.shape, room.inner.width, Infinity)),
    body: cut(head.rest, "top", gap)[1],
  };
}

/** A square graphic under the title, with any value inside it; or in a wide card, beside both. Undefined if it has no room. */
export function square(card: Anatomy, room: Room): CardPlan | undefined {
  const { options, value, title } = card;
  const { inner, whole, labelSize } = room;
  const { leastSide = 0, kin = "square" } = options;
  const isBeside = whole.width >= whole.height * BESIDE_ASPECT && !title.isEmpty;
  const side = Math.min(inner.height, inner.width * BESIDE_SHARE);
  const [beside, rest] = cut(inner, "right", side, labelSize * 0.4);
  const under = cut(inner, "top", title.isEmpty ? 0 : title.lineHeight(labelSize) * (1 + TITLE_GAP_EM))[1];
  const valueRoom = isBeside ? rest.width : (options.valueIn?.(under).value.width ?? Infinity);
  const hasRoom =
    (isBeside ? side : Math.min(under.width, under.height)) >= leastSide &&
    (!value ||
      value.fitter.width(isBeside ? value.usual : { text: value.usual.text, unit: "" }, LEAST_INSIDE_SIZE) <=
        valueRoom);
  if (leastSide > 0 && room.agree(`room for ${kin}`, Number(hasRoom)) === 0) return undefined;
  if (isBeside) {
    const texts = { ...card, options: { ...options, body: undefined, align: "left" as const } };
    return {
      ...(value ? stack(texts, value, room, rest) : titled(texts, { ...room, inner: rest }, kin)),
      body: beside,
    };
  }
  // With no card around it, only standing over its graphic ties a title to it.
  const align = room.isCard || card.isExact ? options.align : "center";
  const height = room.isCard ? inner.height : Math.min(inner.height, inner.height - under.height + inner.width);
  const plan = titled(
    { ...card, options: { ...options, align } },
    { ...room, inner: centred(inner, inner.width, height) },
    kin,
  );
  const places = value && options.valueIn?.(plan.body);
  if (!value || !places) return plan;
  const { shared, ...placed } = value.settleInside(room, kin, places.value, places.apart, (size) =>
    proportionate(card, room, size),
  );
  return { ...plan, value: placed };
}

/** A label that is all that its card shows. */
export function heading(card: Anatomy, room: Room): CardPlan {
  const { title, isExact, options } = card;
  const area = title.areaIn(room, room.inner);
  const ideal = Math.min(
    area.height / LINE_HEIGHT,
    isExact ? Infinity : Math.max(room.labelSize, area.width * HEADING_SHARE),
  );
  const shape = title.settle({ ...room, agreeWithSiblings: room.agree }, "heading", area.width, area.height, ideal);
  const place = shape.lines === 1 ? area : centred(area, area.width, shape.height);
  return {
    title: title.place({ ...shape, height: place.height }, place, options.align ?? room.align ?? "center"),
    body: room.inner,
  };
}

/** The places that the widget itself chooses. */
export function own({ options, title, value }: Anatomy, room: Room): CardPlan | undefined {
  const places = options.own?.(room, title.isEmpty ? 0 : title.lineHeight(title.sizeIn(room) ?? room.labelSize));
  if (!places) return undefined;
  const area = title.areaIn(room, places.title);
  const ideal = Math.min(places.labelSize ?? room.labelSize, area.height / LINE_HEIGHT);
  const shape = title.settle(room, "own label", area.width, area.height, ideal);
  const kin = `own ${options.kin}`;
  const placed =
    places.value &&
    (places.valueAlign
      ? value?.settle(room, kin, places.value, places.valueAlign)
      : value?.settleInside(room, kin, places.value, places.apart));
  return {
    title: title.place({ ...shape, height: area.height }, area, places.align),
    value: placed,
    body: places.body,
  };
}
