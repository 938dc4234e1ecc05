import { BONNET_KEYS, type Board, WAVESHARE_KEYS } from "../panel/board.ts";
import type { SpiOptions } from "./options.ts";

export type SpiBoard = Board<SpiOptions & Required<Pick<SpiOptions, "controller" | "size" | "dc">>>;

const PIMORONI_KEYS = { a: 5, b: 6, x: 16, y: 24 };

const WAVESHARE_HAT = { dc: 25, reset: 27, backlight: 24 };
const WAVESHARE_MODULE = { dc: 25, reset: 27, backlight: 18 };
const WAVESHARE_3_5 = { controller: "ili9486-16bit", size: [320, 480], dc: 24, reset: 25 } as const;
const PIMORONI = { controller: "st7789", chipSelect: 1, dc: 9, backlight: 13 } as const;
const PIMORONI_0_96 = { controller: "st7735", size: [80, 160], invert: true, bgr: true, chipSelect: 1, dc: 9 } as const;

const BOARD_TABLE: Record<string, SpiBoard> = {
  "adafruit-mini-pitft-1.14": {
    title: 'Adafruit Mini PiTFT 1.14"',
    turn: 90,
    options: { controller: "st7789", size: [135, 240], dc: 25, backlight: 22 },
    buttons: { a: 23, b: 24 },
  },
  "adafruit-mini-pitft-1.3": {
    title: 'Adafruit Mini PiTFT 1.3"',
    turn: 0,
    options: { controller: "st7789", size: [240, 240], dc: 25, backlight: 22 },
    buttons: { a: 23, b: 24 },
  },
  "adafruit-tft-bonnet-1.3": {
    title: 'Adafruit 1.3" TFT Bonnet',
    turn: 0,
    options: { controller: "st7789", size: [240, 240], dc: 25, reset: 24, backlight: 26 },
    buttons: BONNET_KEYS,
  },
  "adafruit-pitft-2.2": {
    title: 'Adafruit PiTFT 2.2"',
    turn: 270,
    options: { controller: "ili9341", size: [240, 320], dc: 25 },
    buttons: {},
  },
  "adafruit-pitft-2.8": {
    title: 'Adafruit PiTFT 2.8" resistive',
    turn: 270,
    options: { controller: "ili9341", size: [240, 320], dc: 25, backlight: 18 },
    buttons: { key1: 17, key2: 22, key3: 23, key4: 27 },
  },
  "adafruit-pitft-3.5": {
    title: 'Adafruit PiTFT 3.5" resistive',
    turn: 270,
    options: { controller: "hx8357d", size: [320, 480], dc: 25, backlight: 18 },
    buttons: {},
  },
  "pimoroni-0.96": {
    title: 'Pimoroni 0.96" breakout, front slot',
    turn: 90,
    options: { ...PIMORONI_0_96, backlight: 19, speed: 4_000_000 },
    buttons: {},
  },
  "pimoroni-automation-hat-mini": {
    title: "Pimoroni Automation HAT Mini",
    turn: 270,
    options: { ...PIMORONI_0_96, backlight: 25, speed: 4_000_000 },
    buttons: {},
  },
  "pimoroni-display-hat-mini": {
    title: "Pimoroni Display HAT Mini",
    turn: 270,
    options: { ...PIMORONI, size: [240, 320] },
    buttons: PIMORONI_KEYS,
  },
  "pimoroni-enviro-plus": {
    title: "Pimoroni Enviro+",
    turn: 270,
    options: { ...PIMORONI_0_96, backlight: 12, speed: 10_000_000 },
    buttons: {},
  },
  "pimoroni-pirate-audio": {
    title: "Pimoroni Pirate Audio",
    turn: 0,
    options: { ...PIMORONI, size: [240, 240] },
    buttons: PIMORONI_KEYS,
  },
  "waveshare-0.96": {
    title: 'Waveshare 0.96" module',
    turn: 270,
    options: {
      controller: "st7735",
      size: [80, 160],
      invert: true,
      bgr: true,
      ...WAVESHARE_MODULE,
      init: `11, wait 120, B1 05 3A 3A, B2 05 3A 3A, B3 05 3A 3A 05 3A 3A, B4 03
        C0 62 02 04, C1 C0, C2 0D 00, C3 8D 6A, C4 8D EE, C5 0E
        E0 10 0E 02 03 0E 07 02 07 0A 12 27 37 00 0D 0E 10
        E1 10 0E 03 03 0F 06 02 08 0A 13 26 36 00 0D 0E 10`,
    },
    buttons: {},
  },
  "waveshare-1.14": {
    title: 'Waveshare 1.14" module',
    turn: 90,
    options: { controller: "st7789", size: [135, 240], ...WAVESHARE_MODULE },
    buttons: {},
  },
  "waveshare-1.28": {
    title: 'Waveshare 1.28" round module',
    turn: 0,
    options: { controller: "gc9a01", size: [240, 240], ...WAVESHARE_MODULE },
    buttons: {},
  },
  "waveshare-1.3": {
    title: 'Waveshare 1.3" LCD HAT',
    turn: 90,
    options: { controller: "st7789", size: [240, 240], ...WAVESHARE_HAT },
    buttons: WAVESHARE_KEYS,
  },
  "waveshare-1.3-oled": {
    title: 'Waveshare 1.3" OLED HAT',
    turn: 180,
    options: { controller: "sh1106", size: [128, 64], dc: 24, reset: 25 },
    buttons: WAVESHARE_KEYS,
  },
  "waveshare-1.44": {
    title: 'Waveshare 1.44" LCD HAT',
    turn: 90,
    options: { controller: "st7735", size: [128, 128], bgr: true, ...WAVESHARE_HAT },
    buttons: WAVESHARE_KEYS,
  },
  "waveshare-1.47": {
    title: 'Waveshare 1.47" module',
    turn: 0,
    options: {
      controller: "st7789",
      size: [172, 320],
      ...WAVESHARE_MODULE,
      init: `11, wait 120, B2 0C 0C 00 33 33, B7 35, BB 35, C0 2C, C2 01, C3 13, C4 20, C6 0F, D0 A4 A1`,
    },
    buttons: {},
  },
  "waveshare-1.54": {
    title: 'Waveshare 1.54" module',
    turn: 90,
    options: { controller: "st7789", size: [240, 240], ...WAVESHARE_MODULE },
    buttons: {},
  },
  "waveshare-1.69": {
    title: 'Waveshare 1.69" module',
    turn: 0,
    options: {
      controller: "st7789",
      size: [240, 280],
      ...WAVESHARE_MODULE,
      init: `11, wait 120, B2 0B 0B 00 33 35, B7 11, BB 35, C0 2C, C2 01, C3 0D, C4 20, C6 13, D0 A4 A1, D6 A1
        E0 F0 06 0B 0A 09 26 29 33 41 18 16 15 29 2D
        E1 F0 04 08 08 07 03 28 32 40 3B 19 18 2A 2E
        E4 25 00 00`,
    },
    buttons: {},
  },
  "waveshare-1.8": {
    title: 'Waveshare 1.8" module',
    turn: 90,
    options: {
      controller: "st7735",
      size: [128, 160],
      offset: [2, 1],
      ...WAVESHARE_MODULE,
      init: `11, wait 120, B1 01 2C 2D, B2 01 2C 2D, B3 01 2C 2D 01 2C 2D, B4 07
        C0 A2 02 84, C1 C5, C2 0A 00, C3 8A 2A, C4 8A EE, C5 0E
        E0 0F 1A 0F 18 2F 28 20 22 1F 1B 23 37 00 07 02 10
        E1 0F 1B 0F 17 33 2C 29 2E 30 30 39 3F 00 07 03 10
        F0 01, F6 00`,
    },
    buttons: {},
  },
  "waveshare-1.9": {
    title: 'Waveshare 1.9" module',
    turn: 0,
    options: {
      controller: "st7789",
      size: [170, 320],
      ...WAVESHARE_MODULE,
      init: `11, wait 120, B2 0C 0C 00 33 33, B7 35, BB 13, C0 2C, C2 01, C3 0B, C4 20, C6 0F, D0 A4 A1
        E0 00 03 07 08 07 15 2A 44 42 0A 17 18 25 27
        E1 00 03 08 07 07 23 2A 43 42 09 18 17 25 27`,
    },
    buttons: {},
  },
  "waveshare-2.0": {
    title: 'Waveshare 2.0" module',
    turn: 0,
    options: { controller: "st7789", size: [240, 320], ...WAVESHARE_MODULE },
    buttons: {},
  },
  "waveshare-2.4": {
    title: 'Waveshare 2.4" module',
    turn: 0,
    options: {
      controller: "ili9341",
      size: [240, 320],
      // B6 reverses the columns, which undoes the glass's mirroring.
      mirror: false,
      ...WAVESHARE_MODULE,
      init: `11, wait 120, CF 00 C1 30, ED 64 03 12 81, E8 85 00 79, CB 39 2C 00 34 02, F7 20, EA 00 00
        C0 1D, C1 12, C5 33 3F, C7 92, B1 00 12, B6 0A A2, 44 02, F2 00, 26 01
        E0 0F 22 1C 1B 08 0F 48 B8 34 05 0C 09 0F 07 00
        E1 00 23 24 07 10 07 38 47 4B 0A 13 06 30 38 0F`,
    },
    buttons: {},
  },
  "waveshare-3.5a": {
    title: 'Waveshare 3.5" (A) and its clones',
    turn: 90,
    options: WAVESHARE_3_5,
    buttons: {},
  },
  "waveshare-3.5b": {
    title: 'Waveshare 3.5" (B)',
    turn: 90,
    options: {
      ...WAVESHARE_3_5,
      invert: true,
      init: `B0 00, 11, wait 250, C0 09 09, C1 41 00, C5 00 36
        E0 00 2C 2C 0B 0C 04 4C 64 36 03 0E 01 10 01 00
        E1 0F 37 37 0C 0F 05 50 32 36 04 0B 00 19 14 0F`,
    },
    buttons: {},
  },
  "waveshare-3.5b-v2": {
    title: 'Waveshare 3.5" (B), revision 2',
    turn: 90,
    options: {
      ...WAVESHARE_3_5,
      invert: true,
      init: `B0 00, 11, wait 250, C2 33, C5 00 1E 80, B1 B0
        E0 00 13 18 04 0F 06 3A 56 4D 03 0A 06 30 3E 0F
        E1 00 13 18 01 11 06 38 34 4D 06 0D 0B 31 37 0F`,
    },
    buttons: {},
  },
};

/** The presets, by the name that follows `spi:`. */
export const BOARDS: ReadonlyMap<string, SpiBoard> = new Map(Object.entries(BOARD_TABLE));
