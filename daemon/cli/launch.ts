#!/usr/bin/env node
// The `paneld` command. It is built as CommonJS, and picks the quickest way to load what is asked for.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const built = (name: string): string => join(import.meta.dirname, name);

async function runDaemon(): Promise<void> {
  const [{ CachedScript }, { tuneRuntime }] = await Promise.all([import("./code-cache.ts"), import("./tuning.ts")]);
  const startOptimising = tuneRuntime();
  const script = new CachedScript(built("run.js"));
  await script.run<{ done: Promise<void> }>().done;
  // By now it holds what a start compiles. Asking for help, or a failure, leaves nothing running and saves nothing.
  setTimeout(() => {
    script.save();
    startOptimising();
  }).unref();
}

const command = process.argv[2];
if (command === "run") void runDaemon();
else if (command !== "set" || !require(built("set.cjs")).quickSet(process.argv.slice(3))) {
  void import(pathToFileURL(built("commands.js")).href);
}
