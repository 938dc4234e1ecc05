export type Pair = readonly [number, number];

export type ControllerName =
  | "st7789"
  | "st7735"
  | "ili9341"
  | "ili9488"
  | "ili9486"
  | "ili9486-16bit"
  | "st7796"
  | "hx8357d"
  | "gc9a01"
  | "ssd1351"
  | "ssd1322"
  | "ssd1327"
  | "ssd1305"
  | "ssd1306"
  | "ssd1309"
  | "ssd1315"
  | "sh1106"
  | "sh1107";

/** How a panel is built, on any bus. Pins are BCM numbers. Whatever is left out comes from the board or the controller. */
export interface PanelOptions {
  controller?: ControllerName;
  reset?: number | "none";
  /** The label of the GPIO chip, on a machine other than a Raspberry Pi. */
  gpioChip?: string;
  /** The glass, in pixels. */
  size?: Pair;
  /** Where the glass starts in the controller's memory, before any rotation. */
  offset?: Pair;
  invert?: boolean;
  mirror?: boolean;
  /** Replaces the controller's start-up commands: "11, wait 120, B7 35". */
  init?: string;
  /** Milliseconds between repeats of the start-up commands, for a panel that loses them. */
  restartEvery?: number;
}

/** What only colour glass needs. */
export interface ColorOptions {
  bgr?: boolean;
  round?: boolean;
  format?: "rgb565be" | "rgb444be" | "rgb666";
}
