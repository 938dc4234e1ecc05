import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { NewestValues, setParams } from "../../../daemon/client/newest.ts";
import { restoreShapes, saveShapes } from "../../../daemon/state/saved-shapes.ts";
import { isHeld } from "../../../daemon/values/held.ts";
import { ValueStore } from "../../../daemon/values/store.ts";

const contents = (store) => Object.fromEntries([...store.values.entries()].map(([key, { value }]) => [key, value]));

function after(...documents) {
  const store = new ValueStore();
  for (const [time, document] of documents.entries()) assert.deepEqual(store.setAll(document, time), []);
  return store;
}

test("lists replace, objects merge, and null removes what was sent", () => {
  const cases = [
    [[{ t: [{ to: "A" }, { to: "B" }] }, { t: [{ to: "C" }] }], { "t.0.to": "C" }],
    [[{ t: [{ to: "A", late: 5 }] }, { t: [{ to: "A", late: null }] }], { "t.0.to": "A" }],
    [[{ t: [{ to: "A" }] }, { t: [] }], { t: [] }],
    [[{ t: [{ to: "A" }], "t.unit": "C" }, { t: "unavailable" }], { t: "unavailable", "t.unit": "C" }],
    [[{ "t.0.to": "A" }, { t: 1 }], { "t.0.to": "A", t: 1 }],
    [[{ t: [] }, { t: ["a"] }], { "t.0": "a" }],
    [[{ t: ["a", { b: 1 }] }, { t: [{ b: 1 }, "a"] }], { "t.0.b": 1, "t.1": "a" }],
    [[{ p: [9, 9, 9, 9] }, { p: [1, null, 3] }], { "p.0": 1, "p.2": 3 }],
    [[{ p: [1, null, 3] }, { p: [4, 5] }], { p: [4, 5] }],
    [[{ "p.unit": "C", "p.7.x": 1, "p2.0": 1 }, { p: [1] }], { "p.unit": "C", "p2.0": 1, p: [1] }],
    [[{ "p.unit": "C", p: ["a"] }, { p: null }, { p: null }], { "p.unit": "C" }],
    [[{ a: { b: 1 } }, { a: { c: 2 } }], { "a.b": 1, "a.c": 2 }],
    [[{ a: { b: { c: 1 }, l: [{ d: 1 }] }, ab: 2 }, { a: null }], { ab: 2 }],
    [[{ a: 1, "a.unit": "C" }, { a: null }, { a: null }], { "a.unit": "C" }],
    [[{ a: { b: 1 } }, { a: 5 }, { a: null }, { a: null }], { "a.b": 1 }],
    [[{ a: 5 }, { a: { b: 1 } }, { a: null }], {}],
  ];
  for (const [documents, expected] of cases) {
    assert.deepEqual(contents(after(...documents)), expected, JSON.stringify(documents));
  }
});

test("lengths, indexes and whole lists are found, and a real key wins", () => {
  const { values } = after({
    n: [7, 8, 9],
    gap: [1, null, 3, null],
    t: [{ to: "A" }, { to: "B", stops: ["x", "y"], at: [4, 5] }],
    none: [],
    song: { title: "A" },
    real: [1, 2],
    "real.length": 180,
    "real.-1": "mine",
    "flat.10.b": 2,
    "flat.9.b": 1,
  });
  const found = {
    "n.length": 3,
    "n.0": 7,
    "n.-1": 9,
    "n.3": undefined,
    "n.-4": undefined,
    gap: [1, NaN, 3, NaN],
    "gap.length": 4,
    "gap.-1": undefined,
    "t.-1.to": "B",
    "t.-1.stops.-1": "y",
    "t.-1.stops.length": 2,
    "t.-1.at.0": 4,
    "none.length": 0,
    "song.length": undefined,
    "real.length": 180,
    "real.-1": "mine",
    "flat.-1.b": 2,
  };
  for (const [key, value] of Object.entries(found)) assert.deepEqual(values.lookup(key)?.value, value, key);
  assert.deepEqual(values.column("t", "to"), ["A", "B"]);
});

