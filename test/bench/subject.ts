import assert from "node:assert/strict";
import { Dashboard } from "../../core/dashboard/dashboard.ts";
import { readLayout } from "../../core/dashboard/read.ts";
import { Engine } from "../../core/scene/engine.ts";
import { createAssets } from "../../daemon/assets/index.ts";
import { ValueStore } from "../../daemon/values/store.ts";
import { Screen } from "../support/screen.ts";
import { FONT_FOLDER } from "./scenes.ts";

const FRAME_MS = 1000 / 60;
const assets = createAssets([FONT_FOLDER, ".bench"]);

/** The daemon's own path from its value store to a display: by default, an RGB565 framebuffer in memory. */
export async function startSubject(
  layout,
  [width, height],
  values = [],
  display = new Screen(width, height, "rgb565"),
) {
  const store = new ValueStore();
  const dashboard = new Dashboard(store.values, assets);
  const engine = new Engine(display);
  await dashboard.load(readLayout(layout));
  dashboard.attach(engine);
  let now = 0;

  const subject = {
    display,
    engine,
    dashboard,
    frame(changes) {
      now += FRAME_MS;
      for (const { key, value } of changes) store.set(key, value, now);
      dashboard.update(now, 0);
      return engine.frame();
    },
    /** Skipped work must not pass for speed: a new engine has to give the same bytes. It ends the subject's use. */
    check() {
      const fresh = new Screen(width, height, "rgb565");
      const other = new Engine(fresh);
      dashboard.attach(other);
      dashboard.update(now, 0);
      other.frame();
      assert.ok(new Set(fresh.image.bytes).size > 8, "the screen is blank");
      assert.ok(
        Buffer.compare(display.image.bytes, fresh.image.bytes) === 0,
        "the last frame differs from a fresh render",
      );
    },
  };
  await subject.frame(values);
  return subject;
}
