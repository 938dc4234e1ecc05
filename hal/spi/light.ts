import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { quote } from "../../core/document/printable.ts";
import { DeviceError, type DeviceListener } from "../device.ts";
import { describeError } from "../errors.ts";
import { openOutput } from "../gpio/output.ts";
import { Backlight } from "../linux/backlight.ts";
import { readAttribute } from "../linux/sysfs.ts";
import type { Light } from "../panel/bus.ts";
import { findPwm, openPwm } from "./pwm.ts";
import type { Settings } from "./settings.ts";

async function openPin(pin: number, { backlightActiveLow, gpioChip }: Settings): Promise<Light> {
  const output = await openOutput(pin, { level: backlightActiveLow, chip: gpioChip });
  return { dims: false, set: (percent) => output.write(percent > 0 !== backlightActiveLow), close: output.close };
}

function openKernelBacklight(folder: string, listener: DeviceListener): Light {
  const backlight = new Backlight(folder, listener.warn);
  const set = (percent: number): void => {
    backlight.setBrightness(percent);
    backlight.setPower(percent > 0);
  };
  set(0);
  return { dims: Number(readAttribute(join(folder, "max_brightness"))) > 1, set, close: () => {} };
}

/** Claims the backlight, switched off. Undefined if there is none to control. Throws a DeviceError. */
export async function openLight(
  settings: Settings,
  listener: DeviceListener,
  sys?: string,
): Promise<Light | undefined> {
  const { backlight, backlightActiveLow } = settings;
  if (backlight === "none") return undefined;
  if (typeof backlight === "number") {
    const channel = findPwm(backlight, sys);
    if (channel === undefined) return openPin(backlight, settings);
    // The pin is no way out: once it is claimed as GPIO, PWM does not reach it again until a reboot.
    return openPwm(channel, backlightActiveLow).catch((cause: unknown) => {
      const fix = 'Let the gpio group write to it, as "sudo paneld install" does, or set spi.backlight to none.';
      throw new DeviceError(`Cannot light the panel through ${channel}: ${describeError(cause)}. ${fix}`, { cause });
    });
  }
  if (existsSync(join(backlight, "max_brightness"))) return openKernelBacklight(backlight, listener);
  const fix =
    "Set spi.backlight to a pin, a folder in /sys/class/backlight, or a channel such as /sys/class/pwm/pwmchip0/pwm1 that paneld may write to.";
  if (!/^pwm\d+$/.test(basename(backlight))) throw new DeviceError(`${quote(backlight)} is not a backlight. ${fix}`);
  return openPwm(backlight, backlightActiveLow).catch((cause: unknown) => {
    throw new DeviceError(`Cannot use ${quote(backlight)}: ${describeError(cause)}. ${fix}`, { cause });
  });
}
