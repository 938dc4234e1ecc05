import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { read as readWith } from "../../../core/layout/read/read.ts";
import { schemasFor } from "../../../core/layout/schema/layout.ts";
import { WIDGET_TYPES } from "../../../core/widgets/index.ts";
import { PACKAGE_ROOT } from "../../../daemon/package.ts";
import { feedSampleValues, SAMPLE_NOW } from "../../../scripts/sample-values.ts";
import { generatedFiles, keyTables, layoutJsonSchema } from "../../../scripts/schemas.ts";
import { Board } from "../../support/dashboard.ts";
import { isLayout, SNIPPETS } from "../../support/manual.ts";

const read = (path) => readFileSync(join(PACKAGE_ROOT, path), "utf8");
const filesIn = (folder, ending) =>
  readdirSync(join(PACKAGE_ROOT, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

async function checkDraws(source, where, options, file) {
  const board = await new Board(options).load(source).catch((error) => assert.fail(`${where}: ${error.message}`));
  feedSampleValues(board.values, file);
  for (const page of board.dashboard.pages) {
    board.dashboard.showPage(page);
    const { bytes, stride } = board.wait(SAMPLE_NOW - board.now).screen.image;
    assert.ok(
      bytes.some((byte, index) => byte !== bytes[index % stride]),
      `${where} is blank`,
    );
  }
  // An example with a feed is drawn for one screen, and may be too much for an OLED.
  const isForOneScreen = file !== undefined && existsSync(file.replace(/yaml$/, "json"));
  if (!isForOneScreen || options.size[0] > 128) assert.deepEqual(board.dashboard.warnings, [], where);
}

test("the JSON Schemas and the tables of keys are current", () => {
  for (const [path, text] of generatedFiles())
    assert.ok(read(path) === text, `${path} is out of date: run "npm run schemas".`);
});

test("the docs hold every table of keys, and an example of every widget", () => {
  const docs = read("docs/layouts.md") + read("docs/values.md") + read("docs/widgets.md");
  for (const [name, table] of keyTables(layoutJsonSchema())) assert.ok(docs.includes(`of ${name} -->\n${table}`), name);
  for (const type of WIDGET_TYPES.keys()) assert.ok(docs.includes(`(images/widget-${type}.png)`), type);
});

test("every layout in the docs loads and draws", async () => {
  const layouts = SNIPPETS.filter(isLayout);
  assert.ok(layouts.length > WIDGET_TYPES.size);
  for (const { where, code } of layouts) await checkDraws(code, where, { size: [400, 240] });
});

test("every example draws without a warning, from a small OLED to a large screen", async () => {
  const screens = [
    { size: [128, 64], format: "mono" },
    { size: [240, 240], round: true },
    { size: [800, 480], format: "rgb565" },
  ];
  for (const path of filesIn("config/layouts", ".yaml")) {
    for (const screen of screens)
      await checkDraws(read(path), `${path} at ${screen.size}`, screen, join(PACKAGE_ROOT, path));
  }
});

test("the widget in the architecture page works as it is written there", async () => {
  const [, source] = /```ts\n(.*?)```/s.exec(read("docs/architecture.md"));
  const file = join(PACKAGE_ROOT, "test/output/lamp.ts");
  mkdirSync(join(file, ".."), { recursive: true });
  writeFileSync(file, source.replace(/from "(?=\.)/g, 'from "../../core/widgets/'));
  const schemas = schemasFor([(await import(file)).lamp]);
  const board = new Board();
  await board.dashboard.load(
    readWith(schemas, { widgets: [{ type: "lamp", label: "Pump", value: "v", accent: "red" }] }),
  );
  assert.deepEqual([board.set({ v: "on" }).pixel(160, 140), board.texts], ["ff0000", ["Pump"]]);
  assert.notEqual(board.set({ v: "off" }).pixel(160, 140), "ff0000");
});
