import * as v from "valibot";
import { custom, integer, keyword, settings, toInteger } from "../../core/document/fields.ts";
import { hexAddress, USUAL_ADDRESSES } from "../../hal/i2c/options.ts";
import { I2C_CONTROLLER_NAMES } from "../../hal/panel/controllers.ts";
import { numberOrText, panelEntries } from "./panel.ts";

/** The rest are reserved. */
const ADDRESSES = [0x08, 0x77] as const;

/** 0x3c, 3c as i2cdetect prints it, or 60. */
function readAddress(value: unknown): number | undefined {
  const hex = typeof value === "string" ? /^(?:0x([\da-f]+)|(\d[a-f]))$/i.exec(value.trim()) : null;
  const address = hex ? Number.parseInt(hex[1] ?? hex[2], 16) : value;
  const halved = USUAL_ADDRESSES.find((usual) => 2 * usual === address);
  if (halved) throw new RangeError(`is printed doubled on modules. Write ${hexAddress(halved)}.`);
  return toInteger(address, ...ADDRESSES);
}

export const i2cSchema = settings(
  {
    controller: v.optional(keyword(I2C_CONTROLLER_NAMES)),
    bus: v.optional(integer(0, 255)),
    address: v.optional(custom(numberOrText, "an address from 0x08 to 0x77, such as 0x3c", readAddress)),
    ...panelEntries,
  },
  "i2c",
);
