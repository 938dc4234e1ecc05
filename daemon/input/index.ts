import * as v from "valibot";
import { mayHaveGlass } from "../../hal/display-name.ts";
import { inputSchema, touchSchema } from "../config/input.ts";
import type { Extension, Stop } from "../extensions/host.ts";
import { startButtons } from "./buttons.ts";
import { Controls } from "./controls.ts";
import { startTouch } from "./touch.ts";
import { wireButtons } from "./wiring.ts";

export const start: Extension = async (host) => {
  const config = host.config.input ?? v.parse(inputSchema, {});
  const touch = typeof config.touch === "object" ? config.touch : v.parse(touchSchema, {});
  const buttons = wireButtons(host.config, config.buttons);
  const controls = new Controls(host, config.idleTimeout);

  const stops: Stop[] = [
    // Taps are followed as events, so that a click in the preview does all that a finger does.
    host.on("event", (event) => {
      if (event.event !== "tap" || controls.notice()) return;
      controls.run((event.id === null ? undefined : touch.widgets?.get(event.id)) ?? touch.tap);
    }),
    await startButtons(host, controls, buttons, config),
    () => controls.stop(),
  ];
  if (config.touch ?? mayHaveGlass(host.config.display))
    stops.push(startTouch(host, controls, touch, config.touch !== undefined));

  return async () => {
    for (const stop of stops) await stop();
  };
};
