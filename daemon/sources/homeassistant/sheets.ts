// The keys that an entity or a forecast gives.
import { describeAttribute, describeForecast, describeState } from "./describe.ts";
import { type Entity, PREFIX, stateValue, withoutSecrets } from "./entity.ts";
import type { Sheet } from "./mirror.ts";
import type { Preferences } from "./preferences.ts";
import { PICTURE } from "./wants.ts";

/** A larger attribute, such as a week of prices, takes up keys only if the layout binds it. */
const MAX_UNBOUND_CHARACTERS = 2048;

/** `bound` has the attributes that the layout binds. */
export function entitySheet(entity: Entity, bound: ReadonlySet<string>, preferences: Preferences): Sheet {
  const { id, state, attributes, changedAt } = entity;
  const key = PREFIX + id;
  const isHidden = attributes.mode === "password" && state !== "unavailable" && state !== "unknown";
  const values = new Map<string, unknown>([[key, isHidden ? "••••••" : stateValue(state)]]);
  const descriptions = new Map([[key, describeState(entity, preferences)]]);
  const members = { last_changed: new Date(1000 * changedAt).toJSON(), ...attributes };
  for (const [name, given] of Object.entries(members)) {
    const value = name.startsWith(PICTURE) ? null : withoutSecrets(given, name);
    if (value === null || (!bound.has(name) && JSON.stringify(value).length > MAX_UNBOUND_CHARACTERS)) continue;
    values.set(`${key}.${name}`, value);
  }
  // Also one that is absent for now, as a light's brightness is while it is off.
  for (const name of bound) {
    if (name !== "" && name !== PICTURE)
      descriptions.set(`${key}.${name}`, describeAttribute(entity, name, preferences));
  }
  return { values, descriptions };
}

export function forecastSheet(key: string, items: readonly object[], entity: Entity, preferences: Preferences): Sheet {
  const sheet: Sheet = { values: new Map([[key, items]]), descriptions: new Map() };
  for (const [index, item] of items.entries()) {
    for (const [member, value] of Object.entries(item)) {
      const description = describeForecast(entity, member, value, preferences);
      if (description) sheet.descriptions.set(`${key}.${index}.${member}`, description);
    }
  }
  return sheet;
}
