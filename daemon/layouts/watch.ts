import { existsSync, type FSWatcher, lstatSync, readlinkSync, watch } from "node:fs";
import { basename, isAbsolute, join, resolve, sep } from "node:path";
import { codeOf } from "../../hal/errors.ts";

/** An editor's save is several events; this much quiet means that it is over. */
const SETTLE_MS = 50;
/** A camera's file may never be quiet. */
const MAX_SETTLE_MS = 1000;
/** How often to look where no event will come: a mount raises none, and inotify can be exhausted. */
const RETRY_MS = 1000;
/** As Linux has it. */
const MAX_LINKS = 40;

/** Each folder that the path leads through, and the name that it takes there. Links are followed as far as they go. */
function* stepsOf(path: string): Generator<[folder: string, name: string]> {
  const names = resolve(path).split(sep);
  let folder: string = sep;
  for (let links = 0, name = names.shift(); name !== undefined && links <= MAX_LINKS; name = names.shift()) {
    const next = join(folder, name);
    if (!["", ".", ".."].includes(name)) yield [folder, name];
    try {
      if (lstatSync(next).isSymbolicLink()) {
        const target = readlinkSync(next);
        names.unshift(...target.split(sep));
        if (isAbsolute(target)) folder = sep;
        links++;
      } else folder = next;
    } catch {
      return;
    }
  }
}

/**
 * Calls `onChange` when a file may have changed, come or gone at any of these paths. Every folder on the way is
 * watched, since the file, a folder or a link can each be swapped by renaming. Returns the function that ends the watch.
 */
export function watchFiles(paths: readonly string[], onChange: () => void): () => void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let firstEventAt = Infinity;

  function stop(): void {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
    watchers = [];
  }

  function lookAfter(delayMs: number): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // The folder or the link may be another one by now.
      start();
      onChange();
    }, delayMs).unref();
  }

  function stirred(): void {
    firstEventAt = Math.min(firstEventAt, performance.now());
    if (performance.now() - firstEventAt < MAX_SETTLE_MS) lookAfter(SETTLE_MS);
  }

  /** False if a change could go unseen. A folder higher up that may only be passed through is no matter. */
  function watchPath(path: string): boolean {
    let isWatched = true;
    let isLastClosed = false;
    for (const [folder, name] of stepsOf(path)) {
      isLastClosed = false;
      try {
        const watcher = watch(folder, { persistent: false }, (_, changed) => {
          if (changed === name || changed === basename(folder)) stirred();
        });
        watchers.push(watcher.on("error", () => lookAfter(RETRY_MS)));
      } catch (error) {
        if (codeOf(error) === "EACCES") isLastClosed = true;
        else isWatched = false;
      }
    }
    return isWatched && !isLastClosed;
  }

  function start(): void {
    stop();
    firstEventAt = Infinity;
    if (paths.map(watchPath).includes(false) || !paths.some((path) => existsSync(path))) lookAfter(RETRY_MS);
  }

  start();
  return stop;
}
