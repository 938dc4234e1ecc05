// What a widget takes from an entity unless it has its own: name, icon, unit, precision and the words for its state.
import type { Description } from "../../../core/values/entry.ts";
import type { Values } from "../../../core/values/values.ts";
import { domainOf, type Entity, PREFIX } from "./entity.ts";
import { iconOf } from "./icons.ts";
import { NO_PREFERENCES, type Preferences } from "./preferences.ts";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const NO_READING = words("unavailable unknown");
/** Their states are measurements or someone's own text, and neither on nor off. */
const FREE_STATES = words(
  "sensor number input_number counter text input_text select input_select date time datetime input_datetime todo zone",
);
/** Their state is the time of their last use. */
const LAST_USED = words("button input_button scene event notify image");
const NEVER_ON = words("weather");
const OFF_STATES = words("off closed locked not_home idle standby docked paused disarmed below_horizon");
const PERCENTAGES = words(
  "humidity current_humidity battery battery_level percentage current_position cloud_coverage precipitation_probability",
);
const TEMPERATURES = /^(\w+_)?temperature$|^(templow|dew_point|target_temp_(low|high)|(min|max)_temp)$/;

/** The words for off and on, by a binary sensor's device class. */
const BINARY_WORDS: [classes: ReadonlySet<string>, off: string, on: string][] = [
  [words("door garage_door window opening"), "Closed", "Open"],
  [words("motion occupancy smoke gas carbon_monoxide sound vibration tamper"), "Clear", "Detected"],
  [words("moisture"), "Dry", "Wet"],
  [words("presence"), "Away", "Home"],
  [words("lock"), "Locked", "Unlocked"],
  [words("battery"), "Normal", "Low"],
  [words("battery_charging"), "Not charging", "Charging"],
  [words("connectivity"), "Offline", "Connected"],
  [words("problem"), "OK", "Problem"],
  [words("safety"), "Safe", "Unsafe"],
  [words("plug"), "Unplugged", "Plugged in"],
  [words("running"), "Stopped", "Running"],
];

const STATE_WORDS = new Map([
  ["not_home", "Away"],
  ["heat_cool", "Heat/cool"],
  ["partlycloudy", "Partly cloudy"],
  ["clear-night", "Clear"],
  ["lightning-rainy", "Thunderstorm"],
  ["snowy-rainy", "Sleet"],
  ["windy-variant", "Windy"],
]);

const textOf = (value: unknown): string | undefined => (typeof value === "string" && value !== "" ? value : undefined);

/** `living_room` as "Living room". */
function inWords(name: string): string {
  return name.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}

function nameOf({ id, attributes }: Entity): string {
  return textOf(attributes.friendly_name) ?? inWords(id.slice(id.indexOf(".") + 1));
}

function wordsFor({ id, state, attributes }: Entity): string | undefined {
  const kind = textOf(attributes.device_class) ?? "";
  const domain = domainOf(id);
  if (LAST_USED.has(domain) && state !== "unavailable") return state === "unknown" ? "–" : undefined;
  if (NO_READING.has(state)) return inWords(state);
  if (FREE_STATES.has(domain) && kind !== "enum") return undefined;
  const binary = domain === "binary_sensor" && BINARY_WORDS.find(([classes]) => classes.has(kind));
  if (binary && (state === "on" || state === "off")) return binary[state === "on" ? 2 : 1];
  return STATE_WORDS.get(state) ?? (/^[a-z][a-z_]*$/.test(state) ? inWords(state) : undefined);
}

export function describeState(entity: Entity, { decimals }: Preferences): Description {
  const { id, state, attributes } = entity;
  const domain = domainOf(id);
  const canBeOn = ![FREE_STATES, LAST_USED, NEVER_ON].some((domains) => domains.has(domain));
  // A person's state is also the name of any other zone that they are in.
  const isAway = (domain === "person" || domain === "device_tracker") && state !== "home";
  return {
    name: nameOf(entity),
    icon: iconOf(entity),
    unit: textOf(attributes.unit_of_measurement),
    decimals: decimals.get(id),
    format: LAST_USED.has(domain) || attributes.device_class === "timestamp" ? "relative" : undefined,
    text: wordsFor(entity),
    on: canBeOn && !isAway && !OFF_STATES.has(state) && !NO_READING.has(state),
  };
}

function unitOf({ attributes }: Entity, attribute: string, { temperatureUnit }: Preferences): string | undefined {
  if (TEMPERATURES.test(attribute)) return textOf(attributes.temperature_unit) ?? temperatureUnit;
  if (attribute === "wind_gust_speed") return textOf(attributes.wind_speed_unit);
  return textOf(attributes[`${attribute}_unit`]) ?? (PERCENTAGES.has(attribute) ? "%" : undefined);
}

export function describeAttribute(entity: Entity, attribute: string, preferences: Preferences): Description {
  return {
    name: `${nameOf(entity)} ${attribute.replace(/^current_/, "").replaceAll("_", " ")}`,
    icon: iconOf(entity),
    unit: unitOf(entity, attribute, preferences),
    format: attribute === "last_changed" ? "relative" : undefined,
  };
}

/** One member of a forecast's item. It takes no name, which would be the same for every day. */
export function describeForecast(
  entity: Entity,
  member: string,
  value: unknown,
  preferences: Preferences,
): Description | undefined {
  if (member === "condition") {
    const then = { ...entity, state: String(value), attributes: {} };
    return { icon: iconOf(then), text: wordsFor(then), on: false };
  }
  const unit = unitOf(entity, member, preferences);
  return unit === undefined ? undefined : { unit };
}

/** For an entity that has not been heard of: by its id, and by any values from before the daemon's restart. */
export function describeUnheard(id: string, values: Pick<Values, "get">): Description {
  const state = values.get(PREFIX + id)?.value;
  const kept = ["friendly_name", "icon", "device_class", "unit_of_measurement"];
  const attributes = Object.fromEntries(kept.map((name) => [name, values.get(`${PREFIX}${id}.${name}`)?.value]));
  return describeState({ id, state: String(state ?? "unknown"), attributes, changedAt: 0 }, NO_PREFERENCES);
}
