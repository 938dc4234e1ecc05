import { quote } from "../../../core/document/printable.ts";
import { PREFIX, parseKey } from "./entity.ts";

export const PICTURE = "entity_picture";
const FORECAST = /^forecast(?:_(?:daily|hourly|twice_daily))?(?=\.|$)/;

/** What the keys in use ask of Home Assistant. */
export interface Wants {
  /** By entity, the attributes that are bound by name. */
  entities: Map<string, Set<string>>;
  /** Keys such as `ha.weather.home.forecast`. */
  forecasts: Set<string>;
  /** Why some key gets nothing. */
  problem: string | undefined;
}

export function wantsOf(keys: Iterable<string>, mayRead: (id: string) => boolean): Wants {
  const wants: Wants = { entities: new Map(), forecasts: new Set(), problem: undefined };
  for (const key of keys) {
    if (!key.startsWith(PREFIX)) continue;
    const { id, member = "" } = parseKey(key) ?? {};
    if (id === undefined) wants.problem ??= `${quote(key)} names no entity. Write it as in ha.light.hall.`;
    else if (!mayRead(id)) wants.problem ??= `${id} is bound, but is not under homeassistant.read.`;
    else {
      wants.entities.set(id, (wants.entities.get(id) ?? new Set<string>()).add(member.split(".")[0]));
      const forecast = id.startsWith("weather.") && FORECAST.exec(member)?.[0];
      if (forecast) wants.forecasts.add(`${PREFIX}${id}.${forecast}`);
    }
  }
  return wants;
}
