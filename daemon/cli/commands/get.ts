import type { Command } from "commander";
import { printable, quote } from "../../../core/document/printable.ts";
import type { Value } from "../../../core/values/values.ts";
import { parseValue } from "../../values/parse.ts";
import { type SocketFlags, socketOption, withClient } from "../connect.ts";
import { printJson } from "../output.ts";

export function define(command: Command): void {
  socketOption(command)
    .description("print values as key=value lines, or one key's value alone")
    .argument("[keys...]", "the keys to print (default: all)")
    .option("--json", "print one JSON object")
    .action(async (keys: string[], flags: SocketFlags & { json?: boolean }) => {
      const values = await withClient(flags, (client) => client.get(keys.length > 0 ? keys : undefined));
      const isSet = (key: string): boolean => Object.hasOwn(values, key);
      const found = keys.length > 0 ? keys.filter(isSet) : Object.keys(values).sort();
      if (flags.json) printJson(values);
      else
        for (const key of found) console.log(printable(keys.length === 1 ? bare(values[key]) : line(key, values[key])));
      const missing = keys.filter((key) => !isSet(key));
      if (missing.length > 0) throw new Error(`No value is set for ${missing.map(quote).join(", ")}.`);
    });
}

function bare(value: Value): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** Text that would read back as something else gets quotes. */
function line(key: string, value: Value): string {
  return typeof value === "string" && parseValue(value) !== value ? `${key}="${value}"` : `${key}=${bare(value)}`;
}
