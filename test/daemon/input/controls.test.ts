import assert from "node:assert/strict";
import { test } from "node:test";
import { readDocument } from "../../../core/document/read.ts";
import { inputSchema } from "../../../daemon/config/input.ts";
import { Button } from "../../../daemon/input/button.ts";
import { Controls } from "../../../daemon/input/controls.ts";
import { wireButtons } from "../../../daemon/input/wiring.ts";
import { parseDisplayName } from "../../../hal/display-name.ts";
import { fakeTimers } from "../../support/timers.ts";

const read = (text) => readDocument(inputSchema, text).value;
const wire = (display, text = "", spi = undefined) =>
  wireButtons({ display: parseDisplayName(display), spi }, read(text).buttons).map(
    ({ name, pin, press }) => `${name} ${pin} ${press}`,
  );

test("a board's buttons turn pages unless the configuration says otherwise", () => {
  const mini = "spi:adafruit-mini-pitft-1.14";
  assert.deepEqual(wire(mini), ["a 23 previous", "b 24 next"]);
  assert.deepEqual(wire(mini.toUpperCase()), wire(mini));
  assert.deepEqual(
    wire("spi:waveshare-1.3").filter((button) => !button.endsWith("none")),
    ["left 5 previous", "right 26 next"],
  );
  assert.deepEqual(wire(mini, "buttons: {a: sleep, bell: {pin: 24}}"), ["a 23 sleep", "bell 24 none"]);
  assert.deepEqual(wire(mini, "", { reset: 24 }), ["a 23 previous"]);
  assert.deepEqual(wire(mini, "buttons: off"), []);
  assert.deepEqual(wire("auto"), []);
});

test("mistakes in the input settings are named", () => {
  assert.throws(() => wire("spi:adafruit-mini-pitft-1.14", "buttons: {c: next}"), /"c" has no pin.*: a, b\./);
  assert.throws(() => wire("auto", "buttons: {a: {pin: 4}, b: {pin: 4}}"), /"a" and "b" are both on pin 4/);
  assert.throws(() => read("buttons: {a: nxet}"), /Did you mean "next"/);
  assert.throws(() => read("touch: {tap: {togle: lamp}}"), /Did you mean "toggle"/);
  assert.throws(() => read("debounce: 20"), /no unit is seconds/);
  assert.throws(() => read("touch: {calibration: {x: [4000, 200], y: [0, 1]}}"), /invertX/);
});

function rig(t, spec) {
  const clock = fakeTimers(t, "Timeout");
  const seen = [];
  const host = {
    publish: ({ action }) => seen.push(action),
    turnPage: (step) => seen.push(step),
    call: async (_method, { power }) => seen.push(power ? "on" : "off"),
  };
  const controls = new Controls(host);
  const button = new Button({ name: "a", ...spec }, { ...host, controls }, 800);
  const hold = (ms) => {
    button.update(true);
    clock.tick(ms);
    button.update(false);
    clock.tick(1000);
    return seen.splice(0);
  };
  return { hold, controls };
}

test("a button with one action acts as it goes down", (t) => {
  const { hold } = rig(t, { press: "next" });
  assert.deepEqual(hold(50), ["press", 1, "release"]);
  assert.deepEqual(hold(800), ["press", 1, "long", "release"]);
});

test("a button with two actions runs one of them, and neither when it wakes the screen", (t) => {
  const { hold } = rig(t, { press: "previous", long: "sleep" });
  assert.deepEqual(hold(799), ["press", "release", -1]);
  assert.deepEqual(hold(800), ["press", "long", "off", "release"]);
  assert.deepEqual(hold(800), ["on", "press", "long", "release"]);
  assert.deepEqual(hold(50), ["press", "release", -1]);
});
