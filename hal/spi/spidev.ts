import { closeSync, existsSync } from "node:fs";
import { basename } from "node:path";
import { DeviceError } from "../device.ts";
import { codeOf, describeError } from "../errors.ts";
import { openOutput } from "../gpio/output.ts";
import { tryLock } from "../linux/libc.ts";
import { openNode, spidevPath } from "../linux/nodes.ts";
import { followLink, readAttribute } from "../linux/sysfs.ts";
import type { Bus } from "../panel/bus.ts";
import { wait } from "../panel/wait.ts";
import { openPort } from "./port.ts";
import type { Wiring } from "./settings.ts";

const DEFAULT_BUFSIZ = 4096;
/** Past this a longer transfer saves nothing, and a Pi's DMA engine splits it anyway. */
const LONGEST_TRANSFER = 32_768;
/** On ARM, spidev rounds a transfer up to a multiple of this before it compares it with bufsiz. */
const DMA_ALIGNMENT = 128;
/** A trip through the thread pool costs about this, so a shorter transfer is made on the spot. */
const SHORT_TRANSFER_US = 150;
/** What a transfer is taken to hold the thread for, beyond its bits. */
const SYSTEM_CALL_US = 30;
/** The longest that a run of short transfers keeps the socket waiting. */
const LONGEST_STALL_US = 2000;

/** Why there is no /dev/spidevB.C, with the fix. */
export function whyAbsent({ bus, chipSelect }: Pick<Wiring, "bus" | "chipSelect">): string {
  const driver = followLink(`/sys/bus/spi/devices/spi${bus}.${chipSelect}/driver`);
  if (driver !== undefined && basename(driver) !== "spidev") {
    return `the kernel's ${basename(driver)} driver has it. Remove its dtoverlay line from config.txt and reboot, or use its framebuffer ("paneld modes").`;
  }
  if (existsSync(`/sys/class/spi_master/spi${bus}`)) {
    return `SPI bus ${bus} has no such device. An overlay in config.txt may have taken it away, as ads7846 and pitft28-resistive do: for touch, use paneld's own (docs/input.md). Otherwise check spi.chipSelect, and run "sudo modprobe spidev". In a container, pass it in with --device.`;
  }
  if (bus === 0) return 'SPI is off. Run "sudo raspi-config nonint do_spi 0" and reboot.';
  return `SPI bus ${bus} is off. Add "dtoverlay=spi${bus}-${Math.min(chipSelect + 1, 3)}cs" to config.txt and reboot.`;
}

/** spidev lets any number of programs write at once, so a lock keeps a second paneld off the panel. */
function claim(path: string, settings: Wiring): number {
  const fd = openNode(path, "spi,gpio", () => whyAbsent(settings));
  let locked = false;
  try {
    locked = tryLock(fd);
  } finally {
    if (!locked) closeSync(fd);
  }
  if (locked) return fd;
  throw new DeviceError(`${path} is in use by another program. If that is the service: "sudo systemctl stop paneld".`);
}

function maxTransfer(): number {
  const bufsiz = Number(readAttribute("/sys/module/spidev/parameters/bufsiz")) || DEFAULT_BUFSIZ;
  return Math.min(bufsiz < DMA_ALIGNMENT ? bufsiz : bufsiz - (bufsiz % DMA_ALIGNMENT), LONGEST_TRANSFER);
}

function transferError(path: string, cause: unknown): DeviceError {
  const fix =
    codeOf(cause) === "ESHUTDOWN"
      ? "The device was removed: check for an overlay that takes it."
      : "If it goes on, lower spi.speed, and check the supply and that no other driver uses the bus.";
  return new DeviceError(`A transfer to ${path} failed (${codeOf(cause) ?? describeError(cause)}). ${fix}`, {
    cause,
  });
}

/** Claims the SPI device and the DC and reset pins. Throws a DeviceError, and then holds nothing. */
export async function openSpidev(settings: Wiring): Promise<Bus> {
  const path = spidevPath(settings);
  const { speed, gpioChip: chip } = settings;
  const releases: (() => void)[] = [];
  const close = (): void => {
    for (const release of releases.splice(0).reverse()) release();
  };
  try {
    const fd = claim(path, settings);
    releases.push(() => closeSync(fd));
    const port = await openPort(fd, settings).catch((cause: unknown) => {
      throw new DeviceError(`Cannot set up ${path}: ${codeOf(cause)}. Check spi.mode and spi.speed.`, { cause });
    });
    releases.push(port.close);
    const dc = await openOutput(settings.dc, { level: false, frequent: true, chip });
    releases.push(dc.close);
    const reset = settings.reset === "none" ? undefined : await openOutput(settings.reset, { level: true, chip });
    if (reset) releases.push(reset.close);

    let dcLevel = false;
    let stalledUs = 0;
    const send = (isData: boolean, bytes: Uint8Array): Promise<void> | undefined => {
      const wireUs = (bytes.length * 8e6) / speed;
      stalledUs += wireUs + SYSTEM_CALL_US;
      try {
        if (isData !== dcLevel) dc.write(isData);
        dcLevel = isData;
        if (wireUs <= SHORT_TRANSFER_US && stalledUs <= LONGEST_STALL_US) return void port.transferSync(bytes);
      } catch (cause) {
        throw transferError(path, cause);
      }
      stalledUs = 0;
      return port.transfer(bytes).catch((cause: unknown) => {
        throw transferError(path, cause);
      });
    };
    return { name: path, maxTransfer: maxTransfer(), send, setReset: reset?.write, wait, close };
  } catch (error) {
    close();
    throw error;
  }
}
