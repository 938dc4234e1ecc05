import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { PNG } from "pngjs";
import { until } from "../support/daemon.ts";
import { pack, run, snapshot, withoutCompiler } from "../support/package.ts";

const ROOT = join(import.meta.dirname, "../..");
const INSTALL = ["npm", "install", "--prefer-offline", "--no-audit"];

// Text, an icon and a QR code need the fonts, the shaper and the modules that load on demand.
const LAYOUT = `
background: "#0000ff"
widgets:
  - { rect: [0, 0, 100, 100], background: black, color: white, value: speed, thresholds: [{ min: 80, background: red }] }
  - { rect: [100, 0, 60, 50], type: icon, icon: thermometer }
  - { rect: [100, 50, 60, 50], type: qr, text: "{speed}" }
`;

const folder = mkdtempSync(join(tmpdir(), "paneld-test-"));
after(() => rmSync(folder, { recursive: true, force: true }));
const repository = await snapshot(folder);
const env = await withoutCompiler(folder);

/** Runs a daemon on a file, pipes a value to it, and looks at the pixels. */
async function assertMainJob(t, paneld) {
  const cwd = mkdtempSync(join(folder, "job-"));
  const jobEnv = { ...env, PANELD_SOCKET: join(cwd, "socket") };
  writeFileSync(join(cwd, "layout.yaml"), LAYOUT);
  writeFileSync(join(cwd, "paneld.yaml"), "display: file:screen.raw:160x120:xrgb8888\nstateDir: state\n");
  const daemon = spawn(paneld, ["run", "--config", "paneld.yaml"], { cwd, env: jobEnv });
  t.after(() => daemon.kill("SIGKILL"));
  let log = "";
  daemon.stderr.on("data", (text) => (log += text));
  await until(() => log.includes("Listening") || daemon.exitCode !== null);
  assert.equal(daemon.exitCode, null, log);

  await run(cwd, ["sh", "-c", 'echo speed=88 | "$0" pipe && "$0" screenshot shot.png', paneld], jobEnv);
  const screen = readFileSync(join(cwd, "screen.raw"));
  const at = (x, y) => screen.readUInt32LE(4 * (160 * y + x)) & 0xffffff;
  const box = Array.from({ length: 100 * 100 }, (_, index) => at(index % 100, Math.floor(index / 100)));
  assert.deepEqual([at(1, 1), at(1, 119)], [0xff0000, 0x0000ff]);
  assert.ok(box.filter((pixel) => pixel === 0xffffff).length > 200, "the number is not drawn");
  assert.equal(PNG.sync.read(readFileSync(join(cwd, "shot.png"))).width, 160);
  daemon.kill();
  assert.deepEqual(await once(daemon, "exit"), [0, null], log);
}

async function assertExamplesDraw(installed) {
  const examples = readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".mjs") && name !== "screen.mjs");
  assert.ok(examples.length > 0);
  for (const name of examples) {
    const file = join(mkdtempSync(join(folder, "example-")), "screen.raw");
    await run(folder, ["node", join(installed, "examples", name), `file:${file}:160x120:xrgb8888`, "0.5"], env);
    assert.ok(new Set(readFileSync(file)).size > 3, `${name} drew nothing`);
  }
}

describe("installed outside the checkout, with no compiler", { concurrency: true }, () => {
  test("from the tarball, globally", async (t) => {
    const prefix = join(folder, "prefix");
    const installed = join(prefix, "lib/node_modules/paneld");
    const paneld = join(prefix, "bin/paneld");
    await run(folder, [...INSTALL, "--global", "--prefix", prefix, await pack(repository)], env);
    assert.equal(existsSync(join(installed, "node_modules/spi-device")), false);
    await assertMainJob(t, paneld);
    await assertExamplesDraw(installed);

    assert.match((await run(folder, [paneld, "install", "--dry-run"], env)).stdout, /paneld\.service/);
    const doctor = await run(
      folder,
      [paneld, "doctor", "--socket", "./none", "--display", "spi:waveshare-1.3"],
      env,
    ).catch((failure) => failure);
    assert.match(doctor.stdout, /problem +There is no \/dev\/spidev0\.0/);
    assert.doesNotMatch(doctor.stdout, /spi-device|build-essential/);
    for (const file of ["config/layouts/system.yaml", "config/layouts/demo.yaml"]) {
      await run(folder, [paneld, "render", join(installed, file), "-o", "render.png"], env);
    }
  });

  test("from a git URL, into a project", async (t) => {
    const project = join(folder, "project");
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    await run(project, [...INSTALL, `git+file://${repository}`], env);
    await assertMainJob(t, join(project, "node_modules/.bin/paneld"));
    await assertExamplesDraw(join(project, "node_modules/paneld"));

    const program = `
      import { connect } from "paneld/client";
      import { Engine } from "paneld/core";
      import { openDisplay } from "paneld/hal";
      export const width: number = new Engine(await openDisplay("virtual:8x8")).width;
      const client = await connect();
      await client.subscribe((event) => event.x + event.y, ["tap"]);
      // @ts-expect-error: a ttl is a number
      await client.set({ speed: 88 }, { ttl: "soon" });
    `;
    writeFileSync(join(project, "program.ts"), program);
    const flags = [
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "--types",
      "node",
      "--typeRoots",
      join(ROOT, "node_modules/@types"),
    ];
    await run(project, [join(ROOT, "node_modules/.bin/tsc"), ...flags, "program.ts"]).catch(({ stdout }) =>
      assert.fail(stdout),
    );
  });
});
