#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError } from "commander";
import { codeOf, messageOf } from "../../hal/errors.ts";
import { VERSION } from "../version.ts";
import { COMMANDS } from "./commands.ts";
import { printableLines } from "./output.ts";
import { UsageError } from "./usage-error.ts";

const FAILURE = 1;
const WRONG_USAGE = 2;

const EXAMPLES = `
To start:
  paneld run --layout kitchen.yaml
  paneld set garden.temp=21.5
  vcgencmd measure_temp | paneld pipe`;

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") console.error(`Cannot write the output: ${messageOf(error)}`);
  process.exit(codeOf(error) === "EPIPE" ? 0 : FAILURE);
});

const program = new Command("paneld")
  .description("Turns a framebuffer or an SPI panel into a dashboard that any program can feed.")
  .version(VERSION)
  .enablePositionalOptions()
  .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride()
  .addHelpText("after", EXAMPLES);

try {
  const wanted = process.argv[2];
  const names = Object.hasOwn(COMMANDS, wanted) ? [wanted] : Object.keys(COMMANDS);
  for (const name of names) (await COMMANDS[name]()).define(program.command(name));
  await program.parseAsync();
} catch (error) {
  // Commander has printed its own errors, except one that an action threw.
  const printed = error instanceof CommanderError && !(error instanceof InvalidArgumentError);
  if (!printed) console.error(printableLines(messageOf(error)));
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  else process.exitCode = error instanceof UsageError ? WRONG_USAGE : FAILURE;
}
