import * as v from "valibot";
import { custom } from "../../core/document/fields.ts";

/** A URL with one of these schemes; the first may be left out. */
export function address(schemes: readonly string[], example: string): v.GenericSchema<string, string> {
  return custom(v.string(), `an address such as ${example}`, (value) => {
    if (typeof value !== "string") return undefined;
    const full = /^[^/?]*:\/\//.test(value) ? value.trim() : schemes[0] + value.trim();
    const parsed = URL.canParse(full) ? new URL(full) : undefined;
    if (parsed?.hostname && schemes.includes(`${parsed.protocol}//`)) return parsed.href;
    // The address is not repeated, since it may hold a password.
    const choices = `${schemes.slice(0, -1).join(", ")} or ${schemes.at(-1)}`;
    throw new RangeError(`must be ${choices}, then a host and perhaps a port.`);
  });
}
