import assert from "node:assert/strict";
import { test } from "node:test";
import { readDocument } from "../../../core/document/read.ts";
import { readCondition } from "../../../core/values/bounds.ts";
import { readNumber } from "../../../core/values/number.ts";
import { Reading } from "../../../core/values/reading.ts";
import { joinReadout } from "../../../core/values/readout.ts";
import { boundSchema, conditionSchema } from "../../../core/values/settings.ts";
import { LiveTemplate, parseTemplate } from "../../../core/values/template.ts";
import { ValueStore } from "../../../daemon/values/store.ts";

process.env.TZ = "UTC";
const NOW = Date.UTC(2026, 6, 1, 12);
const plain = (text) => text.replace(/[\u00a0\u202f]/g, " ");

function reader(document, warnings = []) {
  const store = new ValueStore();
  store.setAll(document, 0);
  const { values } = store;
  return (binding) => {
    const source = { key: binding.bind, entry: values.lookup(binding.bind), values, warn: (it) => warnings.push(it) };
    const reading = new Reading(source, binding);
    reading.refresh(0, NOW);
    return reading;
  };
}

const read = (v, settings = {}, warnings = []) => reader({ v }, warnings)({ bind: "v", ...settings });

function shows(cases) {
  for (const [v, settings, text] of cases) {
    assert.equal(plain(joinReadout(read(v, settings).format())), text, JSON.stringify([v, settings]));
  }
}

test("times, dates and addresses are not numbers, and measures that resemble them are", () => {
  const others = `12:30|01:23:45|1:23.456|2026-03-09|2026-03|2026/3/9|09/03/2026|9.3.2026|9 Mar 2026|12 March|1st May
    |20260309T120000Z|5pm|2001:db8::1|3c:22:fb:00:11:22|00-1A-2B-3C-4D-5E|10.0.0.1:80|1h 30m|3 days, 4:05|1@example.com`;
  for (const text of others.split(/\s*\|/)) assert.ok(Number.isNaN(readNumber(text)), text);
  const numbers = { "0x50005": 327685, "-0xFF": -255, "120/80": 120, "10-20": 10, "5: five": 5, "12 marbles": 12 };
  const more = { "400 ppm": 400, "3 A": 3, "5 min": 5, "1e-3": 0.001, "2 decibels": 2, "35 pm": 35, "7 mA": 7 };
  for (const [text, number] of Object.entries({ ...numbers, ...more })) assert.equal(readNumber(text), number, text);
});

test("numbers", () =>
  shows([
    [-2.25, { prefix: "£", decimals: 2 }, "−£2.25"],
    ["-2.50", { prefix: "£" }, "−£2.50"],
    [12345, { grouping: true, sign: true }, "+12,345"],
    [0.001, { sign: true, decimals: 1 }, "0.0"],
    [1234567.891, { grouping: true, locale: "de" }, "1.234.567,89"],
    [1234567, { grouping: true, locale: "en-IN" }, "12,34,567"],
    [12345.5, { locale: "fr" }, "12345,5"],
    ["21.50", { locale: "de" }, "21,50"],
    ["007", { locale: "de" }, "007"],
    [40, { unit: "%", locale: "de" }, "40 %"],
    [40, { unit: "%", locale: "en" }, "40%"],
    [40, { unit: "°", locale: "de" }, "40°"],
    [1500, { format: "si", unit: "kWh" }, "1.50 MWh"],
    [0.25, { format: "si", unit: "kW" }, "250 W"],
    [0, { format: "si", unit: "kW" }, "0 kW"],
    [2400, { format: "si", unit: "Mbit/s" }, "2.40 Gbit/s"],
    [1500, { format: "si", unit: "Pa" }, "1.50 kPa"],
    [15, { format: "si", unit: "min" }, "15.0 min"],
    [2048, { format: "bytes", unit: "MiB" }, "2.00 GiB"],
    [2048, { format: "bytes", unit: "B/s" }, "2.00 KiB/s"],
    ["unavailable", { unit: "°C", decimals: 1 }, "unavailable"],
    ["2026-03-09", { unit: "d" }, "2026-03-09"],
    [[1, 2, null], {}, "–"],
  ]));

