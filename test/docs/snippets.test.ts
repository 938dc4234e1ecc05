// Every snippet in the manual is run here, or by the test that ELSEWHERE names. What needs root, hardware or a
// network is never run: paneld's own parsers must accept it.
import assert from "node:assert/strict";
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { promisify } from "node:util";
import { COMMANDS } from "../../daemon/cli/commands.ts";
import { createProgram } from "../../daemon/cli/program.ts";
import { loadConfig } from "../../daemon/config/load.ts";
import { resolvePanel } from "../../hal/boards.ts";
import { isPanel } from "../../hal/display-name.ts";
import { parseModes } from "../../hal/fbdev/modes-file.ts";
import { PANELD, TestDaemon } from "../support/daemon.ts";
import { isLayout, PAGES, ROOT, SNIPPETS } from "../support/manual.ts";

/** A page, a language, and how many of its first snippets in that language are run by which test. */
const ELSEWHERE = [
  ["docs/architecture.md", "ts", 1, "test/core/dashboard/docs.test.ts"],
  ["docs/clients.md", "js", 1, "test/daemon/client/commands.test.ts"],
  ["docs/clients.md", "python", 1, "test/daemon/client/commands.test.ts"],
  ["docs/filters.md", "js", 1, "test/gpu/filters.test.ts"],
  ["docs/library.md", "js", Infinity, "test/examples/examples.test.ts"],
] as const;

/** A line with one of these is only parsed. */
const NOT_RUN = /\b(sudo|npm|node|ssh|dpkg|paneld (run|preview|modes|install))\b/;
const SERVICE_SOCKET = "/run/paneld/paneld.sock";
const ownJson = SNIPPETS.find(({ path, language }) => path === "docs/start.md" && language === "json").code;

/** Beside paneld and nc, the only programs that a snippet can reach. */
const STAND_INS = `
vcgencmd() { echo "temp=48.3'C"; }
sensors() { printf '{\\n "acpitz": { "temp1": { "temp1_input": 27.8 } }\\n}\\n'; }
upsc() { echo "battery.charge: 100"; }
curl() { case $2 in */metrics) printf '# TYPE node_load1 gauge\\nnode_load1 0.5\\n' ;; *) echo '{"sky": "clear"}' ;; esac; }
sleep() { [ -z "$slept" ] && slept=1; }
`;

/** What the daemon holds once a page's snippets have run. */
const LEAVES = {
  "README.md": { "garden.temp": 17.4 },
  "docs/clients.md": {
    "ups.battery.charge": 100,
    node_load1: 0.5,
    "weather.sky": "clear",
    "engine.hot": false,
    gear: "third",
  },
  "docs/commands.md": { status: "all is well" },
  "docs/start.md": { "disks.1.name": "sdb" },
};

const daemon = new TestDaemon();
const inFolder = (...names) => join(daemon.folder, ...names);
const locate = (tool) => spawnSync("sh", ["-c", `command -v ${tool}`], { encoding: "utf8" }).stdout.trim();
const keysOf = (group) => Object.keys(group).sort();

