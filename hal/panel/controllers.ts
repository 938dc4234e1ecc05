import type { FormatName } from "../../core/pixel/format.ts";
import type { ColorOptions, ControllerName, Pair, PanelOptions } from "./options.ts";

/**
 * How a command crosses the wire. "split": DC is low for its code and high for its parameters. "inline": DC is low
 * throughout. "wide": as "split", with every byte padded to 16 bits for a board's shift registers.
 */
export type Framing = "split" | "inline" | "wide";

export interface Controller {
  /** The command set, in protocols.ts. */
  readonly protocol: "lcd" | "ssd1351" | "ssd1322" | "ssd1327" | "ssd1306" | "sh1106" | "sh1107";
  readonly framing: Framing;
  /** The sizes that its memory can be strapped to. */
  readonly memories: readonly Pair[];
  /** The first is the default. */
  readonly formats: readonly FormatName[];
  /** What most modules with this controller need. `speed` is for SPI. */
  readonly defaults: PanelOptions & ColorOptions & { size: Pair; speed: number; init: string };
  /** Glass, by "WxH", that does not sit in the middle of the largest memory. */
  readonly offsets?: Readonly<Record<string, Pair>>;
  /** How a monochrome OLED's rows are wired, where that does not follow from the shape of its glass. */
  readonly rowPins?: number;
}

const MHZ = 1_000_000;

// A module with no reset pin keeps what the last program told it, so 2E stops any scrolling.
const SSD1306: Controller = {
  protocol: "ssd1306",
  framing: "inline",
  memories: [[128, 64]],
  formats: ["mono"],
  offsets: { "96x16": [0, 0] },
  defaults: { size: [128, 64], speed: 8 * MHZ, init: "2E, D5 80, D3 00, 40, 8D 14, D9 F1, DB 40, A4" },
};

