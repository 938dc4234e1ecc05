import { type Color, mix, TRANSPARENT } from "../pixel/color.ts";
import type { Gradient } from "../pixel/gradient.ts";
import type { Ground, Paint } from "./schema/fields.ts";
import { isReadable, over, type Theme } from "./theme.ts";

/** How far each is from the surface toward the text colour. */
const MUTED_STRENGTH = 0.75;
const FAINT_STRENGTH = 0.42;
const TRACK_STRENGTH = 0.13;

/** The colours that a widget, a threshold or a map entry asks for. */
export interface Paints {
  background?: Ground;
  color?: Paint;
  accent?: Paint;
}

/** All the colours of a widget in one of its states, worked out to go together. */
export interface Palette {
  readonly background: Color;
  /** In place of the background. */
  readonly gradient?: Gradient;
  /** The opaque colour that the widget's content is seen against. */
  readonly surface: Color;
  readonly color: Color;
  /** Labels and units. */
  readonly muted: Color;
  /** Placeholders and stale values. */
  readonly faint: Color;
  readonly accent: Color;
  /** The empty part of a bar or an arc. */
  readonly track: Color;
}

export function createPalette(theme: Theme, behind: Color, paints: Paints): Palette {
  const gradient = theme.gradient(paints.background);
  const flat = paints.background === undefined ? TRANSPARENT : theme.fill(paints.background);
  const background = gradient ? TRANSPARENT : flat;
  const surface = over(flat, behind);
  const color = theme.ink(paints.color, surface);
  if (theme.mono) {
    const plain = theme.ink(undefined, surface);
    const accent = theme.graphic(paints.accent ?? "accent", surface);
    return { background, surface, color, muted: plain, faint: plain, accent, track: plain };
  }
  const { colors } = theme;
  const plain = theme.ink(undefined, surface);
  const onTheme = (surface === colors.card || surface === colors.background) && plain === colors.text;
  const usualAccent = onTheme || isReadable(colors.accent, surface) ? colors.accent : color;
  return {
    background,
    gradient,
    surface,
    color,
    muted: onTheme ? colors.muted : mix(surface, color, MUTED_STRENGTH),
    faint: mix(surface, plain, FAINT_STRENGTH),
    accent: paints.accent === undefined ? usualAccent : theme.fill(paints.accent),
    track: mix(surface, plain, TRACK_STRENGTH),
  };
}
