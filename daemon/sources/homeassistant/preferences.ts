import type { End, Session } from "./session.ts";

/** Changes to the registry come in bursts, and it can only be fetched whole. */
const REGISTRY_DELAY_MS = 1000;

/** What Home Assistant knows besides the entities. */
export interface Preferences {
  decimals: ReadonlyMap<string, number>;
  /** A thermostat names no unit of its own. */
  temperatureUnit: string | undefined;
  /** Until it has, an entity that is missing may yet come. */
  hasStarted: boolean;
}

export const NO_PREFERENCES: Preferences = { decimals: new Map(), temperatureUnit: undefined, hasStarted: false };

export function watchPreferences(session: Session, onChange: (preferences: Preferences) => void): End {
  let preferences = NO_PREFERENCES;
  let timer: NodeJS.Timeout | undefined;
  const change = (changes: Partial<Preferences>): void => {
    preferences = { ...preferences, ...changes };
    onChange(preferences);
  };
  const askRegistry = (): End =>
    session.ask<{ entities: { ei: string; dp?: number }[] }>(
      { type: "config/entity_registry/list_for_display" },
      ({ entities }) =>
        change({
          decimals: new Map(
            entities.flatMap(({ ei, dp }) => (typeof dp === "number" ? [[ei, Math.min(Math.max(dp, 0), 10)]] : [])),
          ),
        }),
    );

  let endAsking = askRegistry();
  session.ask<{ state?: string; unit_system?: { temperature?: string } }>({ type: "get_config" }, (config) => {
    change({ temperatureUnit: config.unit_system?.temperature, hasStarted: config.state === "RUNNING" });
    return preferences.hasStarted;
  });
  session.subscribe({ type: "subscribe_events", event_type: "entity_registry_updated" }, () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      endAsking();
      endAsking = askRegistry();
    }, REGISTRY_DELAY_MS);
  });
  return () => clearTimeout(timer);
}
