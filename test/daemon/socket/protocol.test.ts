import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { after, before, test } from "node:test";
import { fuzzLines } from "../../soak/fuzz.ts";
import { TestDaemon } from "../../support/daemon.ts";

const daemon = new TestDaemon();
before(() => daemon.start());
after(() => daemon.dispose());

const request = (id, method, params?) => ({ jsonrpc: "2.0", id, method, params });
const ask = async (...messages) => {
  const text = messages.map((it) => (typeof it === "string" ? it : JSON.stringify(it))).join("\n");
  return (await daemon.send(text)).map((line) => JSON.parse(line));
};
const get = async (...keys) => (await daemon.call("get", { keys })).values;

test("the socket is for its owner and group", () => assert.equal(statSync(daemon.socket).mode & 0o777, 0o660));

test("a value reaches the pixels, and the same value gives the same pixels", async () => {
  assert.deepEqual(await daemon.send("speed=88\n"), []);
  const first = await daemon.pixels();
  await daemon.send('{"speed": 11}\n');
  assert.notDeepEqual(await daemon.pixels(), first);
  await daemon.call("set", { values: { speed: 88 } });
  assert.deepEqual(await daemon.pixels(), first);
});

test("CRLF, a byte order mark, blank lines and a last line without a newline", async () => {
  assert.deepEqual(await daemon.send('\ufeffa=1\r\n\r\n  \n b = "007" \nc=21,5 °C\nd=true'), []);
  assert.deepEqual(await get("a", "b", "c", "d", "unset"), { a: 1, b: "007", c: "21,5 °C", d: true });
});

