// npm run bench [-- PART...]. docs/performance.md has the parts and the method.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { buildSync } from "esbuild";
import { benchDaemon } from "./daemon.ts";
import { benchEase } from "./ease.ts";
import { benchEdits } from "./edits.ts";
import { benchGpu } from "./gpu.ts";
import { benchPictures } from "./pictures.ts";
import { benchRates, benchRest, benchStart } from "./real.ts";
import { benchTable } from "./table.ts";

// Either would add the same time to every start, and so flatter their ratios.
delete process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_OPTIONS;

const COMPILED = ".bench/frames.js";

/** Compiled as the product is: tsx adds work to every closure. The output sits beside dist/, so that assets are found. */
function compiled(part) {
  const options = { bundle: true, packages: "external", format: "esm", platform: "node" } as const;
  buildSync({ entryPoints: ["test/bench/frames.ts"], outfile: COMPILED, ...options });
  execFileSync(process.execPath, [COMPILED, part], { stdio: "inherit" });
}

const PARTS = {
  start: benchStart,
  rates: benchRates,
  rest: benchRest,
  redraws: compiled,
  peers: compiled,
  bus: compiled,
  widgets: compiled,
  scaling: compiled,
  daemon: benchDaemon,
  edits: benchEdits,
  table: benchTable,
  ease: benchEase,
  gpu: benchGpu,
  pictures: benchPictures,
};
const parts = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`There is no part named "${unknown}". Choose from ${Object.keys(PARTS).join(", ")}.`);

console.log(`${cpus().length} x ${cpus()[0].model.trim()}, Node ${process.version}`);
for (const part of parts) await PARTS[part](part);
