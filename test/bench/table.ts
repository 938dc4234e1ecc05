// The bytes that reach the device when one cell of a table changes, and the whole list is sent again.
import assert from "node:assert/strict";
import { printTable } from "./measure.ts";
import { withDaemons } from "./process.ts";
import { against } from "./release.ts";

const ROWS = 20;
const CHANGED_ROW = 7;
const columns = [
  { label: "Name", value: ".name", weight: 2 },
  { label: "State", value: ".state" },
  { label: "Count", value: ".count" },
];

const listWith = (count) =>
  Array.from({ length: ROWS }, (_, i) => ({
    name: `Job ${i + 1}`,
    state: i % 3 ? "running" : "idle",
    count: i === CHANGED_ROW ? count : 100 + 37 * i,
  }));

export function benchTable() {
  return withDaemons(async (create) => {
    const layout = { widgets: [{ type: "table", each: "jobs", columns }] };
    const daemon = await create(".", { layout, size: "480x800" }).start();
    const bytesFor = async (values) => {
      const { bytesWritten } = await daemon.call("status");
      await daemon.call("set", { values });
      await daemon.call("sync");
      return (await daemon.call("status")).bytesWritten - bytesWritten;
    };
    /** The mean over a turn of the cell's last digit. */
    const meanBytes = async (valuesFor) => {
      let total = 0;
      for (let step = 1; step <= 10; step++) total += await bytesFor(valuesFor(450 + (step % 10)));
      return total / 10;
    };
    await bytesFor({ jobs: listWith(450) });
    const { widgets } = await daemon.call("layout.inspect");
    assert.ok(JSON.stringify(widgets).includes(`Job ${ROWS}`), "some rows are left out");
    const digit = await meanBytes((count) => ({ [`jobs.${CHANGED_ROW}.count`]: count }));
    const list = await meanBytes((count) => ({ jobs: listWith(count) }));
    assert.ok(digit > 0 && list > 0, "the cell was not drawn");
    printTable(
      ["Bytes written", "Its key alone", "The whole list", "Ratio", "Goal"],
      [[`One digit in a table of ${ROWS} rows`, digit, list, ...against(list / digit, 2)]],
    );
  });
}
