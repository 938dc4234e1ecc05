// The armhf and arm64 packages under Trixie's Node, emulated by qemu-user.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "esbuild";
import { PNG } from "pngjs";
import { assertShowsRace, LAYOUT, readReport, runWithTools } from "../kernel/framebuffer/pictures.ts";
import { openLines, PANELD } from "../support/daemon.ts";
import { lintian } from "../support/package.ts";
import { ARCHITECTURES, unpackFor } from "./toolchain.ts";

const WIDGETS = join(import.meta.dirname, "widgets.yaml");
const UPDATES = [
  { speed: 20, throttle: 120.5, battery: 150, history: [1, 5, 2, 8] },
  { speed: 88, throttle: 33.25, history: [5, 2, 8, 3] },
];

// Between them, every way of packing a pixel.
const SCENES = [
  [LAYOUT, "800x480:xrgb8888", "0"],
  [WIDGETS, "241x321:rgb565", "90"],
  [WIDGETS, "333x201:bgr888", "180"],
  [WIDGETS, "333x201:rgb332", "0"],
  [LAYOUT, "131x67:mono", "0"],
];

/** The bytes of a `file:` display after each update. */
async function draw(node, paneld, [layout, surface, rotation]) {
  const folder = mkdtempSync(join(tmpdir(), "paneld-arm-"));
  const [socket, screen] = [join(folder, "socket"), join(folder, "screen")];
  const flags = ["--layout", layout, "--display", `file:${screen}:${surface}`, "--rotate", rotation];
  const daemon = spawn(node, [paneld, "run", ...flags, "--socket", socket, "--state-dir", folder], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const exit = once(daemon, "exit");
  try {
    let client: Awaited<ReturnType<typeof openLines>> | undefined;
    while (!client) {
      assert.equal(daemon.exitCode ?? daemon.signalCode, null, "the daemon ended early");
      client = await openLines(socket).catch(() => sleep(100));
    }
    const frames = [];
    for (const values of UPDATES) {
      await client.call("set", { values });
      while (!(await client.call("sync")).shown) await sleep(100);
      frames.push(readFileSync(screen));
    }
    client.close();
    daemon.kill();
    assert.deepEqual(await exit, [0, null]);
    return frames;
  } finally {
    daemon.kill("SIGKILL");
    rmSync(folder, { recursive: true });
  }
}

const unpacked = mkdtempSync(join(tmpdir(), "paneld-arm-"));
after(() => rmSync(unpacked, { recursive: true }));
const packages = [];
for (const name of ARCHITECTURES)
  packages.push({ architecture: name, ...(await unpackFor(name, join(unpacked, name))) });

for (const { architecture, deb, node, program, paneld } of packages) {
  test(`lintian finds nothing in the ${architecture} package`, async () => assert.equal(await lintian(deb), ""));

  test(`${architecture} decodes a picture`, () => {
    const [layout, output] = ["image.yaml", "image.raw"].map((name) => join(unpacked, name));
    const green = { width: 8, height: 8, data: Buffer.alloc(8 * 8 * 4, "00ff00ff", "hex") };
    writeFileSync(join(unpacked, "green.png"), PNG.sync.write(green));
    writeFileSync(layout, "widgets: [{ type: image, src: green.png, rect: [0, 0, 8, 8] }]");
    execFileSync(node, [paneld, "render", layout, "--size", "8x8", "--format", "rgb888", "-o", output]);
    assert.equal(readFileSync(output, "hex"), "00ff00".repeat(8 * 8));
  });

  for (const scene of SCENES) {
    test(`${architecture} draws the same bytes as this machine at ${scene[1]}`, { timeout: 900_000 }, async () => {
      const [here, there] = await Promise.all([draw(process.execPath, PANELD, scene), draw(node, paneld, scene)]);
      assert.ok(!here[0].equals(here[1]));
      for (const [index, frame] of here.entries()) assert.ok(frame.equals(there[index]), `frame ${index} differs`);
    });
  }

  test(`${architecture} puts a pointer in a C struct`, async () => {
    const outfile = join(program, "pointer.mjs");
    const entryPoints = [join(import.meta.dirname, "pointer.ts")];
    await build({ entryPoints, outfile, bundle: true, format: "esm", platform: "node" });
    assert.equal(execFileSync(node, [outfile]).toString(), "pointer");
  });

  test(`${architecture} reads the real /dev/fb0's geometry, and draws on it`, async () => {
    const script = `
      PATIENCE=1500
      arm() { exec '${node}' '${paneld}' "\${@:2}"; }
      fbset -g 333 201 351 300 16 -rgba 0,0,0,0
      (arm paneld modes --json) >modes.json
      # qemu-user lacks KDGETMODE, so the console would seem to be reset, and the pan undone, at every look.
      echo 'framebuffer: { console: false }' >arm.yaml
      AS=arm start log --display /dev/fb0 --config arm.yaml
      send speed=88
      shown
      repaints eval "echo 5,40 >/sys/class/graphics/fb0/pan"
      shown
      dump drawn
      stop`;
    const guest = await runWithTools(architecture, script, { timeout: 3000 });
    const { width, height, virtualWidth, virtualHeight, depth, stride } = readReport(guest.text("drawn.fbset"));
    const [found] = guest.json("modes.json").framebuffers;
    const memoryBytes = Number(/Size\s+: (\d+)/.exec(guest.text("drawn.fbset"))[1]);
    const expected = { width, height, virtualWidth, virtualHeight, depth, stride, memoryBytes, format: "bgr565" };
    assert.deepEqual(found, { ...found, ...expected });
    assert.deepEqual(assertShowsRace(guest, "drawn", "rgb565", 88).pan, [5, 40]);
  });
}
