import { closeSync, constants, openSync, readSync } from "node:fs";
import { DeviceError } from "../device.ts";
import { codeOf, describeError } from "../errors.ts";
import { ioctl, LONG_BYTES } from "../linux/libc.ts";
import { watchReadable } from "../linux/readable.ts";
import type { Ranges } from "./calibration.ts";
import { ABSINFO, absInfoRequest, CODES, eventLayout } from "./codes.ts";
import type { TouchScreen } from "./find.ts";
import { type Contact, StrokeDecoder } from "./strokes.ts";

const EVENTS_PER_READ = 64;

export interface TouchListener {
  contact(contact: Contact, ranges: Ranges): void;
  /** The device was unplugged, and has been closed. */
  lost(): void;
}

/** Reads a touch screen until the function that this returns is called. Nothing runs between touches. */
export function openTouchScreen({ path, protocol }: TouchScreen, listener: TouchListener): () => void {
  let fd = -1;
  try {
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const axes =
      protocol === "single" ? [CODES.ABS_X, CODES.ABS_Y] : [CODES.ABS_MT_POSITION_X, CODES.ABS_MT_POSITION_Y];
    const [x, y] = axes.map((axis) => readAxis(fd, axis));
    return follow(fd, new StrokeDecoder(protocol, { x: x.value, y: y.value }), { x: x.range, y: y.range }, listener);
  } catch (cause) {
    if (fd >= 0) closeSync(fd);
    const fix = codeOf(cause) === "EACCES" ? ' Add this user to the "input" group, and log in again.' : "";
    throw new DeviceError(`Cannot read the touch screen ${path}: ${describeError(cause)}.${fix}`, { cause });
  }
}

function readAxis(fd: number, axis: number): { value: number; range: [number, number] } {
  const info = Buffer.alloc(ABSINFO.size);
  ioctl(fd, absInfoRequest(axis), info);
  const range: [number, number] = [info.readInt32LE(ABSINFO.minimum), info.readInt32LE(ABSINFO.maximum)];
  return { value: info.readInt32LE(ABSINFO.value), range };
}

function follow(fd: number, decoder: StrokeDecoder, ranges: Ranges, listener: TouchListener): () => void {
  const events = Buffer.alloc(EVENTS_PER_READ * eventLayout(LONG_BYTES).size);
  let open = true;
  const unwatch = watchReadable(fd, () => {
    let length: number;
    try {
      length = readSync(fd, events);
    } catch (error) {
      if (codeOf(error) === "EAGAIN") return;
      close();
      listener.contact({ phase: "cancel", x: 0, y: 0 }, ranges);
      return listener.lost();
    }
    for (const contact of decoder.decode(events.subarray(0, length))) listener.contact(contact, ranges);
  });
  function close(): void {
    if (!open) return;
    open = false;
    unwatch();
    closeSync(fd);
  }
  return close;
}
