import { BONNET_KEYS, type Board, WAVESHARE_KEYS } from "../panel/board.ts";
import type { SpiOptions } from "./options.ts";

export type SpiBoard = Board<SpiOptions & Required<Pick<SpiOptions, "controller" | "size" | "dc">>>;

const PIMORONI_KEYS = { a: 5, b: 6, x: 16, y: 24 };

const WAVESHARE_HAT = { dc: 25, reset: 27, backlight: 24 };
const WAVESHARE_MODULE = { dc: 25, reset: 27, backlight: 18 };
const WAVESHARE_3_5 = { controller: "ili9486-16bit", size: [320, 480], dc: 24, reset: 25 } as const;
const PIMORONI = { controller: "st7789", chipSelect: 1, dc: 9, backlight: 13 } as const;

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
  "adafruit-pitft-2.8": {
    title: 'Adafruit PiTFT 2.8" resistive',
    turn: 270,
    options: { controller: "ili9341", size: [240, 320], dc: 25, backlight: 18 },
    buttons: { key1: 17, key2: 22, key3: 23, key4: 27 },
  },
  "pimoroni-display-hat-mini": {
    title: "Pimoroni Display HAT Mini",
    turn: 270,
    options: { ...PIMORONI, size: [240, 320] },
    buttons: PIMORONI_KEYS,
  },
  "pimoroni-pirate-audio": {
    title: "Pimoroni Pirate Audio",
    turn: 0,
    options: { ...PIMORONI, size: [240, 240] },
    buttons: PIMORONI_KEYS,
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
    turn: 0,
    options: { controller: "sh1106", size: [128, 64], dc: 24, reset: 25 },
    buttons: WAVESHARE_KEYS,
  },
  "waveshare-1.44": {
    title: 'Waveshare 1.44" LCD HAT',
    turn: 90,
    options: { controller: "st7735", size: [128, 128], bgr: true, ...WAVESHARE_HAT },
    buttons: WAVESHARE_KEYS,
  },
  "waveshare-2.0": {
    title: 'Waveshare 2.0" module',
    turn: 0,
    options: { controller: "st7789", size: [240, 320], ...WAVESHARE_MODULE },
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
