import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { test } from "node:test";
import { copyPackage } from "../../../daemon/service/install/copy-package.ts";
import { fileSteps } from "../../../daemon/service/install/plan.ts";
import { temporaryFolder } from "../../support/preview.ts";

test("systemd 247, which fails a service whose credential is missing, is given none to load", () => {
  const writes = (version) =>
    fileSteps({ node: "/usr/bin/node", package: "/opt/paneld" }, version).some(({ description }) =>
      description.endsWith("credentials.conf"),
    );
  assert.deepEqual(["systemd 247 (247.3-7+deb11u4)", "systemd 252 (252.39-1~deb12u1)"].map(writes), [false, true]);
  assert.doesNotMatch(readFileSync("systemd/paneld.service", "utf8"), /^LoadCredential/m);
});

test("in a copy, each module finds the version that it had, side by side where it can be", (t) => {
  const folder = temporaryFolder(t);
  const needs = (...names) => ({ dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });
  const manifests = {
    "": { ...needs("a", "b"), peerDependencies: { tool: "*" }, peerDependenciesMeta: { tool: { optional: true } } },
    "node_modules/tool": {},
    "node_modules/a": needs("b", "@scope/c"),
    "node_modules/a/node_modules/b": { version: "1", ...needs("a") },
    "node_modules/a/node_modules/@scope/c": needs("b"),
    "node_modules/b": { version: "2" },
  };
  for (const [path, manifest] of Object.entries(manifests)) {
    mkdirSync(join(folder, "from", path), { recursive: true });
    writeFileSync(join(folder, "from", path, "package.json"), JSON.stringify(manifest));
  }
  const to = join(folder, "to");
  const copies = copyPackage(join(folder, "from"), to).map((path) => relative(to, path));
  const find = (user, name) => dirname(createRequire(join(user, "index.js")).resolve(`${name}/package.json`));
  const versionFor = (user) => JSON.parse(readFileSync(join(find(user, "b"), "package.json"), "utf8")).version;
  const a = find(to, "a");
  assert.deepEqual([to, a, find(a, "@scope/c")].map(versionFor), ["2", "1", "1"]);
  assert.ok(copies.includes("node_modules/@scope/c") && !copies.includes("node_modules/tool"));
});
