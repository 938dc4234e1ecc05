import type { Rotation } from "../../core/geometry.ts";
import { refuse } from "../device.ts";
import { refuseBoard } from "../panel/board.ts";
import { I2C_CONTROLLER_NAMES } from "../panel/controllers.ts";
import { type PanelSettings, resolveGlass } from "../panel/settings.ts";
import { I2C_BOARDS } from "./boards.ts";
import { type I2cOptions, USUAL_ADDRESSES } from "./options.ts";

/** The bus of a Pi's header. */
const HEADER_BUS = 1;
/** Nine clocks at a Pi's usual 100 kHz. A faster clock scales all costs alike, so it would change no plan. */
const BYTE_US = 90;
/** The address and the control byte, the start and the stop, and the kernel's share. */
const MESSAGE_US = 2 * BYTE_US + 50;

export interface I2cSettings extends PanelSettings {
  readonly bus: number;
  readonly address: number;
  readonly lowPins: readonly number[];
}

/** Throws a permanent DeviceError for options that cannot work together. */
export function resolveI2c(boardName: string | undefined, options: I2cOptions, rotation: Rotation): I2cSettings {
  const board = boardName ? (I2C_BOARDS.get(boardName) ?? refuseBoard(boardName, [...I2C_BOARDS.keys()])) : undefined;
  const controller = options.controller ?? board?.options.controller;
  if (!controller)
    refuse('Name a board, such as i2c:ssd1306-128x64 ("paneld boards" lists them), or set i2c.controller.');
  if (!I2C_CONTROLLER_NAMES.includes(controller)) {
    refuse(`i2c.controller must be one of ${I2C_CONTROLLER_NAMES.join(", ")}.`);
  }
  return {
    ...resolveGlass("i2c", boardName, board, options, rotation),
    bus: options.bus ?? HEADER_BUS,
    address: options.address ?? USUAL_ADDRESSES[0],
    lowPins: board?.lowPins ?? [],
    byteUs: BYTE_US,
    transferUs: MESSAGE_US,
  };
}
