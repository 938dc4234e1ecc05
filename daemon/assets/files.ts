import { constants, type Stats } from "node:fs";
import { open, realpath, stat } from "node:fs/promises";
import { relative, resolve, sep } from "node:path";

/** Room for a full CJK font collection. */
export const MAX_FILE_MIB = 64;

export interface AllowedFile {
  /** As the layout gives it. */
  name: string;
  /** With every link resolved. */
  path: string;
  /** Changes whenever the file does. */
  version: string;
}

const versionOf = (stats: Stats): string => `${stats.dev}:${stats.ino}:${stats.size}:${stats.ctimeMs}`;
const isInside = (path: string, folder: string): boolean => relative(folder, path).split(sep)[0] !== "..";
const realPathOf = (path: string): Promise<string | undefined> => realpath(path).catch(() => undefined);

/** A file outside the folders gets the same answer as a missing one, so a layout cannot learn what exists there. */
export async function findAllowedFile(name: string, folders: readonly string[]): Promise<AllowedFile> {
  const roots = (await Promise.all(folders.map(realPathOf))).filter((root) => root !== undefined);
  for (const folder of roots) {
    const path = await realPathOf(resolve(folder, name));
    if (!path || !roots.some((root) => isInside(path, root))) continue;
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error(`"${name}" is not an ordinary file.`);
    if (stats.size > MAX_FILE_MIB * 2 ** 20) throw new Error(`"${name}" is over the limit of ${MAX_FILE_MIB} MiB.`);
    return { name, path, version: versionOf(stats) };
  }
  if (folders.length === 0) throw new Error(`Cannot use "${name}": no folder is set up for a layout's files.`);
  const places = folders.map((folder) => resolve(folder)).join(" or ");
  throw new Error(
    `"${name}" is not in a folder that layouts may read. Copy the file (a link will not do) to ${places}.`,
  );
}

export async function readAllowedFile({ name, path, version }: AllowedFile): Promise<Buffer> {
  // The file may have been swapped for a link or a FIFO since it was found.
  const flags = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW;
  const handle = await open(path, flags).catch((error: NodeJS.ErrnoException) => {
    const advice = error.code === "EACCES" ? " Let paneld's user read it, for example with chmod a+r." : "";
    throw new Error(`Cannot open "${name}" (${error.code}).${advice}`);
  });
  try {
    if (versionOf(await handle.stat()) !== version) throw new Error(`"${name}" changed while it was read. Try again.`);
    return await handle.readFile();
  } finally {
    await handle.close();
  }
}
