// The built daemon with the grid scene on a file: display, measured from outside.
import assert from "node:assert/strict";
import { once } from "node:events";
import { closeSync, openSync, readSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { median, printTable } from "./measure.ts";
import { cpuMs, linesOf, pause, residentMb, showing, timed, withDaemons } from "./process.ts";
import { grid, startValues, WORKLOADS } from "./scenes.ts";

const IDLE_SECONDS = 20;
const STREAM_REPEATS = 125;
const LATENCY_SAMPLES = 51;
// Longer than a frame, so that each write finds the daemon idle.
const PAUSE_MS = 40;
const SCREEN_BYTES = 320 * 240 * 2;

function latencyMs(daemon, socket) {
  const file = openSync(daemon.screenFile, "r");
  const [before, now] = [Buffer.alloc(SCREEN_BYTES), Buffer.alloc(SCREEN_BYTES)];
  const samples = WORKLOADS.digit(grid)
    .slice(0, LATENCY_SAMPLES)
    .map((changes) => {
      pause(PAUSE_MS);
      readSync(file, before, 0, SCREEN_BYTES, 0);
      return timed(() => {
        socket.write(linesOf(changes));
        for (let tries = 0; readSync(file, now, 0, SCREEN_BYTES, 0) && now.equals(before); tries++) {
          assert.ok(tries < 1e5, "the value did not arrive");
        }
      });
    });
  closeSync(file);
  return median(samples);
}

export function benchDaemon() {
  return withDaemons(async (create) => {
    const daemon = await create(".", showing(grid)).start();
    const { pid } = daemon.child;
    const client = await daemon.connect();
    client.socket.write(linesOf(startValues(grid)));
    await client.call("sync");
    const resident = residentMb(pid);
    const latency = latencyMs(daemon, client.socket);

    const frames = WORKLOADS.all(grid);
    const stream = Buffer.from(frames.map(linesOf).join(""));
    const start = performance.now();
    for (let i = 0; i < STREAM_REPEATS; i++) if (!client.socket.write(stream)) await once(client.socket, "drain");
    await client.call("sync");
    const rate = (STREAM_REPEATS * frames.flat().length * 1000) / (performance.now() - start);
    assert.equal((await client.call("get")).values.ch12, frames.at(-1)[11].value);
    const busyResident = residentMb(pid);

    // V8 tidies its heap for some seconds after a burst.
    await sleep(IDLE_SECONDS * 1000);
    const { frames: framesBefore } = await client.call("status");
    const cpuBefore = cpuMs(pid);
    await sleep(IDLE_SECONDS * 1000);
    const idlePercent = (cpuMs(pid) - cpuBefore) / IDLE_SECONDS / 10;
    const idleFrames = (await client.call("status")).frames - framesBefore;
    client.close();

    printTable(
      ["The daemon, with grid", ""],
      [
        ["Resident after starting, MB", resident],
        ["Resident after 3 million values, MB", busyResident],
        ["Values a second from one client", rate],
        ["From a write to the pixels, median ms", latency],
        ["CPU when idle, %", idlePercent],
        ["Frames when idle", idleFrames],
      ],
    );
  });
}
