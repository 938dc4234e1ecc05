import assert from "node:assert/strict";
import { test } from "node:test";
import { startDaemon } from "../../support/daemon.ts";

test("lines that wait behind a slow call are not overwritten by the next read", async (t) => {
  const daemon = await startDaemon(t);
  const request = (method, id) => `${JSON.stringify({ jsonrpc: "2.0", id, method })}\n`;
  const keys = Array.from({ length: 9000 }, (_, index) => `key${index}`);
  const text = keys.map(
    (key, index) => `${key}=${key.repeat(5)}\n${index % 300 ? "" : `speed=${index}\n${request("sync", index)}`}`,
  );
  // The last line has no end, so it is handled after the client has closed its half.
  const replies = await daemon.send(text.join("") + request("sync", "last").trim());
  assert.equal(replies.length, 31);
  const expected = Object.fromEntries(keys.map((key) => [key, key.repeat(5)]));
  assert.deepEqual((await daemon.call("get")).values, { ...expected, speed: 8700 });
});
