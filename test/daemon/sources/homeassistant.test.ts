import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { connect } from "../../../daemon/sources/homeassistant/connection.ts";
import { ICONS } from "../../../daemon/sources/homeassistant/icons.ts";
import { startDaemon, TestDaemon, until } from "../../support/daemon.ts";
import { startHomeAssistant, TOKEN } from "../../support/homeassistant.ts";
import {
  becomes,
  colorAt,
  logs,
  serve,
  settles,
  solidPng,
  sources,
  startWithFiles,
  tap,
  troubled,
  values,
} from "../../support/sources.ts";
import { fakeTimers } from "../../support/timers.ts";

const HOUSE = {
  "light.hall": ["off", { friendly_name: "Hall", brightness: null }],
  "sensor.shed": ["7.25", { friendly_name: "Shed", unit_of_measurement: "°C", device_class: "temperature" }],
  "switch.pump": ["off", {}],
  "lock.door": ["locked", {}],
  "number.volume": ["42.0", { min: 0, max: 100 }],
  "climate.hall": ["heat", { temperature: 21, min_temp: 7, max_temp: 35, supported_features: 1 }],
  "weather.home": ["sunny", { supported_features: 3, temperature_unit: "°C" }],
};

const binding = (...keys) => ({ widgets: keys.map((key) => ({ value: `ha.${key}` })) });

function start(t, home, layout, settings = {}, more = {}) {
  const config = { homeassistant: { url: home.url, tokenFile: "token", ...settings }, ...more };
  return startWithFiles(t, { token: `${TOKEN}\n` }, { config, layout });
}

async function timeless(daemon) {
  return Object.fromEntries(Object.entries(await values(daemon)).filter(([key]) => !key.endsWith(".last_changed")));
}

