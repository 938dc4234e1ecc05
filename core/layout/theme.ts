import { BLACK, type Color, channels, isOpaque, mix, rgba, TRANSPARENT, WHITE } from "../pixel/color.ts";
import { type Gradient, meanOf } from "../pixel/gradient.ts";
import { type Inks, nearestInk } from "../pixel/inks.ts";

export const THEME_NAMES = ["dark", "light", "mono"] as const;
export const THEME_COLORS = ["background", "card", "text", "muted", "accent", "success", "warning", "error"] as const;
const HUED_COLORS = ["accent", "success", "warning", "error"] as const;

export type ThemeColor = (typeof THEME_COLORS)[number];
export type ThemeSpec = { base?: (typeof THEME_NAMES)[number] } & Partial<Record<ThemeColor, Color>>;
type Paint = Color | ThemeColor;
type Colors = Record<ThemeColor, Color>;

const DARK: Colors = {
  background: 0xff080a10,
  card: 0xff181c26,
  text: WHITE,
  muted: 0xff9aa4b8,
  accent: 0xff4c9eff,
  success: 0xff3ed68a,
  warning: 0xffffb836,
  error: 0xffff5a5f,
};

const LIGHT: Colors = {
  background: 0xffe6eaf0,
  card: WHITE,
  text: 0xff141822,
  muted: 0xff5c667a,
  accent: 0xff1a6fe8,
  success: 0xff12904f,
  warning: 0xffc47400,
  error: 0xffd92d35,
};

/** WCAG's least contrast for large text. */
const READABLE_CONTRAST = 3;
/** How far a card stands out from a background of the user's own. */
const CARD_LIFT = 0.08;
const LIGHT_OF_BYTE = Float32Array.from({ length: 256 }, (_, byte) => (byte / 255) ** 2.2);

function luminance(color: Color): number {
  const light = LIGHT_OF_BYTE;
  return 0.2126 * light[(color >>> 16) & 255] + 0.7152 * light[(color >>> 8) & 255] + 0.0722 * light[color & 255];
}

export function isReadable(color: Color, surface: Color): boolean {
  const ratio = (luminance(color) + 0.05) / (luminance(surface) + 0.05);
  return ratio >= READABLE_CONTRAST || ratio <= 1 / READABLE_CONTRAST;
}

export const isLight = (color: Color): boolean => !isReadable(WHITE, color);

/** Near enough to what `top` looks like over an opaque colour to choose a text colour by. */
export function over(top: Color, bottom: Color): Color {
  if (isOpaque(top)) return top;
  const [red, green, blue, alpha] = channels(top);
  return mix(bottom, rgba(red, green, blue), alpha / 255);
}

function resolve(gradient: Gradient<Paint>, colors: Colors): Gradient {
  return { ...gradient, stops: gradient.stops.map(({ color, at }) => ({ color: flatten(color, colors), at })) };
}

/** The one colour that stands for a paint or a gradient. */
function flatten(ground: Paint | Gradient<Paint>, colors: Colors): Color {
  if (typeof ground === "object") return meanOf(resolve(ground, colors));
  return typeof ground === "string" ? colors[ground] : ground;
}

function twoTone(paper: Color, ink: Color): Colors {
  return { background: paper, card: paper, text: ink, muted: ink, accent: ink, success: ink, warning: ink, error: ink };
}

function hueAmong(hues: Inks, color: Color): Color | undefined {
  const ink = nearestInk(hues, color);
  return hues.includes(ink) ? ink : undefined;
}

/** The colours of one layout on one display. */
export class Theme {
  readonly colors: Colors;
  /** There are no tints: everything is the background, the text colour, or a coloured ink. */
  readonly mono: boolean;
  /** The screen's own gradient, which `colors.background` stands for. */
  readonly backdrop: Gradient | undefined;
  private readonly gradients = new WeakMap<Gradient<Paint>, Gradient>();
  /** The display's inks other than black and white. */
  private readonly hues: Inks;
  /** The theme's colours, before the display has its say. */
  private readonly named: Colors;

