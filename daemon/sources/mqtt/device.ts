import { createHash } from "node:crypto";
import { hostname } from "node:os";
import { readAttribute } from "../../../hal/linux/sysfs.ts";
import type { MqttConfig } from "../../config/mqtt.ts";
import { VERSION } from "../../version.ts";

/** The screen, as Home Assistant knows it. */
export interface Device {
  id: string;
  name: string;
  /** Home Assistant's discovery prefix. */
  prefix: string;
  /** Every topic of the screen's own starts with it. */
  base: string;
}

export type Components = Record<string, { platform: string }>;

/** Home Assistant takes no other characters in an id. Those that stand for the rest keep two names apart. */
const clean = (name: string): string =>
  name.replace(/[^A-Za-z\d-]/g, (it) => (it === "/" ? "_" : `_${it.charCodeAt(0).toString(16)}`));

/** Its id outlasts restarts, and differs between two Pis of one name, and between two daemons on one. */
export function identify({ discovery, events }: MqttConfig, socket: string): Device {
  const { name = hostname(), prefix = "homeassistant" } = typeof discovery === "object" ? discovery : {};
  const machine = readAttribute("/etc/machine-id") || hostname();
  const base = events ?? `paneld/${createHash("sha256").update(`${machine} ${socket}`).digest("hex").slice(0, 8)}`;
  return { id: clean(base.startsWith("paneld/") ? base : `paneld/${base}`), name, prefix, base };
}

export const configTopic = ({ prefix, id }: Device): string => `${prefix}/device/${id}/config`;
export const stateTopic = ({ base }: Device, component: string): string => `${base}/ha/${component}`;
export const commandTopic = (device: Device, component: string): string => `${stateTopic(device, component)}/set`;
export const buttonComponent = (name: string): string => `button_${clean(name)}`;

export function componentsOf(device: Device, pages: readonly string[], buttons: readonly string[]): Components {
  const entity = (id: string, platform: string, name: string, more: object): [string, Components[string]] => [
    id,
    { platform, ...{ unique_id: `${device.id}_${id}`, name, ...more } },
  ];
  const topics = (id: string): object => ({
    state_topic: stateTopic(device, id),
    command_topic: commandTopic(device, id),
  });
  return Object.fromEntries([
    entity("screen", "light", "Screen", {
      ...topics("screen"),
      schema: "json",
      supported_color_modes: ["brightness"],
      brightness_scale: 100,
      transition: false,
      flash: false,
    }),
    entity("page", "select", "Page", { ...topics("page"), options: pages }),
    entity("message", "notify", "Message", { command_topic: commandTopic(device, "message") }),
    ...buttons.map((name) =>
      entity(buttonComponent(name), "event", `Button ${name}`, {
        state_topic: stateTopic(device, buttonComponent(name)),
        device_class: "button",
        event_types: ["press", "long", "release"],
      }),
    ),
  ]);
}

export function discoveryMessage({ id, name, base }: Device, components: Components): string {
  return JSON.stringify({
    device: { identifiers: [id], name, model: "paneld", sw_version: VERSION },
    origin: { name: "paneld", sw_version: VERSION },
    availability_topic: `${base}/status`,
    components,
  });
}
