import type { Value } from "../../core/layout/values.ts";
import type { Action } from "../config/input.ts";
import type { Host } from "../extensions/host.ts";

/** What buttons and touches do to the daemon, and the timer that turns the screen off when there are none. */
export class Controls {
  private readonly host: Host;
  private readonly idleTimer: NodeJS.Timeout | undefined;
  private readonly unfollow: () => void;
  private power = true;
  /** Off until the next input. A screen that a client or a schedule turned off is theirs to turn on. */
  private sleeping = false;

  constructor(host: Host, idleMs: number) {
    this.host = host;
    this.idleTimer = idleMs > 0 ? setTimeout(() => this.run("sleep"), idleMs) : undefined;
    this.unfollow = host.on("event", (event) => {
      if (event.event !== "display" || event.power === this.power) return;
      this.power = event.power;
      if (!event.power) return;
      // Whoever turned it on, such as a client with an alarm to show, it stays on for the whole timeout.
      this.sleeping = false;
      this.idleTimer?.refresh();
    });
  }

  /** Notes that someone is there. True if that woke the screen, which is then all that this input should do. */
  notice(): boolean {
    this.idleTimer?.refresh();
    if (!this.sleeping) return false;
    this.run("wake");
    return true;
  }

  run(action: Action): void {
    if (action === "next") this.host.turnPage(1);
    else if (action === "previous") this.host.turnPage(-1);
    else if (action === "wake") this.setPower(true);
    else if (action === "sleep" && this.power) this.setPower(false);
    if (typeof action === "string") return;
    const { page, set, toggle } = action;
    const values = new Map(set);
    if (toggle !== undefined) values.set(toggle, opposite(this.host.values.get(toggle)?.value));
    for (const refusal of this.host.set(Object.fromEntries(values))) this.complain(refusal);
    if (page !== undefined) this.call("page.show", { name: page });
  }

  stop(): void {
    clearTimeout(this.idleTimer);
    this.unfollow();
  }

  private setPower(power: boolean): void {
    this.sleeping = !power;
    this.call("display.set", { power });
  }

  private call(method: string, params: unknown): void {
    this.host.call(method, params).catch((error: Error) => this.complain(error.message));
  }

  private complain(message: string): void {
    this.host.log.warn(`An action under "input" in the configuration failed: ${message}`);
  }
}

const PAIRS = [
  ["on", "off"],
  ["ON", "OFF"],
  ["On", "Off"],
];

/** Keeps to the value's own kind, so that a layout made for 0 and 1, or for ON and OFF, goes on working. */
function opposite(value: Value | undefined): Value {
  if (typeof value === "number") return value === 0 ? 1 : 0;
  return PAIRS.find((pair) => pair.some((word) => word === value))?.find((word) => word !== value) ?? !value;
}
