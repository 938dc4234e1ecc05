import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { before, describe, test } from "node:test";
import { type Guest, installPackages, REPO } from "../rig/guest.ts";
import { assertShowsRace, render, runWithTools, toPpm } from "./pictures.ts";

// Exits with the errno of FBIO_WAITFORVSYNC on its standard input. With no C library, 32 bits need none installed.
const VSYNC_32 = `
  void _start(void) {
    static int crtc;
    int result;
    asm volatile("int $0x80" : "=a"(result) : "a"(54), "b"(0), "c"(0x40044620), "d"(&crtc));
    asm volatile("int $0x80" : : "a"(1), "b"(-result));
  }`;

const SCRIPT = `
  lines() { wc -l </run/written; }
  # looks_like EXPECTED NAME: once the screen is right, lets the writer write more, then keeps a screendump.
  looks_like() {
    wait_for "screendump $2.ppm; cmp -s $1.ppm $2.ppm"
    wait_for "((\\$(lines) > $(lines) + 5))"
    screendump $2.ppm
  }
  # Console text is grey on black.
  shows_text() { wait_for "screendump $1.ppm; [[ \\$(tail -c +16 $1.ppm | tr -d '\\\\0' | tr -s '\\\\252' | wc -c) == 1 ]]"; }

  bind_console
  touch /run/written
  while ! read -rt 0.1 <>/run/never; do printf '\\e[?25hraspberrypi login: \\n' >/dev/tty1 || :; echo >>/run/written; done 2>/dev/null &
  shows_text before
  chmod +x vsync32
  ./vsync32 </dev/fb0 || echo $? >vsync32.errno
  perl -e 'ioctl STDIN, 0x40044620, $crtc = "\\0" x 4; print $! + 0' </dev/fb0 >vsync64.errno

  start log --mode 640x400
  echo speed=88 | nc -NU $PANELD_SOCKET
  looks_like 88 held
  screendump held.png
  dump held
  console_mode 1 >held.mode

  echo 'another console' >/dev/tty2
  busybox chvt 2
  send speed=120
  call sync >away.json
  shows_text away
  busybox chvt 1
  looks_like 120 back

  # What systemd does to a console before it starts a getty there: hang up (TIOCVHANGUP) and reset.
  perl -e 'open F, ">", "/dev/tty1"; ioctl F, 0x5437, 0 or die; open G, ">", "/dev/tty1"; ioctl G, 0x4b3a, 0 or die'
  wait_for '[[ $(console_mode 1) == graphics ]]'
  looks_like 120 retaken

  paneld run --display /dev/fb0 --socket /run/second.sock --state-dir /run/second >second.log 2>&1 &
  second=$!
  wait_for 'grep -q Another second.log'
  kill $second
  wait $second

  call display.set '{"power":false}' >/dev/null
  call sync >off.json
  # As the kernel does by itself at a hotplug.
  echo 0 >/sys/class/graphics/fb0/blank
  screendump woken.ppm
  call display.set '{"power":true}' >/dev/null
  looks_like 120 on

  stop
  console_mode 1 >stopped.mode
  shows_text stopped
  screendump stopped.png

  echo 'framebuffer: { console: 8, pageFlip: true, mode: 800x480-16 }' >own.yaml
  start own.log --config own.yaml
  send speed=88
  shown
  call display.reset >/dev/null
  shown
  looks_like 88 own
  cat /sys/class/tty/tty0/active >own.active
  stop
  wait_for '[[ $(</sys/class/tty/tty0/active) == tty1 ]]'
  paneld modes --mode 1920x1080 2>refused.txt || echo $? >refused.status
  paneld modes --mode 800x400 2>smaller.txt || echo $? >smaller.status

  # Mounted elsewhere, as this user may not be able to reach the checkout or its Node.
  mkdir -m 777 /run/user
  mkdir /run/user/app
  mount --bind "$REPO" /run/user/app
  touch /run/user/node
  mount --bind "$(command -v node)" /run/user/node
  cp race.yaml /run/user/
  chgrp video /dev/fb0
  chmod 660 /dev/fb0
  (cd /run/user && exec setpriv --reuid=nobody --regid=nogroup --groups=video ./node app/dist/paneld.js run \\
    --layout race.yaml --socket /run/user/socket --state-dir /run/user/state) >user.log 2>&1 &
  daemon=$!
  PANELD_SOCKET=/run/user/socket
  shown

  gpu=$(basename /sys/bus/virtio/drivers/virtio_gpu/virtio*)
  send speed=88 throttle=120.5 battery=150
  echo 0 >/sys/class/vtconsole/vtcon1/bind
  while sleep 0.02; do echo battery=$RANDOM; done | nc -NU $PANELD_SOCKET &
  flood=$!
  echo $gpu >/sys/bus/virtio/drivers/virtio_gpu/unbind
  wait_for "answers status '\\"kind\\":\\"virtual\\"'"
  kill $flood
  echo $gpu >/sys/bus/virtio/drivers/virtio_gpu/bind
  echo 0 >/sys/class/vtconsole/vtcon1/bind
  chmod 666 /dev/fb?
  wait_for "answers status '\\"kind\\":\\"framebuffer\\"'"
  send battery=150
  looks_like 88 replugged
  stop
`;

