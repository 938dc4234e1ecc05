import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { startDaemon, TestDaemon, until } from "../support/daemon.ts";
import { becomes, logs, values } from "../support/sources.ts";
import { mosquitto } from "./mosquitto.ts";

async function retaining(broker, settings?) {
  await broker.start(settings);
  const client = await broker.client();
  await client.publish("speed", "88", true);
  return client;
}

test("messages become values, and reach the screen", async (t) => {
  const broker = await mosquitto(t);
  const { publish } = await retaining(broker);
  const topics = ["home/#", { topic: "tele/+/SENSOR", key: "plug" }, { topic: "car", key: "" }, "speed"];
  const daemon = await startDaemon(t, { config: { mqtt: { url: `mqtt://127.0.0.1:${broker.port}`, topics } } });
  await becomes(daemon, "speed", 88);
  const before = await daemon.pixels();

  await publish("home/hall/temp", "21.5\n");
  await publish("home/code", "007");
  await publish("home/note", "[warn] 21 °C");
  await publish("home/gone", '{"a": 1, "b": {"c": 2}}');
  await publish("home/gone", "");
  await publish("home/camera", Buffer.from([0xff, 0xd8]));
  await publish("home/camera", Buffer.from([0xff, 0xd9]));
  await publish("home/huge", "1".repeat(3 << 20));
  await publish("elsewhere", "1");
  await publish("tele/desk/SENSOR", '{"ENERGY": {"Power": 40}, "on": true, "hours": [1, 2]}');
  await publish("car", '{"jsonrpc": "2.0", "method": "layout.reset", "sys": {"cpu": 1}, "speed": 12}');
  await becomes(daemon, "speed", 12);

  assert.deepEqual(await values(daemon), {
    speed: 12,
    "home.hall.temp": 21.5,
    "home.code": "007",
    "home.note": "[warn] 21 °C",
    "plug.desk.ENERGY.Power": 40,
    "plug.desk.on": true,
    "plug.desk.hours": [1, 2],
    jsonrpc: "2.0",
    method: "layout.reset",
  });
  assert.notDeepEqual(await daemon.pixels(), before);
  await logs(daemon, /home\/huge.*2 MiB[\s\S]*sys\.cpu/);
  assert.equal(daemon.log.match(/home\/camera.*not UTF-8/g).length, 1);
});

test("it starts without the broker, and rides out its restart", async (t) => {
  const broker = await mosquitto(t);
  const daemon = await startDaemon(t, { config: { mqtt: { url: `127.0.0.1:${broker.port}`, topics: ["speed"] } } });
  await logs(daemon, /nothing is listening/);
  await retaining(broker);
  await becomes(daemon, "speed", 88);

  await broker.stop();
  await logs(daemon, /Lost the MQTT broker/);
  assert.deepEqual(await values(daemon), { speed: 88 });
  await broker.start();
  await (await broker.client()).publish("speed", "99", true);
  await becomes(daemon, "speed", 99);

  await broker.stop();
  assert.equal(await daemon.stop(), 0);
});

test("what the broker replays is not news, but what changed in an outage is", async (t) => {
  const broker = await mosquitto(t);
  const settings = ["allow_anonymous true", "persistence true", `persistence_location ${broker.path("")}/`];
  await broker.start(settings);
  const { publish } = await broker.client();
  for (const topic of ["dead", "door", "ghost"]) await publish(`home/${topic}`, '{"state": "open"}', true);
  const mqtt = { url: `127.0.0.1:${broker.port}`, topics: ["home/#"] };
  const daemon = await startDaemon(t, { config: { mqtt } });
  await becomes(daemon, "home.ghost.state", "open");
  await publish("home/door", '{"state": "shut"}', true);
  await publish("home/ghost", '{"state": "shut"}');
  await until(() => broker.log.match(/Sending PUBLISH to paneld.*r1.*home\/door/g)?.length === 2);
  await publish("home/mark", "1");
  await becomes(daemon, "home.mark", 1);

  daemon.child.kill("SIGSTOP");
  await broker.stop();
  await broker.start(settings);
  const again = await broker.client();
  await again.publish("home/door", '{"state": "open"}', true);
  const agedFrom = Number(process.hrtime.bigint()) / 1e6;
  daemon.child.kill("SIGCONT");
  await becomes(daemon, "home.door.state", "open");
  await again.publish("home/mark", "2");
  await becomes(daemon, "home.mark", 2);
  assert.equal((await values(daemon))["home.ghost.state"], "shut");

  await daemon.stop();
  await again.publish("home/mark", "3", true);
  await becomes(await daemon.start(), "home.mark", 3);
  await again.publish("home/mark", "4");
  await becomes(daemon, "home.mark", 4);
  await daemon.stop();
  const saved = JSON.parse(readFileSync(`${daemon.socket}.values`, "utf8")).values;
  assert.ok(saved.find(([key]) => key === "home.dead.state")[2] < agedFrom);
});

