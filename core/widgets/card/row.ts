// The form of a wide, low card: title at the left and value at the right, with any graphic between or under them.
import { clamp, type Rect } from "../../geometry.ts";
import { centred, cut } from "../../layout/place/rects.ts";
import type { Room } from "../../layout/widget.ts";
import { capitalHeight } from "../../text/family.ts";
import { isWords, LINE_HEIGHT, MIN_TEXT_SIZE } from "../../text/fitting.ts";
import { middleBaseline } from "../lettering/setting.ts";
import { type Anatomy, type CardPlan, most, proportionate, rowLabelSize, trackOf } from "./anatomy.ts";
import { MIN_CRISP_ICON_SIZE } from "./icon.ts";
import { yielded } from "./stack.ts";
import type { LiveValue } from "./value.ts";

/** Title and value stand side by side only in a card this many times as wide as high. With a `rect`, it takes more. */
const ROW_ASPECT = { flowing: 2.5, exact: 4, icon: 2.2 };
/** The most of a row that its label takes from a value that could use it. */
const MAX_LABEL_SHARE = 0.6;
/** And it takes none, if it is whole without that at this share of its usual size. */
const SMALL_LABEL_SHARE = 0.7;
/** Under this many label sizes of height, a track goes between label and value. */
const INLINE_TRACK_HEIGHT = 2.4;
const INLINE_TRACK_SHARE = 0.22;
/** A shorter track says too little. It becomes a line under the row instead, if that has so many pixels. */
const LEAST_INLINE_SHARE = 0.15;
const UNDERLINE_FROM = 10;
/** A value over a plot: the share of the height that it takes, and its least and most in label sizes. */
const HEADER = { share: 0.27, least: 1.3, most: 2.2 };
/** Up to this many times its label's size, a value over a plot stands on the label's baseline. A larger one hangs from its top. */
const SHARED_BASELINE = 1.35;
/** Tiny screens: the size of Inter that is crisp, for a row that is high or wide enough; and the size that icons are drawn best at. */
const TINY = { label: 11, labelFrom: 24, wide: 200, icon: 16 };
const GAP_EM = 0.45;

const headerSize = ({ inner, labelSize }: Room): number =>
  Math.max(
    MIN_TEXT_SIZE,
    Math.min(inner.height / 2, clamp(inner.height * HEADER.share, labelSize, labelSize * HEADER.most)),
  );

/** Whether the value is better off beside its title than under it, in all cards of its kin. */
export function suitsRow(card: Anatomy, value: LiveValue, room: Room): boolean {
  const { spec, options, title, screen, isExact } = card;
  const { inner, whole } = room;
  const { tiny, labelSize } = screen.metrics;
  const hasTrack = options.body === "track";
  if (title.isEmpty || spec.label?.at || spec.value?.at) return false;
  if (!title.hasLabel && !isExact && options.body !== "plot")
    return tiny || whole.width > whole.height * ROW_ASPECT.icon;
  if (options.align) return false;
  if (isExact && options.body !== "plot")
    return inner.height < labelSize * (hasTrack ? 3.4 : 2.8) && inner.width > inner.height * ROW_ASPECT.exact;
  const size = title.sizeIn(room) ?? room.labelSize;
  const label = title.shape(size, "beside", inner.width, 0);
  const beside = inner.width - label.width - size * GAP_EM;
  const height = inner.height - (hasTrack ? trackOf(card, room).reduce((a, b) => a + b) : 0);
  const isTooLow = height < title.lineHeight(MIN_TEXT_SIZE) + (options.body === "plot" ? 3 : 1) * MIN_TEXT_SIZE;
  const widthAt = (wanted: number): number => value.fitter.width(value.usual, value.sizeIn(room) ?? wanted);
  if (options.body === "plot") {
    return (
      room.agree("header", Number(isTooLow || widthAt(Math.min(headerSize(room), size * HEADER.least)) <= beside)) === 1
    );
  }
  const stacked = room.agree(`stacked ${options.kin}`, value.largest(inner.width, height - label.height));
  const inRow = room.agree(`beside ${options.kin}`, value.largest(beside, height));
  const isWide = whole.width > whole.height * ROW_ASPECT.flowing && inRow >= stacked;
  return room.agree(`row of ${options.kin}`, Number(isTooLow || isWide)) === 1;
}

/** An icon with no label stands right next to its value. */
function iconRow(card: Anatomy, value: LiveValue, room: Room, area: Rect, body: Rect): CardPlan {
  const { screen, options } = card;
  const isRight = (options.align ?? room.align) === "right";
  const best =
    screen.metrics.tiny && area.height < 2.5 * TINY.icon ? TINY.icon : Math.min(area.height * 0.8, area.width * 0.24);
  const side = Math.floor(Math.min(area.height, best));
  const isLegible = side >= (screen.crisp ? MIN_CRISP_ICON_SIZE : MIN_TEXT_SIZE);
  if (!isLegible) room.warn("The icon is left out.");
  const [strip, rest] = isLegible
    ? cut(area, isRight ? "right" : "left", side, Math.max(2, side * 0.18))
    : [undefined, area];
  const { shared, ...plan } = value.settle(room, "value by icon", rest, isRight ? "right" : "left");
  return {
    title: strip && { text: { area: strip, align: "left" }, icon: centred(strip, side, side) },
    value: plan,
    body,
  };
}

