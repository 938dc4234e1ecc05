import type { Rotation } from "../../core/geometry.ts";
import type { Board } from "../panel/board.ts";
import type { SpiOptions } from "../spi/options.ts";
import type { Model } from "./model.ts";
import { GLASS_2_7, GLASS_2_9, GLASS_2_13_RED, GLASS_2_13_V3, GLASS_2_13_V4, GLASS_4_2 } from "./solomon.ts";
import { GLASS_7_3, GLASS_7_3_INKY, GLASS_7_5 } from "./ultrachip.ts";

export interface PaperBoard extends Board<Required<Pick<SpiOptions, "dc" | "reset" | "busy" | "power" | "speed">>> {
  readonly model: Model;
  readonly resetPulseMs: number;
  /** Its maker has users take chip select from the kernel, with dtoverlay=spi0-0cs. */
  readonly chipSelectPin?: number;
}

function waveshare(title: string, model: Model, turn: Rotation = 0): PaperBoard {
  const options = { dc: 25, reset: 17, busy: 24, power: 18, speed: 4_000_000 };
  // On older driver boards the reset line also switches the supply, so the pulse is short.
  return { title: `Waveshare ${title}`, model, turn, options, buttons: {}, resetPulseMs: 2 };
}

const BOARD_TABLE: Record<string, PaperBoard> = {
  "waveshare-epd-2.13-v3": waveshare('2.13" e-Paper V3', GLASS_2_13_V3, 270),
  "waveshare-epd-2.13-v4": waveshare('2.13" e-Paper V4', GLASS_2_13_V4, 270),
  "waveshare-epd-2.13b-v4": waveshare('2.13" e-Paper (B) V4, with red', GLASS_2_13_RED, 270),
  "waveshare-epd-2.7-v2": {
    ...waveshare('2.7" e-Paper V2', GLASS_2_7, 270),
    buttons: { key1: 5, key2: 6, key3: 13, key4: 19 },
  },
  "waveshare-epd-2.9-v2": waveshare('2.9" e-Paper V2', GLASS_2_9, 270),
  "waveshare-epd-4.2-v2": waveshare('4.2" e-Paper V2', GLASS_4_2),
  "waveshare-epd-7.3e": waveshare('7.3" e-Paper (E), Spectra 6', GLASS_7_3),
  "waveshare-epd-7.5-v2": waveshare('7.5" e-Paper V2', GLASS_7_5),
  "pimoroni-inky-impression-7.3": {
    title: 'Pimoroni Inky Impression 7.3", Spectra 6',
    model: GLASS_7_3_INKY,
    turn: 0,
    options: { dc: 22, reset: 27, busy: 17, power: "none", speed: 1_000_000 },
    buttons: { a: 5, b: 6, c: 16, d: 24 },
    resetPulseMs: 30,
    chipSelectPin: 8,
  },
};

/** The e-paper presets, by the name that follows `spi:`. */
export const PAPER_BOARDS: ReadonlyMap<string, PaperBoard> = new Map(Object.entries(BOARD_TABLE));
