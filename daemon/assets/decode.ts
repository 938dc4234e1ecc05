// Decoding is done by a process of its own. The screen never waits for it, a file that crashes or hangs a decoder
// costs only that process, and all its memory goes back to the system when it ends.
import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import { join } from "node:path";
import type { ScaledImage } from "../../core/layout/assets.ts";
import { Image } from "../../core/pixel/image.ts";
import { Queue } from "../../hal/queue.ts";
import { PACKAGE_ROOT } from "../package.ts";
import type { Answer, Job, Pixels, Room, Task } from "./decoder/jobs.ts";
import { pictureFormat } from "./formats.ts";

/** Long enough that a stream of pictures does not start a process for each. */
const IDLE_MS = 3000;
/** Far more than the slowest Pi needs for the largest picture. */
const MAX_JOB_SECONDS = 60;

const queue = new Queue();
let child: ChildProcess | undefined;
let timer: NodeJS.Timeout | undefined;

function start(): ChildProcess {
  const started = fork(join(PACKAGE_ROOT, "dist/decoder.js"), {
    execArgv: ["--expose-gc"],
    // With these, glibc returns a picture's memory as soon as it is freed.
    env: { ...process.env, NODE_OPTIONS: "", MALLOC_ARENA_MAX: "1", MALLOC_MMAP_THRESHOLD_: "262144" },
    serialization: "advanced",
    stdio: ["pipe", "ignore", "ignore", "ipc"],
  });
  const forget = (): void => {
    if (child === started) child = undefined;
  };
  // Only a job's timer keeps the program alive.
  started.on("error", forget).on("exit", forget).unref();
  started.channel?.unref();
  // A write that fails means that it has ended, which its job hears of.
  (started.stdin as Socket | undefined)?.on("error", () => {}).unref();
  return started;
}

/** Ends the process, and with it any job. */
function stopDecoder(): void {
  child?.kill("SIGKILL");
  child = undefined;
}

function ask(decoder: ChildProcess, bytes: Buffer, task: Task): Promise<Answer> {
  return new Promise((resolve) => {
    const finish = (answer: Answer): void => {
      decoder.off("message", finish).off("exit", ended).off("error", ended);
      resolve(answer);
    };
    const ended = (cause: number | null | Error, signal?: string | null): void => {
      const why = cause instanceof Error ? cause.message : (signal ?? `status ${cause}`);
      finish({ refusal: `its decoder ended (${why}). It may be damaged, or memory may be short.`, spent: true });
    };
    const late = { refusal: `it takes over ${MAX_JOB_SECONDS} s to decode. Scale it down.`, spent: true };
    timer = setTimeout(finish, MAX_JOB_SECONDS * 1000, late);
    decoder.on("message", finish).on("exit", ended).on("error", ended);
    decoder.send?.({ ...task, length: bytes.length } satisfies Job);
    decoder.stdin?.write(bytes);
  });
}

function run(bytes: Buffer, task: Task): Promise<Pixels | Buffer> {
  return queue.run(async () => {
    clearTimeout(timer);
    child ??= start();
    const answer = await ask(child, bytes, task);
    clearTimeout(timer);
    timer = setTimeout(stopDecoder, IDLE_MS).unref();
    if ("result" in answer) return answer.result;
    if (answer.spent) stopDecoder();
    throw new Error(answer.refusal);
  });
}

/** Decodes to abgr8888, the right way up and no larger than `room` needs. Rejects with the end of a sentence. */
export async function decodePicture(file: Buffer, room: Room | undefined): Promise<ScaledImage> {
  const { bytes, width, height, ...full } = (await run(file, { format: pictureFormat(file), room })) as Pixels;
  return { image: new Image(width, height, "abgr8888", { bytes }), ...full };
}

export function unpackWebFont(bytes: Buffer): Promise<Buffer> {
  return run(bytes, { format: "font" }) as Promise<Buffer>;
}
