import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { listFolder, readAttribute, whenWritable } from "../linux/sysfs.ts";
import type { Light } from "../panel/bus.ts";

/** 2 kHz: too fast to see, and slow enough for any backlight's transistor. */
const PERIOD_NS = 500_000;

/** By the channels of the controller: a Pi 1 to 4 has two, and a Pi 5 four. */
const CHANNEL_OF_PIN: Record<string, Record<number, number>> = {
  2: { 12: 0, 13: 1, 18: 0, 19: 1 },
  4: { 12: 0, 13: 1, 18: 2, 19: 3 },
};

function readProperty(path: string): Buffer {
  return existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
}

/**
 * The PWM channel that `dtoverlay=pwm` has put on a pin, if any. The overlay names its pins in a node called pwm_pins;
 * the controller that points at that node is the one that drives them.
 */
export function findPwm(pin: number, sys = "/sys"): string | undefined {
  for (const gpio of listFolder(`${sys}/bus/gpio/devices`)) {
    const node = `${sys}/bus/gpio/devices/${gpio}/of_node/pwm_pins`;
    const cells = readProperty(`${node}/brcm,pins`);
    const pins = Array.from({ length: cells.length >> 2 }, (_, index) => cells.readUInt32BE(4 * index));
    const handle = readProperty(`${node}/phandle`);
    if (!pins.includes(pin) || handle.length === 0) continue;
    for (const name of listFolder(`${sys}/class/pwm`)) {
      const chip = `${sys}/class/pwm/${name}`;
      const channel = CHANNEL_OF_PIN[readAttribute(`${chip}/npwm`) ?? ""]?.[pin];
      if (channel !== undefined && readProperty(`${chip}/device/of_node/pinctrl-0`).equals(handle))
        return `${chip}/pwm${channel}`;
    }
  }
  return undefined;
}

/** `folder` is such as /sys/class/pwm/pwmchip0/pwm1, exported yet or not. Throws as `node:fs` does. */
export async function openPwm(folder: string, activeLow: boolean): Promise<Light> {
  const write = (attribute: string, value: number): void => writeFileSync(join(folder, attribute), String(value));
  if (!existsSync(folder))
    writeFileSync(join(dirname(folder), "export"), basename(folder).slice("pwm".length), { flag: "r+" });
  await whenWritable(["period", "duty_cycle", "enable"].map((attribute) => join(folder, attribute)));
  const set = (percent: number): void =>
    write("duty_cycle", Math.round((PERIOD_NS * (activeLow ? 100 - percent : percent)) / 100));
  // The kernel refuses a period below the duty cycle, and anything at all while the period is 0.
  if (Number(readAttribute(join(folder, "duty_cycle"))) > PERIOD_NS) write("duty_cycle", 0);
  write("period", PERIOD_NS);
  set(0);
  write("enable", 1);
  // It is left running at "off": a stopped channel's level is not defined.
  return { dims: true, set, close: () => {} };
}
