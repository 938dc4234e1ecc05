import { closeSync, constants, fstatSync, openSync, readFileSync } from "node:fs";
import { codeOf, messageOf } from "../../hal/errors.ts";
import { MIB } from "../limits.ts";

/** A document is limited to 1 MiB as UTF-8, which UTF-16 can double. */
const MAX_FILE_BYTES = 2 * MIB + 2;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file.",
  EACCES: "permission is denied.",
};

/** A layout or configuration file's bytes. Refuses what could hang or fill the memory: a FIFO, a device, a huge file. */
export function readDocumentFile(path: string): Buffer {
  try {
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const stats = fstatSync(fd);
      if (!stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? "a folder" : "not a plain file"}.`);
      if (stats.size > MAX_FILE_BYTES) throw new Error("it is over the limit of 1 MiB.");
      return readFileSync(fd);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${REASONS[codeOf(error) ?? ""] ?? messageOf(error)}`, { cause: error });
  }
}
