import assert from "node:assert/strict";
import { test } from "node:test";
import { Dashboard } from "../../../core/dashboard/dashboard.ts";
import { readLayout } from "../../../core/dashboard/read.ts";
import { Engine } from "../../../core/scene/engine.ts";
import { Values } from "../../../core/values/values.ts";
import { createAssets } from "../../../daemon/assets/index.ts";
import { torusObj } from "../../support/models.ts";
import { Screen } from "../../support/screen.ts";

const assets = { ...createAssets([]), bytes: async () => Buffer.from(torusObj()) };

async function show(settings, format = "bgr888") {
  const values = new Values();
  const dashboard = new Dashboard(values, assets);
  const screen = new Screen(64, 64, format);
  const engine = new Engine(screen);
  await dashboard.load(readLayout({ widgets: [{ type: "mesh", ...settings }] }));
  dashboard.attach(engine);
  const at = (now) => {
    dashboard.update(now, 0);
    engine.frame();
    return Buffer.from(screen.image.bytes).toString("base64");
  };
  return { values, screen, at };
}

test("each angle follows its key, through a scale", async () => {
  const level = (await show({})).at(0);
  for (const angle of ["roll", "pitch", "yaw"]) {
    const bound = await show({ [angle]: { bind: "a", scale: 10 } });
    bound.values.set("a", "4");
    assert.ok(bound.at(0) === (await show({ [angle]: 40 })).at(0) && bound.at(0) !== level, angle);
  }
});

test("a missing or stale angle never looks alive, in colour or in two tones", async () => {
  for (const format of ["bgr888", "mono"]) {
    const { values, at } = await show({ roll: { bind: "a", stale: "2s" } }, format);
    const missing = at(0);
    values.set("a", 0, 0);
    assert.ok(at(1999) !== missing && at(2000) === missing, format);
  }
});

test("an OBJ file is drawn in place of the box", async () => {
  const settings = { rect: [0, 0, 64, 64], background: "blue", elevation: 0 };
  const [box, ring] = [await show(settings), await show({ ...settings, src: "ring.obj" })];
  for (const { at } of [box, ring]) at(0);
  const isBackground = ({ screen }, x) => screen.image.get(x, 32) === 0xff0000ff;
  assert.deepEqual([isBackground(box, 32), isBackground(ring, 32), isBackground(ring, 10)], [false, true, false]);
});
