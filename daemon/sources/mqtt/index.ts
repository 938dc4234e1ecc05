import { setTimeout as delay } from "node:timers/promises";
import type { MqttClient } from "mqtt";
import { quote } from "../../../core/document/printable.ts";
import { messageOf } from "../../../hal/errors.ts";
import type { Extension } from "../../extensions/host.ts";
import { Health } from "../health.ts";
import { sourceName } from "../names.ts";
import { connectBroker, explainBroker, HUNG_UP } from "./broker.ts";
import { commandOwner } from "./commands.ts";
import { identify } from "./device.ts";
import { startDiscovery } from "./discovery.ts";
import { messageHandler } from "./messages.ts";
import { Replays } from "./replays.ts";

/** The wait before another attempt doubles from the first to the second. */
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 15_000;
/** How long a goodbye may hold up the daemon's exit. */
const GOODBYE_MS = 1000;
/** Topics that raise the same doubt in this time share one new subscription, which replays what is retained. */
const ASK_AGAIN_MS = 250;
/** A SUBACK's codes from here up are refusals. */
const REFUSED = 0x80;

export const start: Extension = (host) => {
  const config = host.config.mqtt;
  if (!config) return () => {};
  const { events, topics } = config;
  const health = new Health(host, sourceName("mqtt", config.url));
  const device = config.discovery ? identify(config, host.status().socket) : undefined;
  const base = device?.base ?? events;
  const statusTopic = `${base}/status`;
  let client: MqttClient;
  try {
    client = connectBroker(config, {
      reconnectPeriod: FIRST_RETRY_MS,
      reconnectOnConnackError: true,
      resubscribe: false,
      // A press that is delivered long after it was made does more harm than one that is lost.
      queueQoSZero: false,
      will: base === undefined ? undefined : { topic: statusTopic, payload: "offline", retain: true },
    });
  } catch (error) {
    health.cannotStart(messageOf(error));
    throw error;
  }
  const stops = [reportConnection(client, health), host.own(commandOwner(client, topics))];

  let isAsking = false;
  const replays = new Replays(async () => {
    if (isAsking) return;
    isAsking = true;
    await delay(ASK_AGAIN_MS, undefined, { ref: false });
    isAsking = false;
    if (client.connected) client.subscribe([...filters], () => {});
  });
  const filters = new Set(topics.map((subscription) => subscription.topic));
  client.on("connect", () => {
    replays.connected();
    for (const topic of filters) {
      client.subscribe(topic, (_error, _granted, packet) => {
        if (Number(packet?.granted[0]) >= REFUSED) health.up(`It refused the topic ${quote(topic)}.`);
      });
    }
    if (base !== undefined) client.publish(statusTopic, "online", { retain: true });
  });
  client.on("message", messageHandler(host, topics, replays));
  const unfollow = host.on("event", ({ event, ...details }) => {
    if (events !== undefined && client.connected) client.publish(`${events}/${event}`, JSON.stringify(details));
  });

  if (device) stops.push(startDiscovery(host, client, device));

  return async () => {
    unfollow();
    for (const stop of stops) stop();
    if (client.connected && base !== undefined) client.publish(statusTopic, "offline", { retain: true });
    await Promise.race([client.endAsync(!client.connected), delay(GOODBYE_MS, undefined, { ref: false })]);
    client.stream.destroy();
  };
};

/** Reports the first failure of each attempt, and slows the attempts down. */
function reportConnection(client: MqttClient, health: Health): () => void {
  let stopped = false;
  let wasConnected = false;
  let failed = false;
  const fail = (problem: string): void => {
    if (!failed && !stopped) health.down(`${problem} Still trying.`);
    failed = true;
  };
  client.on("connect", () => {
    client.options.reconnectPeriod = FIRST_RETRY_MS;
    wasConnected = true;
    health.up();
  });
  client.on("reconnect", () => {
    failed = wasConnected = false;
    client.options.reconnectPeriod = Math.min(2 * (client.options.reconnectPeriod ?? 0), LONGEST_RETRY_MS);
  });
  client.on("error", (error) => fail(explainBroker(error)));
  client.on("close", () => fail(wasConnected ? "Lost the MQTT broker." : HUNG_UP));
  return () => {
    stopped = true;
  };
}
