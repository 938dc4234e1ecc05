import type { Command } from "commander";
import { quote } from "../../../core/document/printable.ts";
import { parseAssignment } from "../../values/parse.ts";
import { type SocketFlags, socketOption, withClient } from "../connect.ts";
import { readTtl } from "../ttl.ts";
import { UsageError } from "../usage-error.ts";

export function define(command: Command): void {
  socketOption(command)
    .description("set values, all in one frame")
    .argument("<key=value...>", "a number, true, false or text")
    .option("--ttl <time>", "show the values as stale after this long, such as 30s or 5m")
    .action(setValues);
}

export async function setValues(assignments: string[], flags: SocketFlags & { ttl?: string }): Promise<void> {
  const values = Object.fromEntries(assignments.map(readAssignment));
  const ttl = await readTtl(flags.ttl);
  await withClient(flags, (client) => Promise.all([client.call("set", { values, ttl }), client.sync()]));
}

function readAssignment(argument: string): [string, unknown] {
  const assignment = parseAssignment(argument);
  if (assignment) return assignment;
  throw new UsageError(`${quote(argument)} is not KEY=VALUE. Write speed=88, or with spaces "status=all is well".`);
}
