import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { until } from "../../support/daemon.ts";
import { startWithPreview } from "../../support/preview.ts";

// A name that no device has: the touches come from the preview.
const device = "paneld test, not a device";

/** A 240x240 screen. `events` gives all that were sent since it was last asked. */
async function rig(t, widgets, input = {}) {
  const layout = { pages: ["one", "two"].map((name, index) => ({ name, widgets: index ? [] : widgets })) };
  const config = { input: { ...input, touch: { device, ...input.touch } } };
  const { daemon, post } = await startWithPreview(t, { layout, config, size: "240x240" });
  const client = await daemon.connect();
  t.after(client.close);
  await client.call("subscribe", { events: ["tap", "change", "page"] });
  const finger = async (...steps) => {
    for (const [phase, x, y] of steps) assert.equal((await post("pointer", { phase, x, y })).status, 200);
  };
  const events = async () => {
    const seen = [];
    client.socket.write('{"jsonrpc":"2.0","id":0,"method":"sync"}\n');
    for (let line = await client.json(); line.method; line = await client.json()) {
      seen.push([line.method, ...Object.values(line.params)].map(String).join(" "));
    }
    return seen;
  };
  const tap = (x, y) => finger(["down", x, y], ["up", x, y]).then(events);
  return { daemon, finger, events, tap, values: async () => (await daemon.call("get")).values };
}

test("the innermost widget with an action gets the tap, and the configuration wins for its id", async (t) => {
  const inner = [
    { type: "button", rect: [0, 0, 60, 60], label: "+", tap: { add: { n: 2 }, max: 3 } },
    { type: "switch", id: "fan", rect: [60, 0, 60, 60], value: "fan" },
    { type: "switch", id: "pump", rect: [120, 0, 60, 60], value: "pump" },
    { id: "plain", rect: [180, 0, 60, 60], label: "Text" },
  ];
  const panel = { type: "grid", id: "panel", rect: [0, 0, 240, 60], tap: { set: { outer: true } }, widgets: inner };
  const { tap } = await rig(t, [panel], { touch: { widgets: { pump: { set: { other: 1 } } } } });
  assert.deepEqual(await tap(30, 30), ["tap 30 30 panel", "change null n 2"]);
  assert.deepEqual(await tap(30, 30), ["tap 30 30 panel", "change null n 3"]);
  assert.deepEqual(await tap(90, 30), ["tap 90 30 fan", "change fan fan true"]);
  assert.deepEqual(await tap(90, 30), ["tap 90 30 fan", "change fan fan false"]);
  assert.deepEqual(await tap(150, 30), ["tap 150 30 pump", "change pump other 1"]);
  assert.deepEqual(await tap(210, 30), ["tap 210 30 plain", "change panel outer true"]);
});

test("a press shows in the next frame, and leaves no trace", async (t) => {
  const { daemon, finger } = await rig(t, [
    { rect: [0, 0, 120, 240], label: "Acts", tap: "wake" },
    { rect: [120, 0, 120, 240], label: "Does not" },
  ]);
  const before = await daemon.pixels();
  await finger(["down", 200, 50]);
  assert.ok(before.equals(await daemon.pixels()));
  await finger(["down", 50, 50]);
  assert.ok(!before.equals(await daemon.pixels()));
  await finger(["up", 50, 50]);
  assert.ok(before.equals(await daemon.pixels()));
});

test("a small target takes a finger's width, and the nearer of two wins", async (t) => {
  const dot = (id, x) => ({ type: "rect", id, rect: [x, 100, 10, 10], color: "red", tap: { set: { hit: id } } });
  const { tap } = await rig(t, [dot("a", 100), dot("b", 120)]);
  assert.equal((await tap(86, 123))[1], "change a hit a");
  assert.equal((await tap(117, 90))[1], "change b hit b");
  assert.deepEqual(await tap(84, 105), ["tap 84 105 null"]);
});

test("a hold is no tap, and a swipe is neither", async (t) => {
  const widget = { id: "laps", value: "laps", tap: { add: { laps: 1 } }, hold: { set: { laps: 0 } } };
  const { finger, events, values } = await rig(t, [widget], { longPress: "1s" });
  await finger(["down", 100, 100]);
  await until(async () => (await values()).laps === 0);
  await finger(["up", 100, 100]);
  assert.deepEqual(await events(), ["change laps laps 0"]);
  await finger(["down", 200, 100], ["up", 20, 100]);
  assert.deepEqual(await events(), ["page two"]);
});

