import { write, writeSync } from "node:fs";
import { promisify } from "node:util";
import type { SpiDevice } from "spi-device";
import { ioctl } from "../linux/libc.ts";

/** From linux/spi/spidev.h. */
export const SPI_IOC = { WR_MODE: 0x40016b01, WR_BITS_PER_WORD: 0x40016b03, WR_MAX_SPEED_HZ: 0x40046b04 } as const;

const BITS_PER_WORD = 8;

/** A spidev device that is set up. Each call is one transfer, and fails as `node:fs` does. */
export interface Port {
  transferSync(bytes: Uint8Array): void;
  /** Runs on the thread pool. */
  transfer(bytes: Uint8Array): Promise<void>;
  close(): void;
}

interface PortSettings {
  bus: number;
  chipSelect: number;
  mode: 0 | 1 | 2 | 3;
  speed: number;
}

function throughModule(device: SpiDevice, { mode, speed }: PortSettings): Port {
  try {
    // Set afterwards, because spi-device leaks its file when an option is refused while opening.
    device.setOptionsSync({ mode, maxSpeedHz: speed });
  } catch (error) {
    device.closeSync();
    throw error;
  }
  // The clock goes with each transfer: the device's own setting is shared with whoever else opens it.
  const message = ({ buffer, byteOffset, length }: Uint8Array): Parameters<SpiDevice["transferSync"]>[0] => [
    { sendBuffer: Buffer.from(buffer, byteOffset, length), byteLength: length, speedHz: speed },
  ];
  return {
    transferSync: (bytes) => device.transferSync(message(bytes)),
    transfer: (bytes) =>
      new Promise((resolve, reject) => {
        device.transfer(message(bytes), (error) => (error ? reject(error) : resolve()));
      }),
    close: () => device.closeSync(),
  };
}

/** To spidev a write is one transfer, whole or not at all, with the settings that the device has. */
function throughFile(fd: number, { mode, speed }: PortSettings): Port {
  ioctl(fd, SPI_IOC.WR_MODE, Buffer.of(mode));
  ioctl(fd, SPI_IOC.WR_BITS_PER_WORD, Buffer.of(BITS_PER_WORD));
  ioctl(fd, SPI_IOC.WR_MAX_SPEED_HZ, Buffer.from(Uint32Array.of(speed).buffer));
  const writeLater = promisify(write);
  return {
    transferSync: (bytes) => writeSync(fd, bytes),
    transfer: async (bytes) => void (await writeLater(fd, bytes)),
    close: () => {},
  };
}

/** Uses spi-device where it is compiled for this Node, and otherwise `fd`, the open device, which stays the caller's. */
export async function openPort(fd: number, settings: PortSettings): Promise<Port> {
  const spi = await import("spi-device").catch(() => undefined);
  if (!spi) return throughFile(fd, settings);
  return throughModule(spi.default.openSync(settings.bus, settings.chipSelect), settings);
}
