// `paneld set` runs from shell loops, and building the whole command line would be a third of its time over Node's.
import { parseArgs } from "node:util";
import { setValues } from "./commands/set.ts";
import { fail } from "./output.ts";

const OPTIONS = { socket: { type: "string" }, ttl: { type: "string" } } as const;

/** Returns false, and does nothing, for arguments that need help or a complaint. */
export function quickSet(args: string[]): boolean {
  try {
    const { positionals, values } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (positionals.length === 0) return false;
    setValues(positionals, values).catch(fail);
    return true;
  } catch {
    return false;
  }
}
