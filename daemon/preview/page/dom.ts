import type { Requests } from "../messages.ts";

const TOAST_MS = 6000;

export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Leaves equal text alone, so that a selection in it survives. All text reaches the page as text, never as markup. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

let toastTimer: number | undefined;

export function showToast(text: string): void {
  const toast = element("toast");
  toast.hidden = false;
  setText(toast, text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.toggleAttribute("hidden", true), TOAST_MS);
}

/** Asks the daemon for a change. A refusal is shown to the user, and gives undefined. */
export async function post<Name extends keyof Requests>(name: Name, body: Requests[Name]): Promise<unknown> {
  // The lift that ends a hold must not take away what the hold had to say.
  if (!("phase" in body) || body.phase === "down") element("toast").hidden = true;
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(name, request).catch(() => undefined);
  if (response?.ok) return response.json();
  showToast((await response?.text()) ?? "The daemon is not running.");
  return undefined;
}
