import type { Values } from "../../core/values/values.ts";
import { MAX_KEY_BYTES } from "../limits.ts";

/** Whether sending this JSON value again would change nothing but the times. */
export function isHeld(values: Pick<Values, "get" | "items">, key: string, sent: unknown): boolean {
  const stored = values.get(key)?.value;
  if (sent === null) return stored === undefined && values.items(key) === undefined;
  if (typeof sent !== "object") return stored === sent;
  if (Array.isArray(sent)) {
    if (stored !== undefined) return JSON.stringify(stored) === JSON.stringify(sent);
    if (values.items(key)?.length !== sent.length) return false;
  }
  // The store keeps nothing that lies deeper than the length of a key, and that bounds the recursion.
  if (key.length > MAX_KEY_BYTES) return true;
  return Object.entries(sent as object).every(([name, member]) => isHeld(values, `${key}.${name}`, member));
}
