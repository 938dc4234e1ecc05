import { domainOf, type Entity } from "./entity.ts";

/** An icon, or the usual one and then those for certain states. */
type Choice = string | [usual: string, byState: Record<string, string>];

const offOn = (off: string, on: string): Choice => [off, { on }];
const openClosed = (open: string, closed: string): Choice => [open, { closed }];
const CONDITIONS =
  "cloudy fog hail lightning lightning-rainy pouring rainy snowy snowy-rainy sunny windy windy-variant";

/** By domains, or by a domain's device classes. Home Assistant does not send its defaults with a state. */
const TABLE: [domains: string, classes: string, icon: Choice][] = [
  ["sensor", "", "eye"],
  ["sensor number", "temperature", "thermometer"],
  ["sensor number", "humidity moisture", "water-percent"],
  ["sensor", "pressure", "gauge"],
  ["sensor", "atmospheric_pressure", "thermometer-lines"],
  ["sensor", "illuminance", "brightness-5"],
  ["sensor", "power apparent_power reactive_power", "flash"],
  ["sensor", "energy", "lightning-bolt"],
  ["sensor", "voltage frequency", "sine-wave"],
  ["sensor", "current", "current-ac"],
  ["sensor", "monetary", "cash"],
  ["sensor", "battery", "battery-unknown"],
  ["sensor", "carbon_dioxide", "molecule-co2"],
  ["sensor", "carbon_monoxide", "molecule-co"],
  ["sensor", "pm1 pm10 pm25 volatile_organic_compounds", "molecule"],
  ["sensor", "aqi", "air-filter"],
  ["sensor", "gas", "meter-gas"],
  ["sensor", "water", "water"],
  ["sensor", "precipitation", "weather-rainy"],
  ["sensor", "wind_speed", "weather-windy"],
  ["sensor", "speed", "speedometer"],
  ["sensor", "signal_strength", "wifi"],
  ["sensor", "timestamp", "clock"],
  ["sensor", "duration", "progress-clock"],
  ["sensor", "data_size", "database"],
  ["binary_sensor", "", offOn("radiobox-blank", "checkbox-marked-circle")],
  ["binary_sensor", "door", offOn("door-closed", "door-open")],
  ["binary_sensor", "window", offOn("window-closed", "window-open")],
  ["binary_sensor", "garage_door", offOn("garage", "garage-open")],
  ["binary_sensor", "motion", offOn("motion-sensor-off", "motion-sensor")],
  ["binary_sensor", "occupancy presence", offOn("home-outline", "home")],
  ["binary_sensor", "moisture", offOn("water-off", "water")],
  ["binary_sensor", "smoke", offOn("smoke-detector-variant", "smoke-detector-variant-alert")],
  ["binary_sensor", "problem safety gas", ["help-circle-outline", { off: "check-circle", on: "alert-circle" }]],
  ["binary_sensor", "connectivity", offOn("close-network-outline", "check-network-outline")],
  ["binary_sensor", "plug power", offOn("power-plug-off", "power-plug")],
  ["binary_sensor", "battery", offOn("battery", "battery-outline")],
  ["binary_sensor", "lock", ["lock-question", { off: "lock", on: "lock-open" }]],
  ["light", "", "lightbulb"],
  ["switch", "", offOn("toggle-switch-variant-off", "toggle-switch-variant")],
  ["switch", "outlet", offOn("power-plug-off", "power-plug")],
  ["input_boolean", "", offOn("close-circle-outline", "check-circle-outline")],
  ["fan", "", offOn("fan-off", "fan")],
  ["climate", "", "thermostat"],
  ["cover", "", openClosed("window-open", "window-closed")],
  ["cover", "garage", openClosed("garage-open", "garage")],
  ["cover", "door", openClosed("door-open", "door-closed")],
  ["cover", "gate", openClosed("gate-open", "gate")],
  ["cover", "blind shade", openClosed("blinds-open", "blinds")],
  ["cover", "shutter", openClosed("window-shutter-open", "window-shutter")],
  ["cover", "curtain", openClosed("curtains", "curtains-closed")],
  [
    "lock",
    "",
    [
      "lock-question",
      {
        locked: "lock",
        unlocked: "lock-open-variant",
        open: "lock-open-variant",
        jammed: "lock-alert",
        locking: "lock-clock",
        unlocking: "lock-clock",
      },
    ],
  ],
  ["person device_tracker", "", ["account", { not_home: "account-arrow-right" }]],
  ["media_player", "", ["cast", { off: "cast-off", playing: "cast-connected", paused: "cast-connected" }]],
  ["alarm_control_panel", "", ["shield", { disarmed: "shield-off", triggered: "bell-ring" }]],
  ["sun", "", ["white-balance-sunny", { below_horizon: "weather-night" }]],
  ["scene", "", "palette"],
  ["script", "", "script-text"],
  ["automation", "", "robot"],
  ["button input_button", "", "button-pointer"],
  ["number input_number", "", "ray-vertex"],
  ["select input_select", "", "format-list-bulleted"],
  ["vacuum", "", "robot-vacuum"],
  ["camera", "", "video"],
  [
    "weather",
    "",
    [
      "cloud-question",
      {
        ...Object.fromEntries(CONDITIONS.split(" ").map((condition) => [condition, `weather-${condition}`])),
        "clear-night": "weather-night",
        partlycloudy: "weather-partly-cloudy",
        exceptional: "alert-circle-outline",
      },
    ],
  ],
];

export const ICONS: ReadonlyMap<string, Choice> = new Map(
  TABLE.flatMap(([domains, classes, choice]) =>
    domains.split(" ").flatMap((domain) => classes.split(" ").map((kind) => [`${domain}.${kind}`, choice] as const)),
  ),
);

export function iconOf({ id, state, attributes }: Entity): string {
  const { icon } = attributes;
  const kind = typeof attributes.device_class === "string" ? attributes.device_class : "";
  // Other prefixes are the icons of add-ons.
  if (typeof icon === "string" && icon.startsWith("mdi:")) return icon.slice("mdi:".length);
  const domain = domainOf(id);
  if (domain === "sensor" && kind === "battery" && /^\d/.test(state)) return batteryIcon(Number.parseFloat(state));
  const choice = ICONS.get(`${domain}.${kind}`) ?? ICONS.get(`${domain}.`) ?? "bookmark";
  if (typeof choice === "string") return choice;
  return Object.hasOwn(choice[1], state) ? choice[1][state] : choice[0];
}

function batteryIcon(percent: number): string {
  if (percent < 10) return "battery-alert";
  return percent >= 100 ? "battery" : `battery-${10 * Math.floor(percent / 10)}`;
}
