// Frames in a hot loop, beside the first release. Both builds are driven through their public exports.
import assert from "node:assert/strict";
import { Screen } from "../support/screen.ts";
import { interleaved, printTable } from "./measure.ts";
import { against, bothBuilds, RELEASE } from "./release.ts";
import { FONT_FOLDER, grid, layoutOf, race, startValues, WORKLOADS } from "./scenes.ts";
import { wave } from "./widgets.ts";

/** Two builds can differ by less than one round does from the next, and V8 is still compiling a chart in the fifth. */
const ROUNDS = 31;
const WARM_UP_ROUNDS = 10;
const FRAME_MS = 1000 / 60;
const WAVE = Array.from({ length: 500 }, (_, frame) => [{ key: "a", value: wave(frame) }]);

const alone = (size, widget) => ({ size, layout: { widgets: [{ label: "Load", min: 0, max: 100, ...widget }] } });
const chart = (area) => alone([320, 240], { type: "chart", value: "a", window: "2s", area });

const CASES = [
  { name: "Gauge", ...alone([240, 240], { type: "gauge", value: { bind: "a", decimals: 0 } }), goal: 0.5 },
  { name: "Line chart", ...chart(false), goal: 0.5 },
  { name: "Filled chart", ...chart(true), goal: 0.5 },
  ...[race, grid].flatMap((scene) =>
    Object.entries(WORKLOADS).map(([workload, framesOf]) => ({
      name: `${scene.name} ${workload}`,
      size: scene.size,
      layout: layoutOf(scene),
      start: startValues(scene),
      frames: framesOf(scene),
      full: workload === "full",
      goal: scene === race && workload === "all" ? 0.7 : 1,
    })),
  ),
];

/** A job that draws the case's frames. */
async function prepare(root, { size, layout, start = [], frames = WAVE, full }) {
  const { Dashboard, Engine, Values, readLayout } = await import(`${root}/dist/core.js`);
  const { createAssets } = await import(`${root}/dist/assets.js`);
  const values = new Values();
  const display = new Screen(...size, "rgb565");
  const engine = new Engine(display);
  const dashboard = new Dashboard(values, createAssets([FONT_FOLDER]));
  await dashboard.load(readLayout(layout));
  dashboard.attach(engine);
  for (const { key, value } of start) values.set(key, value, 0);
  let now = 0;
  return () => {
    display.frames = 0;
    for (const changes of frames) {
      now += FRAME_MS;
      for (const { key, value } of changes) values.set(key, value, now);
      if (full) engine.invalidate();
      dashboard.update(now, 0);
      engine.frame();
    }
    assert.ok(display.frames > 0.8 * frames.length, "frames were not drawn");
  };
}

export async function benchRedraws() {
  const rows = [];
  for (const each of CASES) {
    const jobs = await Promise.all(bothBuilds().map((root) => prepare(root, each)));
    const [release, now] = (await interleaved(jobs, ROUNDS, WARM_UP_ROUNDS)).map(
      (time) => time / (each.frames ?? WAVE).length,
    );
    rows.push([each.name, release, now, ...against(now / release, each.goal)]);
  }
  printTable(["CPU a frame, µs", RELEASE, "Now", "Ratio", "Goal"], rows);
}
