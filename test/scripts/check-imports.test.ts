import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

const SCRIPT = join(import.meta.dirname, "../../scripts/check-imports.mjs");

function check(t, files) {
  const cwd = mkdtempSync(join(tmpdir(), "imports-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries({ "core/a.ts": "", "hal/a.ts": "", "daemon/a.ts": "", ...files })) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return spawnSync(process.execPath, [SCRIPT], { cwd, encoding: "utf8" });
}

test("imports that run one way pass, also when two paths meet", (t) => {
  const { status, stderr } = check(t, {
    "daemon/a.ts": 'import "node:fs"; import "../hal/a.ts"; import "../core/a.ts";',
    "hal/a.ts": 'import "../core/a.ts";',
    "core/widgets/a.ts": 'import "../values/a.ts"; import "../pixel/a.ts";',
  });
  assert.deepEqual([status, stderr], [0, ""]);
});

test("a cycle fails, through type imports, re-exports and dynamic imports", (t) => {
  const { status, stderr } = check(t, {
    "daemon/a.ts": 'import type { B } from "./b.ts";',
    "daemon/b.ts": 'export { c } from "./sub/c.ts";',
    "daemon/sub/c.ts": 'await import("../a.ts");',
  });
  assert.equal(status, 1);
  assert.equal(stderr, "An import cycle: daemon/a.ts -> daemon/b.ts -> daemon/sub/c.ts -> daemon/a.ts\n");
});

test("each import against the direction fails", (t) => {
  const wrong = {
    "hal/a.ts": "../daemon/a.ts",
    "core/a.ts": "../hal/b.ts",
    "core/b.ts": "node:fs",
    "core/widgets/a.ts": "../dashboard/x.ts",
    "core/values/a.ts": "../layout/x.ts",
    "core/values/b.ts": "../pixel/x.ts",
    "core/pixel/a.ts": "../text/x.ts",
  };
  const files = Object.entries(wrong).map(([file, target]) => [file, `import type { X } from "${target}";`]);
  const { status, stderr } = check(t, Object.fromEntries(files));
  assert.equal(status, 1);
  for (const [file, target] of Object.entries(wrong)) assert.ok(stderr.includes(`${file} may not import "${target}"`));
});
