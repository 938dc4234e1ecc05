import { quote } from "../../core/document/printable.ts";
import type { Action } from "../../core/values/action.ts";
import { BOARDS_BY_BUS } from "../../hal/boards.ts";
import { isPanel } from "../../hal/display-name.ts";
import type { InputConfig } from "../config/input.ts";
import type { Config } from "../config/schema.ts";
import type { ButtonSpec } from "./button.ts";

/** The board's buttons, with what the configuration changes and adds. Throws if that makes no sense. */
export function wireButtons({ display, spi, i2c }: Config, configured: InputConfig["buttons"]): ButtonSpec[] {
  if (configured === false) return [];
  const chosen = configured === true ? new Map<string, never>() : configured;
  const board = isPanel(display) ? BOARDS_BY_BUS[display.kind].get(display.board ?? "") : undefined;
  const presets = new Map(Object.entries(board?.buttons ?? {}));
  const [previous, next] = presets.has("left") ? ["left", "right"] : presets.keys();
  const usual = (name: string): Action => (name === previous ? "previous" : name === next ? "next" : "none");

  const specs: ButtonSpec[] = [];
  for (const [name, given] of chosen) {
    const { pin = presets.get(name), pull = "up", press, long } = typeof given === "string" ? bare(given) : given;
    if (pin === undefined) {
      const known = presets.size > 0 ? `, or use one of the board's: ${[...presets.keys()].join(", ")}` : "";
      throw new Error(`input.buttons: ${quote(name)} has no pin. Give it a "pin" (its BCM number)${known}.`);
    }
    const rival = specs.find((spec) => spec.pin === pin);
    if (rival) throw new Error(`input.buttons: ${quote(rival.name)} and ${quote(name)} are both on pin ${pin}.`);
    specs.push({ name, pin, pull, press: press ?? usual(name), long });
  }
  // A preset gives way to whatever the configuration put on its pin.
  const taken: unknown[] = [
    spi?.dc,
    spi?.reset,
    spi?.backlight,
    spi?.busy,
    spi?.power,
    i2c?.reset,
    ...specs.map((spec) => spec.pin),
  ];
  for (const [name, pin] of presets) {
    if (!chosen.has(name) && !taken.includes(pin)) specs.push({ name, pin, pull: "up", press: usual(name) });
  }
  return specs;
}

function bare(press: Action): Partial<ButtonSpec> {
  return { press };
}
