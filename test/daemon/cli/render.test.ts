import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { PNG } from "pngjs";
import { paneld, startDaemon } from "../../support/daemon.ts";

const folder = mkdtempSync(join(tmpdir(), "paneld-render-"));
after(() => rmSync(folder, { recursive: true }));

const read = (name) => readFileSync(join(folder, name));
const run = (line, ...more) => paneld([...line.split(" "), ...more], { cwd: folder });
const save = (name, content) => writeFileSync(join(folder, name), content);

save("orange.yaml", "size: [3, 2]\nbackground: #ff8000\nwidgets: []\n");

test("render writes a PNG at the layout's size, and raw bytes in any format, through filters", async () => {
  await run("render orange.yaml -o a.png");
  const { width, height, data } = PNG.sync.read(read("a.png"));
  assert.deepEqual([width, height, data.toString("hex")], [3, 2, "ff8000ff".repeat(6)]);
  await run("render orange.yaml -o a.raw --size 2x1 --format rgb565be");
  assert.equal(read("a.raw").toString("hex"), "fc00fc00");
  await run("render orange.yaml -o b.raw --size 1x1 --format bgr888 --filter invert --filter brightness:amount=20");
  assert.deepEqual([...read("b.raw")], [0, 25, 51]);
});

test("render draws what the daemon draws", async (t) => {
  const layout = readFileSync(join(import.meta.dirname, "../../../config/layouts/attitude.yaml"), "utf8");
  const daemon = await startDaemon(t, { layout: layout.replaceAll("2s", "1h"), format: "rgb565" });
  const empty = await daemon.pixels();
  await daemon.send('roll=20\n{"pitch": -15, "yaw": "30 deg"}\n');
  const flags = ["--set", "roll=20", "--set", '{"pitch": -15, "yaw": "30 deg"}', daemon.layoutFile];
  assert.equal((await run("render -o c.raw --size 160x120 --format rgb565", ...flags)).stderr, "");
  assert.deepEqual(read("c.raw"), await daemon.pixels());
  assert.notDeepEqual(read("c.raw"), empty);
});

test("render --inspect and layout.inspect say the same, of the newest values", async (t) => {
  const daemon = await startDaemon(t, {
    layout: { widgets: [{ id: "speed", rect: [8, 4, 100, 60], value: "speed" }] },
  });
  const set = { jsonrpc: "2.0", method: "set", params: { values: { speed: 88 } } };
  const [reply] = await daemon.send(`${JSON.stringify([{ jsonrpc: "2.0", id: 1, method: "layout.inspect" }, set])}\n`);
  const [{ result }] = JSON.parse(reply);
  const [{ texts, ...widget }] = result.widgets;
  assert.deepEqual(widget, { path: "widgets[0]", id: "speed", type: "box", rect: [8, 4, 100, 60] });
  assert.deepEqual([texts[0].role, texts[0].text, texts[0].cut], ["value", "88", false]);
  const { stdout } = await run("render --inspect --size 160x120 --set speed=88", daemon.layoutFile);
  assert.deepEqual(JSON.parse(stdout), result);
  assert.equal((await run("render orange.yaml")).code, 2);
});

test("render can pick a page, and set the daemon's own keys", async () => {
  const widget =
    "{ rect: [0, 0, 1, 1], value: sys.cpu, color: transparent, thresholds: [{ min: 5, background: blue }] }";
  save("pages.yaml", `pages: [{ name: a, widgets: [] }, { name: b, widgets: [${widget}] }]`);
  await run("render pages.yaml -o d.raw --size 1x1 --format bgr888 --page b --set sys.cpu=9");
  assert.deepEqual([...read("d.raw")], [0, 0, 255]);
});

test("render refuses wrong usage with 2 and other faults with 1, and writes nothing", async () => {
  const cases = [
    ["-o no.jpg", 2, /must end in .png/],
    ["-o no.png --size 5000x1", 2, /from 1 to 4096/],
    ["-o no.png --filter invret", 2, /Did you mean "invert"/],
    ["-o no.png --set speed", 2, /KEY=VALUE/],
    ["-o no.png --page mian", 1, /Did you mean "main"/],
    ["-o no/no.png", 1, /folder does not exist/],
  ];
  for (const [flags, code, message] of cases) {
    const result = await run(`render orange.yaml ${flags}`);
    assert.equal(result.code, code, flags);
    assert.match(result.stderr, message);
  }
  assert.ok(!existsSync(join(folder, "no.png")));
});

test("check lists every problem with its place and line, also as JSON", async () => {
  save("bad.yaml", "widgets:\n  - lable: a\n  - { type: gage }\n");
  const { code, stdout, stderr } = await run("check bad.yaml");
  assert.deepEqual([code, stdout], [1, ""]);
  assert.match(stderr, /^bad.yaml:2:5: .*Did you mean "label"\?\n +2 \| {3}- lable: a\n.*\^\nbad.yaml:3:13: .*"gauge"/);
  const report = JSON.parse((await run("check bad.yaml --json")).stdout);
  assert.deepEqual(
    [report.ok, report.problems.map(({ path }) => path)],
    [false, ["widgets[0].lable", "widgets[1].type"]],
  );
});

test("check loads the files that a layout names", async () => {
  save("broken.obj", "v 0 0 0\nf 1 2 3\n");
  save("model.yaml", "widgets: [{ type: mesh, src: broken.obj }]");
  assert.match((await run("check model.yaml")).stderr, /^model.yaml:1:30: Cannot use "broken.obj". Line 2:/);
});

test("check warns of gaps and of widgets off the screen, and still passes", async () => {
  save(
    "odd.yaml",
    "widgets: [{ rect: [900, 0, 9, 9], value: a, thresholds: [{ min: 0, max: 4 }, { min: 5, max: 9 }] }]",
  );
  const { code, stdout, stderr } = await run("check odd.yaml --size 320x240");
  assert.deepEqual([code, stdout], [0, "odd.yaml is a valid layout, with 2 warnings.\n"]);
  assert.match(stderr, /warning: .*outside the 320x240 screen.*warning: .*between 4 and 5/s);
  assert.match((await run("check odd.yaml")).stdout, /with 1 warning\./);
});

test("check warns of what is too small on a screen that is given by its format or its board", async () => {
  save("many.yaml", JSON.stringify({ widgets: Array(12).fill({ label: "Temperature outside", value: "a" }) }));
  const byFormat = await run("check many.yaml --size 128x32 --format mono");
  assert.match(byFormat.stdout, /valid layout, with \d+ warning/);
  assert.deepEqual(await run("check many.yaml --display i2c:ssd1306-128x32"), byFormat);
});

test("check tells a configuration from a layout", async () => {
  save("good.yaml", "rotate: 90\nnight:\n");
  assert.equal((await run("check good.yaml")).stdout, "good.yaml is a valid configuration.\n");
  save("wrong.yaml", "display: fb1\n");
  assert.match((await run("check wrong.yaml")).stderr, /^wrong.yaml:1:10: .*\/dev\/fb1/);
  save("board.yaml", "display: i2c:ssd1306-128x46\n");
  assert.match((await run("check board.yaml")).stderr, /^board.yaml:1:10: .*ssd1306-128x64/);
});
