// A built daemon on a file: display, and what the kernel says of it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { TestDaemon } from "../support/daemon.ts";
import { FONT_FOLDER, layoutOf } from "./scenes.ts";

/** The service has its socket, and the values beside it, on tmpfs. */
const TMPFS = existsSync("/dev/shm") ? "/dev/shm" : undefined;

const spin = new Int32Array(new SharedArrayBuffer(4));
export const pause = (ms) => Atomics.wait(spin, 0, 0, ms);

export const linesOf = (changes) => changes.map(({ key, value }) => `${key}=${value}\n`).join("");

export function timed(job) {
  const start = performance.now();
  job();
  return performance.now() - start;
}

/** Over all threads. */
export function cpuMs(pid) {
  const nanoseconds = (task) => Number.parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "utf8"), 10);
  return readdirSync(`/proc/${pid}/task`).reduce((sum, task) => sum + nanoseconds(task), 0) / 1e6;
}

export const residentMb = (pid) => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;

/** Runs `job` with a way to make daemons from a package's root, and disposes of them afterwards. */
export async function withDaemons(job) {
  const daemons = [];
  const create = (root, options) => {
    const config = { assets: [resolve(FONT_FOLDER)], ...options.config };
    const daemon = new TestDaemon({ format: "rgb565", parent: TMPFS, ...options, config });
    daemon.program = resolve(root, JSON.parse(readFileSync(resolve(root, "package.json"), "utf8")).bin.paneld);
    daemon.env.CACHE_DIRECTORY = resolve(daemon.folder, "cache");
    daemons.push(daemon);
    return daemon;
  };
  try {
    return await job(create);
  } finally {
    for (const daemon of daemons) await daemon.dispose();
  }
}

export const showing = (scene) => ({ layout: layoutOf(scene), size: scene.size.join("x") });
