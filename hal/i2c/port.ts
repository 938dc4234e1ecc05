// One address on the kernel's i2c-dev: an ioctl chooses it, and then each write is one message.

import { closeSync, existsSync, write } from "node:fs";
import { basename } from "node:path";
import { promisify } from "node:util";
import { DeviceError } from "../device.ts";
import { codeOf, describeError } from "../errors.ts";
import { ioctl, tryLockByte } from "../linux/libc.ts";
import { i2cPath, openNode } from "../linux/nodes.ts";
import { followLink } from "../linux/sysfs.ts";
import { hexAddress, USUAL_ADDRESSES } from "./options.ts";

const I2C_SLAVE = 0x0703;
/** The first byte of a message says what the rest are. */
const CONTROL = { commands: 0x00, pixels: 0x40 };
/** What adapters report when nothing acknowledges. A Pi's say the first. */
const NO_ANSWER = ["EREMOTEIO", "ENXIO", "EIO"];

const writeMessage = promisify(write);

/** Why there is no /dev/i2c-N, with the fix. */
function whyNoBus(bus: number): string {
  if (existsSync(`/sys/bus/i2c/devices/i2c-${bus}`)) {
    return 'the i2c-dev module is not loaded. Run "sudo modprobe i2c-dev". In a container, pass the bus in with --device.';
  }
  if (bus === 1) return 'I2C is off. Run "sudo raspi-config nonint do_i2c 0" and reboot.';
  return `I2C bus ${bus} is off. Check i2c.bus (a Pi's header has bus 1), or add the bus's dtoverlay to config.txt and reboot.`;
}

export class I2cPort {
  /** For people: "0x3c on /dev/i2c-1". */
  readonly name: string;
  private readonly fd: number;
  private readonly address: number;

  /** Sends nothing. Throws a DeviceError, and then holds nothing. */
  constructor(bus: number, address: number) {
    const path = i2cPath(bus);
    this.name = `${hexAddress(address)} on ${path}`;
    this.address = address;
    this.fd = openNode(path, "i2c", () => whyNoBus(bus));
    try {
      ioctl(this.fd, I2C_SLAVE, address);
    } catch (cause) {
      this.close();
      if (cause instanceof DeviceError) throw cause;
      const driver = followLink(`/sys/bus/i2c/devices/${bus}-${address.toString(16).padStart(4, "0")}/driver`);
      const reason =
        codeOf(cause) === "EBUSY"
          ? `the kernel's ${driver ? `${basename(driver)} ` : ""}driver holds it. Remove its dtoverlay line from config.txt and reboot, or use its framebuffer ("paneld modes").`
          : `${describeError(cause)}. Check i2c.bus and i2c.address.`;
      throw new DeviceError(`Cannot use ${this.name}: ${reason}`, { cause });
    }
  }

  /** i2c-dev lets any number of programs use an address, so a lock on it keeps a second paneld off the panel. */
  claim(): void {
    if (tryLockByte(this.fd, this.address)) return;
    throw new DeviceError(
      `${this.name} is in use by another paneld. If that is the service: "sudo systemctl stop paneld".`,
    );
  }

  /** Runs on the thread pool, as even a short message takes a millisecond. With no bytes, it only asks who is there. */
  async send(isData: boolean, bytes: Uint8Array = new Uint8Array()): Promise<void> {
    const message = Buffer.concat([Uint8Array.of(isData ? CONTROL.pixels : CONTROL.commands), bytes]);
    try {
      await writeMessage(this.fd, message);
    } catch (cause) {
      throw new DeviceError(this.explain(cause), { cause });
    }
  }

  close(): void {
    closeSync(this.fd);
  }

  private explain(cause: unknown): string {
    const code = codeOf(cause) ?? describeError(cause);
    if (NO_ANSWER.includes(code)) {
      const other = hexAddress(USUAL_ADDRESSES.find((usual) => usual !== this.address) ?? 0);
      return `Nothing answers at ${this.name}. Check that the panel is plugged in, with SDA on GPIO 2 and SCL on GPIO 3, or set i2c.address to ${other}. "paneld doctor" tries both.`;
    }
    const fix =
      code === "ETIMEDOUT"
        ? "The bus is stuck: check SDA and SCL for a short, then switch the power off and on."
        : "If it goes on, shorten the wires, and check the supply and i2c_arm_baudrate in config.txt.";
    return `A message to ${this.name} failed (${code}). ${fix}`;
  }
}
