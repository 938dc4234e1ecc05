import assert from "node:assert/strict";
import { test } from "node:test";
import { Histories, Recording } from "../../../core/values/history.ts";
import { Values } from "../../../core/values/values.ts";

/** Steps of a second. */
function recorded(aggregate = "mean", values = new Values()) {
  const recording = Recording.trend("v", 150_000, aggregate);
  const histories = Histories.of(values);
  const release = histories.keep(recording);
  const steps = (count) => Array.from({ length: count }, (_, step) => histories.get(recording).at(step));
  return { values, histories, steps, release };
}

test("a step weighs each number by how long it held", () => {
  for (const [aggregate, expected] of Object.entries({ mean: 19, min: 10, max: 100, last: 100 })) {
    const { values, steps } = recorded(aggregate);
    values.set("v", 10, 0);
    for (let time = 900; time < 1000; time++) values.set("v", 100, time);
    values.set("v", 5, 2000);
    assert.deepEqual(steps(3).map(Math.round), [expected, 100, 5], aggregate);
  }
});

test("a removal, a word for no reading and an expiry each leave a gap, and keep the past", () => {
  const { values, steps } = recorded();
  values.set("v", 1, 0);
  values.delete("v", 2000);
  values.set("v", 2, 3000);
  values.set("v", "unavailable", 4000);
  values.set("v", 3, 5000);
  values.expire("v", 7000);
  assert.deepEqual(steps(8), [1, 1, NaN, 2, NaN, 3, 3, NaN]);
});

test("a past is carried through JSON and a shift of the clock, and can be filled in", () => {
  const before = recorded();
  for (const [step, number] of [1, 9, NaN, 4].entries()) before.values.set("v", number, step * 1000);
  const saved = JSON.parse(JSON.stringify(before.histories.save()));
  const { values, histories, steps } = recorded();
  values.set("v", 7, 6000);
  histories.restore(saved.map((trend) => ({ ...trend, start: trend.start + 1300 })));
  assert.deepEqual(steps(7), [NaN, 1, 9, NaN, 4, NaN, 7]);
  histories.backfill("v", [[4500, 2]]);
  assert.deepEqual(steps(7), [NaN, 1, 9, NaN, 2, 2, 7]);
});

test("lines gather, but not when a value only expires, and a list of texts replaces them", () => {
  const values = new Values();
  const recording = Recording.lines("v");
  Histories.of(values).keep(recording);
  const { lines } = Histories.of(values).get(recording);
  values.set("v", "a");
  values.set("v", "a");
  values.expire("v", 5);
  assert.deepEqual(lines, ["a", "a"]);
  values.batch(() => [values.delete("v"), values.set("v.0", "x"), values.set("v.1", "y")]);
  assert.deepEqual(lines, ["x", "y"]);
});
