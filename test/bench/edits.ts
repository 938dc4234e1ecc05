// What a live edit costs the daemon, from the socket and with the default `persist`, among few widgets and many.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { printTable } from "./measure.ts";
import { cpuMs, residentMb, withDaemons } from "./process.ts";
import { against } from "./release.ts";
import { gridOf, layoutOf } from "./scenes.ts";

const COUNTS = [12, 1200];
const SIZE = [1920, 1600];
const WARM_UP = 200;
const EDITS = 1000;
/** A round stops early after this long, so that a slow build still gets its figure. */
const LONGEST_ROUND_MS = 20_000;
/** Long enough for the layout to be saved, which is part of the cost. */
const SAVE_MS = 3500;

const named = (widgets) => widgets.map((widget, i) => ({ id: `w${i}`, ...widget }));
const LAYOUTS = {
  placed(count) {
    const layout = layoutOf(gridOf(SIZE, count));
    return { ...layout, widgets: named(layout.widgets) };
  },
  // The same grid for both counts, so that the edited card has the same pixels.
  flowing: (count) => ({
    columns: 30,
    rows: 40,
    widgets: named(Array.from({ length: count }, (_, i) => ({ label: `CH${i}`, value: `ch${i}` }))),
  }),
};
const EDITED = {
  colour: (_, i) => ({ color: `rgb(255, ${(i * 64) % 255}, 0)` }),
  label: ({ label }, i) => ({ label: typeof label === "string" ? `CH${i % 97}` : { ...label, text: `CH${i % 97}` } }),
};

/** The daemon's CPU for each edit and its frame, in ms. */
async function round(daemon, propsOf, count) {
  const client = await daemon.connect();
  const { frames } = await client.call("status");
  const before = cpuMs(daemon.child.pid);
  let done = 0;
  for (const end = performance.now() + LONGEST_ROUND_MS; done < count && performance.now() < end; done++) {
    await client.call("widget.update", { id: "w5", props: propsOf(done) });
    await client.call("sync");
  }
  await sleep(SAVE_MS);
  const time = (cpuMs(daemon.child.pid) - before) / done;
  assert.ok((await client.call("status")).frames - frames > 0.9 * done, "edits were not drawn");
  client.close();
  return { time, done };
}

export async function benchEdits() {
  const times = [];
  const memory = [];
  for (const [kind, layoutFor] of Object.entries(LAYOUTS)) {
    await withDaemons(async (create) => {
      const layouts = COUNTS.map(layoutFor);
      const options = { size: SIZE.join("x"), config: { frameRate: 1000 } };
      const daemons = await Promise.all(layouts.map((layout) => create(".", { layout, ...options }).start()));
      const rounds = (edit, count) =>
        Promise.all(daemons.map((daemon) => round(daemon, (i) => edit(layouts[0].widgets[5], i), count)));
      for (const daemon of daemons) await daemon.send("ch5=45\nch6=45\n");
      await rounds(EDITED.label, WARM_UP);
      for (const [what, edit] of Object.entries(EDITED)) {
        const before = residentMb(daemons[1].child.pid);
        const [few, many] = await rounds(edit, EDITS);
        times.push([`A ${what}, ${kind}`, few.time, many.time, ...against(many.time / few.time, 1.5)]);
        memory.push([`A ${what}, ${kind}`, many.done, before, residentMb(daemons[1].child.pid)]);
      }
    });
  }
  printTable(["`widget.update`, CPU ms", "Among 12", "Among 1,200", "Ratio", "Goal"], times);
  printTable(["Among 1,200", "Edits", "Resident before, MB", "After, MB"], memory);
}
