import type { Rotation } from "../../core/geometry.ts";
import { type PixelFormat, pixelFormat } from "../../core/pixel/format.ts";
import { refuse } from "../device.ts";
import { refuseBoard } from "../panel/board.ts";
import { readInit, stated } from "../panel/settings.ts";
import type { Step } from "../panel/steps.ts";
import { PAPER_KEYS, type SpiOptions } from "../spi/options.ts";
import { checkPins, type Wiring } from "../spi/settings.ts";
import { PAPER_BOARDS, type PaperBoard } from "./boards.ts";

export interface PaperSettings extends Wiring, Required<Pick<SpiOptions, (typeof PAPER_KEYS)[number]>> {
  readonly name: string;
  readonly board: PaperBoard;
  readonly init: readonly Step[];
  readonly format: PixelFormat;
  /** From the order of the controller's memory to the picture's way up. */
  readonly turn: Rotation;
}

/** Waveshare asks for 180 s between refreshes, and for a full one after five partial ones. */
const DEFAULTS = { bus: 0, chipSelect: 0, mode: 0, minInterval: 180_000, fullEvery: 6 } as const;

const KEYS = [...PAPER_KEYS, "bus", "chipSelect", "speed", "mode", "dc", "reset", "gpioChip", "init", "frameRate"];

/** Throws a permanent DeviceError for options that cannot work together. */
export function resolvePaper(name: string, options: SpiOptions, rotation: Rotation): PaperSettings {
  const board = PAPER_BOARDS.get(name) ?? refuseBoard(name, [...PAPER_BOARDS.keys()]);
  const given = stated(options);
  const foreign = Object.keys(given).find((key) => !KEYS.includes(key));
  if (foreign) refuse(`spi.${foreign} is for LCDs and OLEDs, and ${name} is e-paper. Leave it out.`);
  if (given.reset === "none") refuse("Only a reset wakes e-paper from its sleep. Set spi.reset to a pin.");
  const { model, turn } = board;
  const settings = {
    ...DEFAULTS,
    ...board.options,
    ...given,
    name,
    board,
    init: readInit("spi", given.init ?? model.init),
    format: pixelFormat(model.inks.length > 2 ? "xrgb8888" : "mono"),
    turn: ((turn + rotation) % 360) as Rotation,
  };
  checkPins(settings, { busy: settings.busy, power: settings.power });
  return settings;
}