  /** `crisp` is for a display of one bit a pixel or a few inks, which has no tints whatever the layout says. */
  constructor(spec: ThemeSpec, background: Paint | Gradient<Paint> | undefined, crisp: boolean, inks: Inks = []) {
    const named: Colors = { ...(spec.base === "mono" ? twoTone(BLACK, WHITE) : spec.base === "light" ? LIGHT : DARK) };
    const usual = named.background;
    for (const name of THEME_COLORS) named[name] = spec[name] ?? named[name];
    const paper = over(flatten(background ?? "background", named), BLACK);
    const opposite = isLight(paper) ? BLACK : WHITE;
    this.named = named;
    this.mono = crisp || spec.base === "mono";
    this.backdrop = typeof background === "object" && !this.mono ? resolve(background, named) : undefined;
    this.hues = spec.base === "mono" ? [] : inks.filter((ink) => ink !== BLACK && ink !== WHITE);
    if (crisp) {
      this.colors = twoTone(isLight(paper) ? WHITE : BLACK, opposite);
      for (const name of HUED_COLORS) this.colors[name] = hueAmong(this.hues, named[name]) ?? opposite;
    } else if (this.mono) this.colors = twoTone(paper, spec.text ?? opposite);
    else {
      const suitsCard = spec.card !== undefined || paper === usual || (paper === BLACK && !isLight(usual));
      this.colors = { ...named, background: paper, card: suitsCard ? named.card : mix(paper, opposite, CARD_LIFT) };
    }
  }

  /** The colour for an area. In two tones, that is ink for whatever differs clearly from the paper. */
  fill(ground: Paint | Gradient<Paint>): Color {
    if (typeof ground === "string") return this.colors[ground];
    const paint = flatten(ground, this.colors);
    if (!this.mono) return paint;
    const { background, text } = this.colors;
    const paper = channels(background);
    const [red, green, blue, alpha] = channels(paint);
    if (alpha < 128) return TRANSPARENT;
    const hue = hueAmong(this.hues, paint);
    if (hue !== undefined) return hue;
    return [red, green, blue].some((value, index) => Math.abs(value - paper[index]) >= 128) ? text : background;
  }

  /** With no tints, the colour for a bar or an icon. Unlike text, it is plain enough in any ink on the bare paper. */
  graphic(paint: Color | ThemeColor, surface: Color): Color {
    const fill = this.fill(paint);
    return surface === this.colors.background && this.hues.includes(fill) ? fill : this.ink(paint, surface);
  }

  /** A gradient in real colours; the same one each time. Two tones have none, and take its `fill`. */
  gradient(ground: Paint | Gradient<Paint> | undefined): Gradient | undefined {
    if (typeof ground !== "object" || this.mono) return undefined;
    if (!this.gradients.has(ground)) this.gradients.set(ground, resolve(ground, this.colors));
    return this.gradients.get(ground);
  }

  /** The colour for text or a graphic on `surface`: the one asked for, or else one that can be read. */
  ink(paint: Color | ThemeColor | undefined, surface: Color): Color {
    const { background, card, text } = this.colors;
    if (this.mono) {
      const plain = this.hues.includes(surface)
        ? isLight(surface)
          ? BLACK
          : WHITE
        : surface === text
          ? background
          : text;
      if (paint === undefined) return plain;
      // Yellow cannot be read on white, so a warning's amber is then nearest to red.
      const readable = this.hues.filter((hue) => isReadable(hue, surface));
      return hueAmong(readable, typeof paint === "string" ? this.named[paint] : paint) ?? plain;
    }
    if (paint !== undefined) return this.fill(paint);
    const isUsersOwn = text !== DARK.text && text !== LIGHT.text;
    if (isUsersOwn && (surface === card || surface === background || isReadable(text, surface))) return text;
    return isLight(surface) ? LIGHT.text : DARK.text;
  }
}
