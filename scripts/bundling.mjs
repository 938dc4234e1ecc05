// Which packages go into dist/, and the licences that go with them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Most starts of the daemon need these, and would otherwise have to find and read a hundred files. */
const BUNDLED = ["bidi-js", "color-name", "commander", "pino", "valibot", "yaml"];

/** The package unpacks Unicode's tables as it loads, and most layouts never wrap a line. */
const LAZY_LINE_BREAKER = `export function LineBreaker(...args) {
  return new (require("linebreak").LineBreaker)(...args);
}`;

/** An esbuild plugin that puts a module with these contents in a package's place. That module can import the real one. */
export function standIn(name, contents) {
  const namespace = `in-place-of-${name}`;
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, (from) =>
        from.namespace === namespace ? undefined : { path: name, namespace },
      );
      bundler.onLoad({ filter: /./, namespace }, () => ({ contents, resolveDir: "." }));
    },
  };
}

/** The esbuild options that bundle those packages and leave the rest to be loaded from node_modules. */
export function bundlingOptions() {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  return {
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name)),
    // The same code as ES modules, so that the parts we do not use are left out.
    alias: { yaml: "./node_modules/yaml/browser/index.js" },
    plugins: [standIn("linebreak", LAZY_LINE_BREAKER)],
    metafile: true,
  };
}

export function writeLicences(metafiles, path) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = inputs.map((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]);
  const sections = [...new Set(folders.filter(Boolean))].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), "utf8"))].join(
      "\n\n",
    );
  });
  writeFileSync(path, sections.join("\n\n"));
}
