import { messageOf } from "../../hal/errors.ts";
import type { Daemon } from "../daemon.ts";

/** A device whose write hangs must not keep the process alive. */
const STOP_TIMEOUT_MS = 10_000;
/** Colour e-paper may have a refresh to end, and then its last one to make. */
const PAPER_STOP_TIMEOUT_MS = 110_000;

/**
 * Gives a daemon the process: SIGHUP reloads its layout, and SIGTERM or SIGINT stops it and exits.
 * Signals that come while it starts wait for it. Resolves once it has started.
 */
export function serve(starting: Promise<Daemon>): Promise<Daemon> {
  const started = starting.catch(() => undefined);
  let stopping = false;

  async function stop(exitCode: number, fault?: unknown): Promise<void> {
    if (stopping) return;
    stopping = true;
    const timeout = setTimeout(() => process.exit(1), STOP_TIMEOUT_MS);
    setTimeout(() => process.exit(1), PAPER_STOP_TIMEOUT_MS);
    const daemon = await started;
    if (daemon?.host.status().display.inks) clearTimeout(timeout);
    if (exitCode === 0) daemon?.host.log.info("Stopping.");
    else daemon?.host.log.fatal({ err: fault }, `Stopping after a fault in paneld: ${messageOf(fault)}`);
    await daemon?.stop();
    process.exit(daemon ? exitCode : 1);
  }

  process.on("SIGTERM", () => stop(0));
  process.on("SIGINT", () => stop(0));
  process.on("SIGHUP", async () => (await started)?.reload());
  // Even after a bug, the console has to be given back and edits saved.
  process.on("uncaughtException", (error) => stop(1, error));
  return starting;
}
