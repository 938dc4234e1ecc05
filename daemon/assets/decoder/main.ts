// The process that decodes for the daemon, one job at a time.
import { readSync } from "node:fs";
import { MIB } from "../../limits.ts";
import { type Answer, type Job, type Pixels, Refusal } from "./jobs.ts";

/** A few lines of SVG can ask for any amount of work. Other formats are bounded by their pixels. */
const SVG_SECONDS = 5;
const SVG_MIB = 160;
const CHECK_MS = 20;

const answer = (message: Answer): void => void process.send?.(message, () => setImmediate(() => globalThis.gc?.()));

function readInput(length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  for (let at = 0; at < length; ) {
    const count = readSync(0, bytes, at, length - at, null);
    if (count === 0) process.exit();
    at += count;
  }
  return bytes;
}

async function run(job: Job): Promise<Pixels | Buffer> {
  const bytes = readInput(job.length);
  if (job.format === "font") return (await import("./web-font.ts")).unpackWebFont(bytes);
  const { decodePicture } = await import("./picture.ts");
  const guard = job.format === "SVG" ? guardSvg() : undefined;
  return decodePicture(bytes, job.format, job.room).finally(() => clearInterval(guard));
}

function guardSvg(): NodeJS.Timeout {
  const deadline = performance.now() + SVG_SECONDS * 1000;
  const ceiling = process.memoryUsage.rss() + SVG_MIB * MIB;
  const timer = setInterval(() => {
    const isLate = performance.now() > deadline;
    if (!isLate && process.memoryUsage.rss() < ceiling) return;
    clearInterval(timer);
    const limit = isLate ? `${SVG_SECONDS} s` : `${SVG_MIB} MiB`;
    answer({ refusal: `the SVG takes over ${limit} to draw. Simplify it, or save it as a PNG.`, spent: true });
  }, CHECK_MS);
  return timer;
}

process.on("message", (job: Job) => {
  const damaged = `the ${job.format} is damaged or cut short. Save it again.`;
  run(job).then(
    (result) => answer({ result }),
    (error: unknown) => answer({ refusal: error instanceof Refusal ? error.message : damaged }),
  );
});
// An ordinary exit would wait for the job.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
