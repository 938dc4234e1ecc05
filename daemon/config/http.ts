import * as v from "valibot";
import { dictionary, list, settings, text } from "../../core/document/fields.ts";
import { address } from "./address.ts";
import { ttl, WEEK_MS, within } from "./times.ts";
import { checkTls, tlsSchema } from "./tls.ts";

const SHORTEST_PERIOD_MS = 100;

const source = v.pipe(
  settings(
    {
      url: address(["http://", "https://"], "http://pi.hole/api/stats/summary"),
      key: v.optional(text),
      every: v.optional(within(SHORTEST_PERIOD_MS, WEEK_MS, "100ms to 7d"), "30s"),
      ttl,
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
