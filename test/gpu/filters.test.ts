import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { createFilters, filterImage, Image } from "../../core/index.ts";
import { FORMAT_NAMES } from "../../core/pixel/format.ts";
import { openGpuPage } from "../support/gpu.ts";
import { seeded } from "../support/random.ts";

const { page, close } = await openGpuPage();
after(close);

const LISTS = [
  [],
  ["invert"],
  ...["luminance", "average", "lightness"].map((mode) => [{ type: "grayscale", mode }]),
  [{ type: "brightness", amount: 333 }],
  [{ type: "contrast", amount: 400 }, "grayscale", "invert"],
  ["invert", { type: "tint", color: "#20c0ff", amount: 70 }],
];

test("it gives the bytes of the SIMD filters, at odd sizes, in regions, in place and in every format", async () => {
  const random = seeded(22);
  const upTo = (most) => Math.floor(random() * (most + 1));
  const formats = FORMAT_NAMES.flatMap((name) => [name, "abgr8888"]);
  const cases = [...formats, ...formats, ...formats].map((format, index) => {
    const [width, height] = [1 + 2 * upTo(35), 1 + upTo(8)];
    const [x, y] = [upTo(width - 1), upTo(height - 1)];
    const region = { x, y, width: 1 + upTo(width - x - 1), height: 1 + upTo(height - y - 1) };
    const stride = new Image(width, 1, format).stride + upTo(5);
    const bytes = Array.from({ length: stride * height }, () => upTo(255));
    const options = { region: random() < 0.7 ? region : undefined, inPlace: random() < 0.5 };
    return { width, height, format, stride, bytes, options, specs: LISTS[(index >> 1) % LISTS.length] };
  });
  // All at once, as calls may overlap.
  const results = await page.evaluate(async (all) => {
    const device = await newDevice();
    const run = async ({ width, height, format, stride, bytes, options, specs }) => {
      const image = new core.Image(width, height, format, { bytes: Uint8Array.from(bytes), stride });
      const result = await gpu.filterImageOnGpu(device, image, core.createFilters(specs), options);
      return [result.width, result.height, result.format.name, result.bytes.join(), image.bytes.join()];
    };
    return Promise.all(all.map(run));
  }, cases);
  for (const [index, { width, height, format, stride, bytes, options, specs }] of cases.entries()) {
    const image = new Image(width, height, format, { bytes: Uint8Array.from(bytes), stride });
    const result = filterImage(image, createFilters(specs), options);
    const expected = [result.width, result.height, format, result.bytes.join(), image.bytes.join()];
    assert.deepEqual(results[index], expected, JSON.stringify({ width, height, format, options, specs }));
  }
});

test("a picture too large for one dispatch is filtered whole", async () => {
  const wrong = await page.evaluate(async () => {
    const bytes = new Uint8Array(2501 * 1701 * 4).map((_, i) => i % 251);
    const image = new core.Image(2501, 1701, "abgr8888", { bytes });
    const result = await gpu.filterImageOnGpu(await newDevice(), image, core.createFilters(["invert"]));
    return bytes.findIndex((byte, i) => result.bytes[i] !== (i % 4 === 3 ? byte : 255 - byte));
  });
  assert.equal(wrong, -1);
});

test("a lost device, another filter and a bad region each give a clear error, and leave the image alone", async () => {
  const { messages, bytes } = await page.evaluate(async () => {
    const image = new core.Image(2, 1, "gray8", { bytes: Uint8Array.of(10, 20) });
    const device = await newDevice();
    const attempt = (specs, region) =>
      gpu.filterImageOnGpu(device, image, core.createFilters(specs), { region, inPlace: true }).catch(String);
    const refused = [attempt(["invert", "dither"]), attempt(["invert"], { x: 1, y: 0, width: 2, height: 1 })];
    const underWay = attempt(["invert"]);
    device.destroy();
    return { messages: await Promise.all([...refused, underWay, attempt(["invert"])]), bytes: image.bytes.join() };
  });
  assert.match(messages[0], /^RangeError: Filter 2 does not run on a GPU/);
  assert.match(messages[1], /^RangeError: The region 2x1 at \(1, 0\)/);
  for (const message of messages.slice(2))
    assert.match(message, /^Error: The GPU device is lost \(.+\)\. Request a new/);
  assert.equal(bytes, "10,20");
});

test("the manual's program prints what its comment says", async () => {
  const [, code] = /^```js\n(.*?)^```/ms.exec(readFileSync("docs/filters.md", "utf8"));
  const printed = page.waitForEvent("console", (message) => message.type() === "log");
  await page.addScriptTag({ type: "module", content: code });
  assert.equal((await printed).text(), /console\.log\(.*\/\/ (.*)/.exec(code)[1]);
});
