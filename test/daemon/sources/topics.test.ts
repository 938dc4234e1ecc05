import assert from "node:assert/strict";
import { test } from "node:test";
import { readDocument } from "../../../core/document/read.ts";
import { mqttSchema } from "../../../daemon/config/mqtt.ts";
import { keyFor } from "../../../daemon/sources/mqtt/topics.ts";

test("topics become keys", () => {
  const cases = [
    ["home/#", undefined, "home/hall/temp", "home.hall.temp"],
    ["home/#", undefined, "home", "home"],
    ["/a/+", undefined, "/a/b", "a.b"],
    ["tele/+/SENSOR", "plug", "tele/desk/SENSOR", "plug.desk"],
    ["zigbee2mqtt/#", "", "zigbee2mqtt/hall/door", "hall.door"],
    ["garden/temp", "outside", "garden/temp", "outside"],
    ["$SYS/#", "broker", "$SYS/uptime", "broker.uptime"],
    ["#", undefined, "$SYS/uptime", undefined],
    ["home/+", undefined, "home", undefined],
    ["home/+", undefined, "home/a/b", undefined],
    ["home/+/#", undefined, "home", undefined],
    ["home/temp", undefined, "Home/temp", undefined],
  ];
  for (const [topic, key, published, expected] of cases) {
    assert.equal(keyFor({ topic, key }, published), expected, `${published} under ${topic}`);
  }
});

test("MQTT settings are read leniently, and mistakes are named", () => {
  const read = (text) => readDocument(mqttSchema, text).value;
  assert.deepEqual(read("{url: 'broker.local:1884', topics: [a/#, {topic: b/+, key: '', ttl: 5m}]}"), {
    url: "mqtt://broker.local:1884",
    topics: [{ topic: "a/#" }, { topic: "b/+", key: "", ttl: 300_000 }],
  });
  assert.throws(() => read("{url: b, topics: ['a/#/b']}"), /"#" the last one/);
  assert.throws(() => read("{url: b, topics: [{topic: a+}]}"), /whole level/);
  assert.throws(() => read("{url: b, tls: {caFile: ca.pem}}"), /not encrypted/);
  assert.throws(() => read("{url: 'mqtts://b', tls: {certFile: a}}"), /both "certFile" and "keyFile"/);
  assert.throws(() => read("{url: b, passwordFile: p}"), /needs "username"/);
  assert.throws(() => read("{url: b, events: 'panel/#'}"), /must be a topic with no/);
  assert.throws(
    () => read("url: http://me:hunter2@b"),
    ({ message }) => /mqtts:/.test(message) && !/hunter2/.test(message),
  );
});
