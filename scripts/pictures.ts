// Draws every picture in docs/images with the product itself: npm run pictures
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Dashboard } from "../core/dashboard/dashboard.ts";
import { readLayout } from "../core/dashboard/read.ts";
import { type FormatName, pixelFormat } from "../core/pixel/format.ts";
import type { Image } from "../core/pixel/image.ts";
import { Engine } from "../core/scene/engine.ts";
import { Values } from "../core/values/values.ts";
import { encodePng } from "../daemon/assets/encode-png.ts";
import { createAssets } from "../daemon/assets/index.ts";
import { feedSampleHouse } from "./sample-house.ts";
import { feedSampleValues, SAMPLE_NOW, SAMPLE_WALL_NOW } from "./sample-values.ts";

type Screen = [width: number, height: number, format?: FormatName];

const FOLDER = "docs/images";
const SNIPPET_SCREEN: Screen = [320, 200];
const EXAMPLE_SCREENS: Record<string, Screen> = {
  attitude: [320, 240],
  boat: [800, 480],
  demo: [800, 480],
  departures: [256, 64],
  gauge: [240, 240],
  home: [480, 320],
  "now-playing": [240, 240],
  oled: [128, 64, "mono"],
  "pc-monitor": [480, 320],
  "pi-stats": [128, 64, "mono"],
  pihole: [480, 320],
  printer: [480, 320],
  race: [800, 480],
  system: [320, 240],
  weather: [800, 480, "mono"],
  thermostat: [480, 320],
};
/** A layout in a code block, and the picture straight after it. */
const SNIPPET = /```yaml\n((?:(?!```)[\s\S])*)```\n\n!\[[^\]]*\]\((?:docs\/)?images\/([\w-]+)\.png\)/g;

// Clocks must show the same time wherever this runs.
process.env.TZ = "UTC";
const assets = createAssets([FOLDER, "config/layouts"]);

function cutToCircle(image: Image): void {
  const radius = image.width / 2;
  for (let i = 0; i < image.width * image.height; i++) {
    const distance = Math.hypot((i % image.width) + 0.5 - radius, Math.floor(i / image.width) + 0.5 - radius);
    image.bytes[i * 4 + 3] = 255 * Math.max(0, Math.min(1, radius - distance + 0.5));
  }
}

async function draw(name: string, source: unknown, [width, height, format = "xrgb8888"]: Screen): Promise<void> {
  const layout = readLayout(source);
  const values = new Values();
  const dashboard = new Dashboard(values, assets);
  const engine = new Engine({ width, height, format: pixelFormat(format), write() {} });
  await dashboard.load(layout);
  dashboard.attach(engine);
  feedSampleValues(values, `config/layouts/${name.replace("example-", "")}.yaml`);
  feedSampleHouse(values, SAMPLE_NOW);
  dashboard.update(SAMPLE_NOW, SAMPLE_WALL_NOW);
  await dashboard.loading?.then(() => dashboard.update(SAMPLE_NOW, SAMPLE_WALL_NOW));
  engine.frame();
  const image = engine.snapshot();
  if (layout.settings.round) cutToCircle(image);
  writeFileSync(`${FOLDER}/${name}.png`, await encodePng(image));
}

for (const [name, screen] of Object.entries(EXAMPLE_SCREENS)) {
  await draw(`example-${name}`, readFileSync(`config/layouts/${name}.yaml`, "utf8"), screen);
}
for (const page of ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)]) {
  if (!page.endsWith(".md")) continue;
  for (const [, source, name] of readFileSync(page, "utf8").matchAll(SNIPPET)) await draw(name, source, SNIPPET_SCREEN);
}
