import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, before, test } from "node:test";
import { PNG } from "pngjs";
import { COMMANDS } from "../../../daemon/cli/commands.ts";
import { PANELD, paneld, TestDaemon } from "../../support/daemon.ts";

const daemon = new TestDaemon();
before(() => daemon.start());
after(() => daemon.dispose());

test("the help and the manual list every command", async () => {
  const { code, stdout } = await paneld(["--help"]);
  assert.equal(code, 0);
  const manual = readFileSync("docs/commands.md", "utf8");
  for (const name of Object.keys(COMMANDS)) {
    assert.match(stdout, new RegExp(`^  ${name}\\b`, "m"));
    assert.ok(manual.includes(`paneld ${name}`), name);
  }
  assert.equal((await paneld(["--version"])).stdout.trim(), JSON.parse(readFileSync("package.json", "utf8")).version);
});

test("wrong usage exits with 2, and a failure with 1", async () => {
  const cases = [
    [["stauts"], 2, /Did you mean status/],
    [["set", "speed"], 2, /KEY=VALUE/],
    [[...daemon.args, "--rotate", "45"], 2, /--rotate: /],
    [["set", "sys.cpu=1"], 1, /daemon's own/],
    [["get", "unset"], 1, /No value is set for "unset"/],
    [["status", "--socket", "absent.sock"], 1, /not running/],
  ];
  for (const [args, code, message] of cases) {
    const result = await daemon.run(args);
    assert.equal(result.code, code, args.join(" "));
    assert.match(result.stderr, message);
  }
});

test("set is on the screen when it exits, and get prints it safely", async () => {
  const before = await daemon.pixels();
  assert.equal((await daemon.run(["set", "speed=88", "code='5'", "note=a\x1b[2J\nb"])).code, 0);
  assert.notDeepEqual(readFileSync(daemon.screenFile), before);
  assert.equal((await daemon.run(["get"])).stdout, 'code="5"\nnote=a\\u001b[2J\\nb\nspeed=88\n');
  assert.equal((await daemon.run(["get", "speed"])).stdout, "88\n");
  assert.deepEqual(JSON.parse((await daemon.run(["get", "note", "--json"])).stdout), { note: "a\x1b[2J\nb" });
});

test("load, page, status and screenshot", async () => {
  writeFileSync(join(daemon.folder, "bad.yaml"), "widgets:\n  - lable: x\n");
  const refused = await daemon.run(["load", "bad.yaml"]);
  assert.equal(refused.code, 1);
  assert.match(refused.stderr, /^bad\.yaml:2:5: .*\n +2 \| {3}- lable: x/);

  const layout = "background: blue\npages: [{ name: one, widgets: [] }, { name: two, widgets: [] }]";
  assert.equal((await daemon.run(["load", "-"], layout)).code, 0);
  assert.equal((await daemon.run(["page", "two"])).code, 0);
  assert.match((await daemon.run(["status"])).stdout, /160x120, xrgb8888\nLayout +from a client.*\nPage +two/);
  await daemon.run(["screenshot", "out.png"]);
  const png = PNG.sync.read(readFileSync(join(daemon.folder, "out.png")));
  assert.deepEqual([png.width, png.height, ...png.data.subarray(0, 4)], [160, 120, 0, 0, 255, 255]);
  await daemon.run(["load", "--reset"]);
  assert.equal(JSON.parse((await daemon.run(["status", "--json"])).stdout).layout.source, "file");
});

test("a bad layout file stops run before it starts, with the place", async (t) => {
  const other = new TestDaemon({ layout: "widgets:\n  - lable: x\n" });
  t.after(() => other.dispose());
  await assert.rejects(other.start(), /exited with 1:[\s\S]*layout\.yaml:2:5/);
});

test("set loads no renderer, and no package", () => {
  const code = readFileSync(join(dirname(PANELD), "set.cjs"), "utf8");
  assert.doesNotMatch(code, /WebAssembly/);
  const modules = [...code.matchAll(/require\(\s*"(.+?)"/g)].map(([, name]) => name);
  assert.ok(modules.includes("node:net"));
  assert.deepEqual(
    modules.filter((name) => !name.startsWith("node:")),
    [],
  );
});

test("dist/paneld.js is the command too", () => {
  const help = (...args) =>
    String(execFileSync(process.execPath, [join(dirname(PANELD), "paneld.js"), ...args, "--help"]));
  for (const name of ["run", "set", "get"]) assert.match(help(name), new RegExp(`^Usage: paneld ${name} `));
});
