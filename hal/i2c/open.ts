import type { Device, DeviceListener } from "../device.ts";
import { type Output, openOutput, openOutputIfFree } from "../gpio/output.ts";
import { i2cPath } from "../linux/nodes.ts";
import type { Bus } from "../panel/bus.ts";
import { Panel } from "../panel/panel.ts";
import { wait } from "../panel/wait.ts";
import { hexAddress } from "./options.ts";
import { I2cPort } from "./port.ts";
import type { I2cSettings } from "./settings.ts";

/** A message keeps the sensors on its bus waiting: this one for 23 ms at 100 kHz. Longer would save under 1%. */
const LONGEST_MESSAGE = 256;

async function openBus({ bus, address, reset: resetPin, lowPins, gpioChip: chip }: I2cSettings): Promise<Bus> {
  const port = new I2cPort(bus, address);
  const held: (Pick<Output, "close"> | undefined)[] = [port];
  const close = (): void => {
    for (const it of held.splice(0)) it?.close();
  };
  try {
    port.claim();
    for (const pin of lowPins) held.push(await openOutputIfFree(pin, { level: false, chip }));
    const reset = resetPin === "none" ? undefined : await openOutput(resetPin, { level: true, chip });
    held.push(reset);
    return {
      name: `${i2cPath(bus)} at ${hexAddress(address)}`,
      maxTransfer: LONGEST_MESSAGE,
      send: (isData, bytes) => port.send(isData, bytes),
      ping: () => port.send(false),
      setReset: reset?.write,
      wait,
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}

/** Opens and starts an OLED. Throws a DeviceError, and then holds nothing. */
export async function openI2c(settings: I2cSettings, listener: DeviceListener): Promise<Device> {
  return new Panel(settings, await openBus(settings), undefined, listener).start();
}
