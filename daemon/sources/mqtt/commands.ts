import type { MqttClient } from "mqtt";
import type { Subscription } from "../../config/mqtt.ts";
import type { KeyOwner } from "../../input/owners.ts";

export interface Command {
  topic: string;
  /** The way from the topic's own key to the one that changes. */
  members: string[];
}

/** Where a change of `key` is published, if the subscription has a command and covers that key. */
function commandFor({ topic, key: name, command }: Subscription, key: string): Command | undefined {
  if (command === undefined) return undefined;
  const levels = topic.split("/").filter((level) => level !== "");
  const named = name === undefined ? levels : [name, ...levels.filter((level) => level === "+")];
  const pattern = named.join(".").split(".");
  const parts = key.split(".");
  const fits = (wanted: string, index: number): boolean =>
    wanted === "+" ? /^[^/+#]+$/.test(parts[index] ?? "") : wanted === parts[index];
  if (!pattern.every(fits)) return undefined;
  const matched = parts.filter((_, index) => pattern[index] === "+");
  return { topic: command.replaceAll("+", () => matched.shift() ?? ""), members: parts.slice(pattern.length) };
}

/** Publishes a control's change: the bare value for a topic's own key, and a JSON object for a member of it. */
export function commandOwner(client: MqttClient, subscriptions: readonly Subscription[]): KeyOwner {
  // Where topics nest, as lamp and lamp/level do, the inner one is meant.
  const find = (key: string): Command | undefined =>
    subscriptions.flatMap((it) => commandFor(it, key) ?? []).sort((a, b) => a.members.length - b.members.length)[0];
  return {
    owns: (key) => find(key) !== undefined,
    operate(key, value): void {
      const command = find(key);
      if (!command || !client.connected) throw new Error("The MQTT broker is not connected.");
      const payload = command.members.reduceRight((inner, member) => ({ [member]: inner }), value);
      // At most once, and never retained: a device would obey it again at each connection.
      client.publish(command.topic, typeof payload === "string" ? payload : JSON.stringify(payload));
    },
  };
}
