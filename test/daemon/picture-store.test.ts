import assert from "node:assert/strict";
import { test } from "node:test";
import { PictureStore } from "../../daemon/assets/picture-store.ts";
import { ValueStore } from "../../daemon/values/store.ts";
import { hue, plain } from "../support/pictures.ts";

test("of pictures and other values that overlap in time, the newest wins", async () => {
  const [red, green, blue] = await Promise.all(["red", "lime", "blue"].map((color) => plain(color)));
  const store = new ValueStore();
  const pictures = new PictureStore(store, async () => ({ width: 8, height: 8 }));
  const shown = [];
  const note = () => shown.push(hue(pictures.find(store.values.get("door").value).image.get(0, 0)));
  const unwatch = store.values.watch("door", () => queueMicrotask(note));
  const first = pictures.set("door", red);
  await new Promise(setImmediate);
  await Promise.all([first, pictures.set("door", green), pictures.set("door", blue)]);
  assert.deepEqual(shown, ["r", "b"]);

  unwatch();
  const late = pictures.set("door", red);
  store.set("door", null, 0);
  await late;
  assert.deepEqual([store.values.get("door"), pictures.kept.size], [undefined, 0]);
});
