// The amd64 package, in a chroot. Under a running systemd it is tested in test/trixie.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { installPackages } from "../kernel/rig/guest.ts";
import { trixieRoot } from "../kernel/rig/root.ts";
import { paneld } from "../support/daemon.ts";
import { buildDeb, lintian, run } from "../support/package.ts";
import { temporaryFolder } from "../support/preview.ts";

const LAYOUT = `
background: "#0000ff"
widgets:
  - { rect: [0, 0, 100, 100], background: black, value: speed, thresholds: [{ min: 80, background: red }] }
  - { rect: [100, 0, 60, 60], type: image, src: green.png }
`;

test("the Debian package", async (t) => {
  installPackages("lintian mmdebstrap");
  const root = join(temporaryFolder(t), "root");
  await run("/", ["cp", "-a", trixieRoot("amd64", "apt"), root]);
  const job = join(root, "job");
  mkdirSync(job);
  const deb = await buildDeb("amd64", job);
  const green = { width: 60, height: 60, data: Buffer.alloc(60 * 60 * 4, "00ff00ff", "hex") };
  writeFileSync(join(job, "green.png"), PNG.sync.write(green));
  writeFileSync(join(job, "layout.yaml"), LAYOUT);
  cpSync(join(import.meta.dirname, "deb.sh"), join(job, "deb.sh"));
  const chroot = ["unshare", "--mount", "--pid", "--fork", `--root=${root}`, "--mount-proc"];
  const bare = ["env", "-i", "PATH=/usr/sbin:/usr/bin"];
  const [tags] = await Promise.all([lintian(deb), run("/", [...chroot, ...bare, "bash", "/job/deb.sh"])]);
  const said = (name) => readFileSync(join(job, `${name}.txt`), "utf8");

  await t.test("lintian finds nothing, and each override says why", () => {
    assert.equal(tags, "");
    const overrides = readFileSync(join(import.meta.dirname, "../../packaging/debian/lintian-overrides"), "utf8");
    for (const paragraph of overrides.trim().split("\n\n")) assert.match(paragraph, /^# .+\n(# .+\n)*[^#]+$/);
  });

  await t.test("apt brings Node and no compiler, and the service is set up for the first boot", () => {
    assert.match(said("install"), /Setting up nodejs/);
    assert.deepEqual([said("compilers"), said("verify"), said("groups")], ["", "", "paneld\n"]);
    assert.match(said("installed"), /layout\.yaml\n.*paneld\.yaml\n.*multi-user.*paneld\.service\n.*paneld\.socket/s);
  });

  await t.test("it takes a value and draws, with a picture", () => {
    const screen = readFileSync(join(job, "shown.raw"));
    const at = (x, y) => screen.readUInt32LE(4 * (160 * y + x)) & 0xffffff;
    assert.deepEqual([at(1, 1), at(130, 30), at(1, 119)], [0xff0000, 0x00ff00, 0x0000ff], said("log"));
  });

  await t.test("bash completes commands, flags, boards and files", () => {
    assert.equal(said("offers"), "doctor\n--rotate\nwaveshare-1.44 waveshare-1.47\nlayout.yaml\n");
  });

  await t.test("the manual page has all that --help has", async () => {
    const manual = said("manual").replaceAll("\\-", "-");
    const commands = [...(await paneld(["--help"])).stdout.matchAll(/^ {2}(?!help|paneld|vcgencmd)([a-z]+) /gm)];
    assert.ok(commands.length >= 18);
    for (const [, name] of commands) assert.ok(manual.includes(`.SS paneld ${name}`), name);
    for (const flag of (await paneld(["run", "--help"])).stdout.match(/--[\w-]+/g))
      assert.ok(manual.includes(flag), flag);
  });

  await t.test("where there are no virtual consoles, the service asks for none", () => {
    assert.equal(readlinkSync(join(job, "generated/paneld.service.d/console.conf")), "/dev/null");
  });

  await t.test("an upgrade keeps what was edited or deleted, and a purge leaves nothing", () => {
    assert.deepEqual([said("upgraded"), said("left")], ["rotate: 90\n/etc/paneld/paneld.yaml\n", ""]);
  });
});
