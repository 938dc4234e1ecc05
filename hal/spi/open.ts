import type { Device, DeviceListener } from "../device.ts";
import { Panel } from "../panel/panel.ts";
import { openLight } from "./light.ts";
import type { Settings } from "./settings.ts";
import { openSpidev } from "./spidev.ts";

/** Opens and starts an LCD or an OLED. Throws a DeviceError, and then holds nothing. */
export async function openSpi(settings: Settings, listener: DeviceListener): Promise<Device> {
  const bus = await openSpidev(settings);
  const light = await openLight(settings, listener).catch((error: unknown) => {
    bus.close();
    throw error;
  });
  return new Panel(settings, bus, light, listener).start();
}
