import { type Command, Option } from "commander";
import { printable } from "../../../core/document/printable.ts";
import { feed } from "../../client/pipe/feed.ts";
import type { Naming } from "../../client/pipe/values.ts";
import { TEXT_FORMATS, type TextFormat } from "../../values/text.ts";
import { reportConnection, type SocketFlags, socketOption, withClient } from "../connect.ts";
import { readTtl } from "../ttl.ts";
import { UsageError } from "../usage-error.ts";

const tell = (message: string): void => console.error(printable(message));

function complain(message: string): void {
  tell(message);
  process.exitCode = 1;
}

function atLine(print: (message: string) => void): (line: number, message: string) => void {
  return (line, message) => print(`Line ${line}: ${message}`);
}

export function define(command: Command): void {
  socketOption(command)
    .description("set values from standard input: JSON, key=value, KEY: value or Prometheus text")
    .option("--key <key>", "take each line as this key's value")
    .addOption(new Option("--format <format>", "read every line in this way").choices(TEXT_FORMATS).conflicts("key"))
    .option("--prefix <prefix>", "put this in front of every key")
    .option("--ttl <time>", "show the values as stale after this long, such as 30s or 5m")
    .action(async (flags: SocketFlags & Naming & { ttl?: string; format?: TextFormat }) => {
      if (flags.key?.trim() === "") throw new UsageError("--key cannot be empty.");
      const options = { ...flags, ttl: await readTtl(flags.ttl) };
      await withClient(flags, (client) => feed(client, process.stdin, options, atLine(complain), atLine(tell)), {
        reconnect: true,
        onConnection: reportConnection,
        onRefused: (error) => complain(error.message),
      });
    });
}
