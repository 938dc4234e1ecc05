import { EventEmitter } from "node:events";
import { dirname } from "node:path";
import type { Logger } from "pino";
import { Dashboard } from "../core/dashboard/dashboard.ts";
import type { Size } from "../core/geometry.ts";
import { LiveAssets } from "./assets/live.ts";
import { PictureStore } from "./assets/picture-store.ts";
import type { SourceStatus } from "./client/types.ts";
import type { Config } from "./config/schema.ts";
import type { DaemonEvent } from "./events.ts";
import type { Signals } from "./extensions/host.ts";
import { CurrentLayout } from "./layouts/current.ts";
import { Screen } from "./screen/screen.ts";
import { SocketServer } from "./socket/server.ts";
import type { SavedLayout } from "./state/saved-layout.ts";
import { ValueStore } from "./values/store.ts";

/** What every daemon is made of. */
export interface Wiring {
  config: Config;
  log: Logger;
  signals: EventEmitter<Signals>;
  store: ValueStore;
  pictures: PictureStore;
  dashboard: Dashboard;
  layouts: CurrentLayout;
  screen: Screen;
  server: SocketServer;
  sources: SourceStatus[];
}

/** Makes what a daemon needs and connects it, without starting anything. */
export function wire(config: Config, log: Logger, saved: SavedLayout | undefined): Wiring {
  const signals = new EventEmitter<Signals>();
  const publish = (event: DaemonEvent): void => void signals.emit("event", event);
  const server = new SocketServer(log);
  const store = new ValueStore();
  const folders = config.layout ? [dirname(config.layout), ...config.assets] : config.assets;
  const screenSize = (): Promise<Size> => screen.size();
  const pictures = new PictureStore(store, screenSize);
  const files = new LiveAssets(folders, screenSize, pictures);
  const dashboard = new Dashboard(store.values, files.assets);
  const screen: Screen = new Screen({
    config,
    dashboard,
    log,
    publish,
    onFrame: (frame, rotation) => signals.emit("frame", frame, rotation),
  });
  const layouts = new CurrentLayout({
    dashboard,
    files,
    file: config.layout,
    saved,
    log,
    onChange: () => {
      screen.loop.request();
      signals.emit("layout");
    },
  });

  signals.on("event", (event) => server.publish(event));
  signals.on("event", (event) => event.event === "display" && files.screenChanged());
  store.boundKeys = () => dashboard.boundKeys;
  dashboard.onChange = screen.loop.request;
  dashboard.onPage = (name) => publish({ event: "page", name });
  dashboard.onStale = (key) => publish({ event: "stale", key });
  dashboard.onWarning = (message) => log.warn(message);
  return { config, log, signals, store, pictures, dashboard, layouts, screen, server, sources: [] };
}
