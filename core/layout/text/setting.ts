import type { Rect } from "../../geometry.ts";
import type { Color } from "../../pixel/color.ts";
import type { Readout } from "../../values/readout.ts";
import type { Cell } from "../cell.ts";
import type { Align, TextStyle } from "../schema/text.ts";
import type { Face, Family } from "./family.ts";
import { capitalHeight } from "./run.ts";

/** A line takes this many times its em size. */
export const LINE_HEIGHT = 1.2;
/** Text does not shrink below this many pixels; it is cut short instead. */
export const MIN_TEXT_SIZE = 8;

/** Where a widget would put a text, and how, if the layout does not say otherwise. */
export interface Slot {
  area: Rect;
  align: Align;
  /** The largest size that looks right here. */
  size?: number;
  bold?: boolean;
  /** The widest text that is to be expected. */
  sample?: Readout;
  /** The least share of its size that the text shrinks to. */
  shrinkLimit?: number;
  /** Shrunk text keeps its baseline, to line up with its neighbours. */
  keepBaseline?: boolean;
  overflow?: TextStyle["overflow"];
}

/** Text on the screen. Showing what it already shows costs a few comparisons. */
export interface TextView {
  /** `struck` draws a line through it. */
  show(readout: Readout, color: Color, unitColor: Color, struck: boolean): void;
}

/** A slot and the layout's own settings for a text, combined into pixels. */
export class Setting {
  readonly cell: Cell;
  readonly area: Rect;
  readonly align: Align;
  readonly overflow: NonNullable<TextStyle["overflow"]>;
  /** The layout's own size, or else the largest that the slot has room for. */
  readonly size: number;
  readonly isSized: boolean;
  readonly minSize: number;
  private readonly valign: TextStyle["valign"] | "line";
  private readonly family: Family;
  private readonly bold: boolean;

  constructor(cell: Cell, style: TextStyle, slot: Slot) {
    const { metrics } = cell.stage;
    const { width, height } = cell.whole;
    this.cell = cell;
    this.family = style.font ? cell.get(style.font) : cell.family;
    this.bold = style.bold ?? slot.bold ?? false;
    this.align = style.align ?? (style.at ? "left" : slot.align);
    this.valign = style.at ? "line" : style.valign;
    this.area = slot.area;
    if (style.at) {
      const x = metrics.pixels(style.at[0], width);
      const y = metrics.pixels(style.at[1], height);
      const [before, after] = [Math.max(0, x), Math.max(0, width - x)];
      const reach = Math.min(before, after);
      const [left, right] = { left: [0, after], center: [reach, reach], right: [before, 0] }[this.align];
      this.area = { x: x - left, y, width: left + right, height: Math.max(0, height - y) };
    }
    this.isSized = style.size !== undefined;
    this.overflow = style.overflow ?? slot.overflow ?? (this.isSized ? "clip" : "shrink");
    const fitted = Math.floor(Math.min(slot.size ?? Infinity, this.area.height / LINE_HEIGHT));
    this.size = style.size === undefined ? Math.max(MIN_TEXT_SIZE, fitted) : metrics.exact(style.size, height);
    this.minSize = Math.min(this.size, Math.max(MIN_TEXT_SIZE, Math.floor(this.size * (slot.shrinkLimit ?? 0))));
  }

  face(size: number, bold = this.bold): Face {
    return this.family.face(size, bold, this.cell.stage.crisp);
  }

  /** The x that text is aligned to. */
  get anchor(): number {
    const { x, width } = this.area;
    return this.align === "left" ? x : this.align === "right" ? x + width : x + (width >> 1);
  }

  /** The x at which a text of this width starts. */
  start(width: number): number {
    return Math.round(this.anchor - (this.align === "left" ? 0 : this.align === "right" ? width : width / 2));
  }

  /** The first baseline of a block whose last is `below` pixels lower. It is the capitals that are centred. */
  baseline(face: Face, below = 0): number {
    const { typeface, size } = face;
    const { y, height } = this.area;
    const capitals = capitalHeight(face);
    const margin = (size * LINE_HEIGHT - capitals) / 2;
    if (this.valign === "line") return Math.round(y + typeface.ascent * size);
    if (this.valign === "top") return Math.round(y + margin + capitals);
    if (this.valign === "bottom") return Math.round(y + height - margin - below);
    return Math.round(y + (height + capitals - below) / 2 - 0.01);
  }
}
