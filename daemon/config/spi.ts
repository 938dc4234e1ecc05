import * as v from "valibot";
import {
  boolean,
  custom,
  duration,
  integer,
  keyword,
  settings,
  toInteger,
  toNumber,
} from "../../core/document/fields.ts";
import { CONTROLLER_NAMES } from "../../hal/panel/controllers.ts";
import type { SpiOptions } from "../../hal/spi/options.ts";
import { numberOrText, panelEntries, pinOrNone, readPin, readPinOrNone } from "./panel.ts";

/** Slower takes many seconds a frame; faster is past what a Pi can clock. */
const SPEEDS_HZ = [100_000, 125_000_000] as const;
const UNIT_HZ: Record<string, number> = { "": 1, k: 1e3, m: 1e6 };
/** E-paper must be refreshed every day, even after an early refresh has doubled the interval. */
const LONGEST_INTERVAL_MS = 12 * 3_600_000;

function readBacklight(value: unknown): SpiOptions["backlight"] {
  return typeof value === "string" && value.startsWith("/") ? (value as `/${string}`) : readPinOrNone(value);
}

function readSpeed(value: unknown): number | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  const [, amount, unit] = /^([\d.,_e]+)\s*(k?|m)(?:hz)?$/.exec(String(value).trim().toLowerCase()) ?? [];
  return toInteger(Math.round((toNumber(amount?.replaceAll("_", "")) ?? NaN) * UNIT_HZ[unit]), ...SPEEDS_HZ);
}

const pin = custom(numberOrText, "a BCM pin number", readPin);

export const spiSchema = settings(
  {
    controller: v.optional(keyword(CONTROLLER_NAMES)),
    bus: v.optional(integer(0, 255)),
    chipSelect: v.optional(integer(0, 255)),
    speed: v.optional(custom(numberOrText, "a clock from 100kHz to 125MHz, such as 40MHz", readSpeed)),
    mode: v.optional(keyword([0, 1, 2, 3])),
    dc: v.optional(pin),
    backlight: v.optional(custom(numberOrText, "a BCM pin number, a folder under /sys/class, or none", readBacklight)),
    backlightActiveLow: v.optional(boolean),
    bgr: v.optional(boolean),
    round: v.optional(boolean),
    format: v.optional(keyword(["rgb565be", "rgb444be", "rgb666"])),
    interlace: v.optional(boolean),
    ...panelEntries,
    busy: v.optional(pin),
    power: v.optional(pinOrNone),
    minInterval: v.optional(
      v.pipe(
        duration,
        v.check((ms) => ms <= LONGEST_INTERVAL_MS, "must be 12h at most."),
      ),
    ),
    fullEvery: v.optional(integer(1, 1000)),
  },
  "spi",
);
