import * as v from "valibot";
import { boolean, integer, settings, text } from "../../core/document/fields.ts";

export const PREVIEW_PORT = 7263;

export const previewSchema = settings(
  {
    /** 0 takes any free port. */
    port: v.optional(integer(0, 65535), PREVIEW_PORT),
    // An empty address would mean every address.
    host: v.optional(v.pipe(text, v.nonEmpty("must be an address, such as 127.0.0.1.")), "127.0.0.1"),
    /** Whether a click may operate a device, as a touch does. */
    control: v.optional(boolean, false),
  },
  "preview",
);

export type PreviewConfig = v.InferOutput<typeof previewSchema>;
