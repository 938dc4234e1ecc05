import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../../package.ts";
import { COPY_FOLDER } from "../places.ts";
import { runTool } from "../system.ts";
import { copyPackage, copyReadable } from "./copy-package.ts";
import { removeStep, type Step } from "./steps.ts";

const NOBODY = 65534;
const STAGING = `${COPY_FOLDER}.new`;

/** Where the service finds Node and paneld. */
export interface Program {
  node: string;
  package: string;
}

function everyoneCanEnter(path: string): boolean {
  return path === "/" || ((statSync(path).mode & 0o005) === 0o005 && everyoneCanEnter(dirname(path)));
}

/**
 * The sandbox hides home folders and /tmp, and what is there may be gone tomorrow. A path with unusual characters is
 * passed over too, so that no path ever needs quoting in a unit file.
 */
function usableInPlace(path: string): boolean {
  return /^\/(usr|opt)\/[\w.+/-]+$/.test(path) && !path.startsWith(`${COPY_FOLDER}/`) && everyoneCanEnter(path);
}

/** A Node that needs libraries from beside it, as conda's does, does not work as a copy. */
function tryOut(program: Program): void {
  const words = [join(program.package, "dist/paneld.cjs"), "--version"];
  const { status, stderr, error } = spawnSync(program.node, words, { uid: NOBODY, gid: NOBODY, cwd: "/", env: {} });
  if (status === 0) return;
  rmSync(STAGING, { recursive: true, force: true });
  throw new Error(
    `The service could not run paneld with ${process.execPath}:\n${error?.message ?? String(stderr).trim()}\n` +
      `Install Node for the whole system, as ${PACKAGE_ROOT}/docs/service.md shows, and try again with that one.`,
  );
}

/** Decides what the service runs. `prepare` leaves a running service alone; `commit` switches to the new copy. */
export function planProgram(): { program: Program; prepare: Step[]; commit: Step[] } {
  const copyNode = !usableInPlace(process.execPath);
  const copyPaneld = !usableInPlace(PACKAGE_ROOT);
  const under = (folder: string): Program => ({
    node: copyNode ? join(folder, "node") : process.execPath,
    package: copyPaneld ? join(folder, "package") : PACKAGE_ROOT,
  });
  const program = under(COPY_FOLDER);
  if (!copyNode && !copyPaneld) {
    return { program, prepare: [], commit: existsSync(COPY_FOLDER) ? [removeStep(COPY_FOLDER)] : [] };
  }
  const copied = [copyNode && process.execPath, copyPaneld && PACKAGE_ROOT].filter(Boolean).join(" and ");
  const copy: Step = {
    description: `Copy ${copied}, which the service could not reach, to ${STAGING}`,
    run(): void {
      const staged = under(STAGING);
      rmSync(STAGING, { recursive: true, force: true });
      mkdirSync(STAGING, { recursive: true });
      if (copyNode) copyReadable(process.execPath, staged.node);
      if (copyPaneld) copyPackage(PACKAGE_ROOT, staged.package);
      tryOut(staged);
      runTool("sync", "--file-system", STAGING);
    },
  };
  const swap: Step = {
    description: `Move ${STAGING} to ${COPY_FOLDER}`,
    run(): void {
      rmSync(COPY_FOLDER, { recursive: true, force: true });
      renameSync(STAGING, COPY_FOLDER);
    },
  };
  return { program, prepare: [copy], commit: [swap] };
}
