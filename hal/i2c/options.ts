import type { PanelOptions } from "../panel/options.ts";

/** How an OLED on I2C is built and wired. */
export interface I2cOptions extends PanelOptions {
  /** The N of /dev/i2c-N. */
  bus?: number;
  /** Of seven bits, such as 0x3c. */
  address?: number;
}

/** An OLED answers at the first unless a pad or a pin chooses the second. */
export const USUAL_ADDRESSES = [0x3c, 0x3d] as const;

export const hexAddress = (address: number): string => `0x${address.toString(16).padStart(2, "0")}`;
