import type { Rect } from "../../geometry.ts";
import type { Align, TextStyle } from "../../layout/schema/text.ts";
import { isReadable } from "../../layout/theme.ts";
import type { Inputs, ShownText, TextRole, View } from "../../layout/widget.ts";
import { BLACK, type Color, fade, WHITE } from "../../pixel/color.ts";
import { capitalHeight, type Face } from "../../text/family.ts";
import { Fitter, LINE_HEIGHT, MIN_TEXT_SIZE } from "../../text/fitting.ts";
import type { Readout } from "../../values/readout.ts";

const SHADOW_OPACITY = 0.85;

/** Where a widget would put a text, and how, if the layout does not say otherwise. */
export interface TextSlot {
  area: Rect;
  align: Align;
  /** By default, the largest that the area's height allows. */
  size?: number;
  /** Words shrink no further than this, and then end in an ellipsis. */
  least?: number;
  /** The baseline, where it has to line up with others. */
  baseline?: number;
  bold?: boolean;
  overflow?: TextStyle["overflow"];
  role?: TextRole;
  /** It can have a unit, and is then centred together with that to a fraction of a pixel. */
  hasUnit?: boolean;
  /** It is better left out than cut. */
  optional?: boolean;
  /** Ever shorter ways to say the same number. */
  shorter?: () => readonly Readout[];
}

/** Text on the screen. Showing what it already shows costs a few comparisons. */
export interface TextView {
  /** A stale text gets a mark beside it. */
  show(readout: Readout, color: Color, unitColor?: Color, stale?: boolean): void;
  shown(): ShownText[];
}

/** What measures a text that has these settings. */
export function fitterFor(inputs: Pick<Inputs, "family" | "screen" | "get">, style: TextStyle, bold = false): Fitter {
  return new Fitter(style.font ? inputs.get(style.font) : inputs.family, style.bold ?? bold, inputs.screen.crisp);
}

/** The baseline that puts capitals in the middle of an area, for a block whose last line is `below` pixels lower. */
export function middleBaseline({ y, height }: Rect, face: Face, below = 0): number {
  return Math.round(y + (height + capitalHeight(face) - below) / 2 - 0.01);
}

/** The usual shadow is the opposite of its text. Hidden text, as in a blink, has none. */
function shadowOf({ screen, palette }: View, { shadow = false, color: own }: TextStyle): Setting["shadowFor"] {
  if (shadow === false) return undefined;
  const { theme } = screen;
  const opposite = isReadable(own === undefined ? palette.color : theme.fill(own), BLACK) ? BLACK : WHITE;
  const soft = shadow === true ? fade(opposite, SHADOW_OPACITY) : theme.fill(shadow);
  return (color) => (color === 0 ? color : theme.mono ? theme.ink(undefined, color) : soft);
}

/** A slot and the layout's own settings for a text, combined into pixels. */
export class Setting {
  readonly view: View;
  readonly slot: TextSlot;
  readonly fitter: Fitter;
  readonly role: TextRole;
  readonly area: Rect;
  readonly align: Align;
  readonly overflow: NonNullable<TextStyle["overflow"]>;
  readonly size: number;
  readonly isSized: boolean;
  readonly minSize: number;
  readonly shadowFor: ((color: Color) => Color) | undefined;
  private readonly valign: TextStyle["valign"] | "line";

  constructor(view: View, style: TextStyle, slot: TextSlot) {
    const { metrics, still } = view.screen;
    this.view = view;
    this.slot = slot;
    this.fitter = fitterFor(view, style, slot.bold);
    this.shadowFor = shadowOf(view, style);
    this.role = slot.role ?? "other";
    this.align = style.align ?? (style.at ? "left" : slot.align);
    this.valign = style.at ? "line" : style.valign;
    this.area = areaOf(style, slot.area, view);
    this.isSized = style.size !== undefined;
    const overflow = style.overflow ?? slot.overflow ?? (this.isSized ? "clip" : "shrink");
    this.overflow = still && overflow === "scroll" ? "ellipsis" : overflow;
    const fitted = slot.size ?? Math.max(MIN_TEXT_SIZE, Math.floor(this.area.height / LINE_HEIGHT));
    this.size = style.size === undefined ? fitted : metrics.exact(style.size, view.whole.height);
    this.minSize = Math.min(this.size, this.isSized ? MIN_TEXT_SIZE : (slot.least ?? MIN_TEXT_SIZE));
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

  /** The first baseline of a block whose last is `below` pixels lower. */
  baseline(face: Face, below = 0): number {
    const { typeface, size } = face;
    const { y, height } = this.area;
    const capitals = capitalHeight(face);
    const margin = (size * LINE_HEIGHT - capitals) / 2;
    if (this.valign === "line") return Math.round(y + typeface.ascent * size);
    if (this.valign === "top") return Math.round(y + margin + capitals);
    if (this.valign === "bottom") return Math.round(y + height - margin - below);
    return below === 0 && this.slot.baseline !== undefined
      ? this.slot.baseline
      : middleBaseline(this.area, face, below);
  }
}

/** A text with `at` has whatever room there is from that point to the widget's edges. */
export function areaOf(
  { at, align = "left" }: TextStyle,
  usual: Rect,
  { whole, screen }: Pick<View, "whole" | "screen">,
): Rect {
  if (!at) return usual;
  const x = screen.metrics.pixels(at[0], whole.width);
  const y = screen.metrics.pixels(at[1], whole.height);
  const [before, after] = [Math.max(0, x), Math.max(0, whole.width - x)];
  const reach = Math.min(before, after);
  const [left, right] = { left: [0, after], center: [reach, reach], right: [before, 0] }[align];
  return { x: x - left, y, width: left + right, height: Math.max(0, whole.height - y) };
}
