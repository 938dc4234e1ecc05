import assert from "node:assert/strict";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { findBacklight } from "../../../hal/fbdev/find.ts";
import { explainNoVsync } from "../../../hal/fbdev/framebuffer.ts";
import { temporaryFolder } from "../../support/preview.ts";

/** Lays out sysfs with a framebuffer for each card's connectors, and backlights on I2C. Returns the light of each. */
function lightsOf(t, cards, backlights) {
  const sys = temporaryFolder(t);
  const add = (entry, device) => {
    for (const folder of [`class/${entry}`, `devices/${device}`]) mkdirSync(join(sys, folder), { recursive: true });
    symlinkSync(join(sys, "devices", device), join(sys, "class", entry, "device"));
  };
  for (const [index, connectors] of cards.entries()) {
    add(`graphics/fb${index}`, `gpu${index}`);
    if (connectors.length > 0) add(`drm/card${index + 1}`, `gpu${index}`);
    for (const name of connectors) add(`drm/card${index + 1}-${name}`, `gpu${index}/drm/card${index + 1}`);
  }
  for (const [name, connector] of Object.entries(backlights)) {
    add(`backlight/${name}`, `i2c/${name}`);
    if (connector) writeFileSync(join(sys, "class/backlight", name, "display_name"), `${connector}\n`);
  }
  return cards.map((_, index) => findBacklight(index, sys)?.name);
}

const HDMI = ["HDMI-A-1", "HDMI-A-2", "Writeback-1"];

test("on a Pi 5, each DSI panel has its own backlight, and HDMI has none", (t) => {
  const lights = lightsOf(t, [HDMI, ["DSI-2"], ["DSI-1"]], { "10-0045": "DSI-1", "11-0045": "DSI-2" });
  assert.deepEqual(lights, [undefined, "11-0045", "10-0045"]);
});

test("where the kernel names no connector, a backlight goes to a card that can have a panel", (t) => {
  assert.deepEqual(lightsOf(t, [HDMI, ["DSI-1"]], { "10-0045": "" }), [undefined, "10-0045"]);
  assert.deepEqual(lightsOf(t, [[...HDMI, "DSI-1"]], { "10-0045": "" }), ["10-0045"]);
});

test("the firmware's framebuffer, which is no DRM card, has the loose backlight", (t) => {
  assert.deepEqual(lightsOf(t, [[]], { rpi_backlight: "" }), ["rpi_backlight"]);
});

test("only a 32-bit Node on a 64-bit kernel is told that this is why it has no vsync", () => {
  const hints = (longBytes, kernel) => explainNoVsync("/dev/fb0", longBytes, kernel).includes("64-bit system");
  assert.deepEqual([hints(4, "aarch64"), hints(4, "armv7l"), hints(8, "aarch64")], [true, false, false]);
});
