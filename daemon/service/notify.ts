import { printable } from "../../core/document/printable.ts";
import { messageOf } from "../../hal/errors.ts";
import type { Status } from "../client/types.ts";
import type { Extension, Host } from "../extensions/host.ts";
import { NotifySocket } from "./notify-socket.ts";

/** sd_watchdog_enabled(3) advises two; a third lets one come late on a busy machine. */
const PINGS_PER_TIMEOUT = 3;
/** systemd drops a message of over 4,096 bytes, and READY=1 with it. */
const MAX_STATUS_CHARACTERS = 500;

function describe({ display, layout }: Status): string {
  const screen = display.connected
    ? `Drawing on ${display.name}, ${display.width}x${display.height}${display.power ? "" : ", switched off"}.`
    : `Waiting for ${display.name}. ${display.problem ?? ""}`;
  const refusal = layout.problems.length > 0 ? 'The layout file was refused: see "paneld status". ' : "";
  return printable(refusal + screen).slice(0, MAX_STATUS_CHARACTERS);
}

/** Calls `ping` for as long as the loop that draws goes round. Returns the function that ends that. */
function feedWatchdog(host: Host, ping: () => void): () => void {
  const { WATCHDOG_USEC, WATCHDOG_PID = String(process.pid) } = process.env;
  const intervalMs = Number(WATCHDOG_USEC) / 1000 / PINGS_PER_TIMEOUT;
  if (!(intervalMs > 0) || WATCHDOG_PID !== String(process.pid)) return () => {};
  let waiting = false;
  const timer = setInterval(async () => {
    if (waiting) return;
    waiting = true;
    await host.heartbeat();
    waiting = false;
    ping();
  }, intervalMs);
  return () => clearInterval(timer);
}

/** Keeps systemd informed, as sd_notify(3) describes. */
export const start: Extension = (host) => {
  const socket = new NotifySocket(process.env.NOTIFY_SOCKET ?? "");
  let state: "starting" | "running" | "reloading" | "stopped" = "starting";
  let lastStatus = "";

  function send(...assignments: string[]): void {
    if (state === "stopped") return;
    try {
      socket.send(...assignments);
    } catch (error) {
      host.log.warn(`Cannot tell systemd ${assignments[0]}: ${messageOf(error)}`);
    }
  }

  function report(nowReady: boolean): void {
    if (nowReady) state = "running";
    const status = `STATUS=${describe(host.status())}`;
    if (nowReady) send("READY=1", status);
    else if (status !== lastStatus) send(status);
    lastStatus = status;
  }

  function onReload(): void {
    if (state !== "running") return;
    state = "reloading";
    send("RELOADING=1", `MONOTONIC_USEC=${process.hrtime.bigint() / 1000n}`);
  }

  process.on("SIGHUP", onReload);
  const stops = [
    () => process.off("SIGHUP", onReload),
    feedWatchdog(host, () => send("WATCHDOG=1")),
    host.on("ready", () => report(true)),
    // A reload ends in this signal, whether the file was taken or refused.
    host.on("layout", () => report(state === "reloading")),
    host.on("event", ({ event }) => event === "display" && report(false)),
  ];
  return () => {
    for (const stop of stops) stop();
    send("STOPPING=1", "STATUS=");
    state = "stopped";
    socket.close();
  };
};
