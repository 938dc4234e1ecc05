// The GPIO character device, version 2. Its structs, in linux/gpio.h, are the same on 32 and 64 bits.

import { closeSync, openSync } from "node:fs";
import { printable, quote } from "../../core/document/printable.ts";
import { DeviceError, refuse } from "../device.ts";
import { codeOf, describeError } from "../errors.ts";
import { ioctl } from "../linux/libc.ts";
import { joinGroups } from "../linux/nodes.ts";
import { listFolder } from "../linux/sysfs.ts";

/** The chip behind the 40-pin header of a Pi 1 to 3 and Zero, a Pi 4, and a Pi 5. Its number varies; its label does not. */
const HEADER_LABELS = ["pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"];

const NAME_BYTES = 32;
const CHIP_INFO = { size: 68, label: 32, lines: 64 };
const LINE_INFO = { size: 256, consumer: 32, offset: 64, flags: 72 };
const REQUEST = { size: 592, consumer: 256, flags: 288, attributeCount: 296, attribute: 320, lineCount: 560, fd: 588 };
const ATTRIBUTE = { value: 8, mask: 16 };
const VALUES = { size: 16, mask: 8 };

const request = (direction: number, number: number, size: number): number =>
  (direction << 30) | (size << 16) | (0xb4 << 8) | number;
const GET_CHIP_INFO = request(2, 0x01, CHIP_INFO.size);
const GET_LINE_INFO = request(3, 0x05, LINE_INFO.size);
const GET_LINE = request(3, 0x07, REQUEST.size);
const GET_VALUES = request(3, 0x0e, VALUES.size);
const SET_VALUES = request(3, 0x0f, VALUES.size);

export const FLAGS = { used: 1, input: 4, output: 8, rising: 16, falling: 32, up: 256, down: 512, none: 1024 };
export const ATTRIBUTES = { outputValues: 2, debounce: 3 };

export interface LineConfig {
  readonly flags: number;
  /** Applies to every line of the request. */
  readonly attribute: { readonly id: number; readonly value: number };
}

export function isWantedChip(label: string | undefined, chosen: string | undefined): boolean {
  return label !== undefined && (chosen === undefined ? HEADER_LABELS.includes(label) : label === chosen);
}

function readName(struct: Buffer, offset: number): string {
  return struct.toString("latin1", offset, offset + NAME_BYTES).split("\0")[0];
}

function openChip(chosen: string | undefined): { fd: number; path: string; label: string; lines: number } {
  const labels: string[] = [];
  let refusal: DeviceError | undefined;
  for (const name of listFolder("/dev").filter((entry) => /^gpiochip\d+$/.test(entry))) {
    let fd: number;
    try {
      fd = openSync(`/dev/${name}`, "r+");
    } catch (cause) {
      const fix = joinGroups("gpio");
      refusal ??= new DeviceError(`Cannot open /dev/${name}: ${describeError(cause)}. ${fix}`, { cause });
      continue;
    }
    const info = Buffer.alloc(CHIP_INFO.size);
    try {
      ioctl(fd, GET_CHIP_INFO, info);
    } catch (error) {
      closeSync(fd);
      throw error;
    }
    const label = readName(info, CHIP_INFO.label);
    if (isWantedChip(label, chosen))
      return { fd, path: `/dev/${name}`, label, lines: info.readUInt32LE(CHIP_INFO.lines) };
    labels.push(quote(label));
    closeSync(fd);
  }
  if (refusal) throw refusal;
  if (labels.length === 0)
    throw new DeviceError("There is no /dev/gpiochip device. In a container, pass it in with --device.");
  const wanted = chosen === undefined ? "a Raspberry Pi's header" : `labelled ${quote(chosen)}`;
  throw new DeviceError(`No GPIO chip is ${wanted}. Set gpioChip, under spi or i2c, to one of: ${labels.join(", ")}.`);
}

/** Who holds a line: undefined if it is free, and empty if its holder gave no name. */
function consumerOf(chip: number, pin: number): string | undefined {
  const info = Buffer.alloc(LINE_INFO.size);
  info.writeUInt32LE(pin, LINE_INFO.offset);
  ioctl(chip, GET_LINE_INFO, info);
  return info.readUInt32LE(LINE_INFO.flags) & FLAGS.used ? readName(info, LINE_INFO.consumer) : undefined;
}