test("durations, timers and lists", () =>
  shows([
    ["01:23:45", { format: "duration" }, "1h 23m"],
    ["3 days, 4:05", { format: "duration" }, "3d 4h"],
    ["2-03:04:05", { format: "duration" }, "2d 3h"],
    ["PT1H30M", { format: "duration" }, "1h 30m"],
    ["1h 30m", { format: "timer" }, "1:30:00"],
    ["1:23.456", { format: "timer", decimals: 3 }, "1:23.456"],
    [7, { format: "timer" }, "0:07"],
    [3723, { format: "timer" }, "1:02:03"],
    [59.9996, { format: "timer", decimals: 3 }, "1:00.000"],
    [-0.25, { format: "timer", decimals: 2, locale: "de" }, "−0:00,25"],
    [["Ash", null, "Elm"], { format: "list" }, "Ash, Elm"],
    [[1, 2.25], { format: "list", decimals: 1, unit: "V" }, "1.0, 2.3 V"],
    [[], { format: "list" }, "–"],
  ]));

test("a length of time is read in its own units, or not at all", () => {
  const spans = {
    "5m": 300,
    "45.0 Minutes": 2700,
    "250ms": 0.25,
    "1,5 h": 5400,
    "1h2m3.5s": 3723.5,
    "1w2d3h4m5s": 788_645,
    "up 3 days, 4 hours, 5 minutes": 273_900,
    "1.02:03:04": 93_784,
    "-1 day, 23:59:00": -60,
    "-0:30": -30,
    "-1m30s": -90,
    P1DT2H: 93_600,
    "350735.47 234388.90": 350_735.47,
  };
  for (const [text, seconds] of Object.entries(spans))
    assert.equal(read(text, { format: "timer" }).number, seconds, text);
  for (const text of ["1 month", "2 years", "P1M", "3 Std.", "1,500 ms", "5 min or so"]) {
    const warnings = [];
    assert.equal(read(text, { format: "duration" }, warnings).format().text, text);
    assert.equal(warnings.length, 1, text);
  }
  shows([
    [90, { format: "duration", unit: "min" }, "1h 30m"],
    [83_456, { format: "timer", unit: "ms", decimals: 3 }, "1:23.456"],
    ["2h", { format: "duration", unit: "min" }, "2h 00m"],
    [275, { format: "timer", unit: "min/km" }, "4:35 min/km"],
  ]);
});

test("text in another multiple of the layout's unit is converted, unless the layout converts it", () =>
  shows([
    ["1.5 kW", { unit: "W" }, "1500 W"],
    ["1.5k", { unit: "W" }, "1500 W"],
    ["1500 mW", { format: "si", unit: "W" }, "1.50 W"],
    ["1.5 kW", { format: "si" }, "1.50 k"],
    ["1.5G", { format: "bytes" }, "1.50 GiB"],
    ["900MiB", { format: "bytes" }, "900 MiB"],
    ["2 MiB/s", { format: "bytes", unit: "/s" }, "2.00 MiB/s"],
    ["1.8T", { unit: "GB" }, "1800 GB"],
    ["212 °F", { unit: "°C" }, "100°C"],
    ["250ms", { unit: "s" }, "0.25 s"],
    ["2 h", { unit: "min" }, "120 min"],
    ["900G", { unit: "GB" }, "900 GB"],
    ["100 mbps", { unit: "Mbps" }, "100 Mbps"],
    ["1013 mbar", { unit: "hPa" }, "1013 hPa"],
    ["231.0 Volts", { unit: "V" }, "231 V"],
    ["5 m", { unit: "m" }, "5 m"],
    ["2700K", { decimals: 0 }, "2700"],
    ["16384 kB", { format: "bytes", scale: 1024 }, "16.0 MiB"],
    ["45.0 Minutes", { format: "duration", scale: 60 }, "45m 00s"],
  ]));

