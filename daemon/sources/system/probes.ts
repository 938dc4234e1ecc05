import { statfsSync } from "node:fs";
import { join } from "node:path";
import type { Value } from "../../../core/values/values.ts";
import { listFolder, readAttribute } from "../../../hal/linux/sysfs.ts";
import { readStart } from "./kept-files.ts";
import { address, traffic, wifiSignal } from "./network.ts";

/** Reads one value. It gives undefined, or throws, where the machine has no such thing. */
export type Reader = () => Value | undefined;

export interface Probe {
  /** Each period is a multiple of the shorter ones, so that one timer serves them all, in one frame. */
  seconds: 1 | 2 | 10;
  /** `root` is the folder that holds proc/ and sys/. A reader of a rate keeps its last sample. */
  open(root: string): Reader;
}

export const PROBES: ReadonlyMap<string, Probe> = new Map<string, Probe>([
  ["sys.cpu", { seconds: 1, open: cpuUse }],
  ...spaceProbes("sys.mem", 2, memory),
  ...spaceProbes("sys.disk", 10, disk),
  ["sys.temp", { seconds: 2, open: temperature }],
  ["sys.load", { seconds: 2, open: (root) => () => firstNumber(`${root}/proc/loadavg`) }],
  ["sys.uptime", { seconds: 1, open: (root) => () => Math.floor(firstNumber(`${root}/proc/uptime`)) }],
  ["sys.hostname", { seconds: 10, open: (root) => () => readStart(`${root}/proc/sys/kernel/hostname`) }],
  ["sys.ip", { seconds: 10, open: (root) => () => address(root) }],
  ["sys.net.rx", { seconds: 1, open: (root) => traffic(root, "received") }],
  ["sys.net.tx", { seconds: 1, open: (root) => traffic(root, "sent") }],
  ["sys.wifi", { seconds: 2, open: (root) => () => wifiSignal(root) }],
  ["sys.undervoltage", { seconds: 2, open: undervoltage }],
]);

function firstNumber(path: string): number {
  return Number.parseFloat(readStart(path) ?? "");
}

function percent(part: number, whole: number): number {
  return Math.round((1000 * part) / whole) / 10;
}

/** The first reading covers the time since boot, as top's does. */
function cpuUse(root: string): Reader {
  let last = { busy: 0, idle: 0 };
  return () => {
    const ticks = readStart(`${root}/proc/stat`)?.split(/\s+/, 9).slice(1)?.map(Number);
    if (!ticks) return undefined;
    const [user, nice, system, idle, ioWait, irq, softIrq, steal] = ticks;
    const now = { busy: user + nice + system + irq + softIrq + steal, idle: idle + ioWait };
    // The kernel's count of time spent waiting for I/O can go backwards.
    const busy = Math.max(0, now.busy - last.busy);
    const total = busy + Math.max(0, now.idle - last.idle);
    last = now;
    return total > 0 ? percent(busy, total) : 0;
  };
}

/** In bytes. */
interface Space {
  used: number;
  free: number;
  total: number;
}

function spaceProbes(key: string, seconds: Probe["seconds"], measure: (root: string) => Space): [string, Probe][] {
  const probe = (take: (space: Space) => number): Probe => ({ seconds, open: (root) => () => take(measure(root)) });
  return [
    [key, probe(({ used, free }) => percent(used, used + free))],
    [`${key}.used`, probe(({ used }) => used)],
    [`${key}.total`, probe(({ total }) => total)],
  ];
}

function memory(root: string): Space {
  const info = readStart(`${root}/proc/meminfo`) ?? "";
  const total = 1024 * Number(/^MemTotal:\s*(\d+)/m.exec(info)?.[1]);
  const free = 1024 * Number(/^MemAvailable:\s*(\d+)/m.exec(info)?.[1]);
  return { used: total - free, free, total };
}

/** As df counts: the blocks reserved for root are neither used nor free. */
function disk(root: string): Space {
  const { bsize, blocks, bfree, bavail } = statfsSync(root);
  return { used: (blocks - bfree) * bsize, free: bavail * bsize, total: blocks * bsize };
}

/** The `file` of the first device in a sysfs class whose `label` file matches. Device numbers change between boots. */
function findSensor(root: string, kind: string, label: string, wanted: RegExp, file: string): string | undefined {
  const folder = join(root, "sys/class", kind);
  const device = listFolder(folder).find((name) => wanted.test(readAttribute(join(folder, name, label)) ?? ""));
  return device && join(folder, device, file);
}

function temperature(root: string): Reader {
  const path =
    findSensor(root, "thermal", "type", /cpu|soc|x86_pkg/i, "temp") ??
    findSensor(root, "hwmon", "name", /^(coretemp|k10temp)$/, "temp1_input") ??
    join(root, "sys/class/thermal/thermal_zone0/temp");
  return () => Math.round(firstNumber(path) / 100) / 10;
}

function undervoltage(root: string): Reader {
  let path: string | undefined;
  return () => {
    // The driver is a module, which may load after an early start of the service.
    path ??= findSensor(root, "hwmon", "name", /^rpi_volt$/, "in0_lcrit_alarm");
    const alarm = path && readStart(path);
    return alarm === undefined ? undefined : alarm === "1";
  };
}
