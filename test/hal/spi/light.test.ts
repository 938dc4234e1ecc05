// The rig has no PWM or backlight driver, so these run on folders that are laid out as sysfs is.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { openLight } from "../../../hal/spi/light.ts";
import { findPwm } from "../../../hal/spi/pwm.ts";

function sysfs(t, files) {
  const root = mkdtempSync(join(tmpdir(), "paneld-"));
  t.after(() => rmSync(root, { recursive: true }));
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), content);
  }
  return { root, read: (...names) => names.map((name) => Number(readFileSync(join(root, name), "utf8"))) };
}

test("a PWM channel starts dark, and follows the brightness either way up", async (t) => {
  for (const [backlightActiveLow, dark, quarter] of [
    [false, 0, 125_000],
    [true, 500_000, 375_000],
  ]) {
    const { root, read } = sysfs(t, { "pwm1/period": "0", "pwm1/duty_cycle": "900000", "pwm1/enable": "0" });
    const light = await openLight({ backlight: `${root}/pwm1`, backlightActiveLow }, {});
    assert.deepEqual(read("pwm1/period", "pwm1/duty_cycle", "pwm1/enable"), [500_000, dark, 1]);
    light.set(25);
    assert.deepEqual([light.dims, ...read("pwm1/duty_cycle")], [true, quarter]);
  }
});

test("a kernel backlight starts dark, and follows the brightness", async (t) => {
  const { root, read } = sysfs(t, { max_brightness: "200", brightness: "200", bl_power: "0" });
  const light = await openLight({ backlight: root }, {});
  assert.deepEqual(read("brightness", "bl_power"), [0, 4]);
  light.set(25);
  assert.deepEqual([light.dims, ...read("brightness", "bl_power")], [true, 50, 0]);
});

test("a folder that is neither is refused", async (t) => {
  const { root } = sysfs(t, {});
  await assert.rejects(openLight({ backlight: root }, {}), /is not a backlight. Set spi.backlight/);
  await assert.rejects(openLight({ backlight: `${root}/pwm0` }, {}), /Cannot use .*ENOENT/);
});

test("PWM is used only for a pin that the overlay has given to it", (t) => {
  for (const [npwm, channel] of [
    ["2", "pwm0"],
    ["4", "pwm2"],
  ]) {
    const { root } = sysfs(t, {
      "bus/gpio/devices/gpiochip0/of_node/pwm_pins/brcm,pins": Buffer.from("00000012", "hex"),
      "bus/gpio/devices/gpiochip0/of_node/pwm_pins/phandle": Buffer.from("000000f1", "hex"),
      "class/pwm/pwmchip0/npwm": npwm,
      "class/pwm/pwmchip0/device/of_node/pinctrl-0": Buffer.from("00000033", "hex"),
      "class/pwm/pwmchip2/npwm": npwm,
      "class/pwm/pwmchip2/device/of_node/pinctrl-0": Buffer.from("000000f1", "hex"),
    });
    assert.equal(findPwm(18, root), `${root}/class/pwm/pwmchip2/${channel}`);
    assert.equal(findPwm(13, root), undefined);
  }
});

// Linux's pinctrl-bcm2835.c does not give a pin back to PWM once it has been claimed as GPIO.
test("a pin's PWM channel that cannot be opened is tried again, and the pin is left alone", async (t) => {
  const { root } = sysfs(t, {
    "bus/gpio/devices/gpiochip0/of_node/pwm_pins/brcm,pins": Buffer.from("00000012", "hex"),
    "bus/gpio/devices/gpiochip0/of_node/pwm_pins/phandle": Buffer.from("000000f1", "hex"),
    "class/pwm/pwmchip0/npwm": "2",
    "class/pwm/pwmchip0/device/of_node/pinctrl-0": Buffer.from("000000f1", "hex"),
  });
  const message = /^Cannot light the panel through .*pwmchip0\/pwm0: .*Let the gpio group write/;
  await assert.rejects(openLight({ backlight: 18, gpioChip: "no such chip" }, {}, root), { message, permanent: false });
});