test("no prefix is put where it would be untrue or doubled", () =>
  shows([
    [1500, { format: "si", unit: "m³" }, "1500 m³"],
    [1500, { format: "si", unit: "m2" }, "1500 m2"],
    [1500, { format: "si", unit: "kcal" }, "1500 kcal"],
    [0.5, { format: "si", unit: "%" }, "0.5%"],
    [0.5, { format: "si", unit: "B/s" }, "0.50 B/s"],
    [1500, { format: "si", unit: "W/m²" }, "1.50 kW/m²"],
    [1500, { format: "bytes", unit: "Mbit/s" }, "1.50 Gbit/s"],
  ]));

test("a scaled number meets the bound that it is shown as", () => {
  assert.equal(read(0.57, { scale: 100 }).number, 57);
  assert.equal(read(293.25, { offset: -273.15 }).number, 20.1);
  assert.equal(read(1.23456789e-7, { scale: 2 }).number, 2.46913578e-7);
});

test("a machine gets every digit, unless decimals are asked for", () => {
  const written = [[51.507351], [-0.127758], [0.1 + 0.2], [51.507351, { decimals: 1 }]].map((it) =>
    read(...it).machineText(),
  );
  assert.deepEqual(written, ["51.507351", "-0.127758", "0.3", "51.5"]);
});

test("a state is on or off only by a word that says so", () => {
  const states = (values) => new Set(values.map((v) => read(v).state));
  assert.deepEqual(states([true, 2, "1.0", "ON", "open", "Online"]), new Set([true]));
  assert.deepEqual(states([false, 0, "0.0", "Off", "closed", "inactive", "disabled"]), new Set([false]));
  assert.deepEqual(states(["failed", "N/A", "unavailable"]), new Set([undefined]));
});

test("moments", () =>
  shows([
    ["2026-07-01T12:05:00Z", { format: "time", timezone: "Europe/Rome" }, "14:05"],
    ["2026-01-01T12:05:00.123456+05:30", { format: "time" }, "06:35"],
    ["2026-07-01 12:05:00 +0200", { format: "time", timezone: "Asia/Kathmandu" }, "15:50"],
    ["2026-07-01T12:05", { format: "time", timezone: "Asia/Tokyo" }, "12:05"],
    ["Wed, 01 Jul 2026 08:05:00 EDT", { format: "datetime" }, "1 Jul 12:05"],
    ["1 Jan 2027 00:30 +0100", { format: "date" }, "31 Dec"],
    [1782936000, { format: "time" }, "20:00"],
    ["1782936000000", { format: "time", locale: "en-US" }, "8:00 PM"],
    ["8:14:30", { format: "time" }, "08:14"],
    ["2026-03-09", { format: "weekday", timezone: "America/Los_Angeles" }, "Mon"],
    ["2026-03-09", { format: "weekday", locale: "fr", timezone: "Pacific/Auckland" }, "lun."],
    [202612241405, { format: "datetime" }, "24 Dec 14:05"],
    ["20261224140500 +0100", { format: "datetime" }, "24 Dec 13:05"],
    [20270109, { format: "datetime" }, "9 Jan 2027"],
    [NOW + 299_000, { format: "relative" }, "in 5 min"],
    [NOW - 7_300_000, { format: "relative" }, "2 h ago"],
    [NOW - 7_300_000, { format: "relative", locale: "de" }, "vor 2 Std."],
    [NOW, { format: "relative" }, "now"],
    ["2026-07-01T15:00", { format: "relative", timezone: "Europe/Rome" }, "in 1 h"],
    ["2026-07-02", { format: "relative" }, "tomorrow"],
  ]));

test("what a format cannot read is shown as sent, with a warning that names the key", () => {
  const texts = ["2026-02-30T10:00", "2026-13-01T10:00", "2026-07-01", "1 Foo 2026 10:00", "25:00", "soon"];
  for (const v of [...texts, true, 0, "0", "-1"]) {
    const warnings = [];
    assert.equal(read(v, { format: "time" }, warnings).format().text, String(v));
    assert.match(warnings[0], /"v"/);
  }
  const warnings = [];
  read("Unknown", { format: "time" }, warnings);
  assert.deepEqual(warnings, []);
});

