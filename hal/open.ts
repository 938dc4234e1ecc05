import type { Rotation } from "../core/geometry.ts";
import type { Device, DeviceListener } from "./device.ts";
import { type DisplayName, parseDisplayName } from "./display-name.ts";
import type { FramebufferOptions } from "./fbdev/options.ts";
import type { SpiOptions } from "./spi/options.ts";
import { VirtualDisplay } from "./virtual.ts";

export interface DisplayOptions {
  rotation?: Rotation;
  framebuffer?: FramebufferOptions;
  spi?: SpiOptions;
}

/**
 * Opens a display, named as `--display` names it. Rejects with a DeviceError; unless that is `permanent`, the device
 * may yet appear, and it is worth trying again.
 */
export async function openDisplay(name: string, options?: DisplayOptions, listener?: DeviceListener): Promise<Device> {
  return openDevice(parseDisplayName(name), options, listener);
}

/** As `openDisplay`, for a name that is already read. */
export async function openDevice(
  display: DisplayName,
  { rotation = 0, framebuffer = {}, spi = {} }: DisplayOptions = {},
  listener: DeviceListener = {},
): Promise<Device> {
  switch (display.kind) {
    case "virtual":
      return new VirtualDisplay(display.surface, rotation, framebuffer.dither);
    case "file": {
      const { FileDisplay } = await import("./file.ts");
      return new FileDisplay(display.path, display.surface, rotation, framebuffer.dither);
    }
    case "spi": {
      const { openPanel } = await import("./spi/open.ts");
      return openPanel(display.board, spi, rotation, listener);
    }
    case "auto": {
      const { openAuto } = await import("./fbdev/auto.ts");
      return openAuto(framebuffer, rotation, listener);
    }
    case "framebuffer": {
      const { Framebuffer } = await import("./fbdev/framebuffer.ts");
      const { findFramebuffer } = await import("./fbdev/find.ts");
      const path = "path" in display ? display.path : findFramebuffer(display.sysfsName);
      return Framebuffer.open(path, framebuffer, rotation, listener);
    }
  }
}
