import assert from "node:assert/strict";
import { test } from "node:test";
import { formatNumber } from "../../../core/values/format.ts";
import { seeded } from "../../support/random.ts";

test("decimals round as toFixed does, at ties too", () => {
  const random = seeded(1);
  const drawn = Array.from(
    { length: 5000 },
    (_, index) => Math.round(random() * 10 ** (index % 13)) / 10 ** (index % 5),
  );
  for (const number of [0, 0.5, 0.05, 1.005, 2.675, 9.995, 999.9996, 1e9, 1e20, ...drawn]) {
    for (const decimals of [0, 1, 2, 3, 4])
      assert.equal(formatNumber(number, { decimals }).text, number.toFixed(decimals));
  }
});
