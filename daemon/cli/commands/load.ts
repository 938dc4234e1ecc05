import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { decodeText } from "../../../core/document/decode.ts";
import { formatProblems, type Problem } from "../../../core/document/problem.ts";
import { RequestError } from "../../client/errors.ts";
import { readDocumentFile } from "../../config/read-file.ts";
import { type SocketFlags, socketOption, withClient } from "../connect.ts";
import { printableLines } from "../output.ts";
import { UsageError } from "../usage-error.ts";

interface LoadFlags extends SocketFlags {
  persist: boolean;
  reset?: boolean;
}

export function define(command: Command): void {
  socketOption(command)
    .description("show a layout, and keep it until the daemon's own layout file changes")
    .argument("[file]", "YAML or JSON; - is standard input")
    .option("--no-persist", "forget it at the next restart")
    .option("--reset", "go back to the daemon's own layout file instead")
    .action(async (file: string | undefined, flags: LoadFlags) => {
      if ((file === undefined) === !flags.reset) throw new UsageError("Give either a layout file or --reset.");
      await (file === undefined ? reset(flags) : load(file, flags));
    });
}

async function load(file: string, flags: LoadFlags): Promise<void> {
  const layout = decodeText(await readSource(file));
  await withClient(flags, async (client) => {
    const { warnings, notSaved } = await client
      .call<{ warnings?: Problem[]; notSaved?: string }>("layout.load", { layout, persist: flags.persist })
      .catch((error: unknown) => explain(error, file, layout));
    await client.sync();
    if (warnings) console.error(formatProblems(file, layout, warnings));
    if (notSaved) console.error(printableLines(notSaved));
  });
}

function reset(flags: LoadFlags): Promise<void> {
  return withClient(flags, async (client) => {
    const { layout } = await client.status();
    await client.resetLayout().catch((error: unknown) => explain(error, layout.file ?? "", undefined));
    await client.sync();
  });
}

async function readSource(file: string): Promise<Uint8Array> {
  if (file === "-" || file === "/dev/stdin") return buffer(process.stdin);
  // What a shell's <(command) gives.
  return /^\/(dev|proc\/self)\/fd\//.test(file) ? readFile(file) : readDocumentFile(file);
}

function explain(error: unknown, file: string, text: string | undefined): never {
  if (error instanceof RequestError && error.problems.length > 0)
    throw new Error(formatProblems(file, text, error.problems));
  throw error;
}
