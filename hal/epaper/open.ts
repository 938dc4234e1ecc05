import type { Device, DeviceListener } from "../device.ts";
import { watchInputs } from "../gpio/input.ts";
import { type Output, openOutput, openOutputIfFree } from "../gpio/output.ts";
import type { Bus } from "../panel/bus.ts";
import { openSpidev } from "../spi/spidev.ts";
import type { BusyLine } from "./driver.ts";
import { Ledger } from "./ledger.ts";
import { Paper } from "./paper.ts";
import type { PaperSettings } from "./settings.ts";

async function openBusyLine({ busy, board, gpioChip: chip }: PaperSettings): Promise<BusyLine & { close(): void }> {
  const { busyLevel } = board.model;
  let pulses = 0;
  // Pulled towards idle: some panels are reported never to release it against the other pull.
  const options = { pull: busyLevel ? "down" : "up", debounceMs: 0, chip } as const;
  const inputs = await watchInputs([busy], options, (_, level) => {
    if (level === busyLevel) pulses++;
  });
  return {
    get busy(): boolean {
      return inputs.read()[0] === busyLevel;
    },
    get pulses(): number {
      return pulses;
    },
    close: inputs.close,
  };
}

function selecting(bus: Bus, chipSelect: Output): Bus["send"] {
  return async (isData, bytes) => {
    chipSelect.write(false);
    try {
      await bus.send(isData, bytes);
    } finally {
      chipSelect.write(true);
    }
  };
}

/** `stateDir` is where the time of the last refresh outlives the process. Throws a DeviceError, and then holds nothing. */
export async function openPaper(
  settings: PaperSettings,
  stateDir: string | undefined,
  listener: DeviceListener,
): Promise<Device> {
  const { power, gpioChip: chip } = settings;
  const bus = await openSpidev(settings);
  const held: ({ close(): void } | undefined)[] = [bus];
  const close = (): void => {
    for (const it of held.splice(0)) it?.close();
  };
  try {
    // It is never lowered, nor is reset: on a board whose supply stays on, that would end the sleep.
    if (power !== "none") held.push(await openOutput(power, { level: true, chip }));
    const pin = settings.bus === 0 && settings.chipSelect === 0 ? settings.board.chipSelectPin : undefined;
    const chipSelect = pin === undefined ? undefined : await openOutputIfFree(pin, { level: true, chip });
    held.push(chipSelect);
    const line = await openBusyLine(settings);
    held.push(line);
    const wires = { ...bus, close, send: chipSelect ? selecting(bus, chipSelect) : bus.send };
    return new Paper(settings, wires, line, new Ledger(bus.name, stateDir, listener.warn), listener);
  } catch (error) {
    close();
    throw error;
  }
}
