// Made-up Home Assistant entities, for the picture in the manual and for the test of its layout.
import type { Value, Values } from "../core/values/values.ts";
import { NO_PREFERENCES } from "../daemon/sources/homeassistant/preferences.ts";
import { entitySheet } from "../daemon/sources/homeassistant/sheets.ts";

export const SAMPLE_HOUSE: Record<string, [state: string, attributes: Record<string, unknown>]> = {
  "light.hall": ["on", { friendly_name: "Hall", brightness: 180 }],
  "switch.kettle": ["off", { friendly_name: "Kettle", icon: "mdi:kettle" }],
  "sensor.garden_temperature": [
    "7.5",
    { friendly_name: "Garden", device_class: "temperature", unit_of_measurement: "°C" },
  ],
  "binary_sensor.back_door": ["off", { friendly_name: "Back door", device_class: "door" }],
  "lock.front_door": ["locked", { friendly_name: "Front door" }],
};

export function feedSampleHouse(values: Values, now: number): void {
  for (const [id, [state, attributes]] of Object.entries(SAMPLE_HOUSE)) {
    const sheet = entitySheet({ id, state, attributes, changedAt: 0 }, new Set(), NO_PREFERENCES);
    for (const [key, value] of sheet.values) values.set(key, value as Value, now);
    for (const [key, description] of sheet.descriptions) values.describe(key, description);
  }
}
