import { randomBytes } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { connect, type MqttClient } from "mqtt";
import { printable, quote } from "../../core/document/printable.ts";
import type { Extension, Host } from "../extensions/host.ts";
import { readCredentials } from "./credentials.ts";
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
/** CONNACK's codes for a bad user name or password, and for no authorisation. */
const BAD_LOGIN: readonly unknown[] = [4, 5];

export const start: Extension = (host) => {
  const config = host.config.mqtt;
  if (!config) return () => {};
  const { events, topics } = config;
  const statusTopic = `${events}/status`;
  const client = connect(config.url, {
    ...readCredentials(config),
    clientId: config.clientId ?? `paneld-${randomBytes(6).toString("hex")}`,
    reconnectPeriod: FIRST_RETRY_MS,
    reconnectOnConnackError: true,
    resubscribe: false,
    // A press that is delivered long after it was made does more harm than one that is lost.
    queueQoSZero: false,
    // The library otherwise fills a table of 65,536 buffers at its first write.
    writeCache: false,
    will: events === undefined ? undefined : { topic: statusTopic, payload: "offline", retain: true },
  });
  const quieten = reportConnection(client, new URL(config.url).host, host);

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
        if (Number(packet?.granted[0]) >= REFUSED) host.log.warn(`The MQTT broker refused the topic ${quote(topic)}.`);
      });
    }
    if (events !== undefined) client.publish(statusTopic, "online", { retain: true });
  });
  client.on("message", messageHandler(host, topics, replays));
  const unfollow = host.on("event", ({ event, ...details }) => {
    if (events !== undefined && client.connected) client.publish(`${events}/${event}`, JSON.stringify(details));
  });

  return async () => {
    unfollow();
    quieten();
    if (client.connected && events !== undefined) client.publish(statusTopic, "offline", { retain: true });
    await Promise.race([client.endAsync(!client.connected), delay(GOODBYE_MS, undefined, { ref: false })]);
    client.stream.destroy();
  };
};

/** Logs each change of state once, however many attempts fail alike, and slows the attempts down. */
function reportConnection(client: MqttClient, broker: string, { log }: Host): () => void {
  let state = "";
  let stopped = false;
  const report = (level: "info" | "warn", message: string): void => {
    if (message !== state && !stopped) log[level](message);
    state = message;
  };
  const connected = `Connected to the MQTT broker at ${broker}.`;
  let failed = false;
  client.on("connect", () => {
    client.options.reconnectPeriod = FIRST_RETRY_MS;
    report("info", connected);
  });
  client.on("reconnect", () => {
    failed = false;
    client.options.reconnectPeriod = Math.min(2 * (client.options.reconnectPeriod ?? 0), LONGEST_RETRY_MS);
  });
  client.on("error", (error) => {
    if (!failed) report("warn", `Cannot use the MQTT broker at ${broker}: ${explain(error)} Still trying.`);
    failed = true;
  });
  client.on("close", () => {
    if (state === connected) report("warn", `Lost the MQTT broker at ${broker}. Still trying.`);
    else if (!failed) report("warn", `The MQTT broker at ${broker} hung up. If it wants TLS, use mqtts://.`);
    failed = true;
  });
  return () => {
    stopped = true;
  };
}

function explain(error: Error & { code?: unknown }): string {
  if (BAD_LOGIN.includes(error.code)) return "it refused the login. Check mqtt.username and the password.";
  if (error.code === "ECONNREFUSED") return "nothing is listening there.";
  const reason = printable(error.message || String(error.code));
  const untrusted = /SELF_SIGNED|UNABLE_TO_(GET|VERIFY)/.test(String(error.code));
  return `${reason}.${untrusted ? " Name the authority that signed its certificate in mqtt.tls.caFile." : ""}`;
}
