import type { Display, Frame } from "../core/display.ts";
import type { Rotation } from "../core/geometry.ts";
import { type PixelFormat, rowBytes } from "../core/pixel/format.ts";
import type { Device } from "./device.ts";
import type { Surface } from "./display-name.ts";

/** What the displays with no hardware behind them have in common: rows without padding, and nothing to dim. */
export abstract class MemoryDisplay implements Device {
  abstract readonly kind: "file" | "virtual";
  abstract readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  readonly rotation: Rotation;
  readonly dither: boolean | undefined;
  readonly round: boolean;
  readonly inks: Display["inks"];
  readonly inFront = true;
  bytesWritten = 0;
  protected readonly stride: number;

  constructor(
    surface: Surface & Partial<Pick<Device, "round" | "inks">>,
    rotation: Rotation,
    dither: boolean | undefined,
  ) {
    this.width = surface.width;
    this.height = surface.height;
    this.format = surface.format;
    this.round = surface.round ?? false;
    this.inks = surface.inks;
    this.rotation = rotation;
    this.dither = dither;
    this.stride = rowBytes(surface.format, surface.width);
  }

  abstract write(frame: Frame): void;

  abstract close(): Promise<void>;

  async setBrightness(): Promise<boolean> {
    return false;
  }

  async setPower(): Promise<boolean> {
    return false;
  }
}
