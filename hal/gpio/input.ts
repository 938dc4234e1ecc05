import { closeSync, readSync } from "node:fs";
import { refuse } from "../device.ts";
import { watchReadable } from "../linux/readable.ts";
import { ATTRIBUTES, FLAGS, readLines, requestLines } from "./chip.ts";

/** struct gpio_v2_line_event. */
const EVENT = { size: 48, id: 8, pin: 12 };
const RISING_EDGE = 1;
const EVENTS_PER_READ = 16;
/** The kernel's limit for one request. */
const MOST_PINS = 64;

export interface InputOptions {
  pull: "up" | "down" | "none";
  /** A level counts once it has held this long. */
  debounceMs: number;
  /** The label of the GPIO chip, if it is not a Raspberry Pi's header. */
  chip?: string;
}

export interface Inputs {
  /** Asks the kernel, which knows of a change before its event is here. In the order of the pins. */
  read(): boolean[];
  close(): void;
}

/** Reports each change of level on BCM pins. The kernel debounces, and nothing runs while they are still. */
export async function watchInputs(
  pins: readonly number[],
  { pull, debounceMs, chip }: InputOptions,
  onChange: (pin: number, level: boolean) => void,
): Promise<Inputs> {
  if (pins.length === 0 || pins.length > MOST_PINS) {
    refuse(`Watch from 1 to ${MOST_PINS} pins, not ${pins.length}.`);
  }
  const flags = FLAGS.input | FLAGS.rising | FLAGS.falling | FLAGS[pull];
  const attribute = { id: ATTRIBUTES.debounce, value: Math.round(debounceMs * 1000) };
  const fd = requestLines(pins, { flags, attribute }, chip);
  const levels = new Map(readLines(fd, pins.length).map((level, index) => [pins[index], level]));
  const events = Buffer.alloc(EVENT.size * EVENTS_PER_READ);
  let open = true;

  const read = (): number => {
    try {
      return readSync(fd, events);
    } catch {
      // The chip is gone, as when a USB adapter is pulled out: no more can come.
      close();
      return 0;
    }
  };
  const stop = watchReadable(fd, () => {
    const length = read();
    for (let offset = 0; offset < length && open; offset += EVENT.size) {
      const pin = events.readUInt32LE(offset + EVENT.pin);
      const level = events.readUInt32LE(offset + EVENT.id) === RISING_EDGE;
      if (levels.get(pin) === level) continue;
      levels.set(pin, level);
      onChange(pin, level);
    }
  });
  const close = (): void => {
    if (!open) return;
    open = false;
    stop();
    closeSync(fd);
  };
  return { read: () => readLines(fd, pins.length), close };
}
