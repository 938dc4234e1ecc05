// The frames that an eased needle makes, on its way and at rest.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { printTable } from "./measure.ts";
import { withDaemons } from "./process.ts";
import { against } from "./release.ts";

const EASE_MS = 1000;
const REST_MS = 3000;

export function benchEase() {
  return withDaemons(async (create) => {
    const dial = {
      type: "gauge",
      value: { bind: "a", ease: `${EASE_MS}ms` },
      needle: true,
      ticks: true,
      numerals: true,
    };
    const daemon = await create(".", { layout: { widgets: [dial] }, size: "240x240" }).start();
    const framesIn = async (values, ms) => {
      const { frames } = await daemon.call("status");
      await daemon.call("set", { values });
      await sleep(ms);
      await daemon.call("sync");
      return (await daemon.call("status")).frames - frames;
    };
    await framesIn({ a: 10 }, 0);
    const moving = await framesIn({ a: 90 }, EASE_MS + 100);
    assert.ok(moving > 5, "the needle did not glide");
    printTable(
      ["Frames", `In a glide of ${EASE_MS / 1000} s`, `In ${REST_MS / 1000} s at rest`, "Goal"],
      [["An eased needle", moving, ...against(await framesIn({ a: 90 }, REST_MS), 0)]],
    );
  });
}
