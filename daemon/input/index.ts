import { mayHaveGlass } from "../../hal/display-name.ts";
import { inputSettings } from "../config/input.ts";
import type { Extension, Stop } from "../extensions/host.ts";
import { startButtons } from "./buttons.ts";
import { startTouch } from "./touch.ts";
import { wireButtons } from "./wiring.ts";

/** Reads the buttons and touch screens. */
export const start: Extension = async (host) => {
  const settings = inputSettings(host.config.input);
  const asked = host.config.input?.touch;
  const stops: Stop[] = [await startButtons(host, wireButtons(host.config, settings.buttons), settings)];
  if (settings.idleTimeout > 0) stops.push(host.controls.sleepWhenIdle(settings.idleTimeout));
  if (asked ?? mayHaveGlass(host.config.display)) stops.push(startTouch(host, settings.touch, asked !== undefined));

  return async () => {
    for (const stop of stops) await stop();
  };
};
