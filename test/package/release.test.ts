// The two promises, held against a build of the first release: what it did is what is expected.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { parse } from "yaml";
import { bothBuilds } from "../bench/release.ts";
import { layoutOf, race } from "../bench/scenes.ts";
import { until } from "../support/daemon.ts";
import { run } from "../support/package.ts";
import { Screen } from "../support/screen.ts";

const [OLD, NEW] = bothBuilds();
const { connect } = await import(join(OLD, "dist/client.js"));
const EXAMPLES = readdirSync(join(OLD, "config/layouts")).map((name) => join(OLD, "config/layouts", name));
const FIXTURES = join(OLD, "test/compatibility/fixtures/v1");
const PAGES = {
  pages: [
    { name: "one", widgets: [{ id: "box", rect: [8, 8, 60, 40], background: "blue", value: "speed" }] },
    { name: "two", widgets: [{ type: "text", text: "{speed}" }] },
  ],
};
const VALUES = {
  speed: 88,
  engine: { temp: 91.5, hot: false },
  gear: "007",
  power: [1, 2.5],
  days: [{ high: 3 }, "x"],
};

const folder = mkdtempSync(join(tmpdir(), "paneld-test-"));
after(() => rmSync(folder, { recursive: true, force: true }));

/** A folder with the release's own configuration, and one of its examples as the layout. */
function newHome() {
  const home = mkdtempSync(join(folder, "home-"));
  cpSync(join(OLD, "config/paneld.yaml"), join(home, "paneld.yaml"));
  cpSync(join(OLD, "config/layouts/race.yaml"), join(home, "layout.yaml"));
  return home;
}

/** Runs either build's daemon. The client is always the release's. */
async function start(t, build, home = newHome()) {
  const socket = join(home, "socket");
  const flags = ["--config", "paneld.yaml", "--display", "file:screen.raw:160x96:xrgb8888", "--state-dir", "state"];
  const child = spawn(process.execPath, [join(build, "dist/paneld.js"), "run", ...flags, "--socket", socket], {
    cwd: home,
  });
  t.after(() => child.kill("SIGKILL"));
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  await until(() => log.includes("Listening") || child.exitCode !== null);
  assert.equal(child.exitCode, null, log);
  const client = await connect({ socket, reconnect: false });
  await client.sync();
  const stop = async () => {
    await client.close();
    child.kill();
    await once(child, "close");
    return log;
  };
  return { home, socket, client, stop };
}

/** A later release may add members, and nothing else. */
function assertKept(now, then, path = "") {
  if (typeof then !== "object" || then === null) return assert.equal(now, then, `${path} was ${then}, and is ${now}`);
  if (Array.isArray(then)) assert.equal(now?.length, then.length, path);
  for (const [key, inner] of Object.entries(then)) assertKept(now?.[key], inner, `${path}.${key}`);
}

/** Every path in a status, with the kind of its value. Pids and times differ. */
const kindsOf = (status) => JSON.parse(JSON.stringify(status, (_, it) => (typeof it === "object" ? it : typeof it)));

async function assertSameOutcome(t, drive) {
  const [then, now] = await Promise.all([OLD, NEW].map(async (build) => drive(await start(t, build))));
  assertKept(now, then);
  return now;
}

test("the release's client library gets the answers that it got", async (t) => {
  const outcome = await assertSameOutcome(t, async ({ client, home, stop }) => {
    const answers = { events: [] };
    const refusal = ({ name, code, problems }) => ({ name, code, places: problems?.map(({ path }) => path) });
    const corner = async () => (await client.sync()) && readFileSync(join(home, "screen.raw")).readUInt32LE(4 * 1450);
    await client.subscribe((event) => answers.events.push(event), ["page"]);
    await client.set(VALUES, { ttl: 600 });
    answers.values = Object.entries(await client.get()).sort();
    await client.set({ gear: null, "engine.hot": Number.NaN });
    answers.some = Object.entries(await client.get(["gear", "engine.hot", "engine.temp"]));
    await client.loadLayout(PAGES);
    answers.blue = await corner();
    await client.updateWidget("box", { background: "red" });
    answers.red = await corner();
    await client.setDisplay({ filters: ["invert"] });
    answers.cyan = await corner();
    await client.resetDisplay();
    await client.addWidget({ id: "more", label: "More" }, { page: "two" });
    await client.removeWidget("box");
    await client.showPage("two");
    await client.notify("Hello", { level: "warning", seconds: 1 });
    answers.layout = JSON.stringify(await client.getLayout());
    answers.pngHeader = [...(await client.screenshot()).subarray(0, 24)];
    answers.status = kindsOf(await client.status());
    answers.refusals = [
      await client.loadLayout({ widgets: [{ type: "gauge", swep: 200, value: "a" }] }).catch(refusal),
      await client.showPage("three").catch(refusal),
      await client.removeWidget("box").catch(refusal),
      await client.call("nothing").catch(refusal),
    ];
    await client.resetLayout();
    answers.own = JSON.stringify(await client.getLayout());
    await stop();
    return answers;
  });
  assert.deepEqual([outcome.blue, outcome.red, outcome.cyan], [0x0000ff, 0xff0000, 0x00ffff]);
  assert.ok(outcome.events.some(({ name }) => name === "two"));
});

