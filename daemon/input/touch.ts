import { printable, quote } from "../../core/document/printable.ts";
import { messageOf } from "../../hal/errors.ts";
import { locate } from "../../hal/input/calibration.ts";
import { findTouchScreens } from "../../hal/input/find.ts";
import type { Point } from "../../hal/input/strokes.ts";
import { isNamed, watchTouchScreens } from "../../hal/input/watch.ts";
import type { TouchConfig } from "../config/input.ts";
import type { Host, Stop } from "../extensions/host.ts";
import type { Controls } from "./controls.ts";

/** A finger that travels this much of the screen's width or height has not tapped. */
const SWIPE_FRACTION = 0.15;

/** `anyDisplay` is false unless touch was asked for: a laptop's own screen must not work a virtual display. */
export function startTouch(host: Host, controls: Controls, config: TouchConfig, anyDisplay: boolean): Stop {
  const { log } = host;

  function act(from: Point, to: Point): void {
    const { display } = host.status();
    const { width, height } = display;
    if (!width || !height || !display.inFront || (display.kind === "virtual" && !anyDisplay)) return;
    const across = to.x - from.x;
    const down = Math.abs(to.y - from.y);
    if (Math.max(Math.abs(across), down) < SWIPE_FRACTION) {
      const x = Math.min(width - 1, Math.floor(from.x * width));
      const y = Math.min(height - 1, Math.floor(from.y * height));
      host.tap(x, y);
    } else if (!controls.notice() && Math.abs(across) > down) {
      controls.run(across < 0 ? config.swipeLeft : config.swipeRight);
    }
  }

  const { device } = config;
  const present = anyDisplay ? findTouchScreens() : [];
  if (anyDisplay && !present.some((screen) => device === undefined || isNamed(screen, device))) {
    const others = present.map(({ name, path }) => ` There is ${quote(name)} at ${path}.`).join("");
    log.warn(`Waiting for ${device === undefined ? "a touch screen" : `the touch screen ${quote(device)}`}.${others}`);
  }

  const reported = new Set<string>();
  return watchTouchScreens(device, {
    opened: ({ name, path }) => log.info(`Reading touches from ${path} (${printable(name)}).`),
    failed({ message }) {
      if (!reported.has(message)) log.warn(message);
      reported.add(message);
    },
    stroke({ from, to }, ranges) {
      log.debug(`A touch read x ${from.x}, y ${from.y}.`);
      const place = (raw: Point): Point => locate(raw, config.calibration ?? ranges, config, host.config.rotate);
      try {
        act(place(from), place(to));
      } catch (error) {
        log.warn(`A touch was lost: ${messageOf(error)}`);
      }
    },
  });
}
