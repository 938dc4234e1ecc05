import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { SAMPLE_HOUSE } from "../../../scripts/sample-house.ts";
import { until } from "../../support/daemon.ts";
import { startHomeAssistant, TOKEN } from "../../support/homeassistant.ts";
import { becomes, logs, settles, startWithFiles, tap, values } from "../../support/sources.ts";

const MANUAL = readFileSync(join(import.meta.dirname, "../../../docs/home-assistant.md"), "utf8");
const TILES = /```yaml\n(widgets:.*?)```/s.exec(MANUAL)[1];

function start(t, home, layout, preview = { port: 0, control: true }) {
  const config = { homeassistant: { url: home.url, tokenFile: "token", control: ["light.*", "lock.*"] }, preview };
  return startWithFiles(t, { token: TOKEN }, { config, layout, size: "800x480" });
}

const widgets = async (daemon) => (await daemon.call("layout.inspect")).widgets.filter(({ texts }) => texts.length > 0);
const words = async (daemon) => (await widgets(daemon)).map(({ texts }) => texts.map(({ text }) => text).join("|"));

async function touch(daemon, index) {
  const [x, y, width, height] = (await widgets(daemon))[index].rect;
  await tap(daemon, x + (width >> 1), y + (height >> 1));
}

test("the manual's six lines give a finished page, and a tap switches the lamp but never the lock", async (t) => {
  assert.equal(TILES.trim().split("\n").length, 6);
  const home = await startHomeAssistant(t, SAMPLE_HOUSE);
  const daemon = await start(t, home, TILES);
  await settles(
    () => words(daemon),
    ["Hall|On", "Kettle|Off", "Garden|7.5|°C", "Back door|Closed", "Front door|Locked"],
  );
  assert.deepEqual((await daemon.call("status")).layout.warnings, []);

  for (const index of [4, 3, 2, 1, 0]) await touch(daemon, index);
  await until(async () => (await words(daemon))[0] === "Hall|Off");
  assert.deepEqual(home.calls, [["light.turn_off", "light.hall"]]);

  home.decimals = { "sensor.garden_temperature": 2 };
  home.fire("entity_registry_updated", { action: "update", entity_id: "sensor.garden_temperature" });
  home.set("switch.kettle", "unavailable");
  home.set("binary_sensor.back_door", "on", { friendly_name: "Patio", device_class: "door" });
  await settles(
    () => words(daemon),
    ["Hall|Off", "Kettle|Unavailable", "Garden|7.50|°C", "Patio|Open", "Front door|Locked"],
  );
});

test("a click in the preview operates nothing unless the configuration says so", async (t) => {
  const home = await startHomeAssistant(t, SAMPLE_HOUSE);
  const daemon = await start(t, home, TILES, { port: 0 });
  await until(async () => (await words(daemon))[0] === "Hall|On");
  await touch(daemon, 0);
  await logs(daemon, /was not changed.*preview\.control/);
  assert.deepEqual(home.calls, []);
});

test("a widget's own settings win, and attributes and forecasts have their units", async (t) => {
  const home = await startHomeAssistant(t, {
    ...SAMPLE_HOUSE,
    "climate.den": ["heat_cool", { current_temperature: 20.4 }],
    "weather.home": ["sunny", { supported_features: 1, temperature_unit: "°F" }],
    "sensor.song": ["some_title", {}],
    "text.pin": ["1234", { mode: "password" }],
  });
  home.setForecast("weather.home", "daily", [{ condition: "partlycloudy", temperature: 61 }]);
  const layout = {
    widgets: [
      { label: "Out", value: { bind: "ha.sensor.garden_temperature", unit: "°", decimals: 0 } },
      { value: { bind: "ha.binary_sensor.back_door", map: { off: "Zu" } } },
      ...["climate.den", "climate.den.current_temperature", "sensor.song", "text.pin"].map((key) => ({
        value: `ha.${key}`,
      })),
      { type: "row", each: "ha.weather.home.forecast", widgets: [{ value: ".condition" }, { value: ".temperature" }] },
    ],
  };
  const daemon = await start(t, home, layout);
  await settles(
    () => words(daemon),
    [
      "Out|8|°",
      "Back door|Zu",
      "Den|Heat/cool",
      "Den temperature|20.4|°C",
      "Song|some_title",
      "Pin|••••••",
      "Partly cloudy",
      "61|°F",
    ],
  );
});

test("a tile has its name while its entity is missing, and after a restart with Home Assistant away", async (t) => {
  const home = await startHomeAssistant(t, SAMPLE_HOUSE);
  const layout = {
    widgets: ["sensor.garden_temperature", "light.top_floor"].map((id) => ({ type: "tile", value: `ha.${id}` })),
  };
  const daemon = await start(t, home, layout);
  await settles(() => words(daemon), ["Garden|7.5|°C", "Top floor|–"]);
  await daemon.stop();
  await home.stop();
  await daemon.start();
  await settles(() => words(daemon), ["Garden|7.5|°C", "Top floor|–"]);
});

test("a tile looks pending until its state is reported, and keeps the last report meanwhile", async (t) => {
  const home = await startHomeAssistant(t, SAMPLE_HOUSE);
  home.deaf = true;
  const daemon = await start(t, home, TILES);
  await until(async () => (await words(daemon))[0] === "Hall|On");
  await touch(daemon, 0);
  await until(() => home.calls.length > 0);
  const pending = await daemon.pixels();
  assert.equal((await values(daemon))["ha.light.hall"], "on");
  home.set("light.hall", "off");
  await becomes(daemon, "ha.light.hall", "off");
  const off = await daemon.pixels();
  home.set("light.hall", "on");
  await becomes(daemon, "ha.light.hall", "on");
  assert.ok(!pending.equals(off) && !pending.equals(await daemon.pixels()));
});
