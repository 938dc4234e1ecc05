// Fails on an import cycle, on an import against the direction of the layers, and when core imports a Node built-in.
// Type imports and dynamic imports count. Checks the tree in the current folder.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";

const ROOTS = ["daemon", "hal", "core"];
/** In each row, a folder may not import one that stands before it. */
const DIRECTIONS = [
  ROOTS,
  ["core/dashboard", "core/widgets", "core/layout", "core/values"],
  ["core/dashboard", "core/widgets", "core/layout", "core/scene", "core/text", "core/pixel"],
];
/** Values know no pixels. */
const HIDDEN_FROM_VALUES = ["core/scene", "core/text", "core/pixel", "core/kernels", "core/filter", "core/mesh"];
const SPECIFIER = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*"([^"\s]+)"/g;

const isIn = (file, folder) => file.startsWith(`${folder}/`);

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

/** The rule that this import breaks, if any. */
function ruleAgainst(file, target) {
  if (!ROOTS.some((root) => isIn(target, root))) return `Only ${ROOTS.join(", ")} are shipped.`;
  if (isIn(file, "core/values") && HIDDEN_FROM_VALUES.some((folder) => isIn(target, folder))) {
    return "core/values knows no pixels.";
  }
  const broken = DIRECTIONS.find((folders) => {
    const [from, to] = [file, target].map((path) => folders.findIndex((folder) => isIn(path, folder)));
    return to >= 0 && to < from;
  });
  return broken && `Imports go ${broken.join(" -> ")}.`;
}

/** The project's files that this one imports. */
function checkImports(file) {
  const targets = [];
  for (const [, specifier] of readFileSync(file, "utf8").matchAll(SPECIFIER)) {
    if (specifier.startsWith(".")) {
      const target = join(dirname(file), specifier);
      const rule = ruleAgainst(file, target);
      if (rule) fail(`${file} may not import "${specifier}". ${rule}`);
      targets.push(target);
    } else if (isIn(file, "core") && isBuiltin(specifier)) {
      fail(`${file} may not import "${specifier}". core uses no Node built-ins.`);
    }
  }
  return new Set(targets);
}

function checkCycles(imports) {
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) {
      const cycle = [...trail.slice(trail.indexOf(file)), file];
      fail(`An import cycle: ${cycle.join(" -> ")}`);
    } else if (!done.has(file)) {
      for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of imports.keys()) visit(file, []);
}

const files = ROOTS.flatMap((root) => readdirSync(root, { recursive: true }).map((name) => join(root, name)));
const sources = files.filter((file) => file.endsWith(".ts")).sort();
checkCycles(new Map(sources.map((file) => [file, checkImports(file)])));