test("an object's members keep the order and the names that they were sent with", () => {
  const store = after({ top: { a: 1, "ads.example.com": { n: 2 }, "ads.example.net": 3 } });
  assert.deepEqual(store.values.items("top"), ["a", "ads.example.com", "ads.example.net"]);
  store.setAll({ top: { "ads.example.net": 9, a: 1 } }, 1);
  const order = ["ads.example.net", "ads.example.com", "a"];
  assert.deepEqual(store.values.items("top"), order);

  const restored = after(contents(store));
  restoreShapes(restored.values, JSON.parse(JSON.stringify(saveShapes(store.values, 0))), 0);
  assert.deepEqual(restored.values.items("top"), order);
  restored.setAll({ top: null }, 2);
  assert.equal(restored.values.tree.nodes.size, 0);
});

test("followers see a list only before and after it is replaced, and items only when they change", () => {
  const store = after({ t: [1, 2, 3] });
  const seen = [];
  for (const key of ["t.-1", "t.1", "t.length"])
    store.values.follow(key, (found) => seen.push(`${key} ${found?.value}`));
  store.values.watchItems("t", (items) => seen.push(`items ${items}`));
  const send = (t, time) => store.setAll({ t }, time) && seen.splice(0).sort();
  assert.deepEqual(send(["a", "b"], 1), ["items 0,1", "t.-1 b", "t.1 b", "t.length 2"]);
  assert.deepEqual(send([5, 6], 2), ["t.-1 6", "t.1 6", "t.length 2"]);
  assert.deepEqual(send(null, 3), ["items undefined", "t.-1 undefined", "t.1 undefined", "t.length undefined"]);
});

test("a list that is refused leaves the last one, and one that fills the store can be replaced", () => {
  const rows = (name) => Array.from({ length: 10_000 }, () => ({ [name]: 1 }));
  const store = after({ t: rows("a") }, { t: rows("b") });
  assert.match(store.setAll({ t: Array(4097).fill(1) }, 2)[0], /4,096/);
  assert.equal(store.values.column("t", "b").filter((one) => one === 1).length, 10_000);
  store.setAll({ t: [] }, 3);
  assert.deepEqual(contents(store), { t: [] });
});

test("no list or null reaches the daemon's own keys", () => {
  const store = new ValueStore();
  store.setOwn("sys.cpu", 1, 0);
  for (const sys of [{ cpu: 2 }, null, [{}], [], null]) store.setAll({ sys }, 0);
  assert.deepEqual(contents(store), { "sys.cpu": 1 });
});

const scalar = fc.constantFrom(1, 2, "x", null);
const list = fc.array(fc.oneof(scalar, fc.record({ a: scalar, l: fc.array(scalar, { maxLength: 2 }) })), {
  maxLength: 3,
});
const document = fc.record({ n: scalar, t: fc.option(list), o: fc.option(fc.record({ x: scalar, t: list })) });

test("after any documents of one shape, the store and its followers are as after the last alone", () => {
  const keys = ["t", "t.length", "t.0", "t.-1", "t.-1.a", "t.0.l.-1", "t.1.l", "o.t.length", "o.x"];
  const property = fc.property(fc.array(document, { minLength: 1 }), (documents) => {
    const store = new ValueStore();
    const followed = {};
    for (const key of keys) store.values.follow(key, (found) => (followed[key] = found?.value));
    for (const one of documents) store.setAll(one, 0);
    const fresh = after(documents.at(-1));
    assert.deepEqual(contents(store), contents(fresh));
    for (const key of keys) assert.deepEqual(followed[key], fresh.values.lookup(key)?.value, key);
    assert.deepEqual(store.values.items("o"), fresh.values.items("o"));
    assert.equal(store.values.tree.nodes.size, fresh.values.tree.nodes.size);
    for (const [key, sent] of Object.entries(documents.at(-1))) assert.ok(isHeld(store.values, key, sent));
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});

test("a client's catching up leaves what its calls would have, whatever the daemon kept", () => {
  const part = fc.tuple(document, fc.constantFrom("n", "t", "o")).map(([all, name]) => ({ [name]: all[name] }));
  const property = fc.property(fc.array(part), fc.nat(12), fc.nat(12), (documents, answered, kept) => {
    const newest = new NewestValues();
    for (const [index, one] of documents.entries()) {
      for (const entry of newest.remember(one, undefined)) if (index < answered) entry.state = "answered";
    }
    const daemon = after(...documents.slice(0, Math.min(kept, answered)));
    const missing = newest.missingFrom(contents(daemon));
    if (Math.min(kept, answered) >= documents.length) assert.deepEqual(missing, []);
    for (const entry of missing) daemon.setAll(setParams(entry).values, 0);
    assert.deepEqual(contents(daemon), contents(after(...documents)));
  });
  fc.assert(property, { seed: 13, numRuns: 500 });
});
