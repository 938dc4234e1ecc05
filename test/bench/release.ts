// The first release, built from this clone's history, for figures that are taken side by side.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";

export const RELEASE = "654d572";

/** The root of its package. It is built once; BENCH_RELEASE names a build that is there already. */
export function releaseFolder() {
  const folder = resolve(process.env.BENCH_RELEASE ?? `.bench/${RELEASE}`);
  if (existsSync(`${folder}/dist/paneld.js`)) return folder;
  if (process.env.BENCH_RELEASE) throw new Error(`BENCH_RELEASE: ${folder} has no dist/paneld.js.`);
  console.error(`Building ${RELEASE} in ${folder}.`);
  const cwd = `${folder}.partial`;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  execFileSync("tar", ["-x"], { cwd, input: execFileSync("git", ["archive", RELEASE], { maxBuffer: Infinity }) });
  execFileSync("npm", ["ci", "--include=dev", "--ignore-scripts"], { cwd, stdio: ["ignore", 2, 2] });
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd, stdio: ["ignore", 2, 2] });
  renameSync(cwd, folder);
  return folder;
}

/** The roots of the release and of this clone, in the order of the tables' columns. */
export const bothBuilds = () => [releaseFolder(), resolve(".")];

/** A figure beside the most that it should be. */
export const against = (figure, goal) => [figure, `${goal}: ${figure <= goal ? "met" : "missed"}`];
