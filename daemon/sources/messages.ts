import { isUtf8 } from "node:buffer";
import { quote } from "../../core/document/printable.ts";
import type { Subscription } from "../config/mqtt.ts";
import type { Host } from "../extensions/host.ts";
import { MAX_LINE_BYTES } from "../limits.ts";
import { parseValue } from "../values/parse.ts";
import { keyFor } from "./topics.ts";

/** Each topic is warned of once, and no more than this many, so that a busy broker cannot fill the journal. */
const MAX_WARNINGS = 100;

/** Gives the function that turns an MQTT message into values. */
export function messageHandler(
  host: Host,
  subscriptions: readonly Subscription[],
): (topic: string, payload: Buffer) => void {
  const warned = new Set<string>();
  return (topic, payload) => {
    for (const subscription of subscriptions) {
      const key = keyFor(subscription, topic);
      if (key === undefined) continue;
      const [refusal] = apply(host, key, payload, subscription.ttl);
      if (refusal === undefined || warned.has(topic) || warned.size >= MAX_WARNINGS) continue;
      warned.add(topic);
      host.log.warn(`MQTT topic ${quote(topic)}: ${refusal}`);
    }
  };
}

function apply(host: Host, key: string, payload: Buffer, ttlMs: number | undefined): string[] {
  if (payload.length > MAX_LINE_BYTES) return ["The message is over the limit of 2 MiB."];
  if (!isUtf8(payload)) return ["The message is not UTF-8 text."];
  const text = payload.toString().trim();
  // An empty message is how a retained one is withdrawn.
  if (text === "" || text === "null") return remove(host, key);
  const value = parsePayload(text);
  const seconds = ttlMs === undefined ? undefined : ttlMs / 1000;
  if (key !== "") return host.set({ [key]: value }, seconds);
  if (typeof value === "object" && !Array.isArray(value)) return host.set(value as Record<string, unknown>, seconds);
  return ["With an empty key, the message must be a JSON object."];
}

function parsePayload(text: string): unknown {
  if (!/^[{["]/.test(text)) return parseValue(text);
  try {
    return JSON.parse(text);
  } catch {
    // Such as "[warn] door open".
    return parseValue(text);
  }
}

function remove(host: Host, key: string): string[] {
  const prefix = `${key}.`;
  const gone: [string, null][] = [];
  for (const [name] of host.values.entries()) if (name === key || name.startsWith(prefix)) gone.push([name, null]);
  return host.set(Object.fromEntries(gone));
}
