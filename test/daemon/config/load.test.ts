import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { UsageError } from "../../../daemon/cli/usage-error.ts";
import { loadConfig } from "../../../daemon/config/load.ts";
import { configSchema } from "../../../daemon/config/schema.ts";

function write(t, content) {
  const folder = mkdtempSync(join(tmpdir(), "paneld-test-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "paneld.yaml"), content);
  return { folder, config: join(folder, "paneld.yaml") };
}

test("flags beat variables, which beat the file, which beats the defaults", (t) => {
  const { config } = write(t, "display: virtual:1x1\nrotate: 90\nframeRate: 10\n");
  const env = { PANELD_CONFIG: config, PANELD_DISPLAY: "virtual:2x2", PANELD_ROTATE: "180", PANELD_FRAME_RATE: "" };
  const { display, rotate, frameRate, logLevel } = loadConfig({ display: "virtual:3x3" }, env);
  assert.deepEqual([display.text, rotate, frameRate, logLevel], ["virtual:3x3", 180, 10, "info"]);
});

test("--mode and --preview join their sections", (t) => {
  const { config } = write(t, "framebuffer: { vsync: true }\npreview: { port: 8000 }\n");
  const { framebuffer, preview } = loadConfig({ config, mode: "640x480", preview: true }, {});
  assert.deepEqual([framebuffer.vsync, framebuffer.mode, preview.port], [true, "640x480", 8000]);
  assert.equal(loadConfig({ config, preview: "0" }, {}).preview.port, 0);
  assert.equal(loadConfig({ config }, { PANELD_PREVIEW: "off" }).preview, undefined);
});

test("the file's paths start from its folder, and a flag's from the current one", (t) => {
  const { folder, config } = write(t, "assets: [fonts]\nstateDir: state\ndisplay: file:a:b.raw:8x8:mono\n");
  assert.equal(loadConfig({ config }, {}).display.text, `file:${folder}/a:b.raw:8x8:mono`);
  assert.equal(loadConfig({ config }, {}).layout, undefined);
  writeFileSync(join(folder, "layout.yaml"), "");
  const { layout, assets, stateDir } = loadConfig({ config }, {});
  assert.deepEqual(
    [layout, ...assets, stateDir],
    ["layout.yaml", "fonts", "state"].map((it) => join(folder, it)),
  );
  assert.equal(loadConfig({ config, layout: "mine.yaml" }, {}).layout, resolve("mine.yaml"));
});

test("a file as Windows saves it gives the same settings", (t) => {
  const { config } = write(t, Buffer.from('\ufeffRotate: "90"\r\nLogLevel: WARN\r\n', "utf16le"));
  const { rotate, logLevel } = loadConfig({ config }, {});
  assert.deepEqual([rotate, logLevel], [90, "warn"]);
});

test("a mistake is placed: in the file by line, otherwise by its flag or variable", (t) => {
  assert.throws(() => loadConfig(write(t, "\nrotat: 90\n"), {}), /paneld\.yaml:2:1: .*Did you mean "rotate"/);
  assert.throws(() => loadConfig({ config: "absent.yaml" }, {}), /absent\.yaml: there is no such file/);
  const { config } = write(t, "");
  assert.throws(() => loadConfig({ config, rotate: "45" }, {}), UsageError);
  assert.throws(() => loadConfig({ config }, { PANELD_FRAME_RATE: "fast" }), /PANELD_FRAME_RATE: /);
});

test("the shipped file holds the defaults, its examples work, and the manual has every key", (t) => {
  const shipped = readFileSync("config/paneld.yaml", "utf8");
  assert.deepEqual(loadConfig(write(t, shipped), {}), loadConfig(write(t, ""), {}));
  assert.equal(loadConfig(write(t, shipped.replace(/^# ([a-z]\w+: )/gm, "$1")), {}).filters.length, 2);
  const manual = readFileSync("docs/configuration.md", "utf8");
  for (const key of Object.keys(configSchema.entries)) assert.ok(manual.includes(`| \`${key}\` |`), key);
});
