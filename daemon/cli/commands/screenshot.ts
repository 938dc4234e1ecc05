import { writeFile } from "node:fs/promises";
import type { Command } from "commander";
import { codeOf } from "../../../hal/errors.ts";
import { type SocketFlags, socketOption, withClient } from "../connect.ts";
import { UsageError } from "../usage-error.ts";

export function define(command: Command): void {
  socketOption(command)
    .description("save what the display shows")
    .argument("<out.png>", "the PNG file to write; - is standard output")
    .action(async (file: string, flags: SocketFlags) => {
      if (file === "-" && process.stdout.isTTY) throw new UsageError("A PNG cannot go to a terminal. Name a file.");
      const png = await withClient(flags, (client) => client.screenshot());
      if (file === "-") return void process.stdout.write(png);
      await writeFile(file, png).catch((error: unknown) => {
        throw new Error(`Cannot write ${file} (${codeOf(error)}). Name a file in a folder that you can write to.`);
      });
    });
}
