import assert from "node:assert/strict";
import { test } from "node:test";
import { printable, toJson } from "../../../core/document/printable.ts";

test("JSON escapes every character that plain text does, and reads back the same", () => {
  const all = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code)).join("");
  const json = toJson({ [all]: all });
  assert.equal(printable(json), json);
  assert.deepEqual(JSON.parse(json), { [all]: all });
  assert.equal(toJson("a\u202eb\u2067°"), '"a\\u202eb\\u2067°"');
});