/** The header's chip, and the consumer of each of its lines. Claims nothing. Throws a DeviceError. */
export function describeChip(chipLabel?: string): { path: string; label: string; consumers: (string | undefined)[] } {
  const { fd, path, label, lines } = openChip(chipLabel);
  try {
    return { path, label, consumers: Array.from({ length: lines }, (_, pin) => consumerOf(fd, pin)) };
  } finally {
    closeSync(fd);
  }
}

/** What to say of a pin that is held by another. */
export function explainBusy(pin: number, consumer: string): string {
  const fix =
    consumer === "sysfs"
      ? 'Stop the program that exported it, then write its number in /sys/class/gpio to "unexport" there.'
      : "Stop that program, remove its dtoverlay line from config.txt, or choose another pin.";
  return `GPIO ${pin} is in use by "${printable(consumer) || "the kernel"}". ${fix}`;
}

function describeBusy(chip: number, pins: readonly number[]): string {
  for (const pin of pins) {
    const consumer = consumerOf(chip, pin);
    if (consumer !== undefined) return explainBusy(pin, consumer);
  }
  return `GPIO ${pins.join(", ")} is busy. Check that no pin is listed twice.`;
}

/** Claims lines of the header, and returns the file that holds them until it is closed. Throws a DeviceError. */
export function requestLines(pins: readonly number[], config: LineConfig, chipLabel?: string): number {
  const chip = openChip(chipLabel);
  try {
    const absent = pins.find((pin) => pin >= chip.lines);
    if (absent !== undefined) {
      refuse(
        `There is no GPIO ${absent}: the chip has 0 to ${chip.lines - 1}. Use BCM numbers, as "pinout" shows them.`,
      );
    }
    const struct = Buffer.alloc(REQUEST.size);
    for (const [index, pin] of pins.entries()) struct.writeUInt32LE(pin, 4 * index);
    struct.write("paneld", REQUEST.consumer);
    struct.writeUInt32LE(config.flags, REQUEST.flags);
    struct.writeUInt32LE(1, REQUEST.attributeCount);
    struct.writeUInt32LE(config.attribute.id, REQUEST.attribute);
    struct.writeUInt32LE(config.attribute.value, REQUEST.attribute + ATTRIBUTE.value);
    struct.writeBigUInt64LE(allOf(pins.length), REQUEST.attribute + ATTRIBUTE.mask);
    struct.writeUInt32LE(pins.length, REQUEST.lineCount);
    ioctl(chip.fd, GET_LINE, struct);
    return struct.readInt32LE(REQUEST.fd);
  } catch (cause) {
    if (cause instanceof DeviceError) throw cause;
    if (codeOf(cause) === "EBUSY") throw new DeviceError(describeBusy(chip.fd, pins), { cause });
    const fix = "It takes Linux 5.10 or later, and a pin that no other function holds.";
    throw new DeviceError(`Cannot claim GPIO ${pins.join(", ")}: ${describeError(cause)}. ${fix}`, { cause });
  } finally {
    closeSync(chip.fd);
  }
}

function allOf(count: number): bigint {
  return (1n << BigInt(count)) - 1n;
}

function lineValues(bits: bigint, count: number): Buffer {
  const struct = Buffer.alloc(VALUES.size);
  struct.writeBigUInt64LE(bits);
  struct.writeBigUInt64LE(allOf(count), VALUES.mask);
  return struct;
}

const LOW = lineValues(0n, 1);
const HIGH = lineValues(1n, 1);

/** Sets the first line of a request. */
export function writeLine(fd: number, level: boolean): void {
  ioctl(fd, SET_VALUES, level ? HIGH : LOW);
}

export function readLines(fd: number, count: number): boolean[] {
  const struct = lineValues(0n, count);
  ioctl(fd, GET_VALUES, struct);
  return Array.from({ length: count }, (_, index) => ((struct.readBigUInt64LE() >> BigInt(index)) & 1n) === 1n);
}
