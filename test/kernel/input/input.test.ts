import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { temporaryFolder } from "../../support/preview.ts";
import { runGuest } from "../rig/guest.ts";

const LAYOUT = `
pages:
  - { name: one, widgets: [{ id: lamp, rect: [0, 0, 40, 40], label: Lamp }] }
  - name: two
    widgets:
      - { type: switch, id: fan, rect: [0, 0, 135, 40], label: Fan, value: fan.on }
      - { type: slider, id: dimmer, rect: [0, 40, 135, 40], value: level, min: 0, max: 10, step: 5 }
`;

// 135x240 once turned. The times are long, so that a loaded machine cannot turn one kind of press into another.
const BOARD = `
display: spi:adafruit-mini-pitft-1.14
rotate: 90
input:
  debounce: 500ms
  longPress: 5s
  buttons:
    a: { press: { set: { mode: eco } }, long: sleep }
    bell: { pin: 17, pull: down, press: { page: one } }
  touch:
    widgets: { lamp: { toggle: lamp } }
`;

const FRAMEBUFFER = `
display: /dev/fb0
input:
  idleTimeout: 1s
  touch: { device: glass slots, tap: next, swapAxes: true, invertY: true, calibration: { x: [100, 899], y: [0, 799] } }
`;

test("buttons and touch screens, through the kernel's drivers", async (t) => {
  const uinput = join(temporaryFolder(t), "uinput");
  execFileSync("gcc", ["-Wall", "-Werror", "-o", uinput, join(import.meta.dirname, "uinput.c")]);
  const files = {
    uinput: readFileSync(uinput),
    "layout.yaml": LAYOUT,
    "board.yaml": BOARD,
    "framebuffer.yaml": FRAMEBUFFER,
  };
  const script = `chmod +x uinput\n${readFileSync(join(import.meta.dirname, "guest.sh"), "utf8")}`;
  const guest = await runGuest("input", script, { spi: true, mode: "320x240", files });

  const describe = ({ method, params }) =>
    method === "display" ? `power ${params.power}` : [method, ...Object.values(params)].map(String).join(" ");
  const events = (step) => guest.text(`${step}.events`).trim().split("\n").map(JSON.parse).map(describe);
  const values = (step) => guest.json(`${step}.values`).result.values;

  await t.test("a preset's button turns the page", () => {
    assert.deepEqual(events("preset"), ["button b press", "page two", "button b release"]);
  });
  await t.test("bounces are dropped, and a button of one's own may be active high", () => {
    assert.deepEqual(events("bounce"), ["button bell press", "page one", "button bell release"]);
    assert.deepEqual(values("bounce"), {});
  });
  await t.test("short and long presses do different things", () => {
    assert.deepEqual(events("short"), ["button a press", "button a release"]);
    assert.deepEqual(values("short"), { mode: "eco" });
    assert.deepEqual(events("long"), ["button a press", "button a long", "power false", "button a release"]);
  });
  await t.test("a press that wakes the screen turns no page", () => {
    assert.deepEqual(events("wake").sort(), ["button b press", "button b release", "power true"]);
  });
  await t.test("a touch screen that is plugged in later taps widgets, turned as the picture is", () => {
    assert.deepEqual([events("tap"), values("tap").lamp], [["tap 13 23 lamp"], true]);
    assert.deepEqual([events("same"), values("same").lamp], [["tap 13 23 lamp"], false]);
    assert.deepEqual(events("swipe"), ["page two"]);
  });
  await t.test("a tap flips a switch, and a drag moves a slider and turns no page", () => {
    assert.deepEqual(events("flip"), ["tap 67 23 fan", "change fan fan.on true"]);
    assert.deepEqual(
      [values("dragging").level, events("drag"), values("drag").level],
      [5, ["change dimmer level 0"], 0],
    );
  });
  await t.test("a multi-touch screen can take its place", () => {
    assert.deepEqual(events("replugged"), ["tap 121 215 null"]);
    assert.equal(guest.text("board.log").match(/"level":"(warn|error)".*/g).length, 1, guest.text("board.log"));
  });
  await t.test("a calibrated touch ends the idle timeout, which then starts again", () => {
    assert.deepEqual(events("idle"), ["tap 80 179 null", "power true", "power false"]);
  });
});
