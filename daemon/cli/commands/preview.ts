import { type Command, InvalidArgumentError, Option } from "commander";
import { printable } from "../../../core/document/printable.ts";
import { parseDisplayName } from "../../../hal/display-name.ts";
import type { StandaloneOptions } from "../../preview/standalone.ts";
import { assetsOption, each, sizeOption } from "../flags.ts";
import { printJson } from "../output.ts";
import { asUsage, parseFormat, parseSet } from "../render-flags.ts";
import { serve } from "../serve.ts";

export function define(command: Command): void {
  const display = new Option(
    "--display <display>",
    "draw on this display too, or with no such bus here show how it would look",
  );
  command
    .description("show a layout in a browser, again whenever it is saved")
    .argument("<file>", "the layout")
    .addOption(sizeOption("the screen's size (default: the layout's, else 480x320)"))
    .option("--format <format>", "the screen's pixel format (default: rgb565)", parseFormat)
    .addOption(display.argParser(readDisplay).conflicts(["size", "format"]))
    .option("--set <key=value>", "a value to start with, or a JSON object of them (repeatable)", each(parseSet))
    .addOption(assetsOption())
    .option("--port <port>", "the page's port (default: 7263, or any free one)", readPort)
    .option("--host <address>", "where to listen; other machines can only look", readHost, "127.0.0.1")
    .option("--socket <path>", "where to take values (default: the usual place, unless a daemon is there)")
    .option("--json", "print the page's address and the socket as JSON")
    .action(async (file: string, flags: StandaloneOptions & { json?: boolean }) => {
      const starting = import("../../preview/standalone.ts").then(({ startStandalone }) =>
        startStandalone(file, flags),
      );
      // It belongs to its terminal, and goes with it.
      process.on("SIGHUP", () => process.kill(process.pid, "SIGTERM"));
      await serve(starting);
      const { preview, socket, usualSocket } = await starting;
      if (flags.json) return printJson({ url: preview.url, socket });
      console.log(`Showing ${printable(file)} at ${preview.url}${preview.editable ? "" : " (view-only)"}`);
      console.log(`Set values with: paneld set ${usualSocket ? "" : `--socket ${printable(socket)} `}KEY=VALUE`);
      console.log("Save the file to see it change. Ctrl-C stops.");
    });
}

function readDisplay(name: string): string {
  asUsage(() => parseDisplayName(name));
  return name;
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a number up to 65535; 0 takes any free one.");
}

function readHost(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give an address, such as 127.0.0.1.");
  return text;
}
