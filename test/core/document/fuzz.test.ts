import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Dashboard } from "../../../core/dashboard/dashboard.ts";
import { readLayout } from "../../../core/dashboard/read.ts";
import { DocumentError, formatProblems } from "../../../core/document/problem.ts";
import { Engine } from "../../../core/scene/engine.ts";
import { Values } from "../../../core/values/values.ts";
import { createAssets } from "../../../daemon/assets/index.ts";
import { feedSampleValues, SAMPLE_NOW, SAMPLE_WALL_NOW } from "../../../scripts/sample-values.ts";
import { seeded } from "../../support/random.ts";
import { Screen } from "../../support/screen.ts";

const FOLDER = join(import.meta.dirname, "../../../config/layouts");
const TEXTS = readdirSync(FOLDER)
  .filter((name) => name.endsWith(".yaml"))
  .map((name) => readFileSync(join(FOLDER, name), "utf8"));
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 150);

const SCRAPS = [
  ..."{}[]:,#&*!|>'\"%-?\t\n\r\x1b\ufeff\ud800",
  ": ",
  "- ",
  "&a ",
  "*a",
  "<<: ",
  "---\n",
  "#fff",
  "!!set ",
  "//",
  "__proto__",
];
// biome-ignore format: a list of awkward values
const VALUES = [null, true, 0, -1, 0.5, 1e-320, 4096, 16384, 1e308, -1e308, "", " ", "0%", "1000%", "{", "{a}", "constructor", "é\u202e", [], [[]], [0, 0], {}, { bind: "a" }];

/** A layout is refused with placed problems, or else it draws, and its JSON loads again unchanged. */
async function tryLayout(source, format) {
  const values = new Values();
  const dashboard = new Dashboard(values, createAssets([FOLDER]));
  let layout: ReturnType<typeof readLayout>;
  try {
    layout = readLayout(source);
    await dashboard.load(layout);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const text = typeof source === "string" ? source : undefined;
    assert.ok(error.problems.length > 0);
    for (const { line, message } of error.problems) {
      assert.doesNotMatch(message, /\[object|Invalid \w+:|Cannot read prop/);
      if (text) assert.ok(line >= 1 && line <= text.split(/\r\n?|\n/).length, message);
    }
    assert.doesNotMatch(formatProblems("a", text, error.problems).replaceAll("\n", ""), /\p{Cc}/u);
    return false;
  }
  const saved = JSON.stringify(layout.json);
  assert.equal(JSON.stringify(readLayout(saved).json), saved);
  const engine = new Engine(new Screen(96, 64, format));
  dashboard.attach(engine);
  feedSampleValues(values);
  dashboard.update(SAMPLE_NOW, SAMPLE_WALL_NOW);
  engine.frame();
  return true;
}

async function fuzz(seed, damage) {
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  let accepted = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const source = damage(pick(TEXTS), pick, random);
    accepted += await tryLayout(source, pick(["rgb565", "mono"])).catch((cause) => {
      throw new Error(`Round ${round}: ${JSON.stringify(source)}`, { cause });
    });
  }
  assert.ok(accepted > ROUNDS / 20 && accepted < ROUNDS, `${accepted} were accepted`);
}

test("damaged text is refused clearly, or draws", () =>
  fuzz(1, (original, pick, random) => {
    let text = original;
    do {
      const at = Math.floor(random() * text.length);
      text = text.slice(0, at) + pick(["", pick(SCRAPS), pick(SCRAPS)]) + text.slice(at + pick([0, 1, 1, 9]));
    } while (random() < 0.4);
    return text;
  }));

test("any value in any setting is refused clearly, or draws", () =>
  fuzz(2, (text, pick) => {
    const { json } = readLayout(text);
    const places = (node) =>
      typeof node === "object" && node ? Object.keys(node).flatMap((key) => [[node, key], ...places(node[key])]) : [];
    const [parent, key] = pick(places(json));
    parent[key] = pick(VALUES);
    return json;
  }));
