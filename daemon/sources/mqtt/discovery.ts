import type { MqttClient } from "mqtt";
import { quote } from "../../../core/document/printable.ts";
import { messageOf } from "../../../hal/errors.ts";
import type { Host } from "../../extensions/host.ts";
import { wireButtons } from "../../input/wiring.ts";
import {
  buttonComponent,
  type Components,
  commandTopic,
  componentsOf,
  configTopic,
  type Device,
  discoveryMessage,
  stateTopic,
} from "./device.ts";

/** All that the broker can ask for: by component, the socket method and its params. */
const COMMANDS: Record<string, (payload: string) => [method: string, params: object]> = {
  screen(payload) {
    const { state, brightness } = parseObject(payload);
    if (state !== "ON" && state !== "OFF") throw new Error('It must be JSON with a "state" of "ON" or "OFF".');
    return ["display.set", { power: state === "ON", brightness }];
  },
  page: (name) => ["page.show", { name }],
  message: (text) => ["notify", { text }],
};

/** Makes the screen a device in Home Assistant, and carries out what is asked of it there. */
export function startDiscovery(host: Host, client: MqttClient, device: Device): () => void {
  const buttons = buttonNames(host);
  const birthTopic = `${device.prefix}/status`;
  const commands = new Map(
    Object.entries(COMMANDS).map(([component, read]) => [commandTopic(device, component), read]),
  );
  const published = new Map<string, string>();
  const components = (): Components => componentsOf(device, host.status().pages, buttons);

  function retain(topic: string, payload: string): void {
    if (!client.connected || published.get(topic) === payload) return;
    published.set(topic, payload);
    client.publish(topic, payload, { retain: true });
  }

  function report(): void {
    const { display, page } = host.status();
    const screen = { state: display.power ? "ON" : "OFF", brightness: Math.round(display.brightness) };
    retain(configTopic(device), discoveryMessage(device, components()));
    retain(stateTopic(device, "screen"), JSON.stringify(screen));
    retain(stateTopic(device, "page"), page);
  }

  function announce(): void {
    published.clear();
    report();
  }

  /** Home Assistant drops a component, such as a button that has gone, only when told of it by its platform alone. */
  function withdraw(earlier: string): void {
    const present = components();
    const gone = Object.entries(Object(parseObject(earlier).components) as Components).filter(
      ([id]) => !(id in present),
    );
    if (gone.length === 0) return;
    const stubs = Object.fromEntries(gone.map(([id, component]) => [id, { platform: component?.platform }]));
    retain(configTopic(device), discoveryMessage(device, { ...present, ...stubs }));
    report();
  }

  async function obey(topic: string, payload: Buffer): Promise<void> {
    try {
      const command = commands.get(topic)?.(payload.toString());
      if (command) await host.call(...command);
    } catch (error) {
      host.log.warn(`MQTT command on ${quote(topic)}: ${messageOf(error)}`);
    }
  }

  client.on("connect", () => {
    client.subscribe([configTopic(device), birthTopic, ...commands.keys()], () => {});
    announce();
  });
  client.on("message", (topic, payload, { retain: replayed }) => {
    if (topic === configTopic(device) && replayed) withdraw(payload.toString());
    // A command that the broker replays was meant for another time.
    if (replayed) return;
    if (topic === birthTopic && payload.toString() === "online") announce();
    else if (commands.has(topic)) void obey(topic, payload);
  });
  const stops = [
    host.on("layout", report),
    host.on("event", (event) => {
      if (event.event === "page" || event.event === "display") report();
      if (event.event !== "button" || !client.connected) return;
      client.publish(stateTopic(device, buttonComponent(event.name)), JSON.stringify({ event_type: event.action }));
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

/** Buttons that are wired wrongly are reported by the input that reads them. */
function buttonNames({ config }: Host): string[] {
  try {
    return wireButtons(config, config.input?.buttons ?? true).map(({ name }) => name);
  } catch {
    return [];
  }
}

function parseObject(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}
