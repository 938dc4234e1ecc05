import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { I2C_HARDWARE } from "../../support/emulator/boards.ts";
import { pack, run, snapshot } from "../../support/package.ts";
import { REPO, runGuest } from "../rig/guest.ts";
import { BLUE_LAYOUT, readRecords } from "./records.ts";

async function boot(t, name, root) {
  const folder = mkdtempSync(join(tmpdir(), "paneld-test-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  const [prefix, uinput] = [join(folder, "prefix"), join(folder, "uinput")];
  const tarball = await pack(await snapshot(folder));
  // One system runs without the SPI modules. For the other they are compiled, against this Node's own headers.
  const env = { npm_config_ignore_scripts: String(!root), npm_config_nodedir: dirname(dirname(process.execPath)) };
  await run(folder, ["npm", "install", "--global", "--prefer-offline", "--prefix", prefix, tarball], env);
  execFileSync("gcc", ["-o", uinput, join(import.meta.dirname, "../input/uinput.c")]);
  const script = `PREFIX='${prefix}'\n${readFileSync(join(import.meta.dirname, "guest.sh"), "utf8")}`;
  const files = { "layout.yaml": BLUE_LAYOUT, uinput: readFileSync(uinput) };
  const packages = "netcat-openbsd procps tzdata";
  return runGuest(name, script, {
    root,
    share: root && `${REPO}:${folder}`,
    fb: "drm",
    mode: "320x240",
    systemd: true,
    spi: true,
    i2c: true,
    fakefb: true,
    timeout: 2400,
    packages,
    files,
  });
}

/** Boots `root`, or else this machine's own system. */
export async function testService(t, name, root?) {
  const guest = await boot(t, name, root);
  const { said, json, screenshot, assertDrawn, assertLogin, assertOnPanel, assertSandboxed } = readRecords(guest);

  await t.test("without root, install says exactly what to run", () => {
    assert.match(said("unprivileged"), /sudo '\/home\/pi\/my nvm\/node-binary' '.*\/bin\/paneld' install\nexit 1/);
  });

  await t.test("it is installed and running, unprivileged and sandboxed", () => {
    assert.match(said("install"), /paneld is running.*\nexit 0/s);
    assert.doesNotMatch(said("install"), /^Copy/m);
    assert.deepEqual(json("default-layout").result.layout.problems, []);
    assertSandboxed();
    assert.match(said("process"), /Uid:\t[1-9].*\n.*\nCapEff:\t0+\nNoNewPrivs:\t1\nSeccomp:\t2/);
    assert.match(said("status"), /^Drawing on \/dev\/fb0.*320x240/);
  });

  await t.test("whoever installed it may push without a new login, and nobody else", () => {
    assert.equal(said("socket"), "660 paneld\nexit 0\n");
    assert.equal(said("member"), "exit 0\n");
    assert.match(said("stranger"), /denied.*usermod -aG paneld.*\nexit 1/);
  });

  await t.test("no prompt or cursor shows, through a reload and a getty's restart", () => assertDrawn("drawn"));

  await t.test("after SIGKILL the login console is back", () => assertLogin("killed"));

  await t.test("a clock follows a change of the system's time zone", () => {
    const agree = ({ data }) => {
      const half = (side) => Buffer.from(data.filter((_, at) => Math.floor(at / (160 * 4)) % 2 === side));
      return half(0).equals(half(1));
    };
    assert.deepEqual(["old-zone", "new-zone"].map(screenshot).map(agree), [false, true]);
  });

  await t.test("the group gpio may export a PWM channel and set it", () => assert.equal(said("pwm"), "exit 0\n"));

  await t.test("clients may connect before it is up, and across a restart", () => {
    assert.deepEqual(json("activated").result.values, { speed: 88, gear: 3 });
    assert.equal(json("across").result.values.lap, 2);
    assert.equal(json("across").result.values.speed, 88);
  });

  await t.test("the watchdog is fed, and restarts a daemon that hangs", () => {
    assert.equal(said("fed"), "exit 0\n");
    assert.equal(guest.text("journal.txt").match(/Watchdog timeout/g).length, 1);
    assertDrawn("revived");
  });

  await t.test("installed again from a home folder, it drives an SPI panel and its buttons", () => {
    assert.match(said("again"), /^Copy.*exit 0/s);
    assert.match(said("command"), /argv\[\]=\/usr\/local\/lib\/paneld\/node \/usr\/local\/lib\/paneld\/package\//);
    assert.equal(said("spi-console"), "tty1 text\nexit 0\n");
    assertOnPanel("spi");
    assert.deepEqual(json("button").params, { name: "key1", action: "press" });
  });

  await t.test("the sandbox lets it draw on I2C", () => assertOnPanel("i2c", I2C_HARDWARE["adafruit-pioled"]));

  await t.test("an edited configuration is left alone", () => {
    assert.match(said("edited"), /left alone.*"display: \/dev\/fb0".*\nexit 0/);
    assert.equal(said("untouched"), "exit 0\n");
    assert.match(said("copies"), /No such file/);
  });

  await t.test("the sandbox lets a backlight and a credential through", () => {
    assert.equal(said("backlight"), "50\nexit 0\n");
    assert.equal(said("credential"), "secret\nexit 0\n");
  });

  await t.test("doctor explains the machine", () => {
    assert.match(said("doctor"), /bufsiz is 4096.*It is running.*draws on .*spidev0\.0.*Problems: none.\nexit 0/s);
    const problems = (name) => Object.values(json(name)).flatMap((all) => all.filter((it) => it.level === "problem"));
    assert.match(problems("busy")[0].message, /sudo usermod -aG paneld other/);
    assert.match(json("busy-root").framebuffers[0].message, /^\/dev\/fb0 .*320x240 xrgb8888/);
    assert.match(json("busy-root").gpio[0].message, /pinctrl-bcm2711.*27 \(sysfs\)/);
    assert.deepEqual(
      problems("busy-root").map(({ message }) => message.split(".")[0]),
      ['GPIO 27 is in use by "sysfs"'],
    );
  });

  await t.test("uninstall leaves only the user's files", () => {
    assert.match(said("uninstall"), /exit 0/);
    const left = said("left").match(/^\/.*/gm);
    assert.deepEqual(left.sort(), ["/etc/paneld", "/etc/paneld/layout.yaml", "/etc/paneld/paneld.yaml"]);
    assert.equal(said("gone"), "exit 1\n");
    assert.equal(said("uninstalled"), "tty1 text\nexit 0\n");
  });
}
