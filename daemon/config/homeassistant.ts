import * as v from "valibot";
import { list, settings, text } from "../../core/document/fields.ts";
import { address } from "./address.ts";
import { checkTls, tlsSchema } from "./tls.ts";

const entities = list(
  v.pipe(
    text,
    v.regex(
      /^(\*|[a-z\d_*]+\.[a-z\d_*]+)$/,
      'An entity is named as in light.hall or light.*, with no "ha." before it.',
    ),
  ),
);

const tokenFile = v.pipe(
  text,
  // Messages about a file give its name.
  v.check((name) => !/^eyJ[\w-]+\.[\w-]+\./.test(name), "must name a file that holds the token, not be the token."),
);

export const homeAssistantSchema = v.pipe(
  settings(
    {
      url: address(["http://", "https://"], "http://homeassistant.local:8123"),
      tokenFile: v.optional(tokenFile),
      control: v.optional(entities, []),
      read: v.optional(entities),
      tls: v.optional(tlsSchema),
    },
    "homeassistant",
  ),
  checkTls("https://"),
);

export type HomeAssistantConfig = v.InferOutput<typeof homeAssistantSchema>;