export function row(card: Anatomy, value: LiveValue, room: Room): CardPlan {
  const { options, title, screen, isExact } = card;
  const { metrics } = screen;
  const isPlot = options.body === "plot";
  const kin = `row ${options.kin ?? (isPlot ? "plot" : "value")}`;
  const [thickness, trackGap] = trackOf(card, room);
  const hasTrack = options.body === "track";
  const isInline = title.hasLabel && room.inner.height < metrics.labelSize * INLINE_TRACK_HEIGHT;
  let [body, area] = [room.inner, room.inner];
  if (options.body === "column") [body, area] = cut(area, "right", thickness, 2 * trackGap);
  else if (isPlot) area = cut(area, "top", Math.ceil((value.sizeIn(room) ?? headerSize(room)) * LINE_HEIGHT))[0];
  else if (!isInline) {
    const own = hasTrack ? thickness + trackGap : 0;
    [body, area] = [
      cut(area, "bottom", thickness)[0],
      cut(area, "bottom", isExact ? own : most(room, `track of ${kin}`, own))[1],
    ];
  }
  if (!title.hasLabel && !isExact && !isPlot) return iconRow(card, value, room, area, body);

  const usual =
    metrics.tiny && screen.crisp && (area.height >= TINY.labelFrom || area.width >= TINY.wide)
      ? TINY.label
      : rowLabelSize(room, screen);
  const ideal = isPlot ? room.labelSize : Math.min(isExact ? metrics.labelSize : usual, area.height / LINE_HEIGHT);
  const gap = Math.round(Math.max(ideal, MIN_TEXT_SIZE) * GAP_EM);
  // The value comes first: its label has what it leaves, and words can give way again.
  const widthAt = (size: number, readout = value.usual): number =>
    Math.ceil(value.fitter.width(readout, value.sizeIn(room) ?? size));
  const needed = widthAt(MIN_TEXT_SIZE, isWords(value.widest.text) ? value.usual : value.widest);
  const wanted = widthAt(Math.min(value.tallest(area.height), Math.max(MIN_TEXT_SIZE, ideal * HEADER.least)));
  const modest = area.width - Math.max(needed, wanted) - gap;
  const generous = Math.min(area.width - needed - gap, Math.max(modest, area.width * MAX_LABEL_SHARE));
  const smallLabel = title.sizeIn(room) ?? Math.max(MIN_TEXT_SIZE, Math.floor(ideal * SMALL_LABEL_SHARE));
  const labelRoom = Math.max(0, title.isWhole(smallLabel, "beside", modest, area.height) ? modest : generous);
  const shape = title.settle(room, "label", labelRoom, area.height, ideal);

  const hasInline = hasTrack && isInline;
  const labelWidth = hasInline ? Math.min(labelRoom, most(room, `label of ${kin}`, shape.width)) : shape.width;
  const beside = cut(area, "left", labelWidth, gap)[1];
  const trackRoom = hasInline ? clamp(beside.width - needed - gap, 0, area.width * INLINE_TRACK_SHARE) + gap : 0;
  let valueArea = cut(beside, "left", Math.min(trackRoom, Math.max(0, beside.width - needed)))[1];
  const largest = Math.min(
    isPlot ? headerSize(room) : Infinity,
    (options.mostValue ?? Infinity) * Math.max(ideal, MIN_TEXT_SIZE),
  );
  const limit = isExact
    ? Infinity
    : proportionate(card, room, value.largest(valueArea.width, valueArea.height, largest));
  const { shared, ...plan } = value.settle(room, kin, valueArea, "right", Math.min(largest, limit));
  const size = value.sizeIn(room) ?? plan.size ?? shared;
  if (hasInline) {
    const width = Math.min(beside.width, most(room, `value of ${kin}`, widthAt(size, value.widest) + 1));
    [valueArea, body] = cut(beside, "right", width, gap);
    plan.area = valueArea;
    const isLong = room.agree(`track in ${kin}`, Number(body.width >= area.width * LEAST_INLINE_SHARE)) === 1;
    const underline =
      area.height >= UNDERLINE_FROM ? cut(area, "bottom", area.height >= 2 * MIN_TEXT_SIZE ? 2 : 1)[0] : undefined;
    if (!isLong && !underline) room.warn("The bar is left out.");
    const between = centred(
      body,
      body.width,
      Math.min(area.height - 2, Math.max(isExact ? 5 : 7, Math.round(ideal * 0.6))),
    );
    body = isLong ? between : (underline ?? { ...area, width: 0 });
  }

  const final = isExact ? shape : yielded(card, room, shape, labelRoom, shared);
  const strip = { ...area, width: Math.min(labelRoom, labelWidth + 1) };
  const isAtTop = isPlot || (!isExact && !metrics.tiny && area.height >= 2 * title.lineHeight(final.size) + trackGap);
  const labelArea = isAtTop ? strip : centred(strip, strip.width, Math.min(area.height, final.height));
  const placed = title.place(final, labelArea, "left");
  // Centred one by one, a label and a value in the pixel font can round to different lines.
  if (
    metrics.tiny &&
    !isExact &&
    !isPlot &&
    area.height < 2 * MIN_TEXT_SIZE &&
    value.fitter.face(size).size === final.size
  ) {
    plan.baseline = middleBaseline(labelArea, title.fitter.face(final.size));
  }
  if (isPlot && placed) {
    const [labelFace, face] = [title.fitter.face(final.size), value.fitter.face(Math.min(shared, size))];
    const line = middleBaseline({ ...area, height: title.lineHeight(final.size) }, labelFace);
    const isHung = face.size > final.size * SHARED_BASELINE || line - capitalHeight(face) < area.y;
    plan.baseline = isHung
      ? Math.round(Math.max(area.y + 1, line - capitalHeight(labelFace)) + capitalHeight(face))
      : line;
    if (plan.overflow === "wrap") plan.overflow = undefined;
    const bottom = Math.max(area.y + final.height, plan.baseline + face.size * 0.2);
    body = cut(room.inner, "top", bottom - area.y, metrics.tiny ? 1 : final.size * 0.3)[1];
  }
  return { title: placed, value: plan, body };
}
