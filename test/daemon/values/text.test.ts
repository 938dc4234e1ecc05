import assert from "node:assert/strict";
import { test } from "node:test";
import { parseJson } from "../../../daemon/values/json.ts";
import { parseSample } from "../../../daemon/values/prometheus.ts";
import { TextReader } from "../../../daemon/values/text.ts";

test("each kind of line sets its key", () => {
  const lines = {
    "STATUS   : ONLINE": ["STATUS", "ONLINE"],
    "battery.charge: 100": ["battery.charge", 100],
    "END APC  : 2026-03-09 12:00:00 +0100": ["END APC", "2026-03-09 12:00:00 +0100"],
    "ups.id:": ["ups.id", ""],
    "export TEMP=21": ["TEMP", 21],
    "export power=5": ["export power", 5],
    'ROOM="Hall" # ground floor': ["ROOM", "Hall"],
    "export A_1='x # y' # z": ["A_1", "x # y"],
    'ROOM="Hall" # was "Den"': ["ROOM", "Hall"],
    "track=Symphony #5": ["track", "Symphony #5"],
    "time: 12=noon": ["time: 12", "noon"],
    'temp{chip="a=b, }",} 4.7e1 1782936000000': ['temp{chip="a=b, }",}', 47],
    'temp{chip="cpu"} NaN': ['temp{chip="cpu"}', null],
    "# TYPE of thing, as a remark": undefined,
  };
  for (const [line, setting] of Object.entries(lines)) assert.deepEqual(new TextReader().read(line), setting, line);
});

test("what cannot be read is refused, and not set under some other key", () => {
  const lines = [
    "12:30:45 up",
    "http://pi",
    "dc:a6:32:01",
    "Mar 9 12:00:01 pi: hi",
    "load 0.25",
    't{a="b"} hot',
    ": 1",
  ];
  for (const line of lines) assert.throws(() => new TextReader().read(line), /is (neither|not)/, line);
});

test("a heading or a format settles how lines are read", () => {
  const reader = new TextReader();
  reader.read("# HELP job:rate5m Some rate.");
  assert.deepEqual(reader.read("job:rate5m -1.5e+09"), ["job:rate5m", -1.5e9]);
  assert.deepEqual(reader.read("up +Inf"), ["up", null]);
  assert.equal(reader.read(`dmi_info{board="${"x".repeat(300)}"} 1`), undefined);
  assert.throws(() => reader.read("up: yes"), /Prometheus/);
  assert.deepEqual(new TextReader("prometheus").read("load 0.25"), ["load", 0.25]);
  const colon = new TextReader("colon");
  assert.deepEqual(colon.read("Core 0:  +45.0°C  (high = +80°C)"), ["Core 0", "+45.0°C  (high = +80°C)"]);
  assert.deepEqual(colon.read("used_memory:123"), ["used_memory", 123]);
  assert.deepEqual([...parseSample('a{b="x\\"\\\\\\n", c=""} 1').labels.values()], ['x"\\\n', ""]);
});

test("a bare NaN or Infinity in JSON is null, and text is left alone", () => {
  const text = '{"a": NaN, "b": [-nan, -Infinity, inf], "nan": "NaN \\" nan"}';
  assert.deepEqual(parseJson(text), { a: null, b: [null, null, null], nan: 'NaN " nan' });
  assert.throws(() => parseJson('{"a": nano}'), SyntaxError);
});
