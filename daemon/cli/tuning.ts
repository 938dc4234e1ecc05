import { setFlagsFromString } from "node:v8";

/** V8's defaults suit a browser tab on a desktop. These suit a small process that stays for years. */
const V8_FLAGS = [
  // By default, loading a font is enough to have HarfBuzz optimised, for a fifth of the start's CPU and 8 MB.
  // The kernels still are, once they have run for some milliseconds.
  "--wasm-tiering-budget=30000000",
  // A burst of values would grow the young generation by 30 MB, though almost nothing in it survives.
  "--semi-space-growth-factor=1",
  // So little survives that waking other threads costs more than the work.
  "--no-parallel-scavenge",
];

/** V8 thinks of shrinking its heap after 8 s, but puts it off for up to a minute unless it is told to favour size. */
const TIDY_MS = 12_000;

/** What every daemon uses. Node's own modules cannot use their compiled cache once a flag has changed. */
const NODE_MODULES = ["child_process", "crypto", "fs/promises", "net", "os", "perf_hooks", "timers/promises"];

/**
 * Call it before the daemon is compiled: V8 takes cached code only under the flags that it was made with.
 * The optimiser is off until the returned function is called, since what is hot in a start never runs again.
 */
export function tuneRuntime(): () => void {
  for (const name of NODE_MODULES) require(`node:${name}`);
  for (const flag of [...V8_FLAGS, "--no-turbofan"]) setFlagsFromString(flag);
  return () => {
    setFlagsFromString("--turbofan --optimize-for-size");
    setTimeout(() => setFlagsFromString("--no-optimize-for-size"), TIDY_MS).unref();
  };
}
