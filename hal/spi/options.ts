import type { ColorOptions, PanelOptions } from "../panel/options.ts";

/** How a panel on SPI is built and wired. */
export interface SpiOptions extends PanelOptions {
  /** The B of /dev/spidevB.C. */
  bus?: number;
  /** The C of /dev/spidevB.C. */
  chipSelect?: number;
  /** The clock, in hertz. */
  speed?: number;
  mode?: 0 | 1 | 2 | 3;
  /** The pin that tells commands from data. */
  dc?: number;
  /** A pin, or a folder in sysfs: a backlight, or a PWM channel. */
  backlight?: number | "none" | `/${string}`;
  backlightActiveLow?: boolean;
  bgr?: boolean;
  round?: boolean;
  format?: ColorOptions["format"];
  /** Sends every other row of a frame that would take longer than one frame at `frameRate`. */
  interlace?: boolean;
  /** Frames a second that interlacing tries to keep up; 60 unless given. */
  frameRate?: number;
  /** The pin by which e-paper says that it is at work. */
  busy?: number;
  /** The pin that switches e-paper's supply on. */
  power?: number | "none";
  /** The fewest milliseconds between two refreshes of e-paper. */
  minInterval?: number;
  /** One refresh of e-paper in this many is a full one. */
  fullEvery?: number;
}

/** The options that only e-paper has. */
export const PAPER_KEYS = ["busy", "power", "minInterval", "fullEvery"] as const;
