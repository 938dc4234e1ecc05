import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { test } from "node:test";
import { PANELD, paneld, startDaemon, TestDaemon } from "../../support/daemon.ts";

test("a live daemon's socket and a stranger's file are left alone; a dead daemon's socket is replaced", async (t) => {
  const daemon = await startDaemon(t);
  const pixels = await daemon.pixels();
  const second = await paneld(daemon.args);
  assert.equal(second.code, 1);
  assert.match(second.stderr, /already running/);
  assert.deepEqual(await daemon.pixels(), pixels);

  await daemon.stop("SIGKILL");
  assert.ok(existsSync(daemon.socket));
  await daemon.start();
  const idle = await daemon.connect();
  await idle.call("subscribe");
  assert.equal(await daemon.stop("SIGINT"), 0);
  assert.equal(await idle.line(), undefined);
  idle.close();
  assert.ok(!existsSync(daemon.socket));

  writeFileSync(daemon.socket, "precious");
  await assert.rejects(daemon.start(), /not a socket/);
  assert.equal(readFileSync(daemon.socket, "utf8"), "precious");
});

test("an activated socket serves a client that came first, and stays at exit", async (t) => {
  const daemon = new TestDaemon();
  t.after(() => daemon.dispose());
  const server = createServer().listen(`${daemon.socket}.new`);
  await once(server, "listening");
  const script = 'LISTEN_PID=$$ LISTEN_FDS=1 exec "$@"';
  const stdio = ["ignore", "ignore", "ignore", server._handle.fd];
  const child = spawn("sh", ["-c", script, "sh", process.execPath, PANELD, ...daemon.args], { stdio });
  t.after(() => child.kill("SIGKILL"));
  // Closing a server removes the name that it was bound to.
  renameSync(`${daemon.socket}.new`, daemon.socket);
  server.close();

  await daemon.send("early=1\n");
  assert.deepEqual(await daemon.call("get"), { values: { early: 1 } });
  assert.equal((await daemon.call("status")).socket, `${daemon.socket}.new`, "the name that it was bound to");
  child.kill();
  assert.deepEqual(await once(child, "exit"), [0, null]);
  assert.ok(existsSync(daemon.socket));
});
