import type { Requests } from "../messages.ts";
import { element, post, setText } from "./dom.ts";
import { showWidgetAt } from "./outline.ts";

type Contact = Requests["pointer"];

const screen = element<HTMLCanvasElement>("screen");
const readout = element("pointer");

/** The first is on its way. They go one at a time, so that a lift cannot overtake its press. */
const queue: Contact[] = [];

function pixelAt(event: MouseEvent): { x: number; y: number } {
  const box = screen.getBoundingClientRect();
  const along = (fraction: number, size: number): number =>
    Math.max(0, Math.min(size - 1, Math.floor(fraction * size)));
  return {
    x: along((event.clientX - box.left) / box.width, screen.width),
    y: along((event.clientY - box.top) / box.height, screen.height),
  };
}

async function send(contact: Contact): Promise<void> {
  if (queue.length > 1 && queue.at(-1)?.phase === "move" && contact.phase === "move") queue.pop();
  if (queue.push(contact) > 1) return;
  for (; queue.length > 0; queue.shift()) {
    const tap = (await post("pointer", queue[0])) as { id?: string | null; x: number; y: number } | undefined;
    if (tap?.id !== undefined) setText(readout, `Tapped ${tap.id === null ? "" : `${tap.id} at `}${tap.x}, ${tap.y}`);
  }
}

/** Makes the mouse a finger on the screen. */
export function startPointer(): void {
  let pressing: number | undefined;
  screen.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary || !document.body.classList.contains("editable")) return;
    pressing = event.pointerId;
    screen.setPointerCapture(pressing);
    void send({ phase: "down", ...pixelAt(event) });
  });
  screen.addEventListener("pointermove", (event) => {
    const { x, y } = pixelAt(event);
    setText(readout, `${x}, ${y}`);
    showWidgetAt({ x, y });
    if (event.pointerId === pressing) void send({ phase: "move", x, y });
  });
  for (const phase of ["up", "cancel"] as const) {
    screen.addEventListener(`pointer${phase}`, (event) => {
      if (event.pointerId !== pressing) return;
      pressing = undefined;
      void send({ phase, ...pixelAt(event) });
    });
  }
  screen.addEventListener("pointerleave", () => {
    setText(readout, "");
    showWidgetAt(undefined);
  });
}
