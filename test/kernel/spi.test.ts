// The built daemon on the kernel's spidev and GPIO; what reaches the pins is played to the emulator.
import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { PNG } from "pngjs";
import { HARDWARE } from "../support/emulator/boards.ts";
import { assertPng, Emulator } from "../support/emulator/index.ts";
import { runGuest } from "./rig/guest.ts";
import { PANEL_SHELL } from "./rig/panel-shell.ts";

const LAYOUT = `widgets:
  - { label: Speed, value: speed, slider: { min: 0, max: 100, color: "#ff8000" } }
  - { label: Blue, value: other, background: "#0030c0" }
`;

const HELPERS = `${PANEL_SHELL}
exercise() {
  start $1 --display spi:$1 --rotate $2
  wait_for shown
  cat /sys/kernel/debug/gpio >$name.gpio
  for speed in 12 13 88; do put speed=$speed; wait_for shown; done
  look updated
  # Enough to fail the frame, the goodbye and the first attempt to start again.
  echo 3 >$HAT/fail
  put speed=47
  wait_for '[[ $(cat $HAT/fail) == 0 ]]'
  look recovered
  rpc get >$name.values
  stop
  cat /sys/kernel/debug/gpio >$name.freed
}
without_sysfs() { mount -t tmpfs none /sys/class/gpio; "$@"; umount /sys/class/gpio; }
`;

const FAULTS = `
# A pin that is taken, and then let go.
echo $((512 + 27)) >/sys/class/gpio/export
start busy --display spi:waveshare-1.44
wait_for 'grep -q "in use" busy.log'
echo $((512 + 27)) >/sys/class/gpio/unexport
look freed
rpc display.reset >/dev/null
look reset

holder=$pid
start second --display spi:waveshare-1.44
wait_for 'grep -q "in use" second.log'
# A killed daemon leaves DC exported, and the next takes it over.
kill -9 $holder
look inherited
stop

# The same frames through spi-device and onoff, and as on a machine with no compiler.
frames() {
  start $1 --display spi:waveshare-1.44 --config mode3.yaml
  wait_for shown
  echo 1 >$HAT/fail
  put speed=88
  wait_for '[[ $(cat $HAT/fail) == 0 ]]'
  look drawn
  grep -c spi.node /proc/$pid/maps >$name.modules || :
  stop
}
frames built
for module in spi-device epoll; do mount -t tmpfs none "$REPO/node_modules/$module/build"; done
frames unbuilt
`;

const SLOW_BUS = `
start slow --display spi:waveshare-3.5a --config slow.yaml
wait_for shown
rpc status >slow.before
# While the wire is paced, this frame takes 25 seconds.
echo Y >$HAT/paced
lines=$(wc -l <$WIRE)
put '{"jsonrpc":"2.0","method":"layout.load","params":{"layout":{"background":"red","widgets":[{"value":"speed"}]}}}'
wait_for '(($(wc -l <$WIRE) > lines + 8))'
for speed in 1 2 3 4 5; do put speed=$speed; done
rpc get >slow.values
echo $(($(wc -l <$WIRE) - lines)) >slow.progress
echo N >$HAT/paced
look coalesced
rpc status >slow.after
stop
`;

const GUESTS = [
  {
    base: 512,
    append: "fakehat.base=512",
    bufsiz: 4096,
    cases: [
      ["waveshare-1.3", 0, "sysfs"],
      ["pimoroni-display-hat-mini", 90, "paneld"],
      ["waveshare-1.3-oled", 180, "sysfs"],
    ],
    more: FAULTS,
  },
  {
    base: 571,
    append: "fakehat.base=571 fakehat.label=pinctrl-rp1 spidev.bufsiz=1024",
    bufsiz: 1024,
    cases: [
      ["adafruit-mini-pitft-1.14", 270, "paneld"],
      ["pimoroni-pirate-audio", 0, "sysfs"],
      ["waveshare-1.3-oled", 90, "paneld"],
    ],
    more: SLOW_BUS,
  },
];

