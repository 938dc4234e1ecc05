// Outlines the widget under the pointer, and says where the layout has it.
import type { Outline } from "../messages.ts";
import { element, setText } from "./dom.ts";

/** A busy screen is asked for its widgets no more often than this. */
const PAUSE_MS = 500;

const screen = element<HTMLCanvasElement>("screen");
const outline = element("outline");

let widgets: Outline[] = [];
let at: { x: number; y: number } | undefined;
let isOutdated = true;
let isAsking = false;

/** The picture has changed, so its widgets may have. */
export function forgetWidgets(): void {
  isOutdated = true;
  void refresh();
}

export function showWidgetAt(point: typeof at): void {
  at = point;
  show();
  void refresh();
}

async function refresh(): Promise<void> {
  if (isAsking) return;
  isAsking = true;
  while (at && isOutdated) {
    isOutdated = false;
    widgets = await fetch("widgets")
      .then(async (response) => (await response.json()).widgets)
      .catch(() => []);
    show();
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
  isAsking = false;
}

function isUnderPointer({ type, rect: [x, y, width, height] }: Outline): boolean {
  // A line's rectangle is all of its parent.
  return at !== undefined && type !== "line" && at.x >= x && at.x < x + width && at.y >= y && at.y < y + height;
}

function show(): void {
  const widget = widgets.filter(isUnderPointer).at(-1);
  outline.hidden = !widget;
  setText(element("widget"), widget ? `${widget.path} · ${widget.type}${widget.id ? ` · ${widget.id}` : ""}` : "");
  if (!widget) return;
  const [left, top, width, height] = widget.rect.map(
    (pixels, index) => `${(100 * pixels) / (index % 2 ? screen.height : screen.width)}%`,
  );
  Object.assign(outline.style, { left, top, width, height });
}
