import { existsSync, readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";

/** Where the byte counts stand in a row of /proc/net/dev, after the interface's name. */
const BYTES_COLUMN = { received: 1, sent: 9 };

/** The rows of a table in /proc/net, as lists of fields. */
function table(root: string, name: string, headerLines: number): string[][] {
  const lines = readFileSync(join(root, "proc/net", name), "utf8")
    .trimEnd()
    .split("\n");
  return lines.slice(headerLines).map((line) => line.trim().split(/[\s:]+/));
}

/** The address that others reach this machine by: the default route's, before a bridge's or a container's. */
export function address(root: string, interfaces = networkInterfaces()): string | undefined {
  const routed = table(root, "route", 1)
    .map(([name, , , , , , metric, mask]) => ({ name, metric: Number(metric), mask: Number.parseInt(mask, 16) }))
    .filter((route) => route.mask === 0)
    .sort((a, b) => a.metric - b.metric)
    .map((route) => route.name);
  const names = Object.keys(interfaces);
  const usable = [...routed, ...names.filter((name) => isHardware(root, name)), ...names]
    .flatMap((name) => interfaces[name] ?? [])
    .filter((entry) => !entry.internal && !entry.address.startsWith("fe80:"));
  return (usable.find((entry) => entry.family === "IPv4") ?? usable[0])?.address;
}

function isHardware(root: string, name: string): boolean {
  return existsSync(join(root, "sys/class/net", name, "device"));
}

/** Bytes a second since the last reading. Bridges and tunnels are left out, since they count the same bytes again. */
export function traffic(
  root: string,
  direction: keyof typeof BYTES_COLUMN,
  clock = (): number => performance.now(),
): () => number | undefined {
  let last: { at: number; counts: Map<string, number> } | undefined;
  return () => {
    const all = table(root, "dev", 2).filter(([name]) => name !== "lo");
    const hardware = all.filter(([name]) => isHardware(root, name));
    // A container has virtual interfaces only.
    const rows = hardware.length > 0 ? hardware : all;
    const before = last;
    last = { at: clock(), counts: new Map(rows.map((row) => [row[0], Number(row[BYTES_COLUMN[direction]])])) };
    if (!before || rows.length === 0) return undefined;
    let bytes = 0;
    // A count starts again when its interface is plugged in again.
    for (const [name, count] of last.counts) bytes += Math.max(0, count - (before.counts.get(name) ?? count));
    return Math.round((1000 * bytes) / (last.at - before.at));
  };
}

/** In dBm. An interface that has joined no network reports 0 or -256. */
export function wifiSignal(root: string): number | undefined {
  return table(root, "wireless", 2)
    .map((row) => Number.parseFloat(row[3]))
    .find((level) => level < 0 && level > -256);
}
