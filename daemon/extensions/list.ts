import { mayHaveGlass } from "../../hal/display-name.ts";
import type { Config } from "../config/schema.ts";
import type { Extension } from "./host.ts";

interface Listing {
  wanted(config: Config): boolean;
  load(): Promise<{ start: Extension }>;
}

/** The daemon's optional parts. One that is not wanted is not loaded. */
export const EXTENSIONS: readonly Listing[] = [
  { wanted: () => process.env.NOTIFY_SOCKET !== undefined, load: () => import("../service/notify.ts") },
  { wanted: () => true, load: () => import("../sources/system/index.ts") },
  { wanted: (config) => config.mqtt !== undefined, load: () => import("../sources/mqtt/index.ts") },
  { wanted: (config) => config.http !== undefined, load: () => import("../sources/http/index.ts") },
  { wanted: (config) => config.homeassistant !== undefined, load: () => import("../sources/homeassistant/index.ts") },
  {
    wanted: (config) => config.input !== undefined || mayHaveGlass(config.display),
    load: () => import("../input/index.ts"),
  },
  { wanted: () => process.env.TZ === undefined, load: () => import("../screen/time-zone.ts") },
  { wanted: (config) => config.night !== undefined, load: () => import("../screen/night.ts") },
  { wanted: (config) => config.preview !== undefined, load: () => import("../preview/index.ts") },
];
