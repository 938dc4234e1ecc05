import * as v from "valibot";
import { EVENTS } from "../events.ts";
import type { Method } from "../socket/protocol.ts";
import type { Wiring } from "../wiring.ts";
import { displayMethods } from "./display.ts";
import { layoutMethods } from "./layout.ts";
import { method, oneOf } from "./method.ts";
import { pictureMethods } from "./picture.ts";
import { status } from "./status.ts";
import { valueMethods } from "./values.ts";

/** Every method of the socket, by name. */
export function createMethods(wiring: Wiring): Map<string, Method> {
  const methods: Record<string, Method> = {
    ...valueMethods(wiring.store),
    ...pictureMethods(wiring.pictures),
    ...layoutMethods(wiring.layouts, wiring.dashboard),
    ...displayMethods(wiring.screen, wiring.dashboard),
    status: method({}, () => status(wiring)),
    subscribe: method({ events: v.nullish(v.array(oneOf(EVENTS), "a list of events")) }, ({ events }, peer) => {
      peer?.subscribe(events ?? EVENTS);
      return {};
    }),
  };
  return new Map(Object.entries(methods));
}
