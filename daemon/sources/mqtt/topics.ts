import type { Subscription } from "../../config/mqtt.ts";

/** The key that a message on `topic` sets, or undefined if the subscription does not cover it. */
export function keyFor({ topic: filter, key }: Subscription, topic: string): string | undefined {
  const levels = topic.split("/");
  const matched = matchLevels(filter.split("/"), levels);
  if (!matched) return undefined;
  return (key === undefined ? levels : [key, ...matched]).filter((part) => part !== "").join(".");
}

/** The levels that the filter's wildcards stand for. */
function matchLevels(filter: readonly string[], levels: readonly string[]): string[] | undefined {
  // MQTT keeps a broker's own topics, such as $SYS, from filters that start with a wildcard.
  if (levels[0].startsWith("$") && filter[0] !== levels[0]) return undefined;
  const matched: string[] = [];
  for (const [index, wanted] of filter.entries()) {
    if (wanted === "#") return [...matched, ...levels.slice(index)];
    if (index >= levels.length) return undefined;
    if (wanted === "+") matched.push(levels[index]);
    else if (wanted !== levels[index]) return undefined;
  }
  return filter.length === levels.length ? matched : undefined;
}
