import type { Value } from "../../../core/values/values.ts";
import type { Host, Stop } from "../../extensions/host.ts";
import { PROBES, type Reader } from "./probes.ts";

/** Keeps the `sys.` values that the layout binds up to date. With none bound, nothing is read and no timer runs. */
export function start(host: Host, root = "/"): Stop {
  const active = new Map<string, { seconds: number; read: Reader }>();
  let unknown: string[] = [];
  let timer: NodeJS.Timeout | undefined;
  let period = Infinity;

  function follow(): void {
    const bound = host.boundKeys();
    for (const key of active.keys()) {
      if (bound.has(key)) continue;
      active.delete(key);
      host.setOwn(key, null);
    }
    for (const [key, { seconds, open }] of PROBES) {
      if (!bound.has(key) || active.has(key)) continue;
      const read = open(root);
      active.set(key, { seconds, read });
      host.setOwn(key, sample(read));
    }
    warnOfUnknown(bound);
    schedule(Math.min(...[...active.values()].map((probe) => probe.seconds)));
  }

  /** A timer of the right period is left running, so that a stream of layout edits cannot starve it. */
  function schedule(seconds: number): void {
    if (seconds === period) return;
    period = seconds;
    clearInterval(timer);
    if (period === Infinity) return;
    let elapsed = 0;
    timer = setInterval(() => {
      elapsed += period;
      const draw = host.holdFrames();
      for (const [key, probe] of active) if (elapsed % probe.seconds === 0) host.setOwn(key, sample(probe.read));
      draw();
    }, period * 1000);
  }

  function warnOfUnknown(bound: ReadonlySet<string>): void {
    const known = unknown;
    unknown = [...bound].filter((key) => key.startsWith("sys.") && !PROBES.has(key));
    const fresh = unknown.filter((key) => !known.includes(key)).map((key) => JSON.stringify(key));
    if (fresh.length === 0) return;
    host.log.warn(`No built-in value is named ${fresh.join(" or ")}. There are: ${[...PROBES.keys()].join(", ")}.`);
  }

  const unfollow = host.on("layout", follow);
  follow();
  return () => {
    unfollow();
    clearInterval(timer);
  };
}

/** Null, which shows the placeholder, for whatever this machine lacks. */
function sample(read: Reader): Value | null {
  try {
    const value = read();
    return value === undefined || (typeof value === "number" && !Number.isFinite(value)) ? null : value;
  } catch {
    return null;
  }
}
