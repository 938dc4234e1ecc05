import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Board } from "../../support/dashboard.ts";

const LAYOUT = {
  timezone: "UTC",
  widgets: [
    { type: "text", text: "{t.length} {t.0.to} {t.-1.to} {t.1.late:1} {t.0.stops:list} {p.-1} {p.1} {song.title}" },
    { label: "Late", value: "t.-1.late", visible: "t.2.to", thresholds: [{ min: "p.0", color: "error" }] },
    { type: "bar", value: "p.0", max: "p.-1" },
    {
      type: "table",
      each: "t",
      empty: "None",
      columns: [{ value: ".to" }, { value: ".late" }, { value: ".stops.length" }],
    },
    { type: "row", each: "p", widgets: [{ value: "." }] },
    { type: "chart", draw: "bars", series: [{ bind: "t", x: "to", y: "late" }, "p"] },
  ],
};

const word = fc.constantFrom("Ash", "Elm", "Oak");
const number = fc.option(fc.nat(9));
const train = fc.record({ to: word, late: number, stops: fc.array(word, { maxLength: 2 }) }, { requiredKeys: ["to"] });
const document = fc.record({
  t: fc.option(fc.array(train, { maxLength: 4 })),
  p: fc.array(number, { maxLength: 4 }),
  song: fc.option(fc.record({ title: word })),
});

test("after any documents whose lists grow and shrink, the screen is what the last one alone gives", async () => {
  const shown = async (documents) => {
    const board = await new Board({ size: [400, 240] }).load(LAYOUT);
    for (const one of documents) board.send(one);
    return Buffer.from(board.screen.image.bytes);
  };
  const property = fc.asyncProperty(fc.array(document, { minLength: 2, maxLength: 5 }), async (documents) =>
    (await shown(documents)).equals(await shown(documents.slice(-1))),
  );
  await fc.assert(property, { seed: 13, numRuns: 40 });
});

test("a list that is sent again unchanged draws nothing", async () => {
  const sent = { t: [{ to: "Ash", late: 2, stops: ["Elm"] }, { to: "Oak" }], p: [1, null, 3] };
  const board = (await new Board({ size: [400, 240] }).load(LAYOUT)).send(sent);
  board.screen.image.bytes.fill(0);
  assert.ok(
    board
      .wait(10)
      .send(sent)
      .screen.image.bytes.every((byte) => byte === 0),
  );
});
