import { hexOf } from "../../core/pixel/inks.ts";
import type { Status } from "../client/types.ts";
import { VERSION } from "../version.ts";
import type { Wiring } from "../wiring.ts";

export function status({ config, screen, layouts, dashboard, store, server, sources }: Wiring): Status {
  const { devices, appearance } = screen;
  return {
    version: VERSION,
    pid: process.pid,
    socket: server.path,
    uptime: Math.floor(process.uptime()),
    display: {
      ...(screen.surface ?? { kind: null, name: devices.name.text, width: null, height: null, format: null }),
      connected: devices.connected,
      inFront: devices.device?.inFront ?? false,
      problem: devices.problem ?? null,
      refreshIn: screen.refreshIn ?? null,
      inks: devices.device?.inks?.map(hexOf) ?? null,
      power: appearance.power,
      brightness: appearance.brightness,
      filters: appearance.filters,
    },
    layout: {
      source: layouts.source,
      file: config.layout ?? null,
      problems: layouts.problems,
      warnings: dashboard.warnings,
    },
    sources,
    page: dashboard.page,
    pages: dashboard.pages,
    frames: screen.frames,
    bytesWritten: devices.bytesWritten,
    keys: store.values.size,
    clients: server.clients,
  };
}
