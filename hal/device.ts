import type { Display } from "../core/display.ts";
import type { Rotation } from "../core/geometry.ts";
import type { Color } from "../core/pixel/color.ts";

/** A display with a life of its own: it can be dimmed, switched away, resized and lost. */
export interface Device extends Display {
  readonly kind: "framebuffer" | "spi" | "i2c" | "file" | "virtual";
  /** For people: "/dev/fb0 (vc4drmfb)". */
  readonly name: string;
  /** The part of the requested rotation that the device cannot do itself, and leaves to the engine. */
  readonly rotation: Rotation;
  /** For the engine, where the user chose; otherwise it dithers at 8 bits a pixel and under. */
  readonly dither?: boolean;
  /** The glass is a circle. */
  readonly round: boolean;
  /** A frame takes long enough on its way that motion would be jerky. */
  readonly slow?: boolean;
  /** Only on e-paper, where `write` returns long before the glass changes. */
  readonly epaper?: EPaper;
  /** False while something else has the screen, such as another virtual console. */
  readonly inFront: boolean;
  /** Bytes sent to the device since it was opened. */
  readonly bytesWritten: number;
  /** 0 to 100. Resolves to false where the hardware cannot, so that the caller dims the pixels. */
  setBrightness(percent: number): Promise<boolean>;
  /** Resolves to false where the hardware cannot, so that the caller paints black. */
  setPower(on: boolean): Promise<boolean>;
  /** Where the driver sends what was written only after a delay: has it sent now, and waits. Never rejects. */
  drain?(): Promise<void>;
  /** A framebuffer's 8-bit palette; undefined in a mode that has none. */
  readPalette?(): Color[] | undefined;
  /** Replaces its first entries, until the listener next hears of a change. Pixels are still packed as `format`. */
  setPalette?(colors: readonly Color[]): void;
  /** Waits for a write in progress, then puts back what opening changed. Safe to call twice. */
  close(): Promise<void>;
}

export interface EPaper {
  /** Until the refresh that shows the last frame begins: 0 once it has, and undefined once that frame is on the glass. */
  readonly refreshInMs: number | undefined;
  /** Why the glass does not follow. It is tried again until it does. */
  readonly problem: string | undefined;
  /** Refreshes in full at the next turn, even if the picture is the same. */
  repaint(): void;
  /** Shows the last frame now, ahead of its turn unless the refresh before did so too. Only `close` may follow. */
  finish(): Promise<void>;
}

export interface DeviceListener {
  /** The size, the format or `inFront` changed, or the picture was lost: draw everything with a new Engine. */
  changed?(): void;
  /** The device is gone, or a better one has appeared: close it and open the display again. */
  lost?(reason: DeviceError): void;
  /** E-paper has ended a refresh, or with a problem has failed to. */
  refreshed?(problem: string | undefined): void;
  /** Something works less well than it could; the message names the fix. */
  warn?(message: string): void;
}

/** A fault whose message is written for the user, and names the fix. */
export class DeviceError extends Error {
  /** Trying again cannot help, as with a misspelt board. */
  readonly permanent: boolean;

  constructor(message: string, options: { permanent?: boolean; cause?: unknown } = {}) {
    super(message, { cause: options.cause });
    this.permanent = options.permanent ?? false;
  }
}

/** For settings that can never work. */
export function refuse(message: string): never {
  throw new DeviceError(message, { permanent: true });
}
