import { createHash } from "node:crypto";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { mkdir, open, readFile, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import type { Logger } from "pino";
import { isGroup } from "../../core/document/data.ts";
import { codeOf, messageOf } from "../../hal/errors.ts";

/** The version of the saved formats. A daemon sets aside what a newer one wrote. */
const STATE_VERSION = 1;

const textOf = (state: object): string => JSON.stringify({ version: STATE_VERSION, ...state });

/** Replaces the file so that, whenever the power fails, it holds either all of the old state or all of the new. */
export async function writeState(path: string, state: object): Promise<void> {
  const temporary = `${path}.new`;
  const created = await mkdir(dirname(path), { recursive: true });
  try {
    // Made afresh, so that a link left under this name is not followed.
    await rm(temporary, { force: true });
    const file = await open(temporary, "wx", 0o640);
    try {
      await file.writeFile(textOf(state));
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
  await syncFolder(dirname(path));
  if (created) await syncFolder(dirname(created));
}

/** As `writeState`, for a file in memory (tmpfs): nothing there waits for a disk, or is worth a trip to another thread. */
export function writeStateInMemory(path: string, state: object): void {
  const temporary = `${path}.new`;
  const replace = (): void => {
    writeFileSync(temporary, textOf(state), { flag: "wx", mode: 0o640 });
    renameSync(temporary, path);
  };
  try {
    replace();
  } catch (error) {
    rmSync(temporary, { force: true });
    // A crash left it.
    if (codeOf(error) === "EEXIST") replace();
    else throw error;
  }
}

/** A rename or a removal is only safe from a power cut once its folder is on the disk. */
export async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, "r");
  await folder.sync().finally(() => folder.close());
}

/** What `interpret` makes of the saved state. If it throws, or the file is damaged or newer, the file is set aside. */
export async function readState<T>(
  path: string,
  log: Logger,
  interpret: (state: Record<string, unknown>) => T,
): Promise<T | undefined> {
  let text: string;
  try {
    text = await readFile(path, "utf8");
  } catch (error) {
    if (codeOf(error) !== "ENOENT") log.warn(`Cannot read the saved state: ${messageOf(error)}`);
    return undefined;
  }
  try {
    const state: unknown = JSON.parse(text);
    if (!isGroup(state) || typeof state.version !== "number") throw new Error("it has no version");
    if (state.version !== STATE_VERSION) throw new Error(`it is of version ${state.version}, from a newer paneld`);
    return interpret(state);
  } catch (error) {
    await setAside(path, messageOf(error), log);
    return undefined;
  }
}

/** Moves state that cannot be used to a name of its own, where nothing will overwrite it. */
export async function setAside(path: string, reason: string, log: Logger): Promise<void> {
  const aside = `${path}.unusable-${Math.random().toString(16).slice(2, 10)}`;
  const outcome = await rename(path, aside).then(
    () => `It is kept as ${aside}.`,
    (error: unknown) => `It could not be set aside: ${messageOf(error)}`,
  );
  log.warn(`Starting without the saved state in ${path} (${reason}). ${outcome}`);
}

export function hash(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}
