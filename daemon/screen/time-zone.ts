import { readAttribute } from "../../hal/linux/sysfs.ts";
import type { Extension } from "../extensions/host.ts";
import { watchFiles } from "../layouts/watch.ts";

const ZONE_FILE = "/etc/localtime";

/** Follows a change of the system's time zone, which Node by itself reads only once. */
export const start: Extension = (host) => {
  let rules = readAttribute(ZONE_FILE);
  return watchFiles([ZONE_FILE], () => {
    const before = rules;
    rules = readAttribute(ZONE_FILE);
    if (rules === before) return;
    // Even where it is not set, this has Date and Intl read the zone again. Formatters that exist keep the old one.
    delete process.env.TZ;
    host.rebuild();
    host.log.info("The system's time zone has changed.");
  });
};
