import { BONNET_KEYS, type Board, WAVESHARE_KEYS } from "../panel/board.ts";
import type { ControllerName } from "../panel/options.ts";
import type { I2cOptions } from "./options.ts";

export interface I2cBoard extends Board<I2cOptions & Required<Pick<I2cOptions, "controller" | "size">>> {
  /** Pins of a board that can also be wired for SPI: its CS and DC, which I2C needs low. */
  readonly lowPins?: readonly number[];
}

function oled(title: string, controller: ControllerName, width: number, height: number, more?: I2cOptions): I2cBoard {
  return { title, turn: 0, options: { ...more, controller, size: [width, height] }, buttons: {} };
}

const BOARD_TABLE: Record<string, I2cBoard> = {
  "ssd1306-128x64": oled('Most 0.96" modules', "ssd1306", 128, 64),
  "ssd1306-128x32": oled('0.91" modules', "ssd1306", 128, 32),
  "ssd1306-96x16": oled('0.69" modules', "ssd1306", 96, 16),
  "ssd1306-72x40": oled('0.42" modules', "ssd1306", 72, 40, {
    // This glass has no resistor to set its current, so AD chooses the controller's own.
    init: "2E, D5 80, D3 00, 40, AD 30, 8D 14, D9 22, DB 20, A4",
  }),
  "ssd1306-64x48": oled('0.66" modules', "ssd1306", 64, 48),
  "ssd1306-64x32": oled('0.49" modules', "ssd1306", 64, 32),
  "ssd1305-128x32": oled('2.23" modules', "ssd1305", 128, 32),
  "ssd1309-128x64": oled('1.54" and 2.42" modules', "ssd1309", 128, 64),
  "ssd1315-128x64": oled('Newer 0.96" modules', "ssd1315", 128, 64),
  "ssd1327-128x128": oled('1.5" grey modules', "ssd1327", 128, 128),
  "sh1106-128x64": oled('Most 1.3" modules', "sh1106", 128, 64),
  "sh1107-128x64": { ...oled("SH1107 modules, oblong", "sh1107", 64, 128), turn: 90 },
  "sh1107-128x128": oled('Adafruit and Pimoroni 1.12"', "sh1107", 128, 128),
  "adafruit-pioled": oled("Adafruit PiOLED", "ssd1306", 128, 32),
  "adafruit-oled-bonnet": { ...oled("Adafruit 128x64 OLED Bonnet", "ssd1306", 128, 64), buttons: BONNET_KEYS },
  "adafruit-oled-bonnet-2.23": oled('Adafruit 2.23" OLED Bonnet', "ssd1305", 128, 32, { reset: 4 }),
  "sunfounder-pironman-5": oled("SunFounder Pironman 5", "ssd1306", 128, 64),
  "waveshare-1.3-oled": {
    ...oled('Waveshare 1.3" OLED HAT, set to I2C', "sh1106", 128, 64, { reset: 25 }),
    turn: 180,
    buttons: WAVESHARE_KEYS,
    lowPins: [8, 24],
  },
  "waveshare-oled-lcd-hat-a": {
    ...oled("Waveshare OLED/LCD HAT (A)", "ssd1315", 128, 64),
    buttons: { key1: 4, key2: 17, key3: 23, key4: 24 },
  },
  "waveshare-poe-hat-b": oled("Waveshare PoE HAT (B)", "ssd1306", 128, 32),
};

/** The presets, by the name that follows `i2c:`. */
export const I2C_BOARDS: ReadonlyMap<string, I2cBoard> = new Map(Object.entries(BOARD_TABLE));
