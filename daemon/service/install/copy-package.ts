import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";

/** Types, source maps and what a compiler left behind: thousands of files that nothing loads. */
const NEVER_LOADED = /^(node_modules|obj\.target|\.deps)$|\.(map|d\.[cm]?ts)$/;

interface Manifest {
  files?: string[];
  dependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: object;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
}

const readManifest = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Copies a file or a folder so that everyone can read it. */
export function copyReadable(from: string, to: string): void {
  const stats = statSync(from, { throwIfNoEntry: false });
  if (stats?.isDirectory()) {
    mkdirSync(to, { recursive: true });
    for (const name of readdirSync(from)) if (!NEVER_LOADED.test(name)) copyReadable(join(from, name), join(to, name));
  } else if (stats?.isFile()) {
    copyFileSync(from, to);
    chmodSync(to, stats.mode & 0o100 ? 0o755 : 0o644);
  }
}

function findDependency(folder: string, name: string): string | undefined {
  const candidate = join(folder, "node_modules", name);
  if (existsSync(join(candidate, "package.json"))) return realpathSync(candidate);
  return folder === "/" ? undefined : findDependency(dirname(folder), name);
}

function dependenciesOf(folder: string): string[] {
  const { dependencies, optionalDependencies, peerDependencies = {}, peerDependenciesMeta } = readManifest(folder);
  const peers = Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta?.[name]?.optional);
  const names = [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers];
  return names.filter((name) => !name.startsWith("@types/"));
}

/**
 * Copies a package and what it needs to run, and none of a clone's sources or tools. However the package manager had
 * arranged the dependencies, they end up as npm would have them: a native module finds its libraries by that.
 * Returns the folders of the dependencies' copies.
 */
export function copyPackage(root: string, to: string): string[] {
  mkdirSync(to, { recursive: true });
  for (const name of ["package.json", "LICENSE", ...(readManifest(root).files ?? [])]) {
    copyReadable(join(root, name), join(to, name));
  }
  const originals = new Map([[to, root]]);
  const resolveCopy = (folder: string, name: string): string | undefined =>
    originals.get(join(folder, "node_modules", name)) ??
    (folder === to ? undefined : resolveCopy(dirname(folder), name));
  // The loop also reaches what it adds.
  for (const [user, original] of originals) {
    for (const name of dependenciesOf(original)) {
      const [wanted, present] = [findDependency(original, name), resolveCopy(user, name)];
      if (!wanted || wanted === present) continue;
      const copy = join(present ? user : to, "node_modules", name);
      copyReadable(wanted, copy);
      originals.set(copy, wanted);
    }
  }
  return [...originals.keys()].slice(1);
}
