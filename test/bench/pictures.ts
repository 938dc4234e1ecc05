// Pictures as values on an 800x480 screen. Memory is the daemon's and its decoder's together.
import { closeSync, openSync, readFileSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../support/daemon.ts";
import { halves } from "../support/pictures.ts";
import { printTable } from "./measure.ts";
import { residentMb, withDaemons } from "./process.ts";

const LAYOUT = {
  widgets: [
    { type: "image", value: "photo", fit: "cover", rect: [0, 60, 800, 420] },
    { type: "text", text: "{n}", size: 40, rect: [0, 0, 800, 60] },
  ],
};
const TEXT_BYTES = 800 * 60 * 2;
const IN_A_ROW = 1000;

const proc = (pid, file) => readFileSync(`/proc/${pid}/${file}`, "utf8");
const megabytes = (pid, name) => Number(new RegExp(`${name}:\\s*(\\d+)`).exec(proc(pid, "status"))[1]) / 1024;
const childrenOf = (pid) => proc(pid, `task/${pid}/children`).split(" ").filter(Boolean);
/** Less the pages of Node's own program, which the two share. */
const decoderPeakMb = (pid) =>
  childrenOf(pid).reduce((sum, child) => sum + megabytes(child, "VmHWM") - sharedMb(child), 0);
const sharedMb = (pid) =>
  [...proc(pid, "smaps").matchAll(/^\S+-\S+ .* (\S+)\n(?:.*\n)*?Shared_Clean:\s*(\d+)/gm)]
    .filter(([, path]) => path === process.execPath)
    .reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0);

/** The longest that a value takes to reach the pixels while `work` goes on. */
async function worstDelayMs(daemon, work) {
  const client = await daemon.connect();
  const file = openSync(daemon.screenFile, "r");
  const [before, now] = [Buffer.alloc(TEXT_BYTES), Buffer.alloc(TEXT_BYTES)];
  let [worst, isDone] = [0, false];
  const working = work.finally(() => (isDone = true));
  while (!isDone) {
    readSync(file, before, 0, TEXT_BYTES, 0);
    const start = performance.now();
    client.socket.write(`n=${start}\n`);
    do await sleep(1);
    while (readSync(file, now, 0, TEXT_BYTES, 0) && now.equals(before));
    worst = Math.max(worst, performance.now() - start);
  }
  closeSync(file);
  client.close();
  const { code, stderr } = await working;
  if (code !== 0) throw new Error(stderr);
  return worst;
}

export function benchPictures() {
  return withDaemons(async (create) => {
    const start = () => create(".", { layout: LAYOUT, size: "800x480" }).start();
    const rows = [];
    for (const [name, encode] of Object.entries({
      JPEG: (photo) => photo.jpeg({ quality: 92 }),
      "Progressive JPEG": (photo) => photo.jpeg({ quality: 92, progressive: true }),
      PNG: (photo) => photo.png({ compressionLevel: 1 }),
      WebP: (photo) => photo.webp({ effort: 0 }),
    })) {
      const bytes = await encode(halves(4000, 3000, 40)).toBuffer();
      const daemon = await start();
      const { pid } = daemon.child;
      writeFileSync(join(daemon.folder, "photo"), bytes);
      await daemon.send("n=0\n");
      await daemon.call("sync");
      const resting = residentMb(pid);
      writeFileSync(`/proc/${pid}/clear_refs`, "5");
      const began = performance.now();
      const delay = await worstDelayMs(daemon, daemon.run(["picture", "photo", "photo"]));
      const figures = [performance.now() - began, delay, megabytes(pid, "VmHWM") - resting, decoderPeakMb(pid)];
      rows.push([name, bytes.length / 2 ** 20, ...figures, figures[2] + figures[3]]);
      await daemon.dispose();
    }
    printTable(
      [
        "12 megapixels",
        "File, MB",
        "In all, ms",
        "A value's worst delay, ms",
        "Daemon's rise, MB",
        "Decoder, MB",
        "Together, MB",
      ],
      rows,
    );

    const daemon = await start();
    const { pid } = daemon.child;
    const client = await daemon.connect();
    const frames = await Promise.all([20, 30].map((grain) => halves(1280, 720, grain).jpeg().toBuffer()));
    const sizes = [["0", residentMb(pid), 0]];
    for (let count = 1; count <= IN_A_ROW; count++) {
      await client.call("picture.set", { key: "photo", data: frames[count % 2].toString("base64") });
      if (count % (IN_A_ROW / 4) === 0) sizes.push([String(count), residentMb(pid), decoderPeakMb(pid)]);
    }
    client.close();
    await until(() => childrenOf(pid).length === 0);
    printTable(["Pictures of 1280x720", "Daemon, MB", "Decoder, MB"], [...sizes, ["Afterwards", residentMb(pid), 0]]);
  });
}
