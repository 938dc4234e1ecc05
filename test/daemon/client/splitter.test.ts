import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Splitter } from "../../../daemon/client/pipe/splitter.ts";

/** Each piece as [line, kind, content]. */
function split(...chunks) {
  const splitter = new Splitter();
  const pieces = [...chunks.flatMap((chunk) => splitter.push(chunk)), ...splitter.end()];
  return pieces.map((piece) => [piece.line, piece.kind, piece.data ?? piece.text]);
}

test("lines end in LF, CRLF, CR or the end of the input", () => {
  assert.deepEqual(split("a=1\r", "\n\n  b=2  \rc=3"), [
    [1, "text", "a=1"],
    [3, "text", "b=2"],
    [4, "text", "c=3"],
  ]);
});

test("an object is handed over at its last brace, with no newline after it", () => {
  const splitter = new Splitter();
  assert.deepEqual(splitter.push('{"a":"}\\""}{"b"'), [{ line: 1, kind: "json", data: { a: '}"' } }]);
  assert.deepEqual(splitter.push(":2}"), [{ line: 1, kind: "json", data: { b: 2 } }]);
});

for (const cut of ['{"a":1,', '{"a":', '{"a":"unfinished', '{"a":[1,', "{", "{'a': 1}", "[ OK ] started", "[1.5] up"]) {
  test(`${cut} costs only its own line`, () => {
    assert.deepEqual(split(`${cut}\n{"b":2}\nc=3\n`), [
      [1, "broken", cut],
      [2, "json", { b: 2 }],
      [3, "text", "c=3"],
    ]);
  });
}

test("a broken indented document is one fault, and none of its parts passes for data", () => {
  assert.deepEqual(split('{\n  "a": 1\n  "list": [\n    {"b": 2}\n  ]\n}\nc=3\n'), [
    [1, "broken", "{"],
    [7, "text", "c=3"],
  ]);
});

test("an endless line or document is dropped, and reading goes on", () => {
  const long = "x".repeat(2 << 20);
  assert.deepEqual(split(`a=${long}\n{\n  "b": "${long}",\n  "c": 1\n}\nd=4\n`), [
    [1, "overlong", undefined],
    [2, "overlong", undefined],
    [6, "text", "d=4"],
  ]);
});

test("any documents come back whole, however they are indented and cut into chunks", () => {
  const documents = fc.array(fc.tuple(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 })), fc.nat(4)));
  const property = fc.property(documents, fc.integer({ min: 1, max: 50 }), (list, size) => {
    const texts = list.map(([data, indent]) => JSON.stringify(data, null, indent));
    const chunks = texts.join("\r\n").match(new RegExp(`[^]{1,${size}}`, "gu")) ?? [];
    const found = split(...chunks).map(([, , data]) => data);
    assert.deepEqual(found, JSON.parse(`[${texts}]`));
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

test("no noise swallows the line after it", () => {
  const noise = fc.string({ unit: fc.constantFrom(...'{}[]",:\\ \n1a'), maxLength: 60 });
  const property = fc.property(noise, (text) => {
    assert.deepEqual(split(`${text}\nkey=1\n`).at(-1), [text.split("\n").length + 1, "text", "key=1"]);
  });
  fc.assert(property, { seed: 8, numRuns: 2000 });
});

test("a terminal's colour codes are dropped wherever the input is cut, and other escapes stay", () => {
  const input = '\x1b[1mtemp\x1b[0m=\x1b[38;5;9m7.5\x1b[m\x1b[K\n\x1b[1;39m{"a":\x1b[0;39m1}\nb=x\x1b[2y\x1b[3';
  for (let cut = 0; cut < input.length; cut++) {
    assert.deepEqual(split(input.slice(0, cut), input.slice(cut)), [
      [1, "text", "temp=7.5"],
      [2, "json", { a: 1 }],
      [3, "text", "b=x\x1b[2y\x1b[3"],
    ]);
  }
});
