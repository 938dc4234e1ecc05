import type { Rect } from "../../geometry.ts";
import { cut } from "../../layout/place/rects.ts";
import type { Icon } from "../../layout/schema/icon.ts";
import type { Align } from "../../layout/schema/text.ts";
import type { Inputs, Room } from "../../layout/widget.ts";
import { oneLine, wrap } from "../../text/breaking.ts";
import { widthOf } from "../../text/family.ts";
import { type Fitter, LINE_HEIGHT, linePitch, MIN_TEXT_SIZE } from "../../text/fitting.ts";
import { addText } from "../lettering/add-text.ts";
import { LiveText } from "../lettering/live-text.ts";
import { areaOf, fitterFor, middleBaseline, type TextSlot } from "../lettering/setting.ts";
import { IconView, MIN_CRISP_ICON_SIZE } from "./icon.ts";
import type { Indicator } from "./indicator.ts";
import type { CardSpec } from "./settings.ts";

const ICON_EM = 1.2;
const ICON_GAP_EM = 0.3;
/** One line is preferred while it is at least this share of the size that two would allow. */
const ONE_LINE_SHARE = 0.85;
/** In a low card, with room for fewer em of title than this, a second line would come out of every value. */
const LOW = { em: 2.7, oneLineShare: 0.65 };
const MAX_LINES = 3;
/** A label longer than this, in em, is a sentence: it shrinks alone. */
const LONG_EM = 18;
/** An icon does not stay beside less of a label than this, in em. */
const LEAST_LABEL_EM = 3;

/** How a label and icon go together, at a size. */
export interface TitleShape {
  size: number;
  icon: "beside" | "above" | "none";
  lines: number;
  /** Of all of it, the icon included. */
  width: number;
  height: number;
}

export interface TitlePlan {
  text: TextSlot;
  icon?: Rect;
}

/** A card's label and icon. */
export class Title {
  readonly isEmpty: boolean;
  readonly hasLabel: boolean;
  readonly fitter: Fitter;
  private readonly inputs: Inputs;
  private readonly spec: CardSpec;
  private readonly text: LiveText | undefined;
  private readonly anyIcon: Icon | undefined;
  private readonly isProminent: boolean;

  /** A prominent one is all that its card shows. `withIcon` is false for a widget that shows its icon itself. */
  constructor(inputs: Inputs, spec: CardSpec, withIcon: boolean, isProminent: boolean) {
    const { label } = spec;
    const icon = withIcon
      ? (spec.icon ?? [...(spec.value?.map?.values() ?? [])].find(({ icon }) => icon)?.icon)
      : undefined;
    this.inputs = inputs;
    this.spec = spec;
    this.isProminent = isProminent;
    this.text = label && new LiveText(inputs, label.text, undefined, label.size !== undefined);
    this.fitter = fitterFor(inputs, label ?? {}, isProminent);
    this.anyIcon = icon && inputs.get(icon);
    this.hasLabel = label !== undefined;
    this.isEmpty = !label && !icon;
  }

  /** The layout's own size for it, if it has one. */
  sizeIn({ whole }: Room): number | undefined {
    const size = this.spec.label?.size;
    return size === undefined ? undefined : this.inputs.screen.metrics.exact(size, whole.height);
  }

  lineHeight(size: number): number {
    const { screen, isExact } = this.inputs;
    const face = this.fitter.face(size);
    // The pixel font brings its own space between lines.
    return screen.metrics.tiny && screen.crisp && !isExact && face.size === MIN_TEXT_SIZE
      ? face.size
      : Math.ceil(face.size * LINE_HEIGHT);
  }

  /** The largest size, up to `ideal`, at which it and its siblings are whole; and its shape then. */
  settle(room: Room, role: string, width: number, height: number, ideal: number): TitleShape {
    const own = this.sizeIn(room);
    if (own !== undefined || this.isEmpty) return this.shape(own ?? ideal, "beside", width, 0);
    // Rows differ by a pixel, which must not give only some of them icons.
    const isHighEnough =
      this.anyIcon && room.agree(`icon of ${role}`, Number(this.iconSize(MIN_TEXT_SIZE) <= height)) === 1;
    const icon = isHighEnough ? this.iconPlace(width, height) : "none";
    const largest = this.largest(icon, width, height, Math.max(MIN_TEXT_SIZE, Math.floor(ideal)));
    const isLong = this.hasLabel && widthOf(this.words, this.fitter.face(ideal)) > LONG_EM * ideal;
    const agreed = room.agreeWithSiblings(role, isLong ? Math.max(MIN_TEXT_SIZE, Math.floor(ideal)) : largest);
    if (this.hasLabel && width < 2 * MIN_TEXT_SIZE) room.warn("The label has no room.");
    if (this.anyIcon && icon === "none") room.warn("The icon is left out.");
    return this.shape(Math.min(largest, agreed), icon, width, height);
  }

  shape(size: number, wanted: TitleShape["icon"], width: number, height: number): TitleShape {
    const icon = this.anyIcon ? wanted : "none";
    if (this.isEmpty) return { size, icon, lines: 0, width: 0, height: 0 };
    const face = this.fitter.face(size);
    const indent = icon === "beside" ? this.iconSize(size) + (this.hasLabel ? Math.round(size * ICON_GAP_EM) : 0) : 0;
    const above = icon === "above" ? this.iconSize(size) : 0;
    const room = this.linesIn(height - above, size);
    const lines = room === 1 ? [this.words] : wrap(this.words, face, width - indent, room).lines.slice(0, room);
    const text = Math.max(...lines.map((line) => widthOf(line, face)));
    const first = Math.max(
      this.lineHeight(size),
      icon === "beside" && this.inputs.screen.crisp ? this.iconSize(size) : 0,
    );
    return {
      size,
      icon,
      lines: lines.length,
      width: Math.min(width, Math.ceil(Math.max(above, indent + text))),
      height: above + first + (lines.length - 1) * linePitch(face),
    };
  }