test("a bad line is answered, and the next one counts", async () => {
  const replies = await daemon.send("nonsense\x1b[2J\nsys.cpu=1\n=5\nafter=1\n");
  assert.equal(replies.length, 3);
  assert.match(replies[0], /^error: "nonsense\\u001b\[2J" is neither key=value nor JSON/);
  assert.match(replies[1], /^error: .*daemon's own/);
  assert.deepEqual(await get("after", "sys.cpu"), { after: 1 });
});

test("of a document, the good members are set and the rest reported; null removes", async () => {
  const [reply] = await ask({ good: { x: 1 }, sys: { cpu: 1 }, a: null });
  assert.deepEqual([reply.id, reply.error.code, reply.error.data.refused.length], [null, -32602, 1]);
  assert.deepEqual(await get("good.x", "a"), { "good.x": 1 });
});

test("__proto__ and its like are ordinary keys", async () => {
  await ask("__proto__=1", '{"constructor":{"__proto__":2}}', request(undefined, "set", { values: { toString: 3 } }));
  const values = await get("__proto__", "constructor.__proto__", "toString", "valueOf");
  assert.deepEqual(Object.entries(values), [
    ["__proto__", 1],
    ["constructor.__proto__", 2],
    ["toString", 3],
  ]);
});

test("a request that lacks jsonrpc is told so, and any other method is a value", async () => {
  const replies = await ask({ method: "status", id: 1 }, { method: "GET" });
  assert.equal(replies.length, 1);
  assert.match(replies[0].error.message, /add "jsonrpc": "2.0"/);
  assert.deepEqual(await get("method"), { method: "GET" });
});

test("JSON-RPC's error codes and ids", async () => {
  const cases = [
    ['{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]', null, -32700],
    [{ jsonrpc: "2.0", method: 1, params: "bar" }, null, -32600],
    [{ jsonrpc: "1.0", id: 4, method: "status" }, 4, -32600],
    [request({}, "status"), null, -32600],
    [request(5, "status", "text"), 5, -32600],
    [[], null, -32600],
    [request("one", "toString"), "one", -32601],
    [request(null, "foobar"), null, -32601],
    [request(0, "set", [1]), 0, -32602],
    [request(6, "set"), 6, -32602],
    [request(7, "set", { values: {}, ttl: -1 }), 7, -32602],
    [request(8, "display.set", { brightness: 101 }), 8, -32602],
  ];
  const replies = await ask(...cases.map(([message]) => message));
  assert.deepEqual(
    replies.map(({ jsonrpc, id, error }) => [jsonrpc, id, error.code]),
    cases.map(([, id, code]) => ["2.0", id, code]),
  );
  await assert.rejects(daemon.call("set", { value: {} }), /Did you mean "values"/);
});

test("notifications get no reply, even when they fail, alone or in a batch", async () => {
  const failing = request(undefined, "foobar");
  assert.deepEqual(await ask(failing, [failing, request(undefined, "set", { values: { quiet: 1 } })]), []);
  const [batch] = await ask([1, failing, request(2, "get", { keys: ["quiet"] })]);
  assert.deepEqual([batch.length, batch[0].error.code, batch[1].result], [2, -32600, { values: { quiet: 1 } }]);
});

test("replies keep their order, slow ones too, after the client has closed its half", async () => {
  const methods = ["screenshot", "status", "layout.reset", "get", "sync", "layout.get"];
  const replies = await ask(...methods.map((method) => request(method, method)));
  assert.deepEqual(
    replies.map((reply) => reply.result && reply.id),
    methods,
  );
});

test("a batch lands in one frame, and its sync waits for all of it", async () => {
  await daemon.call("sync");
  const { frames } = await daemon.call("status");
  const layout = { widgets: [{ rect: [0, 0, 160, 120], background: "#102030", value: "speed" }] };
  const [replies] = await ask([
    request(1, "sync"),
    request(2, "set", { values: { speed: 1 } }),
    request(3, "layout.load", { layout }),
    request(4, "set", { values: { speed: 2 } }),
  ]);
  assert.deepEqual([...readFileSync(daemon.screenFile).subarray(0, 3)], [0x30, 0x20, 0x10]);
  assert.deepEqual(replies[0], { jsonrpc: "2.0", id: 1, result: { shown: true } });
  assert.equal((await daemon.call("status")).frames, frames + 1);
});

test("a value that changes nothing on the screen costs no frame", async () => {
  const { frames, bytesWritten } = await daemon.call("status");
  await daemon.send("speed=2\nunbound=5\n");
  await daemon.call("sync");
  const status = await daemon.call("status");
  assert.deepEqual([status.frames, status.bytesWritten], [frames, bytesWritten]);
});

test("a subscriber hears of what it asked for, also with its sending half closed", async () => {
  const client = await daemon.connect();
  client.socket.end(`${JSON.stringify(request(1, "subscribe", { events: ["stale"] }))}\n`);
  assert.deepEqual((await client.json()).result, {});
  await daemon.call("display.set", { brightness: 100, power: false });
  await daemon.call("display.set", { power: true });
  await daemon.call("set", { values: { speed: 3 }, ttl: 0.05 });
  assert.deepEqual(await client.json(), { jsonrpc: "2.0", method: "stale", params: { key: "speed" } });
  client.close();
});

test("fuzz: no line crashes, hangs or draws an internal error", () => fuzzLines(daemon, { seed: 4, lines: 1500 }));

test("an id comes back as it was written, however many digits it has", async () => {
  const line = (id, method) => `{"params":{"keys":["\\"id\\": 12"]},"jsonrpc":"2.0","id":${id},"method":"${method}"}`;
  const ids = [
    "9007199254740993",
    "-18446744073709551615",
    "1e400",
    "0.1234567890123456789",
    '"9007199254740993"',
    "7",
  ];
  const requests = ids.flatMap((id) => [line(id, "get"), line(id, "absent")]);
  const replies = await daemon.send([...requests, `[${requests}]`].join("\n"));
  const answered = [...replies.join().matchAll(/"jsonrpc":"2.0","id":([^,]+),/g)].map(([, id]) => id);
  const twice = ids.flatMap((id) => [id, id]);
  assert.deepEqual(answered, [...twice, ...twice]);
});
