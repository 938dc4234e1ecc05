// Builds everything that the package ships and git does not hold: the kernels, assets/ and dist/.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildAssets } from "./build-assets.mjs";
import { buildCommands } from "./build-commands.mjs";
import { buildKernels } from "./build-kernels.mjs";
import { buildPreview } from "./build-preview.mjs";
import { bundlingOptions, writeLicences } from "./bundling.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

await buildKernels();
buildAssets();

rmSync("dist", { recursive: true, force: true });
// A few chunks load far faster than a file per module; every dynamic import still gets its own.
const { metafile } = await build({
  entryPoints: {
    commands: "daemon/cli/all.ts",
    core: "core/index.ts",
    gpu: "core/filter/gpu/index.ts",
    hal: "hal/index.ts",
    assets: "daemon/assets/index.ts",
    decoder: "daemon/assets/decoder/main.ts",
    client: "daemon/client/index.ts",
    "release-console": "daemon/service/release-console.ts",
  },
  outdir: "dist",
  chunkNames: "[name]-[hash]",
  bundle: true,
  splitting: true,
  ...bundlingOptions(),
  // For the bundled CommonJS packages, which require Node's own modules.
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
  },
  format: "esm",
  platform: "node",
  target: "node20.11",
  logLevel: "warning",
});
writeLicences([metafile, ...(await buildCommands())], "dist/LICENSES.txt");
await buildPreview();

if (process.argv.includes("--types")) {
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync("node_modules/.bin/tsc", ["-p", ".", ...flags], { stdio: ["ignore", 2, 2] });
}
