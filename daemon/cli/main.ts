import { CommanderError, InvalidArgumentError } from "commander";
import { codeOf, messageOf } from "../../hal/errors.ts";
import { FAILURE, fail, WRONG_USAGE } from "./output.ts";
import { type Commands, createProgram } from "./program.ts";

/** Does what the process's arguments ask, and sets its exit status. */
export async function main(commands: Commands): Promise<void> {
  // A reader that has had enough, such as `head`, is no failure.
  process.stdout.on("error", (error) => {
    if (codeOf(error) !== "EPIPE") console.error(`Cannot write the output: ${messageOf(error)}`);
    process.exit(codeOf(error) === "EPIPE" ? 0 : FAILURE);
  });

  try {
    const wanted = process.argv[2];
    const program = await createProgram(Object.hasOwn(commands, wanted) ? { [wanted]: commands[wanted] } : commands);
    await program.parseAsync();
  } catch (error) {
    // Commander has printed its own errors, except one that an action threw.
    const printed = error instanceof CommanderError && !(error instanceof InvalidArgumentError);
    if (!printed) fail(error);
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  }
}
