import { quote } from "../../core/document/printable.ts";
import type { Rotation } from "../../core/geometry.ts";
import { refuse } from "../device.ts";
import { refuseBoard } from "../panel/board.ts";
import { CONTROLLERS } from "../panel/controllers.ts";
import { type PanelSettings, resolveGlass, stated } from "../panel/settings.ts";
import { BOARDS, type SpiBoard } from "./boards.ts";
import { PAPER_KEYS, type SpiOptions } from "./options.ts";

/** The assumed price of a transfer beyond its bits: a system call, a write to DC, and the controller's set-up. */
const TRANSFER_US = 30;

/** What it takes to open the bus. */
export type Wiring = Required<Pick<SpiOptions, "bus" | "chipSelect" | "speed" | "mode" | "dc" | "reset">> &
  Pick<SpiOptions, "gpioChip">;

/** Everything about one LCD or OLED on SPI. */
export type Settings = PanelSettings & Wiring & Required<Pick<SpiOptions, "backlight" | "backlightActiveLow">>;

const DEFAULTS = {
  bus: 0,
  chipSelect: 0,
  mode: 0,
  backlight: "none",
  backlightActiveLow: false,
  interlace: false,
  frameRate: 60,
} satisfies SpiOptions;

function describeModule(controller: string): string {
  return `set "display: spi" in the configuration, with "spi: { controller: ${controller}, dc: 25, reset: 27 }" and your own pins`;
}

function findBoard(name: string): SpiBoard {
  const key = name.toLowerCase();
  if (Object.hasOwn(CONTROLLERS, key)) refuse(`${quote(name)} is a controller, not a board: ${describeModule(key)}.`);
  return BOARDS.get(key) ?? refuseBoard(name, [...BOARDS.keys()]);
}

/** Refuses a pin that has two uses. `more` are the pins beyond DC and reset, by their settings' names. */
export function checkPins({ bus, chipSelect, dc, reset, gpioChip }: Wiring, more: Record<string, unknown>): void {
  // MISO is not listed: a panel is only written to, and some boards use that pin for DC.
  const ofBus = bus === 0 && gpioChip === undefined ? { data: 10, clock: 11, "chip select": 8 - chipSelect } : {};
  const owners = new Map(Object.entries(ofBus).map(([role, pin]) => [pin, `the SPI bus's ${role} line`]));
  for (const [key, pin] of Object.entries({ dc, reset, ...more })) {
    if (typeof pin !== "number") continue;
    if (owners.has(pin)) refuse(`spi.${key} is GPIO ${pin}, which is also ${owners.get(pin)}. Pins are BCM numbers.`);
    owners.set(pin, `spi.${key}`);
  }
}

/** Throws a permanent DeviceError for options that cannot work together. */
export function resolveSettings(boardName: string | undefined, options: SpiOptions, rotation: Rotation): Settings {
  const board = boardName === undefined ? undefined : findBoard(boardName);
  if (!board && !options.controller) {
    refuse(`Name a board, as "paneld boards" lists them, or ${describeModule("st7789")}.`);
  }
  const foreign = PAPER_KEYS.find((key) => options[key] !== undefined);
  if (foreign) refuse(`spi.${foreign} is for the e-paper boards that "paneld boards" lists. Leave it out.`);
  const glass = resolveGlass("spi", boardName, board, options, rotation);
  const wiring = { ...DEFAULTS, speed: glass.controller.defaults.speed, ...board?.options, ...stated(options) };
  const { dc, speed, interlace, frameRate, backlight } = wiring;
  if (dc === undefined)
    refuse("Set spi.dc to the BCM number of the pin that is wired to the module's DC (or RS, or A0).");
  const settings = {
    ...wiring,
    ...glass,
    dc,
    byteUs: 8e6 / speed,
    transferUs: TRANSFER_US,
    interlaceAboveUs: interlace ? 1e6 / frameRate : undefined,
  };
  checkPins(settings, { backlight });
  return settings;
}