before(async () => {
  mkdirSync(inFolder("bin"));
  const programs = {
    paneld: `exec "${process.execPath}" "${PANELD}" "$@"`,
    nc: `exec "${locate("nc")}" "$@"`,
    mytool: `echo '${ownJson}'`,
    "sensor-tool": "echo 21.5",
    "rpicam-still": `exec "${locate("cat")}" snapshot.jpg`,
  };
  for (const [name, body] of Object.entries(programs))
    writeFileSync(inFolder("bin", name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  for (const { file, code } of SNIPPETS) if (file) writeFileSync(inFolder(file), code);
  copyFileSync(join(ROOT, "config/layouts/weather.yaml"), inFolder("weather.yaml"));
  copyFileSync(join(ROOT, "test/fixtures/rgb.jpg"), inFolder("snapshot.jpg"));
  await daemon.start();
});
after(() => daemon.dispose());

function checkConfiguration(text, flags = {}) {
  writeFileSync(inFolder("snippet.yaml"), text);
  const { display, spi, i2c } = loadConfig({ ...flags, config: inFolder("snippet.yaml") }, {});
  if (isPanel(display)) resolvePanel(display, { spi, i2c });
}

async function parse(line) {
  const { scripts, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const [, name] of line.matchAll(/\bnpm run (\S+)/g)) assert.ok(name in scripts, line);
  for (const [, named] of line.matchAll(/paneld-([\d.]+)\.tgz/g)) assert.equal(named, version);
  for (const [, path] of line.matchAll(/(?:lib|node_modules)\/paneld\/(\S+)/g))
    assert.ok(existsSync(join(ROOT, path)), path);
  for (const [, name] of line.matchAll(/\/etc\/credstore\/(\S+)/g))
    assert.ok(readFileSync(join(ROOT, "systemd/credentials.conf"), "utf8").includes(name), name);
  for (const [, words] of line.matchAll(/(?:^|sudo )paneld ([^#]+)/g)) {
    const program = await createProgram(COMMANDS);
    for (const command of program.commands) command.action(() => checkConfiguration("", command.opts()));
    await program.parseAsync(words.trim().split(/ +/), { from: "user" });
  }
}

async function run(command, args, env) {
  const options = { cwd: daemon.folder, env: { ...daemon.env, PANELD_SOCKET: daemon.socket, ...env } };
  const { stdout } = await promisify(execFile)(command, args, options);
  assert.doesNotMatch(stdout, /^error: |"error":/m);
}

const CHECKS = {
  // Layouts are drawn by test/core/dashboard/docs.test.ts.
  yaml: (snippet) => isLayout(snippet) || checkConfiguration(snippet.code),

  async sh({ code }, t) {
    execFileSync("sh", ["-n"], { input: code });
    const lines = code.replace(/\|\n/g, "|").split("\n");
    for (const line of lines.filter((it) => NOT_RUN.test(it))) await parse(line);
    const script = lines.filter((line) => !NOT_RUN.test(line)).join("\n");
    if (/\bnc /.test(script) && !locate("nc")) return t.skip("nc is not installed");
    await run("/bin/sh", ["-ec", STAND_INS + script.replaceAll(SERVICE_SOCKET, daemon.socket)], {
      PATH: inFolder("bin"),
    });
  },

  async python({ code }, t) {
    if (!locate("python3")) return t.skip("python3 is not installed");
    await daemon.call("set", { values: { "garden.temp": null } });
    await run("python3", ["-c", code.replaceAll(SERVICE_SOCKET, daemon.socket)]);
  },

  async json({ code }) {
    const { widgets } = JSON.parse(code);
    if (!widgets) return assert.doesNotMatch((await daemon.send(code)).join(), /"error":/);
    const [real] = (await daemon.call("layout.inspect")).widgets;
    assert.deepEqual(keysOf(widgets[0]), keysOf({ ...real, id: null }));
    assert.deepEqual(keysOf(widgets[0].texts[0]), keysOf(real.texts[0]));
  },

  "fb.modes"({ code }) {
    const { modes, problems } = parseModes(code);
    assert.deepEqual([modes.length, problems], [1, []]);
  },

  ini({ code }, t) {
    if (!locate("systemd-analyze")) return t.skip("systemd is not installed");
    writeFileSync(inFolder("snippet.service"), `[Service]\nExecStart=/bin/sh\n${code}`);
    const { status, stderr } = spawnSync("systemd-analyze", ["verify", inFolder("snippet.service")], {
      encoding: "utf8",
    });
    assert.equal(status, 0, stderr);
    assert.doesNotMatch(stderr, /snippet\.service/);
  },

  diagram: ({ code }) => assert.match(code, /→/),
};

function isRunElsewhere(snippet) {
  const rank = SNIPPETS.filter((it) => it.path === snippet.path && it.language === snippet.language).indexOf(snippet);
  return ELSEWHERE.some(
    ([path, language, count, file]) =>
      path === snippet.path &&
      language === snippet.language &&
      rank < count &&
      readFileSync(join(ROOT, file), "utf8").includes(path),
  );
}

describe("the manual's snippets", () => {
  for (const { path, snippets } of PAGES.filter((page) => page.snippets.length > 0)) {
    test(path, async (t) => {
      let isWhole = true;
      const skip = (reason) => {
        isWhole = false;
        t.skip(reason);
      };
      for (const snippet of snippets.filter((it) => !isRunElsewhere(it))) {
        const check = CHECKS[snippet.language] ?? (() => assert.fail("No test runs a snippet of this kind."));
        try {
          await check(snippet, { skip });
        } catch (cause) {
          throw new Error(`${snippet.where}: ${cause.message}`, { cause });
        }
      }
      if (isWhole && LEAVES[path])
        assert.deepEqual((await daemon.call("get", { keys: keysOf(LEAVES[path]) })).values, LEAVES[path]);
    });
  }
});

test("no snippet escapes by being indented in place of fenced", () => {
  for (const { path, prose } of PAGES) assert.equal(/\n\n {4}\S.*/.exec(prose)?.[0], undefined, path);
});

test("the commands and flags that the text names exist", async () => {
  const { commands } = await createProgram(COMMANDS);
  for (const { path, prose } of PAGES) {
    for (const [text, name, rest] of prose.matchAll(/`(?:sudo )?paneld ([a-z]+)([^`]*)`/g)) {
      const command = commands.find((it) => it.name() === name) ?? assert.fail(`${path}: ${text}`);
      const flags = command.options.flatMap(({ long, short }) => [long, short]);
      for (const [flag] of rest.matchAll(/(?<=[ [])--?[a-z][\w-]*/g))
        assert.ok(flags.includes(flag), `${path}: ${text}`);
    }
  }
});