test("a relative time asks to be refreshed no later than its text changes", () => {
  const reading = read(NOW + 3_700_000, { format: "relative" });
  for (let now = 0; now < 7_400_000; ) {
    const due = reading.refresh(now, NOW + now);
    const { text } = reading.format();
    reading.refresh(due - 1, NOW + due - 1);
    assert.equal(reading.format().text, text, `from ${now} to ${due}`);
    assert.ok(due > now);
    now = due;
  }
});

test("a time follows a change of the system's zone", (t) => {
  t.after(() => Object.assign(process.env, { TZ: "UTC" }));
  const reading = read(NOW, { format: "time", locale: "de" });
  process.env.TZ = "Asia/Tokyo";
  assert.ok(reading.refresh(1, NOW) < Infinity);
  assert.equal(reading.format().text, "21:00");
});

test("maps and conditions compare numbers as numbers, and quoted text exactly", () => {
  const map = new Map(Object.entries({ 1: "one", "1.10": "version", unknown: "?" }).map(([k, text]) => [k, { text }]));
  shows(
    ["1.0", "0x1", "1.10", "UNKNOWN", "1 W"].map((v, at) => [v, { map }, ["one", "one", "version", "?", "1 W"][at]]),
  );
  const holds = (v, yaml) => readCondition(readDocument(conditionSchema, yaml).value, reader({ v, limit: 5 }))();
  for (const v of ["0.0", "-0", "0x0", "Unavailable", "NaN", "None", "null", [], "OFF"])
    assert.ok(!holds(v, "bind: v"), v);
  for (const v of ["0.1", "0 errors", "00:00", [{ a: 1 }]]) assert.ok(holds(v, "bind: v"), v);
  assert.ok(holds("1.0", "{bind: v, equals: 1}"));
  assert.ok(!holds("1.0", '{bind: v, equals: "1"}'));
  assert.ok(!holds("12345678901234567891", "{bind: v, equals: 12345678901234567890}"));
  assert.ok(holds("unavailable", "{bind: v, equals: unavailable}"));
  assert.ok(holds(9, "{bind: v, min: limit, max: {bind: limit, scale: 2}}"));
  assert.ok(!holds(9, "{bind: v, min: nothing}"));
});

test("a bound is a number, even in quotes, or a key; a slip in a number is neither", () => {
  const bound = (max) => readDocument(boundSchema, JSON.stringify(max)).value;
  assert.equal(bound("60"), 60);
  assert.deepEqual(bound("3d.limit"), { bind: "3d.limit" });
  for (const slip of ["50%", "1,234", "6O", true]) assert.throws(() => bound(slip), /must be a number/);
});

test("shorter readouts drop free decimals, then take a prefix", () => {
  const shorter = (v, settings) => read(v, settings).shorter().map(joinReadout).map(plain);
  assert.deepEqual(shorter(123456.78), ["123456.8", "123457", "123k"]);
  assert.deepEqual(shorter(-12345.6, { decimals: 1, unit: "kW" }), ["−12.3 MW", "−12 MW"]);
  assert.deepEqual(shorter(0.00123), ["0.0012", "0.001"]);
  assert.deepEqual(shorter(273_600, { format: "duration" }), ["3d"]);
  for (const text of ["3 eggs", "+441632960123", "20261224"]) assert.deepEqual(shorter(text), []);
});

test("templates name any key, and a real key wins over new syntax", () => {
  const values = { "Core 0": { t: 47 }, 't{c="a"}': 1, backup: 60, "backup:date": "mine", "[x]": 1, x: 2, y: -1.5 };
  const live = (text, named) => new LiveTemplate(reader(values), parseTemplate(text), named);
  assert.equal(
    live('{[Core 0.t]:1} {[t{c="a"}]} {backup:date} {backup:weekday} {[x]} {[y]}').text(),
    "47.0 1 mine Thu 1 −1.5",
  );
  assert.equal(live("חום {y}").text(), "חום \u2066−1.5\u2069");
  assert.equal(live("t={y}", new Map([["y", { bind: "y", locale: "de" }]])).machineText(), "t=-1.5");
});