  /** Puts it at the top of `area`. */
  place(shape: TitleShape, usual: Rect, usualAlign: Align): TitlePlan | undefined {
    if (this.isEmpty) return undefined;
    const { size, icon, lines } = shape;
    const { label } = this.spec;
    const face = this.fitter.face(size);
    const [block] = cut(usual, "top", shape.height);
    const side = this.iconSize(size);
    const align = label?.align ?? usualAlign;
    const indent = (width: number): number =>
      Math.floor((block.width - width) * { left: 0, center: 0.5, right: 1 }[align]);
    const area = icon === "above" ? cut(block, "top", side)[1] : block;
    const firstLine = { ...area, height: area.height - (lines - 1) * linePitch(face) };
    const overflow = lines > 1 ? "wrap" : undefined;
    const text: TextSlot = {
      area,
      align,
      size,
      least: size,
      overflow,
      baseline: lines > 1 ? undefined : middleBaseline(area, face),
    };
    if (icon === "none") return { text };
    if (icon === "above") return { text, icon: { x: block.x + indent(side), y: block.y, width: side, height: side } };
    const x = block.x + indent(shape.width);
    const start = x + side + Math.round(size * ICON_GAP_EM);
    return {
      // The lines were broken for the whole width, and must break there again.
      text: { ...text, align: "left", area: { ...area, x: start, width: Math.max(0, block.x + block.width - start) } },
      icon: { x, y: firstLine.y + ((firstLine.height - side) >> 1), width: side, height: side },
    };
  }

  /** The room that a label with `at` has, or else `usual`. */
  areaIn({ whole }: Room, usual: Rect): Rect {
    return areaOf(this.spec.label ?? {}, usual, { whole, screen: this.inputs.screen });
  }

  build(indicator: Indicator, plan: TitlePlan): void {
    const { view, reading } = indicator;
    const { text: words, anyIcon, spec, isProminent } = this;
    const { label } = spec;
    if (anyIcon && plan.icon) {
      const icon = new IconView(view.layer, anyIcon.set, plan.icon);
      indicator.addPart(() => {
        const name = reading?.mapping?.icon ?? spec.icon;
        icon.show(name && view.get(name), indicator.graphicColor);
      });
    }
    if (!words || !label) return;
    const text = addText(view, label, { ...plan.text, bold: isProminent, role: "label" });
    const isFixed = words.isFixed && label.overflow !== "scroll";
    let shownPalette: unknown;
    indicator.addPart(() => {
      const { palette } = indicator;
      if (isFixed && palette === shownPalette) return;
      shownPalette = palette;
      const usual = isProminent || !indicator.mutes ? palette.color : palette.muted;
      const color = label.color === undefined ? usual : view.screen.theme.ink(label.color, palette.surface);
      text.show(words.readout, words.stale ? palette.faint : color, color, words.stale);
    });
  }

  private get words(): string {
    return oneLine(this.text?.widest ?? "");
  }

  private iconSize(size: number): number {
    return Math.max(Math.round(size * ICON_EM), this.inputs.screen.crisp ? MIN_CRISP_ICON_SIZE : 0);
  }

  private linesIn(height: number, size: number): number {
    const { overflow = "wrap" } = this.spec.label ?? {};
    const more = Math.floor((height - this.lineHeight(size)) / linePitch(this.fitter.face(size)));
    return overflow === "wrap" ? Math.max(1, Math.min(MAX_LINES, 1 + more)) : 1;
  }

  isWhole(size: number, icon: TitleShape["icon"], width: number, height: number, maxLines = MAX_LINES): boolean {
    const side = this.anyIcon ? this.iconSize(size) : 0;
    const across = width - (icon === "beside" && side > 0 ? side + Math.round(size * ICON_GAP_EM) : 0);
    const room = Math.min(maxLines, this.linesIn(height - (icon === "above" ? side : 0), size));
    const face = this.fitter.face(size);
    if (room === 1) return widthOf(this.words, face) <= across;
    const { lines, keepsWords } = wrap(this.words, face, across, room);
    return keepsWords && lines.length <= room;
  }

  /** Beside the label if at all possible, then above it; and only then nowhere. */
  private iconPlace(width: number, height: number): TitleShape["icon"] {
    const least = MIN_TEXT_SIZE;
    const side = this.iconSize(least);
    if (side > width) return "none";
    if (!this.hasLabel || this.isWhole(least, "beside", width, height)) return "beside";
    if (height >= side + this.lineHeight(least) && this.isWhole(least, "above", width, height)) return "above";
    return this.isWhole(least, "none", width, height) || width - side < LEAST_LABEL_EM * least ? "none" : "beside";
  }

  private largest(icon: TitleShape["icon"], width: number, height: number, ideal: number): number {
    const { overflow = "shrink" } = this.spec.label ?? {};
    if (overflow !== "shrink" && overflow !== "wrap") return ideal;
    const fitsHeight = (size: number): boolean =>
      icon !== "above" || this.iconSize(size) + this.lineHeight(size) <= height;
    const search = (least: number, maxLines: number): number | undefined => {
      for (let size = ideal; size >= least; size--) {
        if (fitsHeight(size) && this.isWhole(size, icon, width, height, maxLines)) return size;
      }
      return undefined;
    };
    return (
      search(Math.max(MIN_TEXT_SIZE, ideal * (height < LOW.em * ideal ? LOW.oneLineShare : ONE_LINE_SHARE)), 1) ??
      search(MIN_TEXT_SIZE, MAX_LINES) ??
      MIN_TEXT_SIZE
    );
  }
}