test("a slider steps from its min, undoes its scale, and stops at its ends", async (t) => {
  const value = { bind: "level", scale: 10 };
  const slider = { type: "slider", id: "s", rect: [0, 0, 240, 40], value, min: 1, max: "top", step: 3 };
  const { daemon, finger, events, tap, values } = await rig(t, [slider]);
  assert.deepEqual(await tap(120, 20), ["tap 120 20 s"], "its max has no reading");
  await daemon.send("top=8");
  // A touch acts on the range that the screen shows.
  await daemon.call("sync");
  await finger(["down", 230, 20], ["move", 120, 200]);
  assert.deepEqual([(await values()).level, await events()], [0.4, []]);
  await finger(["up", 0, 20]);
  assert.deepEqual(await events(), ["change s level 0.1"]);
  assert.deepEqual(await tap(239, 20), ["tap 239 20 s", "change s level 0.8"]);
});

test("controls in a list write to their own item, and not once it has gone", async (t) => {
  const row = { type: "switch", label: "{.name}", value: ".on", hold: "none" };
  const list = { type: "column", each: "lamps", widgets: [row] };
  const { daemon, finger, events, tap } = await rig(t, [list], { longPress: "1m" });
  const lamp = (name) => ({ name, on: "OFF" });
  await daemon.call("set", { values: { lamps: { hall: lamp("Hall"), porch: lamp("Porch") } } });
  await daemon.call("sync");
  const { widgets } = await daemon.call("layout.inspect");
  const [x, y] = widgets.at(-1).rect.map((side) => side + 10);
  assert.equal((await tap(x, y))[1], "change null lamps.porch.on ON");
  await finger(["down", x, y]);
  await daemon.call("set", { values: { "lamps.porch": null, "lamps.shed": lamp("Shed") } });
  await daemon.call("sync");
  await finger(["up", x, y]);
  assert.deepEqual(await events(), [`tap ${x} ${y} null`]);
});

test("an action that names no page is refused with its line, in a file and in an edit", async (t) => {
  const { daemon } = await rig(t, [{ id: "a", label: "Go", tap: { page: "two" } }]);
  const layout = "pages:\n  - name: lights\n    widgets:\n      - label: Go\n        hold: { page: lihgts }\n";
  const { data } = await daemon.call("layout.load", { layout }).catch((error) => error);
  const message = 'There is no page named "lihgts". Did you mean "lights"?';
  assert.deepEqual(data.problems, [{ path: "pages[0].widgets[0].hold.page", message, line: 5, column: 23 }]);
  await assert.rejects(daemon.call("widget.update", { id: "a", props: { tap: { page: "six" } } }), /no page named/);
});

test("the thermostat example takes its feed through a pipe, and its controls write back", async (t) => {
  const [layout, feed] = ["yaml", "json"].map((type) => readFileSync(`config/layouts/thermostat.${type}`, "utf8"));
  const { daemon, post } = await startWithPreview(t, { layout, size: "480x320" });
  assert.equal((await daemon.run(["pipe"], feed)).stderr, "");
  const shown = async () => (await daemon.call("layout.inspect")).widgets;
  const texts = async () => (await shown()).flatMap(({ texts }) => texts.map(({ text }) => text)).join("|");
  const tap = async (type, index, along = 0.5) => {
    const [x, y, width, height] = (await shown()).filter((widget) => widget.type === type)[index].rect;
    await post("tap", { x: Math.floor(x + along * width), y: y + (height >> 1) });
  };
  assert.match(await texts(), /Now 20\.4°\|21\.5.*Dimmer\|70\|%.*Outside −1\.5°/);
  await tap("button", 1);
  await tap("switch", 1);
  await tap("slider", 0, 0.99);
  assert.match(await texts(), /\|22\.0.*Dimmer\|100\|%/);
  const { values } = await daemon.call("get");
  assert.deepEqual([values["light.wall.state"], values["light.ceiling.attributes.brightness"]], ["on", 255]);
  await tap("button", 4);
  assert.equal((await daemon.call("status")).page, "climate");
});