test("the release's commands print what they printed", async (t) => {
  const script = `
    paneld() { "$NODE" "$PANELD" "$@"; echo "exit $?"; }
    paneld set speed=88 'note=all is well' --ttl 5m
    printf 'temp=48.3\\n{"os": {"load": [1, 2]}}\\n' | paneld pipe --prefix pi
    paneld get; paneld get speed; paneld get absent
    echo "$PAGES" | paneld load -
    paneld page two; paneld page three
    paneld screenshot shot.png; paneld testcard >testcard.txt; paneld load --reset
    paneld status >status.txt; "$NODE" "$PANELD" status --json >status.json
  `;
  const outcome = await assertSameOutcome(t, async ({ home, socket, stop }) => {
    const env = { NODE: process.execPath, PANELD: join(OLD, "dist/paneld.js"), PAGES: JSON.stringify(PAGES) };
    const { stdout } = await run(home, ["sh", "-c", script], { ...env, PANELD_SOCKET: socket });
    await stop();
    const read = (name) => readFileSync(join(home, name), "utf8");
    const exits = ["testcard.txt", "status.txt"].map((name) => read(name).trim().split("\n").at(-1));
    return { stdout, exits, status: kindsOf(JSON.parse(read("status.json"))) };
  });
  assert.match(outcome.stdout, /pi\.temp=48\.3/);
  assert.deepEqual(outcome.exits, ["exit 0", "exit 0"]);
});

test("what the release stored opens whole, and so does each of its examples", async (t) => {
  const old = await start(t, OLD);
  await old.client.loadLayout(PAGES);
  await old.client.updateWidget("box", { label: "Edited" });
  await old.client.set(VALUES);
  const stored = [await old.client.getLayout(), await old.client.get()];
  await old.stop();

  const { client, stop } = await start(t, NEW, old.home);
  const withoutSystem = (values) =>
    Object.entries(values)
      .filter(([key]) => !key.startsWith("sys."))
      .sort();
  assert.deepEqual(await client.getLayout(), stored[0]);
  assert.deepEqual(withoutSystem(await client.get()), withoutSystem(stored[1]));
  assert.doesNotMatch(await stop(), /"level":"(warn|error)"/);

  for (const file of [...EXAMPLES, join(OLD, "config/paneld.yaml")]) {
    const { stdout } = await run(folder, [process.execPath, join(NEW, "dist/paneld.js"), "check", "--json", file]);
    assertKept(JSON.parse(stdout), { ok: true, problems: [] }, file);
  }
});

const MARK = "#ff00ff";
const builds = await Promise.all(
  [OLD, NEW].map(async (build) => {
    const { createAssets } = await import(join(build, "dist/assets.js"));
    const assets = createAssets([join(FIXTURES, "assets"), join(NEW, "node_modules/dejavu-fonts-ttf/ttf")]);
    return { ...(await import(join(build, "dist/core.js"))), assets };
  }),
);

async function render({ Dashboard, Engine, readLayout, Values, assets }, layout, page, [width, height], given) {
  const values = new Values();
  for (const [key, value] of Object.entries(given)) values.set(key, value, 0);
  const dashboard = new Dashboard(values, assets);
  await dashboard.load(readLayout(layout));
  const screen = new Screen(width, height);
  const engine = new Engine(screen);
  dashboard.attach(engine);
  if (page) dashboard.showPage(page);
  dashboard.update(0, 0);
  engine.frame();
  return screen.image.bytes;
}

