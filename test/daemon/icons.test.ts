import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "../../daemon/assets/bundled.ts";

test("an icon is found by its whole name, as in the full table", async () => {
  const icons = await bundled.icons();
  assert.equal(icons.find("home"), 0xf02dc);
  const names = [...icons.codePoints.keys()];
  for (const name of [...names.filter((_, index) => index % 50 === 0), names.at(-1)]) {
    assert.equal(icons.find(name), icons.codePoints.get(name), name);
  }
  for (const name of ["", "ome", "hom", 'x","home', "constructor"]) assert.equal(icons.find(name), undefined, name);
});
