import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { BadAnswer, download } from "../../../daemon/sources/http/download.ts";
import { Picker } from "../../../daemon/sources/http/pick.ts";
import { waitAfterFailure } from "../../../daemon/sources/http/retry.ts";
import { serve, solidPng } from "../../support/sources.ts";
import { fakeTimers } from "../../support/timers.ts";

const get = (url) => download({ url: new URL(url), certificates: {} });
const metrics = (text) => ({ kind: "metrics", text });
const picker = (picks) => new Picker(new Map(Object.entries(picks)));

test("a server that hangs, before its answer or within it, is given up after 10 s", async (t) => {
  const { url, server } = await serve(t, {
    "/hung": () => {},
    "/drip": (_, { socket }) => socket.write("HTTP/1.0 200 OK\r\n\r\na=1"),
    "/": "a=1",
  });
  const clock = fakeTimers(t, "Timeout");
  for (const [path, message] of Object.entries({
    "/hung": /did not answer within 10 s/,
    "/drip": /did not end within 10 s/,
  })) {
    const outcome = assert.rejects(get(url + path), message);
    await once(server, "request");
    // By the end of another exchange, what was sent has arrived.
    await get(url);
    clock.tick(10_000);
    await outcome;
  }
});

test("a picture may be larger than text, up to 32 MiB", async (t) => {
  const padded = (bytes) => Buffer.concat([solidPng(1, 1, [0, 0, 0])], bytes);
  const { url } = await serve(t, { "/large": padded(32 << 20), "/huge": padded((32 << 20) + 1) });
  assert.equal((await get(`${url}/large`)).body.length, 32 << 20);
  await assert.rejects(get(`${url}/huge`), /limit of 32 MiB/);
});

test("the wait after a failure grows, and a date in Retry-After counts from the server's clock", async (t) => {
  const waits = (error, periodMs) =>
    [1, 2, 3, 4, 9999].map((failures) => waitAfterFailure(error, failures, periodMs) / 1000);
  assert.deepEqual(waits(new BadAnswer(), 1000), [1, 2, 4, 8, 8]);
  assert.deepEqual(waits(new BadAnswer(), 30_000), [30, 60, 120, 120, 120]);
  assert.deepEqual(waits({ code: "ENETUNREACH" }, 3_600_000), [2, 4, 8, 16, 3600]);
  const headers = { date: "Mon, 01 Jun 2020 10:00:00 GMT", "retry-after": "Mon, 01 Jun 2020 10:05:00 GMT" };
  const { url } = await serve(t, { "/": (_, response) => response.writeHead(503, headers).end() });
  assert.deepEqual(waits(await get(url).catch((error) => error), 1000), [300, 300, 300, 300, 300]);
});

test("a selector's matches are summed", async () => {
  const text =
    'cpu{n="0",mode="idle"} 1\ncpu{mode="user",n="0"} 2\ncpu{n="1",mode="idle"} 4\ncpu_max 8\nodd{a="x\\"}, y"} 16\nodd NaN';
  const picks = {
    all: "cpu",
    idle: 'cpu{mode="idle"}',
    both: "cpu { mode != 'idle', n=\"0\", }",
    pattern: 'cpu{mode=~"id|user"}',
    others: 'cpu{mode!~"u.*"}',
    escaped: 'odd{a="x\\"}, y"}',
    nan: 'odd{a=""}',
  };
  const { data, problem } = await picker(picks).pick(metrics(text), 0);
  assert.deepEqual(
    [data, problem],
    [{ all: 7, idle: 5, both: 2, pattern: 2, others: 5, escaped: 16, nan: undefined }, undefined],
  );
  for (const bad of ["cpu{mode=idle}", "rate(cpu[5m])", "sum(cpu)", 'cpu{a="1" b="2"}']) {
    await assert.rejects(picker({ bad }).pick(metrics(text), 0), /is not a Prometheus selector/);
  }
});

test("a rate needs two answers, and takes a restart or a new series in its stride", async () => {
  const rates = picker({ rx: "rate(rx)" });
  const rate = async (text, seconds) => (await rates.pick(metrics(text), 1000 * seconds)).data.rx;
  assert.equal(await rate('rx{d="a"} 100', 0), undefined);
  assert.equal(await rate('rx{d="a"} 300\nrx{d="b"} 9000', 10), 20);
  assert.equal(await rate('rx{d="a"} 50\nrx{d="b"} 9100', 15), 30);
  assert.equal(await rate("other 1", 20), undefined);
  const json = picker({ rx: "rate(net.bytes)" });
  await json.pick({ kind: "data", data: { net: { bytes: 10 } } }, 0);
  assert.deepEqual((await json.pick({ kind: "data", data: { net: { bytes: "16" } } }, 2000)).data, { rx: 3 });
});
