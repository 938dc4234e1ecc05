import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

const ROOT = join(import.meta.dirname, "../..");

/** What `npm run` adds to the environment would point a nested npm at this checkout. */
const outsideNpm = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_|global_)?prefix|package_|lifecycle_)/.test(name),
  ),
);

export function run(cwd: string, words: string[], env: object = {}): Promise<{ stdout: string; stderr: string }> {
  return promisify(execFile)(words[0], words.slice(1), { cwd, env: { ...outsideNpm, ...env }, maxBuffer: 64 << 20 });
}

/** Makes a git repository of the checkout's files as they are now. Building there leaves other tests' dist/ alone. */
export async function snapshot(folder: string): Promise<string> {
  const repository = join(folder, "repository");
  const { stdout } = await run(ROOT, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of stdout.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  await run(repository, ["git", "init", "--quiet"]);
  await run(repository, ["git", "add", "--all"]);
  await run(repository, [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@localhost",
    "commit",
    "-qm",
    "Snapshot",
  ]);
  return repository;
}

/** Runs `npm pack` in a snapshot, and returns the tarball's path. */
export async function pack(repository: string): Promise<string> {
  symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"));
  await run(repository, ["npm", "pack"]);
  return join(repository, readdirSync(repository).find((name) => name.endsWith(".tgz")) ?? "no tarball");
}

/** An environment whose path has Node, npm and git, but no compiler, make or Python. */
export async function withoutCompiler(folder: string): Promise<object> {
  const bin = join(folder, "bin");
  mkdirSync(bin);
  for (const tool of ["node", "npm", "git", "sh", "env", "basename", "sed", "uname"]) {
    symlinkSync((await run(folder, ["sh", "-c", `command -v ${tool}`])).stdout.trim(), join(bin, tool));
  }
  return { PATH: bin, PYTHON: undefined, npm_config_python: undefined };
}

/** Makes a Debian package of the checkout as it is built, hardly compressed to save time. Returns its path. */
export async function buildDeb(architecture: string, folder: string, version = "1.0"): Promise<string> {
  const words = [process.execPath, "--import", "tsx", "packaging/build.ts", architecture, "--output", folder];
  return (await run(ROOT, [...words, "--version", version], { DPKG_DEB_COMPRESSOR_LEVEL: "0" })).stdout.trim();
}

/** The errors and warnings that are not overridden. */
export async function lintian(deb: string): Promise<string> {
  return (await run(ROOT, ["lintian", "--allow-root", "--fail-on", "none", deb])).stdout;
}