test("events are published, with a status that outlives the daemon", async (t) => {
  const broker = await mosquitto(t);
  await broker.start();
  const { received, subscribe, publish } = await broker.client();
  await subscribe("panel/#");
  const mqtt = { url: `mqtt://127.0.0.1:${broker.port}`, events: "panel", topics: [{ topic: "speed", ttl: "50ms" }] };
  const layout = { pages: ["one", "two"].map((name) => ({ name, widgets: [{ value: "speed" }] })) };
  const daemon = await startDaemon(t, { config: { mqtt }, layout });
  const count = (length) => until(() => received.length >= length);
  await count(1);
  await daemon.call("page.show", { name: "two" });
  await count(2);
  await publish("speed", "1");
  await count(3);
  assert.equal(await daemon.stop(), 0);
  await daemon.start();
  await until(() => received.filter((line) => line.endsWith("online")).length === 2);
  await daemon.stop("SIGKILL");
  await until(() => received.at(-1).endsWith("offline"));
  assert.deepEqual(received.slice(0, 4), [
    "panel/status online",
    'panel/page {"name":"two"}',
    'panel/stale {"key":"speed"}',
    "panel/status offline",
  ]);
});

test("the password comes from a file or from systemd, and never reaches the log", async (t) => {
  const broker = await mosquitto(t);
  await retaining(broker, broker.login("panel", "open sesame "));
  const mqtt = { url: `mqtt://127.0.0.1:${broker.port}`, username: "panel", topics: ["speed"] };

  const fromFile = new TestDaemon({ config: { mqtt: { ...mqtt, passwordFile: "secret" } } });
  t.after(() => fromFile.dispose());
  await assert.rejects(fromFile.start(), /Cannot read .*secret, which mqtt.passwordFile names/);
  writeFileSync(join(fromFile.folder, "secret"), "open sesame \r\n");
  await becomes(await fromFile.start(), "speed", 88);

  mkdirSync(broker.path("credentials"));
  writeFileSync(broker.path("credentials/mqtt-password"), "open sesame ");
  const env = { CREDENTIALS_DIRECTORY: broker.path("credentials") };
  await becomes(await startDaemon(t, { config: { mqtt }, env }), "speed", 88);

  const url = `mqtt://panel:shibboleth@127.0.0.1:${broker.port}`;
  const refused = await startDaemon(t, { config: { logLevel: "debug", mqtt: { url, topics: ["speed"] } } });
  await logs(refused, /refused the login/);
  await until(() => broker.log.match(/not authorised/g)?.length >= 2);
  assert.deepEqual(await values(refused), {});
  await broker.stop();
  await retaining(broker, broker.login("panel", "shibboleth"));
  await becomes(refused, "speed", 88);
  assert.equal(refused.log.match(/refused the login/g).length, 1);
  assert.doesNotMatch(refused.log + fromFile.log, /shibboleth|sesame/);
});

test("TLS checks the broker's certificate, and presents the panel's", async (t) => {
  const broker = await mosquitto(t);
  const { path, certificate } = broker;
  certificate("ca");
  certificate("broker", "ca");
  certificate("misnamed", "ca", "127.0.0.2");
  certificate("panel", "ca");
  const serving = (name) => [
    `cafile ${path("ca.pem")}`,
    `certfile ${path(`${name}.pem`)}`,
    `keyfile ${path(`${name}.key`)}`,
    "require_certificate true",
    "use_identity_as_username true",
  ];
  const identity = { certFile: path("panel.pem"), keyFile: path("panel.key") };
  const start = (tls) =>
    startDaemon(t, { config: { mqtt: { url: `mqtts://127.0.0.1:${broker.port}`, topics: ["speed"], tls } } });

  await retaining(broker, serving("misnamed"));
  const trusting = await start({ ...identity, caFile: path("ca.pem") });
  await logs(trusting, /does not match/);
  assert.deepEqual(await values(trusting), {});
  await broker.stop();
  await retaining(broker, serving("broker"));
  await becomes(trusting, "speed", 88);

  const doubting = await start(identity);
  await logs(doubting, /mqtt\.tls\.caFile/);
  assert.deepEqual(await values(doubting), {});
  await assert.rejects(start({ ...identity, keyFile: path("ca.pem") }), /mqtt\.tls/);
});
