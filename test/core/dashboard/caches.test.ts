import assert from "node:assert/strict";
import { test } from "node:test";
import { readLayout } from "../../../core/dashboard/read.ts";
import { Image } from "../../../core/pixel/image.ts";
import { fitPicture } from "../../../core/widgets/fit-picture.ts";
import { torusObj } from "../../support/models.ts";

test("a picture is scaled once for each of any number of sizes that are shown", () => {
  const source = { image: new Image(64, 64, "abgr8888"), fullWidth: 64, fullHeight: 64 };
  const fit = (_, side) =>
    fitPicture(source, { area: { x: 0, y: 0, width: side + 1, height: side + 1 }, fit: "fill" }).image;
  const first = Array.from({ length: 20 }, fit);
  assert.ok(Array.from({ length: 20 }, fit).every((image, index) => image === first[index]));
});

test("each of several models is read once, until its file differs", async () => {
  const files = { a: torusObj(4, 4), b: torusObj(5, 5), c: torusObj(6, 6) };
  const { survey } = readLayout({ widgets: Object.keys(files).map((src) => ({ type: "mesh", src })) });
  const models = [...survey.resources.values()].map(([resource]) => resource).filter(({ names }) => names[0] in files);
  const load = () =>
    Promise.all(models.map((model) => model.load({ bytes: async (name) => Buffer.from(files[name]) })));
  const first = await load();
  files.b = files.a;
  assert.deepEqual(
    (await load()).map((model, index) => model === first[index]),
    [true, false, true],
  );
});
