// The life of the amd64 package in a clean Trixie, over two boots.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { releaseFolder } from "../bench/release.ts";
import { BLUE_LAYOUT, readRecords } from "../kernel/daemon/records.ts";
import { REPO, runGuest } from "../kernel/rig/guest.ts";
import { bootableRoot } from "../kernel/rig/root.ts";
import { buildDeb } from "../support/package.ts";
import { temporaryFolder } from "../support/preview.ts";

const EARLIER = releaseFolder();

test("the Debian package, under Trixie's systemd", async (t) => {
  const folder = temporaryFolder(t);
  for (const version of ["1.0~old", "1.0"]) await buildDeb("amd64", folder, version);
  const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  const machine = { root: bootableRoot(), share: `${REPO}:${EARLIER}`, disk: join(folder, "disk") };
  const boot = (name) =>
    runGuest(`deb-${name}`, `EARLIER='${EARLIER}'\n${readFileSync(join(import.meta.dirname, `${name}.sh`))}`, {
      ...machine,
      fb: "drm",
      mode: "320x240",
      systemd: true,
      spi: true,
      timeout: 2400,
      files: { ...files, "layout.yaml": BLUE_LAYOUT },
    });

  const first = readRecords(await boot("installed"));
  await t.test("with no compiler and no network, apt ends with a dashboard on /dev/fb0", () => {
    assert.equal(first.said("compilers"), "exit 1\n");
    assert.match(first.said("install"), /exit 0/);
    const { display, layout } = first.json("first").result;
    assert.match(display.name, /^\/dev\/fb0/);
    assert.deepEqual([layout.source, layout.problems], ["file", []]);
    assert.ok(new Set(first.screen("first")).size > 50, "the screen shows no dashboard");
  });
  await t.test("it is sandboxed", first.assertSandboxed);
  await t.test("its decoder works in the sandbox", () => assert.match(first.said("decoded"), /exit 0/));
  await t.test("whoever installed it need not log in again", () => assert.match(first.said("admitted"), /exit 0/));

  const { said, json, assertDrawn, assertLogin, assertOnPanel } = readRecords(await boot("rebooted"));
  await t.test("after a reboot it shows the saved layout", () => {
    assert.equal(said("booted"), "running\nexit 0\n");
    assertDrawn("rebooted");
  });

  await t.test("install chooses the board and leaves the rest to the package, which drives it", () => {
    assert.doesNotMatch(said("board"), /\/usr\/local/);
    assert.equal(said("member"), "exit 0\n");
    assertOnPanel("spi");
    assert.match(said("doctor"), /Problems: none/);
    assert.match(said("uninstall"), /apt remove paneld.*\nexit 1/);
  });

  await t.test("an upgrade keeps the configuration, the layouts and the values", () => {
    assert.match(said("upgrade"), /Unpacking paneld \(1\.0\) over \(1\.0~old\).*exit 0/s);
    assert.equal(said("after"), said("before"));
    assert.match(said("after"), /exit 0/);
    assert.equal(json("values").result.values.speed, 88);
    assertOnPanel("upgraded");
  });

  await t.test("remove gives the console back and keeps the user's files, and purge leaves nothing", () => {
    assertLogin("removed");
    assert.match(said("kept"), /layout\.yaml\nmine\.yaml\npaneld\.yaml\n.*layout\.json/s);
    assert.doesNotMatch(said("remove") + said("purge"), /warning|exit [^0]/i);
    assert.deepEqual([said("left"), said("processes")], ["exit 0\n", "exit 1\n"]);
  });

  await t.test("it takes over from paneld install, with all that was stored", () => {
    assert.match(said("over"), /npm uninstall --global paneld.*exit 0/s);
    assert.equal(said("taken"), said("earlier"));
    assert.match(said("taken"), /exit 0/);
    assert.equal(json("taken-values").result.values.speed, 66);
    assert.match(said("command"), /argv\[\]=\/usr\/bin\/node \/usr\/lib\/paneld\/.*UnitFileState=enabled/s);
    assert.doesNotMatch(said("command") + said("links"), /\/usr\/local|exit [^0]/);
  });

  await t.test("another copy's install changes the display, and puts nothing in the package's way", () => {
    assert.equal(said("local"), "exit 0\n");
    assertDrawn("taken-over");
  });
});
