import type { KeyOwner } from "../../input/owners.ts";
import { domainOf, type Entity, PREFIX, parseKey } from "./entity.ts";
import { serviceFor, TOGGLED_BY_TAP } from "./services.ts";
import { reasonOf, type Session } from "./session.ts";

/** What there is while the connection is up. */
export interface Live {
  session: Session;
  entities: ReadonlyMap<string, Entity>;
}

/** Turns a control's change into a service call, for the entities that the configuration allows. */
export function entityOwner(mayControl: (id: string) => boolean, current: () => Live | undefined): KeyOwner {
  return {
    owns: (key) => key.startsWith(PREFIX),

    togglesOnTap(key): boolean {
      const parsed = parseKey(key);
      return parsed?.member === "" && TOGGLED_BY_TAP.includes(domainOf(parsed.id)) && mayControl(parsed.id);
    },

    operate(key, value): Promise<void> {
      const { id, member = "" } = parseKey(key) ?? {};
      if (id === undefined) throw new Error("It names no entity.");
      if (!mayControl(id)) throw new Error(`To allow that, list ${id} under homeassistant.control.`);
      const live = current();
      if (!live) throw new Error("Home Assistant is not connected.");
      const entity = live.entities.get(id);
      // Home Assistant would say that all went well.
      if (!entity || entity.state === "unavailable") throw new Error(`${id} is unavailable.`);
      const call = { type: "call_service", domain: domainOf(id), ...serviceFor(entity, member, value) };
      // Once only: after a lost connection, nobody knows whether it ran.
      return live.session.send<void>({ ...call, target: { entity_id: id } }).catch((rejection: unknown) => {
        throw new Error(`Home Assistant: ${reasonOf(rejection)}`);
      });
    },
  };
}