for (const { base, append, bufsiz, cases, more } of GUESTS) {
  describe(`SPI panels, with the GPIO header at ${base}`, () => {
    let guest = {};
    before(async () => {
      const runs = cases.map(
        ([board, rotation, owner]) => `${owner === "sysfs" ? "" : "without_sysfs"} exercise ${board} ${rotation}`,
      );
      const files = {
        "layout.yaml": LAYOUT,
        "slow.yaml": "spi: { speed: 100kHz }",
        "mode3.yaml": "spi: { mode: 3, speed: 12MHz }",
      };
      const options = { spi: true, fb: "none", append, files, packages: "netcat-openbsd" };
      guest = await runGuest(`spi-${base}`, [HELPERS, ...runs, more].join("\n"), options);
    });

    function assertShows(name, moment, board = name, rotation = 0) {
      const emulator = new Emulator(HARDWARE[board]).play(guest.text(`${name}.${moment}.wire`));
      const png = PNG.sync.read(Buffer.from(guest.json(`${name}.${moment}.json`).result.png, "base64"));
      assert.ok(emulator.visible);
      assert.ok(new Set(emulator.picture().pixels).size > 1, "the picture is blank");
      assertPng(emulator.picture(HARDWARE[board].up + rotation), png);
      return emulator;
    }

    for (const [board, rotation, owner] of cases) {
      const path = owner === "sysfs" ? "onoff" : "the character device";
      test(`${board} draws at ${rotation}°, with DC through ${path}`, () => {
        assert.match(guest.text(`${board}.gpio`), new RegExp(`gpio-${base + HARDWARE[board].dc} .*\\|${owner} `));
        assertShows(board, "updated", board, rotation);
        const lengths = guest
          .text(`${board}.updated.wire`)
          .match(/[\da-f]+$/gm)
          .map((hex) => hex.length / 2);
        assert.equal(Math.max(...lengths), board.endsWith("oled") ? 128 : bufsiz);
      });

      test(`${board} recovers from EIO with its values`, () => {
        assertShows(board, "recovered", board, rotation);
        assert.notEqual(guest.text(`${board}.recovered.json`), guest.text(`${board}.updated.json`));
        assert.equal(guest.json(`${board}.values`).result.values.speed, 47);
        assert.match(
          guest.text(`${board}.log`),
          /A transfer to \/dev\/spidev0\.\d failed \(EIO\)\. .*lower spi\.speed/,
        );
      });

      test(`${board} is left dark, and its pins free`, () => {
        const emulator = new Emulator(HARDWARE[board]).play(guest.text(`${board}.stopped.wire`));
        assert.deepEqual([emulator.visible, emulator.backlit], [false, false]);
        assert.doesNotMatch(guest.text(`${board}.freed`), /paneld|sysfs/);
      });
    }

    if (more === FAULTS) {
      test("a pin in use is named, and taken once it is free", () => {
        assert.match(guest.text("busy.log"), /GPIO 27 is in use by \\?"sysfs\\?"\. .*unexport/);
        assertShows("busy", "freed", "waveshare-1.44");
      });

      test("display.reset starts the panel again", () => {
        const { chip } = assertShows("busy", "reset", "waveshare-1.44");
        assert.equal(chip.commands.filter((code) => code === 0x11).length, 2);
      });

      test("a second daemon waits for the panel, and takes over from one that is killed", () => {
        assert.match(guest.text("second.log"), /spidev0\.0 is in use by another program.*systemctl stop paneld/);
        assertShows("second", "inherited", "waveshare-1.44");
      });

      test("without spi-device, the same transfers reach the wire, with the same mode, clock and DC", () => {
        assert.deepEqual([guest.json("built.modules") > 0, guest.json("unbuilt.modules")], [true, 0]);
        const transfers = (name) => {
          let dc = "";
          return guest
            .text(`${name}.drawn.wire`)
            .split("\n")
            .flatMap((line) => {
              const [, kind, ...words] = line.split(" ");
              if (kind === "gpio" && Number(words[0]) === HARDWARE["waveshare-1.44"].dc) dc = words[1];
              return kind === "spi" ? [[dc, ...words].join(" ")] : [];
            });
        };
        assert.deepEqual(transfers("unbuilt"), transfers("built"));
        assert.ok(transfers("unbuilt").every((line) => /^[01] 0 3 12000000 /.test(line)));
        assertShows("unbuilt", "drawn", "waveshare-1.44");
        assert.match(guest.text("unbuilt.log"), /A transfer to \/dev\/spidev0\.0 failed \(EIO\)/);
      });
    } else {
      test("values that arrive during a long transfer are taken, and coalesce", () => {
        assertShows("slow", "coalesced", "waveshare-3.5a");
        assert.equal(guest.json("slow.values").result.values.speed, 5);
        assert.ok(guest.json("slow.progress") < (480 * 320 * 2) / bufsiz, "the frame had ended before the answer came");
        assert.equal(guest.json("slow.after").result.frames - guest.json("slow.before").result.frames, 2);
      });
    }
  });
}
