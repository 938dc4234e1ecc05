// What `paneld/hal` exports: a way to open any display for the Engine of `paneld/core` to draw on.
export { type Device, DeviceError, type DeviceListener, type EPaper } from "./device.ts";
export { type FramebufferEntry, listFramebuffers } from "./fbdev/find.ts";
export type { FramebufferOptions } from "./fbdev/options.ts";
export type { I2cOptions } from "./i2c/options.ts";
export { type DisplayOptions, openDisplay } from "./open.ts";
export type { SpiOptions } from "./spi/options.ts";
