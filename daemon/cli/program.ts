import { Command } from "commander";
import { VERSION } from "../version.ts";
import { printableLines } from "./output.ts";

const EXAMPLES = `
To start:
  paneld run --layout kitchen.yaml
  paneld set garden.temp=21.5
  vcgencmd measure_temp | paneld pipe`;

/** By name, what loads a command. Each module gives its command a description, flags and an action. */
export type Commands = Record<string, () => Promise<{ define(command: Command): void }>>;

/** The command line, with these commands. The manual page and the completions are made from it too. */
export async function createProgram(commands: Commands): Promise<Command> {
  const program = new Command("paneld")
    .description("Turns a Raspberry Pi's screen into a dashboard that any program can feed.")
    .version(VERSION)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride()
    .addHelpText("after", EXAMPLES);
  for (const [name, load] of Object.entries(commands)) (await load()).define(program.command(name));
  return program;
}
