import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { PANELD, startDaemon, TestDaemon, until } from "../../support/daemon.ts";

const ROOT = join(import.meta.dirname, "../../..");
const PAGES = { pages: ["one", "two"].map((name) => ({ name, widgets: [{ value: "speed" }] })) };

const daemon = new TestDaemon();
before(() => daemon.start());
after(() => daemon.dispose());

async function assertValues(expected, from = daemon) {
  assert.deepEqual((await from.call("get", { keys: Object.keys(expected) })).values, expected);
}

function begin(t, args) {
  const child = spawn(process.execPath, [PANELD, ...args]);
  t.after(() => child.kill());
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  return { child, output, closed: once(child, "close") };
}

test("pipe takes assignments, JSON lines and indented JSON, all as data", async () => {
  const indented = JSON.stringify({ disks: [{ name: "sda" }], history: [1, 2] }, null, 2);
  const input = `\ufeff# note\r\ntemp=48.3'C\r\nNAME="Pi OS"\n\n{"jsonrpc":"2.0","method":"notify"}\n${indented}\nid=007`;
  assert.deepEqual(await daemon.run(["pipe"], input), { code: 0, stdout: "", stderr: "" });
  await assertValues({
    temp: "48.3'C",
    NAME: "Pi OS",
    method: "notify",
    "disks.0.name": "sda",
    history: [1, 2],
    id: "007",
  });
});

test("pipe says once that a colon line with a = in it is taken as an assignment", async () => {
  const input = "Fan: 900\nCore 0: +45°C (high = +80°C)\nCore 1: +46°C (high = +80°C)\n";
  const { code, stderr } = await daemon.run(["pipe"], input);
  assert.equal(code, 0);
  assert.match(stderr, /^Line 2: .*"Core 0: \+45°C \(high".*--format colon\.\n$/);
  assert.equal((await daemon.run(["pipe", "--format", "colon"], input)).stderr, "");
});

test("pipe takes what sensors, upsc and a Prometheus exporter print", async () => {
  const sensors =
    '{\n "cpu-0":{\n  "Adapter": "ISA",\n  "Core 0":{\n   "temp1_input": 47.000,\n   "temp1_max":\n NaN\n  }\n }\n}\n';
  const ups = "battery.charge: 100\nups.status: OL CHRG\nups.id: \n";
  const metrics = '# HELP node_load1 1m load.\nnode_load1 0.25\nnode_rx{device="eth0.1"} 1.5e+09\n';
  assert.deepEqual(await daemon.run(["pipe"], sensors + ups + metrics), { code: 0, stdout: "", stderr: "" });
  await daemon.run(["pipe", "--format", "colon"], "fan1: 900 RPM (min = 0 RPM)\n");
  await assertValues({
    "cpu-0.Core 0.temp1_input": 47,
    "battery.charge": 100,
    "ups.status": "OL CHRG",
    node_load1: 0.25,
    'node_rx{device="eth0.1"}': 1.5e9,
    fan1: "900 RPM (min = 0 RPM)",
  });
});

test("pipe names values by --key and --prefix", async () => {
  await Promise.all([
    daemon.run(["pipe", "--key", "url"], "1\nhttp://pi/?a=b\n"),
    daemon.run(["pipe", "--key", "log", "--prefix", "boot_"], "[ OK ] done\n"),
    daemon.run(["pipe", "--prefix", "shed"], Buffer.from('\ufeffdoor=zu\r\n{"t":"5 °C"}\r\n', "utf16le")),
  ]);
  await assertValues({ url: "http://pi/?a=b", boot_log: "[ OK ] done", "shed.door": "zu", "shed.t": "5 °C" });
});

test("pipe reports bad lines by number, and goes on", async () => {
  const { code, stderr } = await daemon.run(["pipe"], 'a=1\nnon\x1bsense\n{"b":\nsys.cpu=5\n[1,2]\nz=26\n');
  assert.equal(code, 1);
  assert.match(
    stderr,
    /^Line 2: "non\\u001bsense" .*--key.*\nLine 3: .*JSON.*\nLine 4: .*sys\.cpu.*\nLine 5: .*--key.*\n$/,
  );
  await assertValues({ a: 1, z: 26 });
  assert.equal((await daemon.run(["pipe", "--ttl", "soon"])).code, 2);
});

test("pipe --ttl lets a value go stale", async () => {
  const events = await daemon.connect();
  await events.call("subscribe", { events: ["stale"] });
  await daemon.run(["pipe", "--key", "speed", "--ttl", "50ms"], "88\n");
  assert.deepEqual((await events.json()).params, { key: "speed" });
  events.close();
});

test("pipe and watch ride out a restart", async (t) => {
  const own = await startDaemon(t, { layout: PAGES });
  const pipe = begin(t, ["pipe", "--socket", own.socket]);
  const watch = begin(t, ["watch", "page", "--socket", own.socket]);
  pipe.child.stdin.write("before=1\n");
  await until(async () => (await own.call("get")).values.before && (await own.call("status")).clients === 3);
  await own.stop("SIGKILL");
  await until(() => pipe.output.stderr.includes("gone away") && watch.output.stderr.includes("gone away"));
  pipe.child.stdin.end("during=1\nduring=2\n");
  await own.start();
  assert.deepEqual(await pipe.closed, [0, null]);
  await assertValues({ before: 1, during: 2 }, own);

  await until(() => watch.output.stderr.includes("is back"));
  await own.call("display.set", { brightness: 50 });
  await own.call("page.show", { name: "two" });
  await until(() => watch.output.stdout);
  assert.equal(watch.output.stdout, '{"event":"page","name":"two"}\n');
  watch.child.stdout.destroy();
  await own.call("page.show", { name: "one" });
  assert.deepEqual(await watch.closed, [0, null]);
});

const DOCUMENTED = [
  ["python", ["python3", "-"], "python3", /^\{'garden.temp': 21.5\}\n$/, { "garden.sky": "clear ☀" }],
  ["js", [process.execPath, "--input-type=module"], "sh", /^true \{ speed: 88 \}\n$/, { speed: 88 }],
];

for (const [language, [command, ...args], tool, output, values] of DOCUMENTED) {
  const skip = spawnSync("sh", ["-c", `command -v ${tool}`]).status !== 0 && `${tool} is not installed`;
  test(`the ${language} client in docs/clients.md works`, { skip }, async () => {
    const [, input] = new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(
      readFileSync(join(ROOT, "docs/clients.md"), "utf8"),
    );
    const env = { ...process.env, PANELD_SOCKET: daemon.socket, NO_COLOR: "1" };
    const { status, stdout, stderr } = spawnSync(command, args, { input, env, cwd: ROOT, encoding: "utf8" });
    assert.equal(status, 0, stderr);
    assert.match(stdout, output);
    await assertValues(values);
  });
}
