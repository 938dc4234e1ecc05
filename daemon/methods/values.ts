import * as v from "valibot";
import type { Value } from "../../core/values/values.ts";
import { ValuesResult } from "../socket/long-line.ts";
import type { Method } from "../socket/protocol.ts";
import { INVALID_PARAMS, RpcError } from "../socket/rpc.ts";
import type { ValueStore } from "../values/store.ts";
import { anyObject, anyText, method, seconds } from "./method.ts";

export function valueMethods(store: ValueStore): Record<string, Method> {
  return {
    set: method({ values: anyObject, ttl: v.nullish(seconds) }, ({ values, ttl }) => {
      const refused = store.setAll(values, performance.now(), ttl ?? undefined);
      if (refused.length > 0) throw new RpcError(INVALID_PARAMS, refused.join(" "), { refused });
      return {};
    }),

    get: method({ keys: v.nullish(v.array(anyText, "a list of keys")) }, ({ keys }) => {
      // No prototype, so that "__proto__" is a key like any other.
      const values: Record<string, Value | undefined> = Object.create(null);
      if (keys) for (const key of keys) values[key] = store.values.get(key)?.value;
      else for (const [key, entry] of store.values.entries()) values[key] = entry.value;
      return new ValuesResult(values);
    }),
  };
}
