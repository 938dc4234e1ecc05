import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statfsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { killWhileLoading } from "../../soak/kills.ts";
import { startDaemon, until } from "../../support/daemon.ts";

const TMPFS = 0x01021994;
const layout = (label) => ({ widgets: [{ id: "a", label, value: "speed" }] });
const label = async (daemon) => JSON.stringify((await daemon.call("layout.get")).layout).match(/"(\w+) label"/)?.[1];

test("a client's layout outlives a crash, and lasts until the file changes", async (t) => {
  const daemon = await startDaemon(t, { layout: layout("file label") });
  const saved = join(daemon.stateDir, "layout.json");
  await daemon.call("layout.load", { layout: layout("passing label"), persist: false });
  await daemon.send("speed=1\n");
  assert.ok(!existsSync(daemon.stateDir));

  await daemon.call("layout.load", { layout: layout("kept label") });
  const written = statSync(saved).ctimeMs;
  await daemon.call("layout.load", { layout: layout("kept label") });
  await daemon.call("widget.update", { id: "a", props: { label: "passing label" }, persist: false });
  assert.equal(statSync(saved).ctimeMs, written);
  await daemon.stop("SIGKILL");
  assert.equal(await label(await daemon.start()), "kept");

  await daemon.call("widget.update", { id: "a", props: { label: "edited label" } });
  await daemon.stop();
  assert.match(readFileSync(saved, "utf8"), /edited label/);
  writeFileSync(daemon.layoutFile, JSON.stringify(layout("newer label")));
  assert.equal(await label(await daemon.start()), "newer");
  assert.deepEqual(readdirSync(daemon.stateDir), ["previous-layout.json"]);
});

test("a chart's past, a list's length and an object's members outlast a restart", async (t) => {
  const chart = { type: "chart", series: ["power"], window: "1h", aggregate: "max" };
  const daemon = await startDaemon(t, { layout: { widgets: [chart, { type: "text", text: "{p.length} prices" }] } });
  await daemon.send('power=7900\npower=1\n{"p": [1, null], "song": {"title": "A"}}\n');
  await daemon.stop();
  await daemon.start();
  await daemon.call("sync");
  const texts = (await daemon.call("layout.inspect")).widgets.flatMap(({ texts }) => texts.map(({ text }) => text));
  assert.ok(texts.some((text) => Number(text) >= 7900) && texts.includes("2 prices"), texts.join());
  await daemon.send('{"song": null}\n');
  assert.deepEqual((await daemon.call("get", { keys: ["song.title"] })).values, {});
});

test("damaged and newer state is set aside, and the daemon starts", async (t) => {
  const daemon = await startDaemon(t, { layout: layout("file label") });
  await daemon.call("layout.load", { layout: layout("kept label") });
  await daemon.stop();
  const saved = join(daemon.stateDir, "layout.json");
  const good = readFileSync(saved, "utf8");
  const bad = [good.slice(0, 40), good.replace('"version":1', '"version":2'), good.replace('"id"', '"idd"')];
  writeFileSync(`${daemon.socket}.values`, '{"version":1,"values":[5]}');
  for (const text of bad) {
    writeFileSync(saved, text);
    assert.equal(await label(await daemon.start()), "file");
    await daemon.stop();
    assert.match(daemon.log, /It is kept as .*layout\.json\.unusable/);
  }
  const kept = readdirSync(daemon.stateDir).map((name) => readFileSync(join(daemon.stateDir, name), "utf8"));
  assert.deepEqual(kept.sort(), bad.sort());
  assert.ok(readdirSync(daemon.folder).some((name) => name.startsWith("paneld.sock.values.unusable")));
});

test("a state folder that cannot be written is reported, and drawing goes on", async (t) => {
  const daemon = await startDaemon(t);
  writeFileSync(daemon.stateDir, "a file, where the folder should be");
  const before = await daemon.pixels();
  assert.match((await daemon.call("layout.load", { layout: layout("new label") })).notSaved, /not saved/);
  assert.notDeepEqual(await daemon.pixels(), before);
  await until(() => /"level":"error".*not saved/.test(daemon.log));
});

const skip = !(existsSync("/dev/shm") && statfsSync("/dev/shm").type === TMPFS) && "no tmpfs here";
test("on tmpfs, values and their ages outlive a crash; edits are saved unasked", { skip }, async (t) => {
  const daemon = await startDaemon(t, { parent: "/dev/shm", layout: layout("file label") });
  await daemon.call("widget.update", { id: "a", props: { label: "edited label" } });
  await daemon.call("set", { values: { speed: 88, list: [1, 2], code: "007" } });
  const fresh = await daemon.pixels();
  await daemon.call("set", { values: { speed: 88 }, ttl: 0.5 });
  await until(() => existsSync(join(daemon.stateDir, "layout.json")));
  await until(() => /\["speed",88,[\d.]+,\d/.test(readFileSync(`${daemon.socket}.values`, "utf8")));
  const stale = await until(() => daemon.pixels().then((pixels) => !pixels.equals(fresh) && pixels));
  await daemon.stop("SIGKILL");
  await daemon.start();
  assert.deepEqual(await daemon.call("get"), { values: { speed: 88, list: [1, 2], code: "007" } });
  assert.deepEqual(await daemon.pixels(), stale);
});

test("a file system that refuses statfs keeps values as a disk does", async (t) => {
  const refusal = `import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    fs.statfsSync = () => { throw new Error("ENOSYS"); };
    syncBuiltinESMExports();`;
  const env = { NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(refusal)}` };
  const daemon = await startDaemon(t, { env });
  await daemon.send("speed=88");
  await daemon.stop();
  await daemon.start();
  assert.deepEqual(await daemon.call("get"), { values: { speed: 88 } });
});

test("kills at random moments lose no acknowledged layout", () => killWhileLoading({ seed: 5, kills: 4 }));
