import assert from "node:assert/strict";
import { chmodSync, chownSync, cpSync, existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { PANELD, TestDaemon, until } from "../../support/daemon.ts";

/** A daemon from a copy of the build, which has been started once and has left its cache. */
async function withCache(t) {
  const daemon = new TestDaemon();
  t.after(() => daemon.dispose());
  const root = join(daemon.folder, "package");
  cpSync(dirname(PANELD), join(root, "dist"), { recursive: true });
  for (const name of ["package.json", "assets", "config", "node_modules"]) {
    symlinkSync(join(dirname(PANELD), "..", name), join(root, name));
  }
  daemon.program = join(root, "dist/paneld.cjs");
  const folder = join(daemon.folder, "above/cache");
  daemon.env.CACHE_DIRECTORY = folder;
  // Notes whether V8 was given cached code, and whether it took it.
  const spy = join(daemon.folder, "spy.cjs");
  writeFileSync(
    spy,
    `const vm = require("vm");
    vm.Script = class extends vm.Script {
      constructor(...args) {
        super(...args);
        console.log("cache " + { true: "rejected", false: "used", undefined: "ignored" }[this.cachedDataRejected]);
      }
    };`,
  );
  daemon.env.NODE_OPTIONS = `--require ${spy}`;
  const file = join(folder, "code.cache");
  const picture = await (await daemon.start()).pixels();
  await until(() => existsSync(file));
  const restart = async () => {
    await daemon.stop();
    assert.ok(picture.equals(await (await daemon.start()).pixels()));
    return /^cache (\w+)/m.exec(daemon.log)?.[1];
  };
  return { daemon, root, folder, file, restart };
}

test("the second start uses the cache, and a damaged one is made again", async (t) => {
  const { file, restart } = await withCache(t);
  const made = statSync(file);
  assert.equal(made.mode & 0o777, 0o600);
  assert.equal(await restart(), "used");
  assert.equal(statSync(file).ino, made.ino);

  const bytes = readFileSync(file);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(file, bytes);
  assert.equal(await restart(), "ignored");
  await until(() => statSync(file).ino !== made.ino);
  assert.equal(await restart(), "used");
  writeFileSync(file, "");
  assert.equal(await restart(), "ignored");
});

test("a cache of other code of the same length is ignored", async (t) => {
  const { daemon, root, restart } = await withCache(t);
  const script = join(root, "dist/run.js");
  writeFileSync(script, readFileSync(script, "utf8").replace("Listening on", "Hearkening @"));
  assert.equal(await restart(), "ignored");
  await until(() => daemon.log.includes("Hearkening @"));
});

test("a cache made under other flags is left to V8 to refuse", async (t) => {
  const { daemon, restart } = await withCache(t);
  daemon.env.NODE_OPTIONS += " --disallow-code-generation-from-strings";
  assert.equal(await restart(), "rejected");
});

test("a cache that another user could have written is not read", async (t) => {
  const { folder, file, restart } = await withCache(t);
  for (const path of [file, folder, dirname(folder)]) {
    const { mode } = statSync(path);
    chmodSync(path, mode | 0o020);
    assert.equal(await restart(), "ignored", path);
    chmodSync(path, mode);
    if (process.geteuid() !== 0) continue;
    chownSync(path, 65534, 0);
    assert.equal(await restart(), "ignored", path);
    chownSync(path, 0, 0);
  }
  assert.equal(await restart(), "used");
});

test("a daemon with nowhere to keep a cache runs, and says nothing of it", async (t) => {
  const daemon = new TestDaemon({ env: { CACHE_DIRECTORY: "/dev/null/cache" } });
  t.after(() => daemon.dispose());
  await daemon.start();
  assert.equal(await daemon.stop(), 0);
  assert.doesNotMatch(daemon.log, /cache|warn|error/);
});
