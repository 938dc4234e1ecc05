import { closeSync, existsSync, openSync, writeFileSync } from "node:fs";
import { codeOf } from "../errors.ts";
import { tryLock } from "../linux/libc.ts";
import { listFolder, readAttribute, whenWritable } from "../linux/sysfs.ts";
import { ATTRIBUTES, FLAGS, isWantedChip, requestLines, writeLine } from "./chip.ts";

const SYSFS = "/sys/class/gpio";

export interface Output {
  write(level: boolean): void;
  close(): void;
}

export interface OutputOptions {
  /** The level that it has from the moment that it is claimed. */
  level: boolean;
  /** It changes with every transfer, so a cheap write matters more than being freed when the process is killed. */
  frequent?: boolean;
  /** The label of the GPIO chip, if it is not a Raspberry Pi's header. */
  chip?: string;
}

function throughDevice(pin: number, { level, chip }: OutputOptions): Output {
  const attribute = { id: ATTRIBUTES.outputValues, value: Number(level) };
  const fd = requestLines([pin], { flags: FLAGS.output, attribute }, chip);
  return { write: (next) => writeLine(fd, next), close: () => closeSync(fd) };
}

/** sysfs counts from the chip's base, which is 512 or 571 on a Pi since Linux 6.6. */
function sysfsNumber(pin: number, chip: string | undefined): number | undefined {
  const folder = listFolder(SYSFS).find((name) => isWantedChip(readAttribute(`${SYSFS}/${name}/label`), chip));
  if (folder === undefined || !(pin < Number(readAttribute(`${SYSFS}/${folder}/ngpio`)))) return undefined;
  return Number(readAttribute(`${SYSFS}/${folder}/base`)) + pin;
}

/** Exports a pin, or takes over an export, which is how a killed daemon leaves it. Returns its open value file. */
async function exportPin(number: number): Promise<number> {
  const folder = `${SYSFS}/gpio${number}`;
  if (!existsSync(folder)) {
    writeFileSync(`${SYSFS}/export`, String(number));
    // onoff would spin while it waits for udev, and stall the socket.
    await whenWritable(["direction", "active_low", "value"].map((file) => `${folder}/${file}`)).catch((error) => {
      writeFileSync(`${SYSFS}/unexport`, String(number));
      throw error;
    });
  }
  return openSync(`${folder}/value`, "r+");
}

/** Undefined wherever sysfs does not serve: it is absent or read-only, onoff is not built, or the pin is taken. */
async function throughSysfs(pin: number, { level, chip }: OutputOptions): Promise<Output | undefined> {
  const number = sysfsNumber(pin, chip);
  if (number === undefined) return undefined;
  let lock: number | undefined;
  try {
    const { Gpio } = (await import("onoff")).default;
    const fd = await exportPin(number);
    lock = fd;
    // sysfs has no owners, so the lock is what tells a live daemon's pin from a dead one's.
    if (tryLock(fd)) {
      const gpio = new Gpio(number, level ? "high" : "low", "none", { activeLow: false });
      // onoff keeps quiet if it cannot set up a pin that it did not export itself.
      gpio.writeSync(level ? 1 : 0);
      const close = (): void => {
        gpio.unexport();
        closeSync(fd);
      };
      return { write: (next) => gpio.writeSync(next ? 1 : 0), close };
    }
  } catch {
    // The character device is tried instead, and its errors say more.
  }
  if (lock !== undefined) closeSync(lock);
  return undefined;
}

const isHeld = (error: unknown): boolean => codeOf((error as Error).cause) === "EBUSY";

/** Claims a BCM pin as an output, through onoff or the character device. Throws a DeviceError. */
export async function openOutput(pin: number, options: OutputOptions): Promise<Output> {
  if (options.frequent) return (await throughSysfs(pin, options)) ?? throughDevice(pin, options);
  try {
    return throughDevice(pin, options);
  } catch (error) {
    // A pin that someone else holds is not to be taken from them by another door.
    const output = isHeld(error) ? undefined : await throughSysfs(pin, options);
    if (output) return output;
    throw error;
  }
}

/** For a pin that the kernel drives itself where its SPI bus is on, such as a chip select. Undefined if it is held. */
export function openOutputIfFree(pin: number, options: OutputOptions): Promise<Output | undefined> {
  return openOutput(pin, options).catch((error: unknown) => {
    if (isHeld(error)) return undefined;
    throw error;
  });
}
