import { messageOf } from "../../hal/errors.ts";
import type { Extension } from "../extensions/host.ts";
import { servePreview } from "./server.ts";

export const start: Extension = async (host) => {
  if (!host.config.preview) return () => {};
  try {
    const { url, editable, close } = await servePreview(host, host.config.preview);
    host.log.info(`The preview is at ${url}${editable ? "" : " (view-only, and open to whoever can reach it)"}`);
    return close;
  } catch (error) {
    // The screen matters more than its preview.
    host.log.error(messageOf(error));
    return () => {};
  }
};
