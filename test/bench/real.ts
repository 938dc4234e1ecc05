// What the owner of a screen pays: whole processes at everyday rates, beside the first release and a bare Node server.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { openLines } from "../support/daemon.ts";
import { median, printTable } from "./measure.ts";
import { cpuMs, linesOf, pause, residentMb, showing, timed, withDaemons } from "./process.ts";
import { against, bothBuilds, RELEASE } from "./release.ts";
import { grid, startValues, WORKLOADS } from "./scenes.ts";

const STARTS = 9;
/** V8 tidies its heap once after a start, at the cost of fifty updates; in the release, up to a minute later. */
const SETTLE_MS = 60_000;
/** From the slowest up, so that no rate finds the code warmer than it would be. */
const RATES = [
  { perSecond: 1, seconds: 30, goal: 3 },
  { perSecond: 10, seconds: 15, goal: 2.5 },
  { perSecond: 60, seconds: 10, goal: 2.5 },
];
/** The median of these spans passes over one in which V8 tidies its heap. Each holds every probe's period. */
const REST_SPANS = 7;
const SPAN_SECONDS = 10;

const BARE_SERVER = `require("net").createServer((client) => client.resume()).listen(process.argv[1], console.log)`;

const ofRelease = (name, [bare, release, now], goal) => [name, bare, release, now, ...against(now / release, goal)];

async function firstFrameMs(daemon) {
  rmSync(daemon.screenFile, { force: true });
  const drawn = () => existsSync(daemon.screenFile) && readFileSync(daemon.screenFile).includes(255);
  const start = performance.now();
  const child = spawn(process.execPath, [daemon.program, ...daemon.args], { env: daemon.env, stdio: "ignore" });
  while (!drawn()) {
    assert.ok(performance.now() - start < 10_000, "no first frame");
    pause(1);
  }
  const time = performance.now() - start;
  child.kill();
  await once(child, "exit");
  return time;
}

/** Starts each as it starts from its second time on: with its compiled code cached, if it keeps any. */
async function startAgain(daemons) {
  for (const daemon of daemons) {
    await daemon.start();
    await sleep(100);
    await daemon.stop();
    await daemon.start();
  }
}

const runMs = (...args) => timed(() => execFileSync(process.execPath, args));

/** The median of `node -e 0`, and of each daemon's `measure`, taken in turns. The first round does not count. */
async function besideNode(daemons, measure) {
  const rounds = [];
  for (let round = 0; round <= STARTS; round++) {
    rounds.push([runMs("-e", "0")]);
    for (const daemon of daemons) rounds[round].push(await measure(daemon));
  }
  return rounds[0].map((_, column) => median(rounds.slice(1).map((times) => times[column])));
}

/** Each server gets its line at another moment of the period, so that none waits for a core. */
async function microsecondsAnUpdate(servers, { perSecond, seconds }) {
  const updates = WORKLOADS.digit(grid).slice(0, perSecond * seconds);
  const before = servers.map(({ pid }) => cpuMs(pid));
  let due = performance.now();
  for (const changes of updates) {
    for (const { client } of servers) {
      client.socket.write(linesOf(changes));
      due += 1000 / perSecond / servers.length;
      await sleep(due - performance.now());
    }
  }
  return servers.map(({ pid }, i) => ((cpuMs(pid) - before[i]) * 1000) / updates.length);
}

async function rateRows(daemons) {
  const path = `${daemons[0].folder}/bare.sock`;
  const bare = spawn(process.execPath, ["-e", BARE_SERVER, path], { stdio: ["ignore", "pipe", "inherit"] });
  const servers = [];
  try {
    await once(bare.stdout, "data");
    for (const { socket, child } of [{ socket: path, child: bare }, ...daemons]) {
      servers.push({ pid: child.pid, client: await openLines(socket) });
      servers.at(-1).client.socket.write(linesOf(startValues(grid)));
    }
    await sleep(SETTLE_MS);
    const resident = () => servers.map(({ pid }) => residentMb(pid));
    const rows = [ofRelease("Resident, MB", resident(), 0.9)];
    for (const rate of RATES) {
      const frames = () => Promise.all(daemons.map(async (daemon) => (await daemon.call("status")).frames));
      const before = await frames();
      const times = await microsecondsAnUpdate(servers, rate);
      for (const [i, count] of (await frames()).entries()) {
        assert.ok(count - before[i] > 0.8 * rate.perSecond * rate.seconds, "updates were not drawn");
      }
      const name = `CPU an update at ${rate.perSecond} a second, µs (ratio to bare Node)`;
      rows.push([name, ...times, ...against(times[2] / times[0], rate.goal)]);
    }
    return [...rows, ofRelease("Resident after those, MB", resident(), 1)];
  } finally {
    for (const { client } of servers) client.close();
    bare.kill();
  }
}

async function percentAtRest(daemons) {
  await startAgain(daemons);
  await sleep(2 * SPAN_SECONDS * 1000);
  const spans = [];
  while (spans.length < REST_SPANS) {
    const before = daemons.map(({ child }) => cpuMs(child.pid));
    await sleep(SPAN_SECONDS * 1000);
    spans.push(daemons.map(({ child }, i) => (cpuMs(child.pid) - before[i]) / SPAN_SECONDS / 10));
  }
  return daemons.map((_, i) => median(spans.map((shares) => shares[i])));
}

const HEADING = ["Bare Node", RELEASE, "Now", "Ratio", "Goal"];

export function benchStart() {
  return withDaemons(async (create) => {
    const daemons = bothBuilds().map((root) => create(root, showing(grid)));
    const uncached = await besideNode(daemons, (daemon) => {
      rmSync(daemon.env.CACHE_DIRECTORY, { recursive: true, force: true });
      return firstFrameMs(daemon);
    });
    await startAgain(daemons);
    for (const daemon of daemons) await daemon.stop();
    const starts = await besideNode(daemons, firstFrameMs);
    for (const daemon of daemons) await daemon.start();
    const sets = await besideNode(daemons, ({ program, socket }) => runMs(program, "set", "--socket", socket, "ch1=7"));
    for (const daemon of daemons) assert.equal((await daemon.call("get")).values.ch1, 7);
    const rows = [
      ofRelease("Start to first frame, ms", starts, 0.6),
      ofRelease("The first time, with no cache, ms", uncached, 1),
      ofRelease("`paneld set`, ms", sets, 0.7),
    ];
    printTable(["Starting", ...HEADING], rows);
  });
}

export function benchRates() {
  return withDaemons(async (create) => {
    const daemons = bothBuilds().map((root) => create(root, showing(grid)));
    await startAgain(daemons);
    printTable(["Running, with grid", ...HEADING], await rateRows(daemons));
  });
}

export function benchRest() {
  return withDaemons(async (create) => {
    const shares = await percentAtRest(bothBuilds().map((root) => create(root, { layout: null, size: "800x480" })));
    printTable(["At rest", ...HEADING], [ofRelease("The default layout, % of a core", ["", ...shares], 0.5)]);
  });
}
