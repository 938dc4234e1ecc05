import type { Rotation } from "../core/geometry.ts";
import type { Device, DeviceListener } from "./device.ts";
import { type DisplayName, parseDisplayName } from "./display-name.ts";
import type { FramebufferOptions } from "./fbdev/options.ts";
import type { I2cOptions } from "./i2c/options.ts";
import type { SpiOptions } from "./spi/options.ts";
import { VirtualDisplay } from "./virtual.ts";

export interface DisplayOptions {
  rotation?: Rotation;
  framebuffer?: FramebufferOptions;
  spi?: SpiOptions;
  i2c?: I2cOptions;
  /** A folder where e-paper notes its last refresh, so that its care rules hold across restarts. */
  stateDir?: string;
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
  options: DisplayOptions = {},
  listener: DeviceListener = {},
): Promise<Device> {
  const { rotation = 0, framebuffer = {} } = options;
  switch (display.kind) {
    case "virtual": {
      if ("surface" in display) return new VirtualDisplay(display.surface, rotation, framebuffer.dither);
      const { likenessOf, resolvePanel } = await import("./boards.ts");
      return new VirtualDisplay(likenessOf(resolvePanel(display.like, options)), 0, undefined);
    }
    case "file": {
      const { FileDisplay } = await import("./file.ts");
      return new FileDisplay(display.path, display.surface, rotation, framebuffer.dither);
    }
    case "spi":
    case "i2c": {
      const { driver, settings } = (await import("./boards.ts")).resolvePanel(display, options);
      if (driver === "spi") return (await import("./spi/open.ts")).openSpi(settings, listener);
      if (driver === "i2c") return (await import("./i2c/open.ts")).openI2c(settings, listener);
      return (await import("./epaper/open.ts")).openPaper(settings, options.stateDir, listener);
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