test("it subscribes to what the layout binds and may read, and follows both as they change", async (t) => {
  const home = await startHomeAssistant(t, HOUSE);
  const daemon = await start(t, home, binding("light.hall.brightness", "lock.door", "Light.Hall"), {
    read: ["light.*", "s*.*"],
  });
  await settles(() => timeless(daemon), { "ha.light.hall": "off", "ha.light.hall.friendly_name": "Hall" });
  assert.deepEqual(home.watched, ["light.hall"]);
  await troubled(daemon, /lock\.door is bound, but is not under homeassistant\.read/);

  home.set("light.hall", "on", { brightness: 128, rgb: [1, 2, 3], scene: { a: 1, b: 2 } });
  await becomes(daemon, "ha.light.hall.scene.b", 2);
  home.set("light.hall", "on", { brightness: null, scene: { a: 1 } });
  await settles(() => timeless(daemon), { "ha.light.hall": "on", "ha.light.hall.scene.a": 1 });

  for (let level = 0; level <= 5000; level++) home.set("light.hall", "on", { level, device_class: { toString: 1 } });
  await becomes(daemon, "ha.light.hall.level", 5000);

  await assert.rejects(daemon.call("set", { values: { ha: { light: { hall: "off" } } } }), /are Home Assistant's/);
  await assert.rejects(
    daemon.call("picture.set", { key: "ha.light.hall", data: solidPng(1, 1, [0, 0, 0]).toString("base64") }),
    /are Home Assistant's/,
  );
  await daemon.call("set", { values: { ha: null } });
  assert.equal((await values(daemon))["ha.light.hall"], "on");

  await daemon.call("layout.load", { layout: binding("switch.pump", "sensor.later") });
  await settles(() => timeless(daemon), { "ha.switch.pump": "off" });
  await settles(() => home.watched, ["sensor.later", "switch.pump"]);
  await troubled(daemon, /^It has no entity sensor\.later\.$/);
  home.set("sensor.later", "55.0");
  home.remove("switch.pump");
  await settles(() => timeless(daemon), { "ha.sensor.later": "55.0" });

  await daemon.call("layout.load", { layout: { widgets: [{ value: "speed" }] } });
  await settles(() => home.watched, []);
  assert.deepEqual([await values(daemon), home.refusals], [{}, []]);
  assert.deepEqual(await sources(daemon), [
    { name: `homeassistant 127.0.0.1:${home.port}`, connected: true, problem: null },
  ]);
});

test("a list gains no line when the link drops or returns, unless the state has changed", async (t) => {
  const home = await startHomeAssistant(t, { "sensor.door": ["one", { codes: [7, 8] }] });
  const widgets = ["", ".codes.0"].map((part) => ({ type: "list", lines: 4, value: `ha.sensor.door${part}` }));
  const daemon = await start(t, home, { columns: 2, widgets });
  const read = async () => {
    await daemon.pixels();
    const { widgets } = await daemon.call("layout.inspect");
    return widgets.map(({ texts }) => texts.flatMap(({ role, text }) => (role === "label" ? [] : text)).join(" "));
  };
  const shows = async (...lists) => {
    await becomes(daemon, "ha.sensor.door", lists[0].split(" ").at(-1));
    assert.deepEqual(await read(), lists);
  };
  const outage = async (meanwhile) => {
    await home.stop();
    await until(async () => !(await sources(daemon))[0].connected);
    await meanwhile();
    await home.listen();
    await until(() => home.watched.length > 0);
  };
  await shows("one", "7");
  await outage(() => shows("one", "7"));
  home.set("sensor.door", "two");
  await shows("one two", "7");
  await outage(() => home.set("sensor.door", "six"));
  await shows("one two six", "7");
  await outage(async () => {
    await daemon.stop("SIGTERM");
    await daemon.start();
  });
  home.set("sensor.door", "ten");
  await shows("six ten", "7");
});

test("its values look stale while it restarts, and what it cannot answer at first is asked again", async (t) => {
  const home = await startHomeAssistant(t, HOUSE);
  home.setForecast("weather.home", "daily", [{ temperature: 17.5 }, { temperature: 9 }]);
  home.setForecast("weather.home", "hourly", [{ temperature: 3 }]);
  const daemon = await start(
    t,
    home,
    binding("sensor.shed", "weather.home.forecast.1.temperature", "weather.home.forecast_hourly.0.temperature"),
  );
  await becomes(daemon, "ha.weather.home.forecast.1.temperature", 9);
  await becomes(daemon, "ha.weather.home.forecast_hourly.0.temperature", 3);
  const [fresh, known] = [await daemon.pixels(), await values(daemon)];

  await home.stop();
  await until(async () => !(await sources(daemon))[0].connected);
  const stale = await daemon.pixels();
  assert.notDeepEqual(stale, fresh);
  assert.deepEqual(await values(daemon), known);
  await daemon.stop("SIGTERM");
  await daemon.start();
  assert.deepEqual(await values(daemon), known);
  assert.notDeepEqual(await daemon.pixels(), fresh, "a restart of the daemon freshens nothing");

  home.started = false;
  home.remove("sensor.shed");
  await home.listen();
  await until(() => home.refusals.includes("unknown_command"));
  await becomes(daemon, "ha.sensor.shed", undefined);
  assert.equal((await sources(daemon))[0].problem, null);
  home.started = true;
  home.set("sensor.shed", ...HOUSE["sensor.shed"]);
  await until(async () => fresh.equals(await daemon.pixels()));

  for (const { socket } of home.clients) socket.send("{not json");
  await logs(daemon, /cannot be read/);
  home.setForecast("weather.home", "daily", [{ temperature: 1 }]);
  await becomes(daemon, "ha.weather.home.forecast.0.temperature", 1);
  assert.equal((await values(daemon))["ha.weather.home.forecast.1.temperature"], undefined);
  assert.equal(await daemon.stop(), 0);
});

test("a refused token is tried once, until its file changes", async (t) => {
  const home = await startHomeAssistant(t, HOUSE);
  home.token = "another-secret";
  const daemon = await start(t, home, binding("light.hall"), {}, { logLevel: "debug" });
  await troubled(daemon, /refused the token/);
  const doctor = await daemon.run(["doctor", "--config", "paneld.yaml"]);
  assert.match(doctor.stdout, /problem +homeassistant .*refused the token/);
  // It has read the file again by the time that it says it is empty.
  for (const [token, problem] of [
    ["", /no token in/],
    [TOKEN, /refused the token/],
  ]) {
    writeFileSync(join(daemon.folder, "token"), token);
    await troubled(daemon, problem);
  }
  assert.deepEqual(home.logins, [TOKEN]);
  writeFileSync(join(daemon.folder, "token"), home.token);
  await becomes(daemon, "ha.light.hall", "off");
  assert.doesNotMatch(daemon.log + doctor.stdout, /-secret/);

  const env = { CREDENTIALS_DIRECTORY: daemon.folder };
  writeFileSync(join(daemon.folder, "ha-token"), home.token);
  const config = { homeassistant: { url: home.url } };
  await becomes(await startDaemon(t, { config, env, layout: binding("light.hall") }), "ha.light.hall", "off");
});

test("a touch calls a service, for the entities under control alone", async (t) => {
  const home = await startHomeAssistant(t, HOUSE);
  const actions = {
    lamp: { toggle: "ha.light.hall" },
    dim: { set: { "ha.light.hall.brightness": 101.6 } },
    warmer: { add: { "ha.climate.hall.temperature": 0.5 } },
    loud: { set: { "ha.number.volume": 1000 } },
    pump: { toggle: "ha.switch.pump" },
    flip: { toggle: "ha.lock.door" },
    open: { set: { "ha.lock.door": "unlocked" } },
  };
  const ids = Object.keys(actions);
  const layout = { widgets: ids.map((id, index) => ({ id, label: id, rect: [20 * index, 0, 20, 120] })) };
  const control = ["light.*", "climate.hall", "number.*", "lock.door"];
  const more = { input: { touch: { widgets: actions } }, preview: { port: 0, control: true } };
  const daemon = await start(t, home, layout, { control }, more);
  const touch = (id) => tap(daemon, 20 * ids.indexOf(id) + 10, 60);
  await becomes(daemon, "ha.light.hall", "off");

  for (const id of ["lamp", "dim", "warmer", "loud", "pump", "flip", "open"]) await touch(id);
  await becomes(daemon, "ha.lock.door", "unlocked");
  await touch("lamp");
  await becomes(daemon, "ha.light.hall", "off");
  home.set("light.hall", "unavailable");
  await becomes(daemon, "ha.light.hall", "unavailable");
  await touch("lamp");
  assert.deepEqual(home.calls, [
    ["light.turn_on", "light.hall"],
    ["light.turn_on", "light.hall", { brightness: 102 }],
    ["climate.set_temperature", "climate.hall", { temperature: 21.5 }],
    ["number.set_value", "number.volume", { value: 1000 }],
    ["lock.unlock", "lock.door"],
    ["light.turn_off", "light.hall"],
  ]);
  for (const message of [
    /outside valid range/,
    /list switch\.pump under homeassistant\.control/,
    /set to locked, unlocked/,
    /light\.hall is unavailable/,
  ]) {
    await logs(daemon, message);
  }
  assert.equal((await values(daemon))["ha.switch.pump"], "off");
});

test("a chart starts with its history", async (t) => {
  const home = await startHomeAssistant(t, { "sensor.a": ["10", {}], "climate.a": ["heat", { temperature: 10 }] });
  const ago = (minutes) => Date.now() / 1000 - 60 * minutes;
  const past = [
    [ago(90), 90],
    [ago(40), "unavailable"],
    [ago(20), 10],
  ];
  home.history = {
    "sensor.a": past.map(([at, value]) => [at, String(value)]),
    "climate.a": past.map(([at, value]) => [at, "heat", value === "unavailable" ? {} : { temperature: value }]),
  };
  home.started = false;
  const chart = (value, window = "1h") => ({
    widgets: [{ type: "chart", value, window, min: 0, max: 100, accent: "#f00" }],
  });
  const daemon = await start(t, home, chart("ha.sensor.a"));
  const lineAt = async (x) => {
    const pixels = await daemon.pixels();
    const isRed = (y) => pixels[4 * (160 * y + x) + 2] > 200 && pixels[4 * (160 * y + x) + 1] < 80;
    const y = Array.from({ length: 120 }, (_, y) => y).findLast(isRed);
    return y === undefined ? "gap" : y < 70 ? "high" : "low";
  };
  const shape = async () => [await lineAt(45), await lineAt(88), await lineAt(130)];
  await until(() => home.refusals.includes("unknown_command"));
  home.started = true;
  await settles(shape, ["high", "gap", "low"]);
  await daemon.call("layout.load", { layout: chart("ha.climate.a.temperature") });
  await settles(shape, ["high", "gap", "low"]);

  home.set("sensor.b", "10");
  home.history["sensor.b"] = [
    [ago(90 * 96), "90"],
    [ago(40 * 96), "unknown"],
    [ago(20 * 96), "10"],
  ];
  await daemon.call("layout.load", { layout: chart("ha.sensor.b", "96h") });
  await settles(shape, ["high", "gap", "low"]);
  assert.ok(home.commands.filter(({ end_time }) => end_time).length >= 2, "a long window is asked for in pieces");
});

test("pictures come from Home Assistant alone, and tokens never become values", async (t) => {
  const elsewhere = await serve(t, { "/art": solidPng(4, 3, [0, 255, 0]) });
  const picturing = (entity_picture) => ({
    entity_picture,
    access_token: "shibboleth",
    tokens_used: 5,
    media: { url: "/media/a.mp3?authSig=shibboleth", stream: ["rtsp://me:shibboleth@cam"] },
  });
  const home = await startHomeAssistant(t, {
    "image.map": ["1", picturing("/api/image_proxy/image.map?token=shibboleth")],
  });
  home.pictures = { "/api/image_proxy/image.map": solidPng(4, 3, [255, 0, 0]), "/moved": `${elsewhere.url}/art` };
  const key = "ha.image.map.entity_picture";
  const daemon = await start(t, home, { widgets: [{ type: "image", value: key }] });
  await settles(() => colorAt(daemon, 80, 60), [255, 0, 0]);
  const known = await values(daemon);
  assert.equal(known["ha.image.map.tokens_used"], 5);

  home.set("image.map", "1", picturing("/api/image_proxy/image.map?token=shibboleth2"));
  home.pictures["/api/image_proxy/image.map"] = solidPng(4, 3, [0, 0, 255]);
  home.set("image.map", "2");
  await settles(() => colorAt(daemon, 80, 60), [0, 0, 255]);
  assert.deepEqual(
    home.requests.map(({ url, headers }) => [url.split("?")[1], headers.authorization]),
    [
      ["token=shibboleth", undefined],
      ["token=shibboleth2", undefined],
    ],
  );

  for (const [path, problem] of [
    [`${elsewhere.url}/art`, /is on another server/],
    ["/moved?token=shibboleth", /redirects to another server/],
    [`${elsewhere.url.slice(5)}/art`, /is on another server/],
  ]) {
    home.set("image.map", "2", picturing(path));
    await troubled(daemon, problem);
    await becomes(daemon, key, undefined);
  }
  assert.deepEqual(elsewhere.to("/art"), []);
  assert.doesNotMatch(JSON.stringify([known, await sources(daemon)]) + daemon.log, /shibboleth/);
});

test("a server that is not Home Assistant, or falls silent, is reported", async (t) => {
  const { url, routes, server } = await serve(t, { "/api/websocket": "<html>Sign in</html>" });
  await assert.rejects(connect({ url }, TOKEN), /answered 200 .* login page/);
  routes["/api/websocket"] = (_, response) => response.writeHead(403).end();
  await assert.rejects(connect({ url }, TOKEN), /ip_bans/);

  const home = await startHomeAssistant(t);
  const clock = fakeTimers(t, "Timeout");
  routes["/api/websocket"] = () => {};
  server.once("request", () => clock.tick(10_000));
  await assert.rejects(connect({ url }, TOKEN), /did not answer within 10 s/);

  const { connection, closed } = await connect({ url: home.url }, TOKEN);
  clock.tick(15_000);
  await connection.ping();
  clock.tick(14_000);
  await connection.ping();
  for (const { socket } of home.clients) socket.removeAllListeners("message");
  clock.tick(11_000);
  assert.equal(await closed, "It has stopped answering.");
});

test("every default icon is in the bundled set", () => {
  const names = JSON.parse(readFileSync(join(import.meta.dirname, "../../../assets/MaterialDesignIcons.json"), "utf8"));
  const icons = [...ICONS.values()].flatMap((choice) =>
    typeof choice === "string" ? choice : [choice[0], ...Object.values(choice[1])],
  );
  assert.deepEqual(
    icons.filter((icon) => !(icon in names)),
    [],
  );
});

test("with no daemon running, doctor logs in itself, once", async (t) => {
  const home = await startHomeAssistant(t);
  const daemon = new TestDaemon({ config: { homeassistant: { url: home.url, tokenFile: "token" } } });
  t.after(() => daemon.dispose());
  const examine = async () => (await daemon.run(["doctor", "--config", "paneld.yaml"])).stdout;
  assert.match(await examine(), /problem +homeassistant .*Cannot read .*homeassistant\.tokenFile/);
  writeFileSync(join(daemon.folder, "token"), TOKEN);
  assert.match(await examine(), /ok +homeassistant .* answers/);
  assert.deepEqual(home.logins, [TOKEN]);
});
