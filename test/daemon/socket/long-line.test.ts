import assert from "node:assert/strict";
import { test } from "node:test";
import { startDaemon } from "../../support/daemon.ts";

test("a long get arrives whole and in its turn, alone and in a batch, from a heap that could not hold it twice", async (t) => {
  const daemon = await startDaemon(t, { env: { NODE_OPTIONS: "--max-old-space-size=70" } });
  const values = {};
  for (let part = 0; part < 60; part++) {
    const some = Array.from({ length: 100 }, (_, index) => [`k${part}-${index}`, `"${index}`.padEnd(4000, "x")]);
    await daemon.call("set", { values: Object.fromEntries(some) });
    Object.assign(values, Object.fromEntries(some));
  }
  await daemon.call("set", { values: { "€": [1, 2] } });
  values["€"] = [1, 2];
  const request = (id, method, params) => ({ jsonrpc: "2.0", id, method, params });
  const requests = [
    request(1, "sync"),
    request("{}", "get"),
    [request(3, "get"), request(4, "sync")],
    request(5, "sync"),
  ];
  const replies = await daemon.send(requests.map((it) => `${JSON.stringify(it)}\n`).join(""));
  const results = replies.flatMap((line) => JSON.parse(line)).map(({ id, result }) => [id, result]);
  const shown = { shown: true };
  const expected = [
    [1, shown],
    ["{}", { values }],
    [3, { values }],
    [4, shown],
    [5, shown],
  ];
  assert.ok(JSON.stringify(results) === JSON.stringify(expected));
});
