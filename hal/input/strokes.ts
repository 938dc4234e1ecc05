import { LONG_BYTES } from "../linux/libc.ts";
import { CODES, eventLayout, type LongBytes } from "./codes.ts";

export interface Point {
  x: number;
  y: number;
}

/** One step of a stroke. A stroke that ends in "cancel" was cut short, and the finger may still be there. */
export interface Contact extends Point {
  phase: "down" | "move" | "up" | "cancel";
}

/** "single" is ABS_X, ABS_Y and BTN_TOUCH, which most multi-touch drivers send too. "slots" is multi-touch alone. */
export type Protocol = "single" | "slots";

/** Follows the first finger through a touch screen's events, in the device's own units. */
export class StrokeDecoder {
  private readonly protocol: Protocol;
  private readonly layout: ReturnType<typeof eventLayout>;
  private readonly position: Point;
  /** Where the finger was last reported, while it is down. */
  private last: Point | undefined;
  private touching = false;
  private slot = 0;
  private dropping = false;

  /** The kernel leaves out an axis that has not moved, so decoding starts from the device's present `position`. */
  constructor(protocol: Protocol, position: Point, long: LongBytes = LONG_BYTES) {
    this.protocol = protocol;
    this.position = { ...position };
    this.layout = eventLayout(long);
  }

  /** Takes whole events, as a read returns them, and gives what the finger did. */
  decode(events: Buffer): Contact[] {
    const { size, type, code, value } = this.layout;
    const contacts: Contact[] = [];
    for (let at = 0; at + size <= events.length; at += size) {
      const kind = events.readUInt16LE(at + type);
      const which = events.readUInt16LE(at + code);
      if (kind === CODES.EV_SYN) this.synchronize(which, contacts);
      else if (this.protocol === "single") this.followSingle(kind, which, events.readInt32LE(at + value));
      else if (kind === CODES.EV_ABS) this.followSlots(which, events.readInt32LE(at + value));
    }
    return contacts;
  }

  private followSingle(type: number, code: number, value: number): void {
    if (type === CODES.EV_KEY && code === CODES.BTN_TOUCH) this.touching = value !== 0;
    else if (type === CODES.EV_ABS && code === CODES.ABS_X) this.position.x = value;
    else if (type === CODES.EV_ABS && code === CODES.ABS_Y) this.position.y = value;
  }

  private followSlots(code: number, value: number): void {
    if (code === CODES.ABS_MT_SLOT) this.slot = value;
    if (this.slot !== 0) return;
    if (code === CODES.ABS_MT_TRACKING_ID) this.touching = value >= 0;
    else if (code === CODES.ABS_MT_POSITION_X) this.position.x = value;
    else if (code === CODES.ABS_MT_POSITION_Y) this.position.y = value;
  }

  private synchronize(code: number, contacts: Contact[]): void {
    const { last, position } = this;
    if (code === CODES.SYN_DROPPED) this.dropping = true;
    if (code !== CODES.SYN_REPORT) return;
    // The kernel's queue overflowed. Missing a tap is better than making one up.
    if (this.dropping) this.touching = false;
    if (this.touching && (last?.x !== position.x || last.y !== position.y)) {
      contacts.push({ phase: last ? "move" : "down", ...position });
    } else if (last && !this.touching) {
      // The position in the report of a lift is not used: resistive panels read nonsense as the pressure goes.
      contacts.push({ phase: this.dropping ? "cancel" : "up", ...last });
    }
    this.last = this.touching ? { ...position } : undefined;
    this.dropping = false;
  }
}
