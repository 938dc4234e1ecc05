import { getHeapStatistics } from "node:v8";

// V8 compiles on other threads for the first rounds, and their time counts as the process's.
const WARM_UP_ROUNDS = 3;
const ROUNDS = 5;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Runs the jobs in turn, first to warm up. Gives each one's median process CPU time, in µs. */
export async function interleaved(jobs, rounds = ROUNDS, warmUp = WARM_UP_ROUNDS) {
  const times = jobs.map(() => []);
  for (let round = -warmUp; round < rounds; round++) {
    for (const [i, job] of jobs.entries()) {
      const start = process.cpuUsage();
      await job();
      const { user, system } = process.cpuUsage(start);
      if (round >= 0) times[i].push(user + system);
      // Native memory is freed only between tasks.
      await new Promise(setImmediate);
    }
  }
  return times.map(median);
}

/** The bytes that `step` leaves on the heap for each item. The median passes over batches that a collection fell in. */
export function garbagePer(items, step) {
  const BATCH = 50;
  const growths = [];
  for (let start = 0; start + BATCH <= items.length; start += BATCH) {
    const before = getHeapStatistics().used_heap_size;
    for (let i = start; i < start + BATCH; i++) step(items[i]);
    growths.push(getHeapStatistics().used_heap_size - before);
  }
  return median(growths) / BATCH;
}

const cell = (value) =>
  typeof value === "number"
    ? value.toLocaleString("en", value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 })
    : value;

/** Prints a Markdown table, ready for the docs. */
export function printTable(heading, rows) {
  const cells = [heading, ...rows].map((row) => row.map(cell));
  const widths = heading.map((_, i) => Math.max(...cells.map((row) => row[i].length)));
  const line = (row) =>
    `| ${row.map((text, i) => (i ? text.padStart(widths[i]) : text.padEnd(widths[i]))).join(" | ")} |`;
  const rule = `|${widths.map((width, i) => "-".repeat(width + 1) + (i ? ":" : "-")).join("|")}|`;
  console.log(["", line(cells[0]), rule, ...cells.slice(1).map(line)].join("\n"));
}
