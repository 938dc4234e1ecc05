import * as v from "valibot";
import type { Dashboard } from "../../core/dashboard/dashboard.ts";
import { settings } from "../../core/document/fields.ts";
import { readDocument } from "../../core/document/read.ts";
import { type FilterSpec, filtersSchema } from "../../core/filter/schema.ts";
import type { Screen } from "../screen/screen.ts";
import type { Method } from "../socket/protocol.ts";
import { REFUSED, RpcError } from "../socket/rpc.ts";
import { flag, method, numberFrom, refuseDocument } from "./method.ts";

export function displayMethods(screen: Screen, dashboard: Dashboard): Record<string, Method> {
  const absent = (): RpcError => new RpcError(REFUSED, `There is no display. ${screen.devices.problem ?? ""}`.trim());

  return {
    sync: {
      ...method({}, async () => ({ shown: await screen.sync(), refreshIn: screen.refreshIn })),
      afterFrame: true,
    },

    screenshot: {
      ...method({}, async () => {
        const { encodePng } = await import("../assets/encode-png.ts");
        await screen.loop.flush();
        const image = screen.snapshot();
        if (!image) throw absent();
        return { png: (await encodePng(image)).toString("base64") };
      }),
      afterFrame: true,
    },

    "layout.inspect": {
      ...method({}, async () => {
        await screen.loop.flush();
        if (!screen.surface) throw absent();
        return dashboard.inspect();
      }),
      afterFrame: true,
    },

    "display.set": method(
      { brightness: v.optional(numberFrom(0, 100)), power: v.optional(flag), filters: v.optional(v.unknown()) },
      async ({ brightness, power, filters }) => {
        await screen.set({ brightness, power, filters: filters === undefined ? undefined : readFilters(filters) });
        return {};
      },
    ),

    "display.reset": method({}, async () => {
      // Why it would not open is in `problem`.
      await screen.devices.open().catch(() => {});
      if (!screen.devices.device) throw absent();
      screen.devices.device.epaper?.repaint();
      return {};
    }),
  };
}

function readFilters(filters: unknown): FilterSpec[] {
  try {
    return readDocument(settings({ filters: filtersSchema }), { filters: filters ?? [] }).value.filters;
  } catch (error) {
    return refuseDocument(error);
  }
}
