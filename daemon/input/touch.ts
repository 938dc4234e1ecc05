import { printable, quote } from "../../core/document/printable.ts";
import { messageOf } from "../../hal/errors.ts";
import { locate } from "../../hal/input/calibration.ts";
import { findTouchScreens } from "../../hal/input/find.ts";
import type { Contact, Point } from "../../hal/input/strokes.ts";
import { isNamed, watchTouchScreens } from "../../hal/input/watch.ts";
import type { TouchConfig } from "../config/input.ts";
import type { Host, Stop } from "../extensions/host.ts";

/** `anyDisplay` is false unless touch was asked for: a laptop's own screen must not work a virtual display. */
export function startTouch(host: Host, config: TouchConfig, anyDisplay: boolean): Stop {
  const { log } = host;
  const finger = host.finger();

  /** Takes a place as fractions of the picture. */
  function follow(phase: Contact["phase"], place: Point): void {
    const { display } = host.status();
    const { width, height } = display;
    const pixel = (fraction: number, size: number): number => Math.min(size - 1, Math.floor(fraction * size));
    if (!width || !height || !display.inFront || (display.kind === "virtual" && !anyDisplay)) {
      finger.follow({ phase: "cancel", x: 0, y: 0 });
    } else finger.follow({ phase, x: pixel(place.x, width), y: pixel(place.y, height) });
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
    contact(contact, ranges) {
      if (contact.phase === "down") log.debug(`A touch read x ${contact.x}, y ${contact.y}.`);
      try {
        follow(contact.phase, locate(contact, config.calibration ?? ranges, config, host.config.rotate));
      } catch (error) {
        log.warn(`A touch was lost: ${messageOf(error)}`);
      }
    },
  });
}
