import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { type Group, isGroup } from "../../../core/document/data.ts";
import { quote } from "../../../core/document/printable.ts";
import { messageOf } from "../../../hal/errors.ts";
import { isPicture } from "../../assets/formats.ts";
import { describes } from "../../assets/picture-store.ts";
import type { Subscription } from "../../config/mqtt.ts";
import type { Host } from "../../extensions/host.ts";
import { MAX_LINE_BYTES } from "../../limits.ts";
import { isHeld } from "../../values/held.ts";
import { parseJson } from "../../values/json.ts";
import { parseValue } from "../../values/parse.ts";
import type { Replays } from "./replays.ts";
import { keyFor } from "./topics.ts";

/** Each topic is warned of once, and no more than this many, so that a busy broker cannot fill the journal. */
const MAX_WARNINGS = 100;

/** Gives the function that turns an MQTT message into values. */
export function messageHandler(
  host: Host,
  subscriptions: readonly Subscription[],
  replays: Replays,
): (topic: string, payload: Buffer, packet: { retain: boolean }) => void {
  const warned = new Set<string>();
  const warn = (topic: string, refusal: string | undefined): void => {
    if (refusal === undefined || warned.has(topic) || warned.size >= MAX_WARNINGS) return;
    warned.add(topic);
    host.log.warn(`MQTT topic ${quote(topic)}: ${refusal}`);
  };
  return (topic, payload, { retain }) => {
    const verdict = replays.judge(topic, payload, retain);
    if (verdict === "replay") return;
    for (const subscription of subscriptions) {
      const key = keyFor(subscription, topic);
      if (key === undefined) continue;
      const ttlSeconds = subscription.ttl === undefined ? undefined : subscription.ttl / 1000;
      const mayBeOld = verdict === "unknown";
      if (!isPicture(payload)) warn(topic, apply(host, key, payload, ttlSeconds, mayBeOld)[0]);
      else if (!mayBeOld || !holdsPicture(host, key, payload)) {
        host.setPicture(key, payload, ttlSeconds).catch((error: unknown) => warn(topic, messageOf(error)));
      }
    }
  };
}

function apply(host: Host, key: string, payload: Buffer, ttlSeconds: number | undefined, mayBeOld: boolean): string[] {
  if (payload.length > MAX_LINE_BYTES) return ["The message is over the limit of 2 MiB."];
  if (!isUtf8(payload)) return ["The message is not UTF-8 text, nor a picture."];
  const text = payload.toString().trim();
  // An empty message is how a retained one is withdrawn.
  if (text === "" || text === "null") return remove(host, key);
  const value = parsePayload(text);
  if (key === "" && !isGroup(value)) return ["With an empty key, the message must be a JSON object."];
  const values = key === "" ? (value as Group) : { [key]: value };
  // Values outlast a restart of the daemon, and the broker's copy of them is no fresher.
  if (mayBeOld && Object.entries(values).every(([name, sent]) => isHeld(host.values, name, sent))) return [];
  return host.set(values, ttlSeconds);
}

function holdsPicture({ values }: Host, key: string, payload: Buffer): boolean {
  return describes(values.get(key)?.value, createHash("sha256").update(payload).digest());
}

function parsePayload(text: string): unknown {
  if (!/^[{["]/.test(text)) return parseValue(text);
  try {
    return parseJson(text);
  } catch {
    // Such as "[warn] door open".
    return parseValue(text);
  }
}

function remove(host: Host, key: string): string[] {
  const prefix = `${key}.`;
  const gone: [string, null][] = [[key, null]];
  for (const [name] of host.values.entries()) if (name.startsWith(prefix)) gone.push([name, null]);
  return host.set(Object.fromEntries(gone));
}