describe("on DRM, with the text console bound and something writing on tty1", () => {
  let guest: Guest;
  let expected: Record<string, Buffer>;
  before(async () => {
    expected = Object.fromEntries(
      [88, 120].map((speed) => [`${speed}.ppm`, toPpm(render(800, 480, "xrgb8888", speed))]),
    );
    installPackages("gcc");
    const program = join(REPO, "test/output/vsync32");
    mkdirSync(dirname(program), { recursive: true });
    execFileSync("gcc", ["-m32", "-nostdlib", "-static", "-fno-pie", "-xc", "-", "-o", program], { input: VSYNC_32 });
    const files = { ...expected, vsync32: readFileSync(program) };
    guest = await runWithTools("console", SCRIPT, { fb: "drm", mode: "800x480", files });
  });
  const assertScreen = (name, speed) => assert.ok(guest.read(`${name}.ppm`).equals(expected[`${speed}.ppm`]), name);
  const colors = (name) => new Set(guest.read(`${name}.ppm`).toString("hex", 15).match(/.{6}/g));
  const TEXT = new Set(["000000", "aaaaaa"]);

  test("a value pushed with nc is scanned out, with no text or cursor over it", () => {
    assertScreen("held", 88);
    assertShowsRace(guest, "held", "xrgb8888", 88);
    assert.equal(guest.text("held.mode"), "graphics\n");
  });

  test("nothing is drawn while another console is in front, and everything on return", () => {
    assert.deepEqual(guest.json("away.json").result, { shown: false });
    assert.deepEqual(colors("away"), TEXT);
    assertScreen("back", 120);
  });

  test("the console is taken again after a getty's restart", () => assertScreen("retaken", 120));

  test("a second daemon leaves the framebuffer alone", () => {
    assert.match(guest.text("second.log"), /Another paneld is drawing on \/dev\/fb0/);
  });

  test("the picture is back after the power was off", () => {
    assert.deepEqual(guest.json("off.json").result, { shown: false });
    assertScreen("on", 120);
  });

  test("a screen that the kernel wakes while it is off shows no old reading", () => {
    assert.equal(guest.read("woken.ppm").toString("latin1", 0, 10), "P6\n800 480");
    assert.deepEqual(colors("woken"), new Set(["000000"]));
  });

  test("a smaller mode, which would only fill a corner, is put back and reported", () => {
    assert.match(guest.text("log"), /ignored the mode .{1,2}640x400.{1,2}, and is at 800x480-32.*video=/);
    assert.match(guest.text("smaller.txt"), /ignored the mode "800x400", and is at 800x480-32/);
    assert.equal(guest.text("smaller.status"), "1\n");
  });

  test("the console is back after SIGTERM", () => {
    assert.equal(guest.text("stopped.mode"), "text\n");
    assert.deepEqual(colors("stopped"), TEXT);
  });

  test("it can have a console of its own, also after a reset", () => {
    assert.equal(guest.text("own.active"), "tty8\n");
    assertScreen("own", 88);
  });

  test("what the driver will not do is said", () => {
    assert.match(guest.text("own.log"), /ignored the mode .{1,2}800x480-16.{1,2}, and is at 800x480-32/);
    assert.match(guest.text("own.log"), /has no second page/);
    assert.match(guest.text("refused.txt"), /refused the mode "1920x1080", and is at 800x480-32/);
    assert.equal(guest.text("refused.status"), "1\n");
  });

  test("the kernel keeps the vertical blank from a 32-bit program, as the warning about vsync says", () => {
    assert.deepEqual([guest.json("vsync32.errno"), guest.json("vsync64.errno")], [constants.errno.ENOTTY, 0]);
  });

  test("no right to the console is a warning that names the fix", () => {
    assert.match(guest.text("user.log"), /Cannot take over the console tty1: permission denied.*sudo paneld install/);
  });

  test("auto outlives the graphics device's removal under a stream of values, and moves back", () => {
    assertScreen("replugged", 88);
  });
});
