// Compiling the daemon is a large part of its start, so V8's result is kept. It is code that will be run: it is
// read only from a place that no other user can write, and only if it is whole and made from this file by this Node.
import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { Script } from "node:vm";

const FILE = "code.cache";
const DIGEST_BYTES = 32;
const WRITABLE_BY_OTHERS = 0o022;
/** In such a folder, as /tmp is, nobody can move what is another's. */
const STICKY = 0o1000;

/** A file from scripts/build-commands.mjs, compiled with the cache, if there is a good one. Nothing about the cache ever throws. */
export class CachedScript {
  private readonly path: string;
  private readonly script: Script;
  /** What the cache must have been made from. V8 itself checks little more than its version and the source's length. */
  private readonly origin: string;
  private readonly wasCached: boolean;

  constructor(path: string) {
    this.path = path;
    this.origin = JSON.stringify([identity(path), identity(process.execPath), process.versions]);
    const cachedData = attempt(() => this.read());
    this.script = new Script(readFileSync(path, "utf8"), { filename: path, cachedData });
    this.wasCached = cachedData !== undefined && !this.script.cachedDataRejected;
  }

  /** Returns the file's exports. It must be in the same folder as this code, whose `require` it gets. */
  run<Exports>(): Exports {
    const module = { exports: {} as Exports };
    this.script.runInThisContext()(module, require, (name: string) => import(name), this.path, dirname(this.path));
    return module.exports;
  }

  /** Keeps all that has been compiled so far, unless the cache was good. */
  save(): void {
    if (this.wasCached) return;
    attempt(() => {
      mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
      const file = join(privateFolder(), FILE);
      const temporary = `${file}.${process.pid}`;
      const code = this.script.createCachedData();
      try {
        writeFileSync(temporary, Buffer.concat([this.digest(code), code]), { flag: "wx", mode: 0o600 });
        renameSync(temporary, file);
      } finally {
        rmSync(temporary, { force: true });
      }
    });
  }

  private read(): Buffer | undefined {
    const file = join(privateFolder(), FILE);
    if (!lstatSync(file).isFile() || !isMineAlone(file)) return undefined;
    const bytes = readFileSync(file);
    const code = bytes.subarray(DIGEST_BYTES);
    return this.digest(code).equals(bytes.subarray(0, DIGEST_BYTES)) ? code : undefined;
  }

  private digest(code: Buffer): Buffer {
    return createHash("sha256").update(this.origin).update(code).digest();
  }
}

function attempt<Result>(job: () => Result): Result | undefined {
  try {
    return job();
  } catch {
    return undefined;
  }
}

/** Any change to a file, and any other file in its place, gives another. */
function identity(path: string): number[] | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && [stats.ino, stats.size, stats.ctimeMs];
}

function cacheFolder(): string {
  const { CACHE_DIRECTORY, XDG_CACHE_HOME = "" } = process.env;
  if (CACHE_DIRECTORY) return CACHE_DIRECTORY.split(":")[0];
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), ".cache"), "paneld");
}

/** The cache's folder, without links. Throws if another user could write in it, or put another in its place. */
function privateFolder(): string {
  const folder = realpathSync.native(cacheFolder());
  if (isMineAlone(folder) && keepsItsPlace(folder)) return folder;
  throw new Error(`${folder} is not private.`);
}

function isMineAlone(path: string): boolean {
  const { uid, mode } = lstatSync(path);
  return uid === process.geteuid?.() && (mode & WRITABLE_BY_OTHERS) === 0;
}

function keepsItsPlace(path: string): boolean {
  if (path === "/") return true;
  const { uid, mode } = lstatSync(dirname(path));
  const isGuarded = (mode & WRITABLE_BY_OTHERS) === 0 || (mode & STICKY) !== 0;
  return (uid === 0 || uid === process.geteuid?.()) && isGuarded && keepsItsPlace(dirname(path));
}
