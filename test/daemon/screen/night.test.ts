import assert from "node:assert/strict";
import { test } from "node:test";
import { readDocument } from "../../../core/document/read.ts";
import { nightSchema } from "../../../daemon/config/night.ts";
import { start } from "../../../daemon/screen/night.ts";
import { startDaemon } from "../../support/daemon.ts";
import { fakeTimers } from "../../support/timers.ts";

const read = (text) => readDocument(nightSchema, text).value;

test("times of day are read as people write them", () => {
  const times = { "22:30": 1350, "6:05": 365, "22.30": 1350, "10:30 PM": 1350, "12am": 0, "24:00": 0 };
  for (const [text, minutes] of Object.entries(times)) assert.equal(read(`from: ${text}`).from, minutes, text);
  for (const bad of ["25:00", "7:60", "13pm", "dusk", "1320"])
    assert.throws(() => read(`from: ${bad}`), /a time of day/);
  assert.throws(() => read("from: 7am"), /same time/);
});

test("night starts and ends on the minute, across midnight, and follows a clock that jumps", async (t) => {
  const at = (day, hour, minute, second = 0) => new Date(2026, 0, day, hour, minute, second).getTime();
  let now = at(5, 21, 59, 30);
  const clock = fakeTimers(t, "Timeout");
  t.mock.method(Date, "now", () => now);
  const calls = [];
  const host = {
    config: { night: read("red: true") },
    log: { info() {} },
    setNight: (percent, filters) => calls.push([percent, filters.length]),
  };
  const stop = await start(host);
  const step = (time, waitMs) => {
    now = time;
    clock.tick(waitMs);
    return calls.splice(0);
  };
  assert.deepEqual(step(at(5, 22, 0), 30_000), [[40, 1]]);
  assert.deepEqual(step(at(6, 6, 59), 60_000), []);
  assert.deepEqual(step(at(6, 7, 0), 60_000), [[100, 0]]);
  assert.deepEqual(step(at(2, 3, 0), 60_000), [[40, 1]]);
  stop();
  assert.deepEqual(step(at(2, 12, 0), 60_000), []);
});

test("at night the daemon's pixels are dim and red, but a one-bit screen stays lit", async (t) => {
  const hour = new Date().getHours();
  const night = { from: `${(hour + 23) % 24}:00`, to: `${(hour + 2) % 24}:00`, brightness: 20, red: true };
  const options = { layout: { background: "white", widgets: [] }, config: { night }, size: "8x1" };
  const color = await startDaemon(t, { ...options, format: "bgr888" });
  assert.equal((await color.pixels()).toString("hex"), "330000".repeat(8));
  const mono = await startDaemon(t, { ...options, format: "mono" });
  assert.deepEqual([...(await mono.pixels())], [0xff]);
});
