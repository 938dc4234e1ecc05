// What makes a widget a control, and how it looks under a finger or while it waits for its source.
import { channels, rgba, TRANSPARENT } from "../pixel/color.ts";
import { Layer } from "../scene/layer.ts";
import { Rectangle } from "../scene/rectangle.ts";
import { writtenKeys } from "../values/action.ts";
import type { WidgetSpec } from "./schema/common.ts";
import { isLight } from "./theme.ts";
import type { View, WidgetType } from "./widget.ts";

/** Out of 255: the text colour over a pressed widget. Blending is in linear light, where a little white goes far. */
const PRESSED_ALPHA = { onDark: 14, onLight: 60 };
/** Out of 255: the surface over a pending widget. */
const PENDING_ALPHA = 100;
const PENDING_DOTS = 3;

/** The key of a control's own `value`, as it is written. */
export function controlledKey(type: WidgetType, spec: WidgetSpec & { value?: { bind: string } }): string | undefined {
  return type.toggles || type.valueAt ? spec.value?.bind : undefined;
}

/** The keys, as they are written, that a touch of the widget can change. */
export function touchedKeys(type: WidgetType, spec: WidgetSpec): string[] {
  const own = controlledKey(type, spec);
  return [...(own === undefined ? [] : [own]), ...writtenKeys(spec.tap), ...writtenKeys(spec.hold)];
}

function pressedVeil({ whole, radius, palette, screen, borderWidth }: View): Layer {
  const [red, green, blue] = channels(screen.theme.ink(undefined, palette.surface));
  // With hard edges there is nothing to see through, so a heavier outline stands in.
  const look =
    screen.theme.mono || screen.crisp
      ? { color: TRANSPARENT, borderWidth: borderWidth + 2, borderColor: rgba(red, green, blue) }
      : { color: rgba(red, green, blue, isLight(palette.surface) ? PRESSED_ALPHA.onLight : PRESSED_ALPHA.onDark) };
  return new Layer({ ...whole, radius, ...look });
}

/** Fading alone would say "stale", and cannot be done with hard edges: three dots in a corner say "wait". */
function pendingVeil({ whole, radius, palette, screen }: View): Layer {
  const isHard = screen.theme.mono || screen.crisp;
  const [red, green, blue] = channels(palette.surface);
  const veil = new Layer({ ...whole, radius, color: isHard ? TRANSPARENT : rgba(red, green, blue, PENDING_ALPHA) });
  const side = Math.max(isHard ? 1 : 3, Math.round(screen.metrics.labelSize / (isHard ? 6.5 : 4.5)));
  const margin = screen.metrics.tiny ? 0 : Math.max(side, Math.round(radius / 2));
  const [width, height] = [(2 * PENDING_DOTS + 1) * side, 3 * side];
  const place = { x: whole.width - width - margin, y: Math.max(0, margin - side), width, height };
  const plate = veil.add(new Layer({ ...place, color: isHard ? palette.surface : TRANSPARENT }));
  const dot = { y: side, width: side, height: side, radius: isHard ? 0 : side / 2 };
  const color = screen.theme.ink(undefined, palette.surface);
  for (let index = 0; index < PENDING_DOTS; index++)
    plate.add(new Rectangle({ ...dot, x: (2 * index + 1) * side, color }));
  return veil;
}

/** What lies over a widget in each state. */
export const VEILS = { pressed: pressedVeil, pending: pendingVeil };
