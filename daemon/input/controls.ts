import type { Logger } from "pino";
import { quote } from "../../core/document/printable.ts";
import type { Action, Steps } from "../../core/values/action.ts";
import { changesOf } from "../../core/values/change.ts";
import type { Values } from "../../core/values/values.ts";
import { messageOf } from "../../hal/errors.ts";
import type { DaemonEvent } from "../events.ts";
import { Owners } from "./owners.ts";

export interface ControlsOptions {
  log: Logger;
  values: Pick<Values, "get" | "watch">;
  /** Returns a message for each refusal. */
  set(values: Record<string, unknown>): string[];
  call(method: string, params: unknown): Promise<unknown>;
  turnPage(step: number): void;
  showPending(key: string, value: unknown): void;
  publish(event: DaemonEvent): void;
}

/** Where an action comes from. */
export interface Cause {
  /** The id of the layout's control. Undefined for an action that only the configuration has, which is no `change`. */
  id?: string | null;
  /** Why it may not operate a device, if it may not. */
  barred?: string;
  /** Told what could not be done, as the log is. */
  onRefusal?(message: string): void;
}

/** Carries out what buttons and touches ask for, and turns the screen off when there are none. */
export class Controls {
  readonly owners: Owners;
  private readonly options: ControlsOptions;
  private idleTimer: NodeJS.Timeout | undefined;
  private power = true;
  /** Off until the next input. A screen that a client or a schedule turned off is theirs to turn on. */
  private sleeping = false;

  constructor(options: ControlsOptions) {
    this.options = options;
    this.owners = new Owners({
      values: options.values,
      onPending: options.showPending,
      onFailure: (key, error) => this.refuse(`${quote(key)} was not changed. ${messageOf(error)}`, {}),
    });
  }

  /** Turns the screen off after this long without input. Returns the function that ends that. */
  sleepWhenIdle(idleMs: number): () => void {
    this.idleTimer = setTimeout(() => this.run("sleep"), idleMs);
    return () => clearTimeout(this.idleTimer);
  }

  followPower(power: boolean): void {
    if (power === this.power) return;
    this.power = power;
    if (!power) return;
    // Whoever turned it on, such as a client with an alarm to show, it stays on for the whole timeout.
    this.sleeping = false;
    this.idleTimer?.refresh();
  }

  /** A finger that is still on the screen keeps it on. */
  keepAwake(): void {
    this.idleTimer?.refresh();
  }

  /** Notes that someone is there. True if that woke the screen, which is then all that this input should do. */
  notice(): boolean {
    this.keepAwake();
    if (!this.sleeping) return false;
    this.run("wake");
    return true;
  }

  run(action: Action, cause: Cause = {}): void {
    if (action === "next") this.options.turnPage(1);
    else if (action === "previous") this.options.turnPage(-1);
    else if (action === "wake") this.setPower(true);
    else if (action === "sleep" && this.power) this.setPower(false);
    if (typeof action === "string") return;
    for (const [key, value] of this.changes(action, cause)) this.write(key, value, cause);
    if (action.page !== undefined) this.call("page.show", { name: action.page }, cause);
  }

  /** Shows where a drag has got to in a key that is the daemon's own. A device is told only where it ends. */
  drag(key: string, value: number): void {
    if (!this.owners.of(key)) this.options.set({ [key]: value });
  }

  write(key: string, value: unknown, cause: Cause): void {
    const owner = this.owners.of(key);
    try {
      if (owner && cause.barred) throw new Error(cause.barred);
      if (owner) this.owners.operate(owner, key, value);
      const refusals = owner ? [] : this.options.set({ [key]: value });
      if (refusals.length > 0) throw new Error(refusals.join(" "));
      if (cause.id !== undefined) this.options.publish({ event: "change", id: cause.id, key, value });
    } catch (error) {
      this.refuse(`${quote(key)} was not changed. ${messageOf(error)}`, cause);
    }
  }

  private changes(steps: Steps, cause: Cause): Iterable<[string, unknown]> {
    const { values } = this.options;
    try {
      // Counting up from 0 could set a thermostat to half a degree.
      const unreported = [...(steps.add?.keys() ?? [])].find((key) => this.owners.of(key) && !values.get(key));
      if (unreported !== undefined) throw new Error(`${quote(unreported)} has no report from its source to add to.`);
      return changesOf(steps, values);
    } catch (error) {
      this.refuse(messageOf(error), cause);
      return [];
    }
  }

  private setPower(power: boolean): void {
    this.sleeping = !power;
    this.call("display.set", { power }, {});
  }

  private call(method: string, params: unknown, cause: Cause): void {
    this.options.call(method, params).catch((error: Error) => this.refuse(error.message, cause));
  }

  private refuse(message: string, { onRefusal }: Cause): void {
    this.options.log.warn(`An action failed: ${message}`);
    onRefusal?.(message);
  }
}
