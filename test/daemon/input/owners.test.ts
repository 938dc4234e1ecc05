import assert from "node:assert/strict";
import { test } from "node:test";
import { readDocument } from "../../../core/document/read.ts";
import { Values } from "../../../core/index.ts";
import { actionSchema } from "../../../core/values/action.ts";
import { Controls } from "../../../daemon/input/controls.ts";
import { fakeTimers } from "../../support/timers.ts";

/** Keys under "dev." belong to a source. `run` gives all that an action led to. */
function rig(t, start, operate = () => {}) {
  const clock = fakeTimers(t, "Timeout");
  const values = new Values();
  const seen = [];
  const set = (given) => Object.entries(given).flatMap(([key, value]) => values.set(key, value) ?? []);
  set(start);
  const controls = new Controls({
    values,
    set,
    log: { warn: (message) => seen.push(message) },
    showPending: (key, value) => seen.push(value === undefined ? `${key} settled` : `${key} awaits ${value}`),
    publish: ({ key, value }) => seen.push(`change ${key} ${value}`),
  });
  controls.owners.add({
    owns: (key) => key.startsWith("dev."),
    operate: (key, value) => seen.push(`sent ${key} ${value}`) && operate(),
  });
  const run = (text, cause = { id: "a" }) => {
    controls.run(readDocument(actionSchema, text).value, cause);
    return seen.splice(0);
  };
  return { clock, values, seen, run };
}

test("add steps a number exactly, within limits that may be keys", (t) => {
  const { run } = rig(t, { a: 0.2, b: "29.5", top: 30, word: "unavailable", c: 100.1 });
  assert.deepEqual(run("add: {a: 0.1}"), ["change a 0.3"]);
  assert.deepEqual(run("add: {c: -100}"), ["change c 0.1"]);
  assert.deepEqual(run("{add: {b: 2}, max: top}"), ["change b 30"]);
  assert.deepEqual(run("{add: {b: -99}, min: {bind: top, scale: 0.5, offset: 2}}"), ["change b 17"]);
  assert.deepEqual(run("{add: {new: 1}, min: 15}"), ["change new 15"]);
  assert.match(run("add: {word: 1}").join(), /^An action failed: "add" needs a number in "word"\.$/);
  assert.match(run("{add: {b: 1}, max: absent}").join(), /needs a number in "absent"\.$/);
  assert.throws(() => run("{toggle: a, max: 3}"), /no "add"/);
  assert.throws(() => run("{add: {a: 1}, min: 4, max: 3}"), /"min" above its "max"/);
});

test("a source's key is pending until it reports, or for five seconds, and is never written", (t) => {
  const { run, clock, values, seen } = rig(t, { "dev.lamp": "OFF", "dev.heat": 20 });
  assert.deepEqual(run("toggle: dev.lamp"), ["dev.lamp awaits ON", "sent dev.lamp ON", "change dev.lamp ON"]);
  assert.equal(values.get("dev.lamp").value, "OFF");
  values.set("dev.lamp", "ON");
  clock.tick(9000);
  assert.deepEqual(seen.splice(0), ["dev.lamp settled"]);

  run("add: {dev.heat: 1}");
  clock.tick(3000);
  assert.ok(run("add: {dev.heat: 1}").includes("sent dev.heat 21"), "it starts from the last report");
  clock.tick(4999);
  assert.deepEqual(seen, []);
  clock.tick(1);
  assert.deepEqual(seen, ["dev.heat settled"]);
  assert.equal(values.get("dev.heat").value, 20);
});

test("a change that is barred, refused or failed is reported, and leaves nothing pending", async (t) => {
  let answer = () => assert.fail("It is not under control.");
  const { run, seen } = rig(t, {}, () => answer());
  const failure = (why) => `An action failed: "dev.a" was not changed. ${why}`;
  assert.deepEqual(run("set: {dev.a: 1, own: 2}", { id: null, barred: "No." }), [failure("No."), "change own 2"]);
  assert.match(run("add: {dev.a: 1}").join(), /^An action failed: "dev.a" has no report/);
  assert.deepEqual(run("set: {dev.a: 1}").slice(2), ["dev.a settled", failure("It is not under control.")]);
  answer = () => Promise.reject(new Error("Too hot."));
  run("set: {dev.a: 1}");
  await new Promise(setImmediate);
  assert.deepEqual(seen, ["dev.a settled", failure("Too hot.")]);
});
