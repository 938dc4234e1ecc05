// Disks that are mounted late, fill up or are shared.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { startDaemon, TestDaemon, until } from "../../support/daemon.ts";
import { plain } from "../../support/pictures.ts";

const layout = (id, more = {}) => ({ widgets: [{ id, ...more }] });
const shown = async (daemon) => /"id":"(\w+)"/.exec(JSON.stringify(await daemon.call("layout.get")))?.[1];
const shows = (daemon, id) => until(async () => (await shown(daemon)) === id, id);
const PICTURE = { type: "image", src: "disk/a.png" };

async function withDisk(t) {
  const daemon = await startDaemon(t, { layout: layout("file") });
  const at = (name) => join(daemon.folder, name);
  mkdirSync(at("disk"));
  writeFileSync(at("disk/a.png"), await plain("red"));
  return { daemon, at };
}

test("a layout that was refused for a missing or damaged file is shown once that is whole", async (t) => {
  const { daemon, at } = await withDisk(t);
  const problem = (pattern) =>
    until(async () => pattern.test((await daemon.call("status")).layout.problems[0]?.message));
  writeFileSync(daemon.layoutFile, JSON.stringify(layout("late", { type: "image", src: "new/b.png" })));
  await problem(/Copy the file/);
  mkdirSync(at("new"));
  writeFileSync(at("new/b.png"), (await plain("red")).subarray(0, 50));
  await problem(/cut short/);
  writeFileSync(at("new/b.png"), await plain("red"));
  await shows(daemon, "late");
});

test("a saved layout outlasts starts without its picture, or without the layout file", async (t) => {
  const { daemon, at } = await withDisk(t);
  await daemon.call("layout.load", { layout: layout("saved", PICTURE) });
  daemon.args.push("--layout", daemon.layoutFile);
  for (const [name, meanwhile] of [
    ["disk", "file"],
    ["layout.yaml", undefined],
  ]) {
    await daemon.stop();
    renameSync(at(name), at("away"));
    // Only under systemd does it start without its layout file.
    daemon.env.NOTIFY_SOCKET = at("no-systemd");
    await (await daemon.start()).stop();
    assert.equal(await shown(await daemon.start()), meanwhile);
    renameSync(at("away"), at(name));
    await shows(daemon, "saved");
  }
});

test("a saved layout that is waiting gives way to a newer one, and is kept as the previous", async (t) => {
  const { daemon, at } = await withDisk(t);
  await daemon.call("layout.load", { layout: layout("saved", PICTURE) });
  await daemon.stop();
  renameSync(at("disk"), at("away"));
  await (await daemon.start()).call("layout.load", { layout: layout("newer") });
  renameSync(at("away"), at("disk"));
  await daemon.stop();
  assert.equal(await shown(await daemon.start()), "newer");
  assert.match(readFileSync(join(daemon.stateDir, "previous-layout.json"), "utf8"), /saved/);
});

test("the layout file is followed through folders and links that are swapped", async (t) => {
  const daemon = new TestDaemon();
  t.after(() => daemon.dispose());
  const at = (name) => join(daemon.folder, name);
  const write = (folder, id) => {
    mkdirSync(at(`${folder}/inner`), { recursive: true });
    writeFileSync(at(`${folder}/inner/layout.yaml`), JSON.stringify(layout(id)));
  };
  write("v1", "one");
  symlinkSync("v1", at("current"));
  daemon.args.push("--layout", at("current/inner/layout.yaml"));
  await daemon.start();
  write("v2", "two");
  symlinkSync(at("v2"), at("next"));
  renameSync(at("next"), at("current"));
  await shows(daemon, "two");
  write("v3", "three");
  renameSync(at("v2"), at("old"));
  renameSync(at("v3"), at("v2"));
  await shows(daemon, "three");
  write("v2", "four");
  await shows(daemon, "four");
});

test("a save that failed is tried again, by itself and at a stop", async (t) => {
  const daemon = await startDaemon(t);
  const ways = {
    waited: () => until(() => existsSync(join(daemon.stateDir, "layout.json"))),
    stopped: () => daemon.stop(),
  };
  for (const [id, finish] of Object.entries(ways)) {
    rmSync(daemon.stateDir, { recursive: true, force: true });
    writeFileSync(daemon.stateDir, "a file, where the folder should be");
    assert.match((await daemon.call("layout.load", { layout: layout(id) })).notSaved, /not saved/);
    rmSync(daemon.stateDir);
    await finish();
    assert.ok(readFileSync(join(daemon.stateDir, "layout.json"), "utf8").includes(id));
  }
});

test("values that could not be saved are tried again", { skip: !existsSync("/dev/shm") }, async (t) => {
  const daemon = await startDaemon(t, { parent: "/dev/shm" });
  const path = `${daemon.socket}.values`;
  mkdirSync(path);
  await daemon.send("speed=88\n");
  await until(() => /will not survive/.test(daemon.log));
  rmSync(path, { recursive: true });
  await until(() => existsSync(path) && readFileSync(path, "utf8").includes('"speed",88'));
});

test("daemons that are given one state folder keep their own layouts, in whatever order they run", async (t) => {
  const first = await startDaemon(t);
  const [second, third] = [0, 1].map(() => new TestDaemon({ args: ["--state-dir", first.stateDir] }));
  t.after(() => Promise.all([second.dispose(), third.dispose()]));
  const daemons = { third, second, first };
  await second.start();
  await Promise.all(["first", "second"].map((id) => daemons[id].call("layout.load", { layout: layout(id) })));
  await Promise.all([first.stop(), second.stop()]);
  await (await third.start()).call("layout.load", { layout: layout("third") });
  await third.stop();
  for (const [id, daemon] of Object.entries(daemons)) assert.equal(await shown(await daemon.start()), id);
});
