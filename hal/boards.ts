// The presets of every bus, and what can be told of a panel without touching it.
import type { Rotation } from "../core/geometry.ts";
import type { Color } from "../core/pixel/color.ts";
import type { PanelName, Surface } from "./display-name.ts";
import { PAPER_BOARDS } from "./epaper/boards.ts";
import { type PaperSettings, resolvePaper } from "./epaper/settings.ts";
import { I2C_BOARDS } from "./i2c/boards.ts";
import type { I2cOptions } from "./i2c/options.ts";
import { type I2cSettings, resolveI2c } from "./i2c/settings.ts";
import { type Board, refuseBoard } from "./panel/board.ts";
import { CONTROLLERS } from "./panel/controllers.ts";
import { protocolFor } from "./panel/protocols.ts";
import { BOARDS } from "./spi/boards.ts";
import type { SpiOptions } from "./spi/options.ts";
import { resolveSettings, type Settings } from "./spi/settings.ts";

export const BOARDS_BY_BUS: Record<PanelName["kind"], ReadonlyMap<string, Board<unknown>>> = {
  spi: new Map<string, Board<unknown>>([...BOARDS, ...PAPER_BOARDS]),
  i2c: I2C_BOARDS,
};

export type ResolvedPanel =
  | { driver: "spi"; settings: Settings }
  | { driver: "i2c"; settings: I2cSettings }
  | { driver: "epaper"; settings: PaperSettings };

export interface PanelChoices {
  rotation?: Rotation;
  spi?: SpiOptions;
  i2c?: I2cOptions;
}

/** All that is known of a panel before it is opened. Throws a permanent DeviceError for what can never work. */
export function resolvePanel(
  { kind, board }: PanelName,
  { rotation = 0, spi = {}, i2c = {} }: PanelChoices = {},
): ResolvedPanel {
  if (kind === "spi" && board !== undefined) {
    if (PAPER_BOARDS.has(board)) return { driver: "epaper", settings: resolvePaper(board, spi, rotation) };
    if (!BOARDS.has(board) && !Object.hasOwn(CONTROLLERS, board)) refuseBoard(board, [...BOARDS_BY_BUS.spi.keys()]);
  }
  const panel: ResolvedPanel =
    kind === "i2c"
      ? { driver: kind, settings: resolveI2c(board, i2c, rotation) }
      : { driver: kind, settings: resolveSettings(board, spi, rotation) };
  // For its refusals.
  protocolFor(panel.settings);
  return panel;
}

/** A panel as someone sees it: upright. */
export interface Likeness extends Surface {
  readonly round: boolean;
  readonly inks?: readonly Color[];
}

export function likenessOf({ driver, settings }: ResolvedPanel): Likeness {
  const { size, inks } = driver === "epaper" ? settings.board.model : { size: settings.size, inks: undefined };
  const [width, height] = settings.turn % 180 ? size.toReversed() : size;
  return { width, height, format: settings.format, inks, round: driver !== "epaper" && settings.round };
}