/** [left, top, right, bottom] of what is drawn in the mark's colour. */
async function markedBox(build, layout, page, [width, height], key) {
  const bytes = await render(build, layout, page, [width, height], key ? { [key]: 8 } : {});
  const box = [width, height, 0, 0];
  for (let at = 0; at < bytes.length; at += 4) {
    if (bytes[at] < 190 || bytes[at + 1] > 110 || bytes[at + 2] < 190) continue;
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
  }
  return box;
}

const widgetsOf = ({ widgets = [] }) => widgets.flatMap((widget) => [widget, ...widgetsOf(widget)]);

/** For each thing that a widget fixes: the settings that mark it, what of its box is fixed, and to how many pixels. */
function* fixturesOf(widget) {
  const plain = { thresholds: undefined, interpolate: undefined, slider: undefined, visible: undefined };
  if (widget.rect)
    yield {
      part: "rect",
      slack: 0,
      marked: { ...plain, background: MARK, accent: widget.type === "bar" ? MARK : undefined },
    };
  for (const part of ["label", "value", "text"]) {
    const style = part === "text" ? widget.type === "text" && widget : widget[part];
    if (typeof style?.size !== "number" && !Array.isArray(style?.at)) continue;
    // A unit's size is paneld's to choose.
    const marked =
      part === "text" ? { color: MARK, text: "H8" } : { [part]: { ...style, color: MARK, unit: undefined } };
    yield { part, slack: 1, marked: { ...plain, ...marked }, key: style.bind, sizeOnly: !style.at };
  }
}

test("what its layouts fix with rect, at and size keeps its place", async () => {
  const layouts = [...EXAMPLES, join(FIXTURES, "layout.yaml")].map((file) => parse(readFileSync(file, "utf8")));
  let compared = 0;
  for (const layout of [...layouts, layoutOf(race)]) {
    // Two tones would not show the mark.
    if (layout.theme === "mono") layout.theme = "dark";
    const [width, height] = layout.size ?? [800, 480];
    for (const page of layout.pages ?? [layout]) {
      for (const widget of widgetsOf(page)) {
        for (const { part, slack, marked, key, sizeOnly } of fixturesOf(widget)) {
          const changed = JSON.stringify(layout, (_, it) => (it === widget ? { ...widget, ...marked } : it));
          for (const size of [
            [width, height],
            [Math.round(width * 1.25), height * 2],
          ]) {
            const boxes = await Promise.all(builds.map((build) => markedBox(build, changed, page.name, size, key)));
            const [then, now] = boxes.map((box) => (sizeOnly ? [box[2] - box[0], box[3] - box[1]] : box));
            const what = `${part} of ${JSON.stringify(widget)} at ${size.join("x")} was ${then}, and is ${now}`;
            assert.ok(
              then.every((edge, side) => Math.abs(edge - now[side]) <= slack),
              what,
            );
            assert.ok(boxes[0][2] > 0, `${what}: it cannot be seen`);
            compared++;
          }
        }
      }
    }
  }
  assert.ok(compared > 70);
});

test("a layout that is placed with rect and size keeps every pixel, but for the soft edges of arcs", async () => {
  const [label, value] = [
    { text: "Label", size: 17 },
    { bind: "speed", size: 41 },
  ];
  const placed = (widget) => ({ widgets: [{ rect: [10, 10, 301, 171], ...widget }] });
  const exact = [
    { label, value, icon: "fan" },
    { label, value, slider: {} },
    { type: "text", text: "The quick brown fox, {speed}", size: 13.5 },
  ];
  const arcs = [
    { type: "gauge", value },
    { type: "gauge", value, sweep: 180 },
    { type: "gauge", label: { text: "L", size: 13 }, value },
  ];
  const values = { speed: 75, throttle: 100, battery: 123.4 };
  for (const [layouts, mostLevels] of [
    [[layoutOf(race), ...exact.map(placed)], 0],
    [arcs.map(placed), 16],
  ]) {
    for (const layout of layouts) {
      const [then, now] = await Promise.all(
        builds.map((build) => render(build, layout, undefined, [800, 480], values)),
      );
      const levels = then.reduce((most, byte, at) => Math.max(most, Math.abs(byte - now[at])), 0);
      assert.ok(levels <= mostLevels, `${JSON.stringify(layout)} differs by ${levels} levels`);
    }
  }
});
