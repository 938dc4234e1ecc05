import { quote } from "../../../core/document/printable.ts";
import { domainOf, type Entity } from "./entity.ts";

export interface ServiceCall {
  service: string;
  service_data?: Record<string, unknown>;
}

type Operation = (value: unknown, entity: Entity) => ServiceCall;

/** What a bare tap may toggle. A sleeve that brushes the screen must not open a door. */
export const TOGGLED_BY_TAP = ["light", "switch", "fan", "input_boolean"];

/** A service for each state that can be asked for. */
function byState(services: Record<string, string>): Operation {
  return (value) => {
    const state = String(value).toLowerCase();
    if (Object.hasOwn(services, state)) return { service: services[state] };
    throw new Error(`It can be set to ${Object.keys(services).join(", ")}, and not to ${quote(value)}.`);
  };
}

function toNumber(value: unknown): number {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  if (typeof number !== "number" || !Number.isFinite(number))
    throw new Error(`It takes a number, not ${quote(value)}.`);
  return number;
}

const toWhole = (value: unknown): number => Math.round(toNumber(value));

function withField(service: string, field: string, read: (value: unknown) => unknown): Operation {
  return (value) => ({ service, service_data: { [field]: read(value) } });
}

/** A thermostat takes its two limits together. */
function rangeEnd(field: string): Operation {
  return (value, { attributes: { target_temp_low, target_temp_high } }) => ({
    service: "set_temperature",
    service_data: { target_temp_low, target_temp_high, [field]: toNumber(value) },
  });
}

const onOrOff = byState({ on: "turn_on", off: "turn_off" });
const SWITCH_WORDS: Record<string, string> = { true: "on", 1: "on", false: "off", 0: "off" };
const power: Operation = (value, entity) => onOrOff(SWITCH_WORDS[String(value)] ?? value, entity);

/** By domains, and the attribute that is set: none for the state. */
const TABLE: [domains: string, attribute: string, operation: Operation][] = [
  ["light switch fan input_boolean automation humidifier siren", "", power],
  ["light", "brightness", withField("turn_on", "brightness", toWhole)],
  ["light", "color_temp_kelvin", withField("turn_on", "color_temp_kelvin", toWhole)],
  ["fan", "percentage", withField("set_percentage", "percentage", toWhole)],
  ["number input_number", "", withField("set_value", "value", toNumber)],
  ["select input_select", "", withField("select_option", "option", String)],
  ["button input_button", "", () => ({ service: "press" })],
  ["scene script", "", () => ({ service: "turn_on" })],
  ["climate", "", withField("set_hvac_mode", "hvac_mode", String)],
  ["climate water_heater", "temperature", withField("set_temperature", "temperature", toNumber)],
  ["climate", "target_temp_low", rangeEnd("target_temp_low")],
  ["climate", "target_temp_high", rangeEnd("target_temp_high")],
  ["climate fan", "preset_mode", withField("set_preset_mode", "preset_mode", String)],
  ["cover", "", byState({ open: "open_cover", closed: "close_cover", stopped: "stop_cover" })],
  ["cover", "current_position", withField("set_cover_position", "position", toWhole)],
  ["lock", "", byState({ locked: "lock", unlocked: "unlock" })],
  ["media_player", "", byState({ playing: "media_play", paused: "media_pause", on: "turn_on", off: "turn_off" })],
  ["media_player", "volume_level", withField("volume_set", "volume_level", toNumber)],
];

/** The call that gives an entity's state, or one of its attributes, this value. Throws if there is none. */
export function serviceFor(entity: Entity, attribute: string, value: unknown): ServiceCall {
  const rows = TABLE.filter(([domains]) => domains.split(" ").includes(domainOf(entity.id)));
  const row = rows.find(([, name]) => name === attribute);
  if (row) return row[2](value, entity);
  const others = rows.map(([, name]) => name || "its state").join(", ");
  throw new Error(others ? `A control can set only ${others}.` : "No control can set this kind of entity.");
}
