import * as v from "valibot";
import { dictionary, duration, list, settings, text } from "../../core/document/fields.ts";
import { address } from "./address.ts";
import { checkTls, tlsSchema } from "./tls.ts";

const SHORTEST_PERIOD_MS = 100;
const LONGEST_PERIOD_MS = 7 * 86_400_000;
const PERIOD = "must be from 100ms to 7d. A number with no unit is seconds.";

const source = v.pipe(
  settings(
    {
      url: address(["http://", "https://"], "http://pi.hole/api/stats/summary"),
      key: v.optional(text),
      every: v.optional(
        v.pipe(duration, v.minValue(SHORTEST_PERIOD_MS, PERIOD), v.maxValue(LONGEST_PERIOD_MS, PERIOD)),
        "30s",
      ),
      ttl: v.optional(v.pipe(duration, v.minValue(1, "must be longer than 0."))),
      pick: v.optional(dictionary(text)),
      headers: v.optional(dictionary(text)),
      headersFile: v.optional(text),
      tls: v.optional(tlsSchema),
    },
    "http",
  ),
  checkTls("https://"),
);

export const httpSchema = list(source);

/** Its times are in milliseconds. */
export type HttpConfig = v.InferOutput<typeof source>;
