// Builds the `paneld` command, and the commands whose start is waited for, each as one CommonJS file.
// Node then never starts its loader of ES modules, and the daemon's compiled code can be cached.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { bundlingOptions, standIn } from "./bundling.mjs";

const HARFBUZZ = resolve("node_modules/harfbuzzjs/dist");

const COMMON_JS = {
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20.11",
  define: { "import.meta.dirname": "__dirname", "import.meta.url": "__filename" },
  logLevel: "warning",
};

/** The source of a module that is `await`ed as `promise` is. */
const awaitedAs = (promise) => `export const then = (resolve, reject) => ${promise}.then(resolve, reject);`;

/** HarfBuzz awaits its WebAssembly at the top of an ES module, which CommonJS cannot do, so its importer waits instead. */
const harfBuzz = {
  name: "harfbuzz",
  setup(bundler) {
    bundler.onLoad({ filter: /harfbuzzjs\/dist\/index\.mjs$/ }, ({ path }) => {
      const options = '{ locateFile: (name) => __dirname + "/" + name }';
      const ready = `export const ready = createHarfBuzz(${options}).then(init);`;
      return { contents: readFileSync(path, "utf8").replace("init(await createHarfBuzz());", ready) };
    });
    const contents = `import * as hb from "${HARFBUZZ}/index.mjs"; ${awaitedAs("hb.ready.then(() => hb)")}`;
    standIn("harfbuzzjs", contents).setup(bundler);
  },
};

/** The log gives pino a stream of its own, so pino's files and threads, and Node's modules for them, are never used. */
const leanPino = [
  standIn("sonic-boom", "module.exports = class {};"),
  standIn("thread-stream", ""),
  standIn("worker_threads", "export const isMainThread = true;"),
];

/** Code that comes from a cache cannot use `import()`, so it is handed `importPackage` (daemon/cli/code-cache.ts). */
const importsByLauncher = (external) => ({
  name: "imports-by-launcher",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
      const isPackage = external.some((name) => path === name || path.startsWith(`${name}/`));
      return kind === "dynamic-import" && isPackage ? { path, namespace: "package" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "package" }, ({ path }) => ({
      contents: awaitedAs(`importPackage(${JSON.stringify(path)})`),
    }));
  },
});

/**
 * Makes the file one function, for daemon/cli/code-cache.ts to call. V8 keeps the source in memory, and would take two
 * bytes for each character if a single one, in a regular expression, were not ASCII.
 */
function wrapAsScript(from, to) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const body = readFileSync(from, "utf8").replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(to, `(function (module, require, importPackage, __filename, __dirname) {${body}\n})`);
  rmSync(from);
}

const RUN = `import { main } from "./main.ts";
  import { define } from "./commands/run.ts";
  export const done = main({ run: async () => ({ define }) });`;

function buildCommand(name, contents, plugins = () => []) {
  const options = bundlingOptions();
  return build({
    ...options,
    ...COMMON_JS,
    stdin: { contents, resolveDir: "daemon/cli" },
    outfile: `dist/${name}.cjs`,
    plugins: [...options.plugins, ...plugins(options.external)],
    supported: { "dynamic-import": false },
    // V8 keeps the source in memory. Names and lines stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "none",
  });
}

/** Returns the metafiles of the bundles. */
export async function buildCommands() {
  const [run, set] = await Promise.all([
    buildCommand("run", RUN, (external) => [harfBuzz, ...leanPino, importsByLauncher(external)]),
    buildCommand("set", 'export * from "./quick-set.ts";'),
    build({ ...COMMON_JS, entryPoints: ["daemon/cli/launch.ts"], outfile: "dist/paneld.cjs" }),
  ]);
  wrapAsScript("dist/run.cjs", "dist/run.js");
  // The installed package may be a newer one than the half that is bundled.
  copyFileSync(`${HARFBUZZ}/harfbuzz.wasm`, "dist/harfbuzz.wasm");
  // The command's first name, which unit files and scripts still have.
  const forward = 'import { createRequire } from "node:module";\ncreateRequire(import.meta.url)("./paneld.cjs");';
  writeFileSync("dist/paneld.js", `#!/usr/bin/env node\n${forward}\n`);
  for (const file of ["dist/paneld.cjs", "dist/paneld.js"]) chmodSync(file, 0o755);
  return [run.metafile, set.metafile];
}
