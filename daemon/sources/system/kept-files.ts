// The kernel writes a file of /proc or /sys afresh for each read from its start. Kept open, it costs one system call.
import { closeSync, existsSync, openSync, readSync } from "node:fs";

/** Enough for the first line of /proc/stat, and the first three of /proc/meminfo. */
const start = Buffer.alloc(256);
/** By path. There are no more than there are probes. */
const kept = new Map<string, number>();

/** The start of a file, trimmed; undefined if there is no such file. */
export function readStart(path: string): string | undefined {
  let fd = kept.get(path);
  if (fd === undefined) {
    // Asking first is far cheaper than the error.
    if (!existsSync(path)) return undefined;
    fd = openSync(path, "r");
    kept.set(path, fd);
  }
  try {
    return start.toString("utf8", 0, readSync(fd, start, 0, start.length, 0)).trim();
  } catch (error) {
    // Its device has gone, and may come back as a new file.
    kept.delete(path);
    closeSync(fd);
    throw error;
  }
}
