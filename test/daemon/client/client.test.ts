import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { ConnectionError, connect, RequestError } from "../../../daemon/client/index.ts";
import { PANELD, startDaemon, until } from "../../support/daemon.ts";

const PAGES = { pages: ["one", "two"].map((name) => ({ name, widgets: [{ id: name, value: "speed" }] })) };

async function connected(t, options = {}) {
  const daemon = await startDaemon(t, { layout: PAGES });
  const client = await connect({ socket: daemon.socket, ...options });
  t.after(() => client.close());
  return { daemon, client };
}

test("every method reaches the daemon", async (t) => {
  const { daemon, client } = await connected(t);
  await client.set({ speed: 88, engine: { temp: 91.5 }, skipped: undefined });
  assert.deepEqual(await client.get(["speed", "engine.temp", "skipped"]), { speed: 88, "engine.temp": 91.5 });
  await client.showPage("two");
  assert.equal((await client.status()).page, "two");

  const corner = async () => [...PNG.sync.read(Buffer.from(await client.screenshot())).data.subarray(0, 3)];
  await client.loadLayout("background: blue\nwidgets: []", { persist: false });
  assert.deepEqual(await corner(), [0, 0, 255]);
  await client.addWidget({ id: "patch", type: "rect", rect: [0, 0, 9, 9], color: "red" });
  assert.deepEqual(await corner(), [255, 0, 0]);
  await client.updateWidget("patch", { color: "lime" });
  assert.deepEqual(await corner(), [0, 255, 0]);
  await client.removeWidget("patch");
  assert.deepEqual((await client.getLayout()).widgets, []);

  const plain = await daemon.pixels();
  await client.resetDisplay();
  await client.notify("Door open", { level: "warning", seconds: 600 });
  assert.equal(await client.sync(), true);
  assert.notDeepEqual(await daemon.pixels(), plain);
  await client.setDisplay({ power: false });
  assert.equal(await client.sync(), false);
  await client.resetLayout();
  assert.equal((await client.call("status")).layout.source, "file");

  const refusal = await client.loadLayout("widgets:\n  - lable: Speed").catch((error) => error);
  assert.ok(refusal instanceof RequestError);
  assert.equal(refusal.problems[0].line, 2);
  await assert.rejects(client.set({ huge: "x".repeat(3 << 20) }), /2 MiB/);
  assert.deepEqual(await client.get(["speed"]), { speed: 88 });
});

test("catching up replaces lists and removes objects as the calls themselves would have", async (t) => {
  const { daemon, client } = await connected(t);
  const trains = (...names) => names.map((to) => ({ to }));
  await client.set({ trains: trains("Ash", "Elm"), song: { title: "A", year: 1999 }, room: { temp: 20 } });
  await daemon.stop();
  await until(() => !client.connected);
  await client.set({ trains: trains("Oak"), song: null });
  await client.set({ song: { title: "B" } });
  const expected = { "trains.0.to": "Oak", "song.title": "B", "room.temp": 20 };
  assert.deepEqual((await Promise.all([client.get(), daemon.start()]))[0], expected);

  await daemon.stop();
  await until(() => !client.connected);
  rmSync(`${daemon.socket}.values`);
  assert.deepEqual((await Promise.all([client.get(), daemon.start()]))[0], expected);
  await client.set({ room: null, trains: [] });
  assert.deepEqual(await client.get(), { trains: [], "song.title": "B" });
});

test("the newest value of each key, and subscriptions, outlast a restart", async (t) => {
  const states = [];
  const refusals = [];
  const { daemon, client } = await connected(t, {
    onConnection: (up) => states.push(up),
    onRefused: (error) => refusals.push(error.message),
  });
  const pages = [];
  await client.subscribe((event) => pages.push(event.name), ["page"]);
  await client.set({ early: "kept", gone: 1, engine: { temp: 1, load: 2 } });
  await daemon.stop("SIGKILL");
  await until(() => !client.connected);
  for (let speed = 1; speed <= 5000; speed++) await client.set({ speed });
  await client.set({ engine: { temp: 3 }, gone: null, "sys.cpu": 1 });

  const [values] = await Promise.all([client.get(), daemon.start()]);
  assert.deepEqual(values, { early: "kept", speed: 5000, "engine.temp": 3, "engine.load": 2 });
  await client.showPage("two");
  await until(() => pages.length > 0);
  assert.deepEqual(pages, ["two"]);
  assert.deepEqual(states, [false, true]);
  assert.match(refusals.join(), /sys\.cpu/);
});

test("a value that ran out while the daemon was away arrives stale", async (t) => {
  const { daemon, client } = await connected(t);
  const stale = [];
  await client.subscribe((event) => stale.push(event.key), ["stale"]);
  await daemon.stop("SIGKILL");
  await until(() => !client.connected);
  await client.set({ speed: 88 }, { ttl: 0.001 });
  await daemon.start();
  await until(() => stale.includes("speed"));
  assert.deepEqual(await client.get(["speed"]), { speed: 88 });
});

test("calls that outrun the daemon share one wait, and the last of them wins", async (t) => {
  const { daemon, client } = await connected(t);
  const waits = new Set();
  for (let count = 1; count <= 50_000; count++) waits.add(client.set({ [`key${count % 2}`]: count }));
  assert.equal(waits.size, 1025);
  await client.close();
  await Promise.all(waits);
  assert.deepEqual((await daemon.call("get")).values, { key0: 50_000, key1: 49_999 });
  await assert.rejects(client.set({ speed: 1 }), /closed/);
});

test("a daemon that is silent, gone or absent is an error that says so", async (t) => {
  const { daemon, client } = await connected(t, { reconnect: false, timeout: 0.1 });
  const patient = await connect({ socket: daemon.socket, timeout: 0.1 });
  t.after(() => patient.close());
  daemon.child.kill("SIGSTOP");
  await assert.rejects(client.status(), /did not answer in 0.1 s/);
  await assert.rejects(client.set({ speed: 1 }), ConnectionError);
  await daemon.stop("SIGKILL");
  await until(() => !patient.connected);
  await assert.rejects(patient.status(), /was not back/);
  await assert.rejects(connect({ socket: daemon.socket }), /not running.*paneld run/);
});

test("the built client imports nothing but Node's own modules", () => {
  const imports = (file) =>
    [...readFileSync(join(dirname(PANELD), file), "utf8").matchAll(/(?:from|import)\s*\(?"([^"]+)"/g)].flatMap(
      ([, name]) => (name.startsWith(".") ? imports(name) : [name]),
    );
  assert.deepEqual(new Set(imports("client.js").map((name) => name.split(":")[0])), new Set(["node"]));
});

test("a subscription that is cut off before its answer holds on the next connection", async (t) => {
  const { daemon, client } = await connected(t);
  const pages = [];
  daemon.child.kill("SIGSTOP");
  const subscribed = client.subscribe(({ name }) => pages.push(name), ["page"]);
  await daemon.stop("SIGKILL");
  await subscribed;
  await daemon.start();
  await client.showPage("two");
  assert.deepEqual(pages, ["two"]);
});
