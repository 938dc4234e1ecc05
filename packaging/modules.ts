// The program and its dependencies for one architecture, as the build and the lock file have them.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../daemon/package.ts";
import { copyPackage } from "../daemon/service/install/copy-package.ts";
// @ts-expect-error: the build's scripts have no types
import { bundlingOptions } from "../scripts/bundling.mjs";

/** The package has these elsewhere. */
const INSTALLED_APART = ["docs"];

interface Locked {
  dev?: boolean;
  devOptional?: boolean;
  optional?: boolean;
  hasInstallScript?: boolean;
  dependencies?: object;
  os?: string[];
  cpu?: string[];
  libc?: string[];
}

const readJson = (name: string) => JSON.parse(readFileSync(join(PACKAGE_ROOT, name), "utf8"));

/** Removes the modules that are for another platform, and the optional ones that a compiler would have to build. */
function prune(folder: string, cpu: string): void {
  const locked: Record<string, Locked> = readJson("package-lock.json").packages;
  const isCompiled = ({ optional, hasInstallScript, dependencies = {} }: Locked = {}): boolean =>
    optional === true &&
    (hasInstallScript === true || Object.keys(dependencies).some((name) => isCompiled(locked[`node_modules/${name}`])));
  for (const [path, entry] of Object.entries(locked)) {
    const fits = Object.entries({ os: "linux", cpu, libc: "glibc" }).every(
      ([key, value]) => entry[key as "os" | "cpu" | "libc"]?.includes(value) ?? true,
    );
    if (!fits || isCompiled(entry)) rmSync(join(folder, path), { recursive: true, force: true });
    else if (entry.cpu && !entry.dev && !entry.devOptional && !existsSync(join(folder, path))) {
      throw new Error(
        `npm did not fetch ${path}. Check the network; another architecture also takes npm 10.3 or later.`,
      );
    }
  }
}

/** Puts the program in `to`, by way of the folder `scratch`. Returns the folders of its dependencies. */
export function copyProgram(cpu: string, scratch: string, to: string): string[] {
  mkdirSync(scratch);
  for (const name of ["package.json", "package-lock.json"]) cpSync(join(PACKAGE_ROOT, name), join(scratch, name));
  const platform = ["--os=linux", `--cpu=${cpu}`, "--libc=glibc"];
  const flags = ["--omit=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", ["ci", "--prefix", scratch, ...platform, ...flags], { cwd: scratch });
  prune(scratch, cpu);

  const { scripts, devDependencies, allowScripts, ...manifest } = readJson("package.json");
  const { external } = bundlingOptions();
  for (const name of Object.keys(manifest.dependencies))
    if (!external.includes(name)) delete manifest.dependencies[name];
  manifest.files = manifest.files.filter((name: string) => !INSTALLED_APART.includes(name));
  writeFileSync(join(scratch, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const name of manifest.files) symlinkSync(join(PACKAGE_ROOT, name), join(scratch, name));
  return copyPackage(scratch, to);
}
