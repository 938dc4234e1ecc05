import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { startDaemon } from "../support/daemon.ts";

const FOLDER = join(import.meta.dirname, "../../config/layouts");

/** Each example's screen, and facts of its feed as they must read there. */
const EXAMPLES = {
  boat: ["800x480", ["3.6", "12.84", "325", "6.4"]],
  departures: ["256x64", ["08:14", "Harbour Town", "Plat 11", "Cancelled"]],
  "now-playing": ["240x240", ["Paper Lanterns", "1:23", "4:07"]],
  "pc-monitor": ["480x320", ["37", "58", "82"]],
  "pi-stats": ["128x64", ["192.0.2.147", "48.3", "1.3/4G", "3d 4h"]],
  pihole: ["480x320", ["48,213", "18.9", "1,284,730", "tv.lan"]],
  thermostat: ["480x320", ["21.5"]],
  weather: ["800x480", ["Millbrook", "−2", "Feels like −6°", "1009"]],
};

test("every feed in the examples' folder is tried", () => {
  const feeds = readdirSync(FOLDER).filter((name) => name.endsWith(".json"));
  assert.deepEqual(
    feeds,
    Object.keys(EXAMPLES).map((name) => `${name}.json`),
  );
});

for (const [name, [size, facts]] of Object.entries(EXAMPLES)) {
  test(`the ${name} example shows its feed, straight from paneld pipe`, async (t) => {
    const file = join(FOLDER, `${name}.yaml`);
    assert.ok(readFileSync(file, "utf8").trimEnd().split("\n").length <= 60);
    const daemon = await startDaemon(t, { layout: readFileSync(file, "utf8"), size, args: ["--assets", FOLDER] });
    assert.deepEqual(await daemon.run(["pipe"], readFileSync(join(FOLDER, `${name}.json`), "utf8")), {
      code: 0,
      stdout: "",
      stderr: "",
    });
    await daemon.call("sync");
    const texts = (await daemon.call("layout.inspect")).widgets.flatMap(({ texts }) => texts);
    const shown = texts.map(({ text }) => text.replace(/\s/g, " "));
    assert.deepEqual(
      facts.filter((fact) => !shown.includes(fact)),
      [],
      shown.join("|"),
    );
    assert.deepEqual(
      texts.filter(({ text, cut }) => text.includes("–") || (cut && /\d/.test(text))),
      [],
    );
  });
}
