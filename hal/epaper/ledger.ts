import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import * as v from "valibot";
import { codeOf, describeError } from "../errors.ts";

const entrySchema = v.object({
  version: v.literal(1),
  /** Unix milliseconds: when it ended, or else when it began. */
  at: v.number(),
  /** How much too early it came. */
  owedMs: v.pipe(v.number(), v.minValue(0)),
  /** It was the last of its process. */
  parting: v.boolean(),
  /** A hash of what it left on the glass; absent unless it is known to have ended. */
  picture: v.optional(v.string()),
});

/** The last refresh. */
export type Entry = Omit<v.InferOutput<typeof entrySchema>, "version">;

const NEVER: Entry = { at: 0, owedMs: 0, parting: false };

/** By device. It serves a display that is opened again, where there is no folder. */
const remembered = new Map<string, Entry>();

/** Keeps the last refresh of a device across restarts. Whenever it cannot tell, that refresh was just now. */
export class Ledger {
  private readonly device: string;
  private readonly path: string | undefined;
  private warn: ((message: string) => void) | undefined;

  constructor(device: string, folder: string | undefined, warn?: (message: string) => void) {
    this.device = device;
    this.path = folder && join(folder, `epaper-${basename(device)}.json`);
    this.warn = warn;
  }

  read(): Entry {
    if (!this.path) return remembered.get(this.device) ?? NEVER;
    const unknown = { at: Date.now(), owedMs: 0, parting: true };
    let entry: Entry;
    try {
      entry = v.parse(entrySchema, JSON.parse(readFileSync(this.path, "utf8")));
    } catch (error) {
      entry = codeOf(error) === "ENOENT" ? NEVER : unknown;
    }
    // A file that cannot be written may be older than the last refresh.
    return this.write(entry) ? entry : unknown;
  }

  /** Not synced to the disk: a power cut that loses it is slower than a restart, and it would wear an SD card. */
  write(entry: Entry): boolean {
    const { path } = this;
    remembered.set(this.device, entry);
    if (!path) return true;
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(`${path}.new`, JSON.stringify({ version: 1, ...entry }));
      renameSync(`${path}.new`, path);
      return true;
    } catch (error) {
      this.warn?.(
        `Cannot write ${path}: ${describeError(error)}. To spare the e-paper, the first picture after each start waits for spi.minInterval. Set stateDir to a folder that paneld can write.`,
      );
      this.warn = undefined;
      return false;
    }
  }
}
