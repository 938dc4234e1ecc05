import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { startDaemon, until } from "../support/daemon.ts";
import { becomes, colorAt, logs, settles, solidPng, sources, tap, values } from "../support/sources.ts";
import { mosquitto } from "./mosquitto.ts";

const pages = (...names) => ({ pages: names.map((name) => ({ name, widgets: [{ value: "speed" }] })) });

async function setUp(t, filter) {
  const broker = await mosquitto(t);
  await broker.start();
  const client = await broker.client();
  await client.subscribe(filter);
  const on = (topic) =>
    client.received.filter((line) => line.startsWith(`${topic} `)).map((line) => line.slice(topic.length + 1));
  return { broker, ...client, on, url: `mqtt://127.0.0.1:${broker.port}` };
}

test("a control's change goes to the command topic, and only the device's report changes the value", async (t) => {
  const { broker, url, publish, received } = await setUp(t, "cmnd/#");
  const topics = [
    { topic: "stat/fan/POWER", command: "cmnd/fan/POWER" },
    { topic: "z2m/+", key: "z", command: "cmnd/z2m/+/set" },
    { topic: "camera" },
  ];
  const actions = [
    { toggle: "stat.fan.POWER" },
    { toggle: "z.lamp.state" },
    { set: { "z.lamp.color.hue": 120, "z.a/b.c": 1 } },
  ];
  const widgets = actions.map((_, index) => ({ id: `w${index}`, label: "x", rect: [20 * index, 0, 20, 20] }));
  const input = { touch: { widgets: Object.fromEntries(actions.map((action, index) => [`w${index}`, action])) } };
  const layout = { widgets: [...widgets, { type: "image", value: "camera", rect: [0, 30, 160, 90] }] };
  await publish("stat/fan/POWER", "ON", true);
  await publish("z2m/lamp", '{"state": "OFF"}', true);
  await publish("camera", solidPng(16, 9, [0, 0, 255]), true);
  const daemon = await startDaemon(t, {
    config: { mqtt: { url, topics }, input, preview: { port: 0, control: true } },
    layout,
  });
  await becomes(daemon, "z.lamp.state", "OFF");
  await settles(() => colorAt(daemon, 80, 75), [0, 0, 255]);

  await daemon.send("z.lamp.level=5\n");
  for (const x of [10, 30, 50]) await tap(daemon, x, 10);
  await settles(
    () => received,
    ["cmnd/fan/POWER OFF", 'cmnd/z2m/lamp/set {"state":"ON"}', 'cmnd/z2m/lamp/set {"color":{"hue":120}}'],
  );
  assert.equal((await values(daemon))["stat.fan.POWER"], "ON");
  assert.match(broker.log, /PUBLISH from paneld-\w+ \(d0, q0, r0, m0, 'cmnd\/fan/);

  assert.deepEqual(await sources(daemon), [{ name: `mqtt 127.0.0.1:${broker.port}`, connected: true, problem: null }]);
  await broker.stop();
  await until(async () => !(await sources(daemon))[0].connected);
  await tap(daemon, 10, 10);
  await logs(daemon, /was not changed\. The MQTT broker is not connected/);
});

test("with discovery, the screen is a device that Home Assistant can see and operate", async (t) => {
  const { url, publish, on } = await setUp(t, "#");
  const topic = "homeassistant/device/paneld_hall/config";
  await publish(topic, JSON.stringify({ components: { button_old: { platform: "event", name: "Old" } } }), true);
  await publish("hall/ha/page/set", "energy", true);
  const config = {
    mqtt: { url, events: "hall", discovery: { name: "Hall panel" } },
    input: { buttons: { "key 1": { pin: 5 } } },
  };
  const daemon = await startDaemon(t, { config, layout: pages("home", "energy") });
  const announced = () => on(topic).map((text) => JSON.parse(text));
  await until(() => announced().length === 4);
  assert.deepEqual(announced()[2].components.button_old, { platform: "event" });

  const { device, origin, availability_topic, components, ...rest } = announced()[3];
  assert.deepEqual([device.identifiers, device.name, origin.name, rest], [["paneld_hall"], "Hall panel", "paneld", {}]);
  const { screen, page, message, ...buttons } = components;
  assert.deepEqual(
    Object.values(components).map(({ platform }) => platform),
    ["light", "select", "notify", "event"],
  );
  assert.equal(new Set(Object.values(components).map(({ unique_id }) => unique_id)).size, 4);
  assert.match(Object.keys(buttons)[0], /^[\w-]+$/);
  assert.deepEqual(
    [page.options, on(page.state_topic), on(availability_topic)],
    [["home", "energy"], ["home"], ["online"]],
  );

  const shows = (state) => settles(() => JSON.parse(on(screen.state_topic).at(-1)), state);
  await publish(screen.command_topic, '{"state":"ON","transition":2.0,"brightness":40}');
  await shows({ state: "ON", brightness: 40 });
  await publish(screen.command_topic, '{"state":"OFF"}');
  await shows({ state: "OFF", brightness: 40 });
  await daemon.call("display.set", { power: true, brightness: 100 });
  await shows({ state: "ON", brightness: 100 });
  await publish(screen.command_topic, '{"method":"layout.load"}');
  await logs(daemon, /MQTT command on .*screen\/set.*must be JSON/);
  await publish(page.command_topic, "energy");
  await settles(() => on(page.state_topic), ["home", "energy"]);
  const plain = await daemon.pixels();
  await publish(message.command_topic, "Tea is ready");
  await until(async () => !plain.equals(await daemon.pixels()));

  writeFileSync(daemon.layoutFile, JSON.stringify(pages("one", "two")));
  await settles(() => announced().at(-1).components.page.options, ["one", "two"]);
  const count = announced().length;
  await publish("homeassistant/status", "online");
  await until(() => announced().length > count);
  await daemon.stop();
  await settles(() => on(availability_topic), ["online", "offline"]);

  writeFileSync(
    join(daemon.folder, "paneld.yaml"),
    JSON.stringify({ mqtt: { url, events: "hall", topics: ["hall/ha/page/set"] } }),
  );
  await daemon.start();
  await becomes(daemon, "hall.ha.page.set", "energy");
  await publish(page.command_topic, "two");
  await becomes(daemon, "hall.ha.page.set", "two");
  assert.equal((await daemon.call("status")).page, "one", "without discovery, a command is only data");
});

test("a device with no name of its own keeps its id over a restart, and shares it with no other daemon", async (t) => {
  const { url, received } = await setUp(t, "homeassistant/#");
  const config = { mqtt: { url, discovery: true } };
  const daemon = await startDaemon(t, { config });
  await until(() => received.length === 1);
  await daemon.stop();
  await daemon.start();
  await until(() => received.length === 2);
  await startDaemon(t, { config });
  await until(() => received.length === 3);
  const [first, again, other] = received.map((line) => /^homeassistant\/device\/([\w-]+)\/config /.exec(line)[1]);
  assert.ok(first === again && first !== other);
});
