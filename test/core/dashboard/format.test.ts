import assert from "node:assert/strict";
import { test } from "node:test";
import { readNumber } from "../../../core/values/number.ts";
import { show } from "../../support/dashboard.ts";

test("the number that a text starts with", () => {
  const numbers = {
    "48.3'C": 48.3,
    "21,5 °C": 21.5,
    "87%": 87,
    "-1.2e3": -1200,
    "1,234.5": 1234.5,
    "1.234,5": 1234.5,
    "1,234,567": 1234567,
    "1 234,5 kWh": 1234.5,
    "0,125": 0.125,
    "1.234": 1.234,
    "−4": -4,
    " +7 ": 7,
    ".5": 0.5,
    "007": 7,
    "3 eggs": 3,
    "0.52 0.58 0.59": 0.52,
    "12, 13": 12,
  };
  for (const [text, number] of Object.entries(numbers)) assert.equal(readNumber(text), number, text);
  for (const text of ["1,234", "192.168.1.5", "1,2,3", "", "on", "-", "1e999", "t=4"])
    assert.ok(Number.isNaN(readNumber(text)), text);
});

const CASES = [
  [{}, 88, ["88"]],
  [{}, 0.1 + 0.2, ["0.3"]],
  [{}, 23.456789, ["23.46"]],
  [{}, 0.0001234, ["0.000123"]],
  [{}, -0, ["0"]],
  [{}, "007", ["007"]],
  [{}, true, ["true"]],
  [{}, "two\nlines", ["two lines"]],
  [{}, [1, 2, 3], ["3"]],
  [{}, null, ["–"]],
  [{ placeholder: "wait", unit: "V" }, null, ["wait"]],
  [{ unit: "V" }, "1.10", ["1.10", "V"]],
  [{ unit: "°C" }, "48.3'C", ["48.3", "°C"]],
  [{ unit: "°C", decimals: 1 }, "offline", ["offline"]],
  [{ decimals: 0 }, 51.9, ["52"]],
  [{ decimals: 2 }, -0.001, ["0.00"]],
  [{ decimals: 0 }, -0.4, ["0"]],
  [{ decimals: 1 }, "1,234", ["1,234"]],
  [{ decimals: 2, prefix: "€" }, 4.5, ["€4.50"]],
  [{ scale: 1.8, offset: 32, decimals: 0 }, "100 C", ["212"]],
  [{ format: "bytes" }, 512, ["512", "B"]],
  [{ format: "bytes", unit: "/s" }, 1.5 * 2 ** 20, ["1.50", "MiB/s"]],
  [{ format: "bytes" }, 1023, ["1.00", "KiB"]],
  [{ format: "si", unit: "W" }, 999_960, ["1.00", "MW"]],
  [{ format: "si", unit: "A" }, -0.0215, ["−21.5", "mA"]],
  [{ format: "si", unit: "A" }, 0, ["0", "A"]],
  [{ format: "duration" }, 59.6, ["1m 00s"]],
  [{ format: "duration" }, 14_700, ["4h 05m"]],
  [{ format: "duration" }, 273_600, ["3d 4h"]],
  [{ map: { ON: "Lit" } }, "On", ["Lit"]],
  [{ map: { true: "Yes" } }, true, ["Yes"]],
  [{ map: { 0: "N" }, unit: "th" }, 0, ["N"]],
  [{ map: { on: "Lit" } }, "constructor", ["constructor"]],
];

test("values are shown as their format says", async () => {
  for (const [format, v, texts] of CASES) {
    const board = await show({ widgets: [{ value: { bind: "v", ...format } }] }, { v }, { size: [200, 60] });
    assert.deepEqual(board.texts, texts, JSON.stringify([format, v]));
  }
});

test("templates take keys, decimals, formats, named values and literal braces", async () => {
  const text = '{a} {a:1} {t:duration} {warm} {{a}} {no.such} { "x" } {mac:aa}';
  const values = { warm: { bind: "a", scale: 10, unit: "%" } };
  const board = await show({ widgets: [{ type: "text", text, values }] }, { a: 1.26, t: 61, "mac:aa": "{a}" });
  assert.deepEqual(board.texts, ['1.26 1.3 1m 01s 12.6% {a} – { "x" } {a}']);
});

test("text that should be a number draws one warning that names the key", async () => {
  const board = await show({
    widgets: [{ value: { bind: "n", decimals: 1 } }, { value: "n", slider: {} }, { value: "word" }],
  });
  const warnings = [];
  board.dashboard.onWarning = (message) => warnings.push(message);
  board.set({ n: "1,234", word: "hello" }).set({ n: "2,345" });
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /"n".*"1,234"/);
});
