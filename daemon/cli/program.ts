import { Command } from "commander";
import { VERSION } from "../version.ts";
import { COMMANDS } from "./commands.ts";
import { printableLines } from "./output.ts";

const EXAMPLES = `
To start:
  paneld run --layout kitchen.yaml
  paneld set garden.temp=21.5
  vcgencmd measure_temp | paneld pipe`;

/** The command line, with these of its commands. The manual page and the completions are made from it too. */
export async function createProgram(names: readonly string[]): Promise<Command> {
  const program = new Command("paneld")
    .description("Turns a framebuffer or an SPI panel into a dashboard that any program can feed.")
    .version(VERSION)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride()
    .addHelpText("after", EXAMPLES);
  for (const name of names) (await COMMANDS[name]()).define(program.command(name));
  return program;
}