// A start-up sequence wakes and tunes the controller. Format, orientation, inversion and "display on" follow from the
// settings, so they are not listed.
export const CONTROLLERS: Readonly<Record<ControllerName, Controller>> = {
  st7789: {
    protocol: "lcd",
    framing: "split",
    memories: [[240, 320]],
    formats: ["rgb565be", "rgb444be", "rgb666"],
    offsets: { "240x240": [0, 0] },
    defaults: {
      size: [240, 240],
      speed: 40 * MHZ,
      invert: true,
      init: `11, wait 120, B2 0C 0C 00 33 33, B7 35, BB 19, C0 2C, C2 01, C3 12, C4 20, C6 0F, D0 A4 A1
        E0 D0 04 0D 11 13 2B 3F 54 4C 18 0D 0B 1F 23
        E1 D0 04 0C 11 13 2C 3F 44 51 2F 1F 1F 20 23
        13, wait 10`,
    },
  },
  st7735: {
    protocol: "lcd",
    framing: "split",
    // biome-ignore format: a list of sizes
    memories: [[128, 160], [132, 132], [132, 162]],
    formats: ["rgb565be", "rgb444be", "rgb666"],
    offsets: { "128x128": [2, 1], "128x160": [0, 0] },
    defaults: {
      size: [128, 160],
      speed: 15 * MHZ,
      init: `11, wait 120, B1 01 2C 2D, B2 01 2C 2D, B3 01 2C 2D 01 2C 2D, B4 07
        C0 A2 02 84, C1 C5, C2 0A 00, C3 8A 2A, C4 8A EE, C5 0E
        E0 02 1C 07 12 37 32 29 2D 29 25 2B 39 00 01 03 10
        E1 03 1D 07 06 2E 2C 29 2D 2E 2E 37 3F 00 00 02 10
        13, wait 20`,
    },
  },
  ili9341: {
    protocol: "lcd",
    framing: "split",
    memories: [[240, 320]],
    formats: ["rgb565be", "rgb666"],
    defaults: {
      size: [240, 320],
      speed: 32 * MHZ,
      bgr: true,
      mirror: true,
      init: `EF 03 80 02, CF 00 C1 30, ED 64 03 12 81, E8 85 00 78, CB 39 2C 00 34 02, F7 20, EA 00 00
        C0 23, C1 10, C5 3E 28, C7 86, B1 00 18, B6 08 82 27, F2 00, 26 01
        E0 0F 31 2B 0C 0E 08 4E F1 37 07 10 03 0E 09 00
        E1 00 0E 14 03 11 07 31 C1 48 08 0F 0C 31 36 0F
        11, wait 120`,
    },
  },
  ili9488: {
    protocol: "lcd",
    framing: "split",
    memories: [[320, 480]],
    formats: ["rgb666"],
    defaults: {
      size: [320, 480],
      speed: 20 * MHZ,
      bgr: true,
      mirror: true,
      init: `E0 00 03 09 08 16 0A 3F 78 4C 09 0A 08 16 1A 0F
        E1 00 16 19 03 0F 05 32 45 46 04 0E 0D 35 37 0F
        C0 17 15, C1 41, C5 00 12 80, B0 00, B1 A0, B4 02, B6 02 02 3B, B7 C6, F7 A9 51 2C 82
        11, wait 120`,
    },
  },
  ili9486: {
    protocol: "lcd",
    framing: "split",
    memories: [[320, 480]],
    formats: ["rgb666"],
    defaults: { size: [320, 480], speed: 15 * MHZ, bgr: true, mirror: true, init: "11, wait 120, B6 02 02 3B, 13" },
  },
  "ili9486-16bit": {
    protocol: "lcd",
    framing: "wide",
    memories: [[320, 480]],
    formats: ["rgb565be"],
    defaults: {
      size: [320, 480],
      speed: 15 * MHZ,
      bgr: true,
      mirror: true,
      init: `B0 00, 11, wait 250, C2 44, C5 00 00 00 00
        E0 0F 1F 1C 0C 0F 08 48 98 37 0A 13 04 11 0D 00
        E1 0F 32 2E 0B 0D 05 47 75 37 06 10 03 24 20 00
        E2 0F 32 2E 0B 0D 05 47 75 37 06 10 03 24 20 00`,
    },
  },
  st7796: {
    protocol: "lcd",
    framing: "split",
    memories: [[320, 480]],
    formats: ["rgb565be"],
    defaults: {
      size: [320, 480],
      speed: 40 * MHZ,
      bgr: true,
      mirror: true,
      init: `11, wait 120, F0 C3, F0 96, B4 01, B6 80 02 3B, E8 40 8A 00 00 29 19 A5 33, C1 06, C2 A7, C5 18
        F0 3C, F0 69`,
    },
  },
  hx8357d: {
    protocol: "lcd",
    framing: "split",
    memories: [[320, 480]],
    formats: ["rgb565be"],
    defaults: {
      size: [320, 480],
      speed: 20 * MHZ,
      // B3 leaves the data-out pin off, so that it cannot disturb a touch controller on the same bus.
      init: `B9 FF 83 57, wait 500, B3 00 00 06 06, B6 25, B0 68, CC 05, B1 00 15 1C 1C 83 AA, C0 50 50 01 3C 1E 08
        B4 02 40 00 2A 2A 0D 78
        E0 02 0A 11 1D 23 35 41 4B 4B 42 3A 27 1B 08 09 03 02 0A 11 1D 23 35 41 4B 4B 42 3A 27 1B 08 09 03 00 01
        35 00, 44 00 02, 11, wait 150`,
    },
  },
  gc9a01: {
    protocol: "lcd",
    framing: "split",
    memories: [[240, 240]],
    formats: ["rgb565be"],
    defaults: {
      size: [240, 240],
      speed: 40 * MHZ,
      invert: true,
      bgr: true,
      round: true,
      init: `EF, EB 14, FE, EF, EB 14
        84 40, 85 FF, 86 FF, 87 FF, 88 0A, 89 21, 8A 00, 8B 80, 8C 01, 8D 01, 8E FF, 8F FF
        B6 00 20, 90 08 08 08 08, BD 06, BC 00, FF 60 01 04, C3 13, C4 13, C9 22, BE 11, E1 10 0E, DF 21 0C 02
        F0 45 09 08 08 26 2A, F1 43 70 72 36 37 6F, F2 45 09 08 08 26 2A, F3 43 70 72 36 37 6F
        ED 1B 0B, AE 77, CD 63, 70 07 07 04 0E 0F 09 07 08 03, E8 34
        62 18 0D 71 ED 70 70 18 0F 71 EF 70 70
        63 18 11 71 F1 70 70 18 13 71 F3 70 70
        64 28 29 F1 01 F1 00 07, 66 3C 00 CD 67 45 45 10 00 00 00, 67 00 3C 00 00 00 01 54 10 32 98
        74 10 85 80 00 00 4E 00, 98 3E 07, 35, 11, wait 120`,
    },
  },
  ssd1351: {
    protocol: "ssd1351",
    framing: "split",
    memories: [[128, 128]],
    formats: ["rgb565be"],
    defaults: {
      size: [128, 128],
      speed: 16 * MHZ,
      bgr: true,
      init: "FD 12, FD B1, B3 F1, CA 7F, A1 00, A2 00, B5 00, AB 01, B1 32, B4 A0 B5 55, BE 05, C1 C8 80 C8, B6 01",
    },
  },
  ssd1322: {
    protocol: "ssd1322",
    framing: "split",
    memories: [[480, 128]],
    formats: ["gray4"],
    defaults: {
      size: [256, 64],
      speed: 8 * MHZ,
      init: `FD 12, B3 F2, CA 3F, A2 00, A1 00, B5 00, AB 01, B4 A0 FD, C7 0F, B9, B1 F0, D1 82 20, BB 0D, B6 08
        BE 00, A9`,
    },
  },
  ssd1327: {
    protocol: "ssd1327",
    framing: "inline",
    memories: [[128, 128]],
    formats: ["gray4"],
    defaults: {
      size: [128, 128],
      speed: 8 * MHZ,
      init: "FD 12, 2E, A1 00, A2 00, AB 01, B1 51, B3 01, B9, BC 08, BE 07, B6 01, D5 62",
    },
  },
  ssd1305: {
    ...SSD1306,
    memories: [[132, 64]],
    offsets: { "128x32": [4, 0] },
    rowPins: 0x12,
    defaults: {
      size: [128, 32],
      speed: 4 * MHZ,
      init: "2E, D5 80, D3 00, 40, AD 8E, D8 05, 91 3F 3F 3F 3F, D9 D2, DB 34, A4",
    },
  },
  ssd1306: SSD1306,
  // Its module makes the panel's voltage, so it has no charge pump to start.
  ssd1309: { ...SSD1306, defaults: { ...SSD1306.defaults, init: "2E, D5 A0, D3 00, 40, D9 D3, DB 20, A4" } },
  ssd1315: SSD1306,
  sh1106: {
    protocol: "sh1106",
    framing: "inline",
    memories: [[132, 64]],
    formats: ["mono"],
    defaults: { size: [128, 64], speed: 2 * MHZ, init: "D5 80, D3 00, 40, AD 8B, D9 F1, DB 40, A4" },
  },
  sh1107: {
    protocol: "sh1107",
    framing: "inline",
    memories: [[128, 128]],
    formats: ["mono"],
    offsets: { "64x128": [0, 0] },
    defaults: { size: [128, 128], speed: 2 * MHZ, init: "DC 00, D5 51, D9 22, DB 35, A4" },
  },
};

export const CONTROLLER_NAMES = Object.keys(CONTROLLERS) as ControllerName[];

/** Those that take parameters as they take commands, which is all that I2C's control byte can say. */
export const I2C_CONTROLLER_NAMES = CONTROLLER_NAMES.filter((name) => CONTROLLERS[name].framing === "inline");
