import type { Rotation } from "../../core/geometry.ts";
import type { Device, DeviceListener } from "../device.ts";
import { Panel } from "../panel/panel.ts";
import { protocolFor } from "../panel/protocols.ts";
import { openLight } from "./light.ts";
import type { SpiOptions } from "./options.ts";
import { resolveSettings } from "./settings.ts";
import { openSpidev } from "./spidev.ts";

/** Opens and starts a board, or the loose module that `options` describe. Throws a DeviceError, and then holds nothing. */
export async function openPanel(
  board: string | undefined,
  options: SpiOptions = {},
  rotation: Rotation = 0,
  listener: DeviceListener = {},
): Promise<Device> {
  const settings = resolveSettings(board, options, rotation);
  // For its refusals: wrong settings are reported before a missing device, and before any pin moves.
  protocolFor(settings);
  const bus = await openSpidev(settings);
  const light = await openLight(settings, listener).catch((error: unknown) => {
    bus.close();
    throw error;
  });
  const panel = new Panel(settings, bus, light, listener);
  try {
    await panel.start();
    return panel;
  } catch (error) {
    await panel.close();
    throw error;
  }
}
