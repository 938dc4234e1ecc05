import assert from "node:assert/strict";
import { test } from "node:test";
import { until } from "../../support/daemon.ts";
import { startHomeAssistant, TOKEN } from "../../support/homeassistant.ts";
import { previewUrl } from "../../support/preview.ts";
import { becomes, settles, startWithFiles, tap } from "../../support/sources.ts";

test("controls of a silent device look pending, and then show the truth again", async (t) => {
  const home = await startHomeAssistant(t, {
    "switch.pump": ["off", {}],
    "number.volume": ["20", { min: 0, max: 100 }],
  });
  home.deaf = true;
  const widgets = [
    { type: "switch", rect: [0, 0, 160, 40], value: "ha.switch.pump" },
    { type: "slider", rect: [0, 40, 160, 40], label: "Set", value: "ha.number.volume" },
    { rect: [0, 80, 160, 40], label: "Is", value: "ha.number.volume" },
  ];
  const homeassistant = { url: home.url, tokenFile: "token", control: ["switch.*", "number.*"] };
  const config = { homeassistant, preview: { port: 0, control: true } };
  const daemon = await startWithFiles(t, { token: TOKEN }, { config, layout: { widgets } });
  const url = await previewUrl(daemon);
  const headers = { "Content-Type": "application/json" };
  const finger = (phase, x) =>
    fetch(`${url}pointer`, { method: "POST", headers, body: JSON.stringify({ phase, x, y: 60 }) });
  const numbers = async () =>
    (await daemon.call("layout.inspect")).widgets.flatMap(({ texts }) =>
      texts.filter(({ role }) => role === "value").map(({ text }) => text),
    );
  await becomes(daemon, "ha.switch.pump", "off");
  await settles(numbers, ["20", "20"]);
  const truth = await daemon.pixels();

  await finger("down", 80);
  await finger("move", 159);
  assert.deepEqual([await numbers(), home.calls], [["100", "20"], []]);
  await finger("up", 159);
  assert.deepEqual(await numbers(), ["100", "20"]);
  await tap(daemon, 80, 20);
  const switchBytes = 4 * 160 * 40;
  assert.ok(!truth.subarray(0, switchBytes).equals((await daemon.pixels()).subarray(0, switchBytes)));

  await until(async () => truth.equals(await daemon.pixels()), "the last report to show again");
  assert.deepEqual(home.calls, [
    ["number.set_value", "number.volume", { value: 100 }],
    ["switch.turn_on", "switch.pump"],
  ]);
});
