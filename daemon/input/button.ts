import type { Action } from "../../core/values/action.ts";
import type { Host } from "../extensions/host.ts";

export interface ButtonSpec {
  name: string;
  pin: number;
  /** A button with a pull-down reads high when pressed; the others read low. */
  pull: "up" | "down" | "none";
  press: Action;
  long?: Action;
}

/** Turns one button's debounced state into events and actions. */
export class Button {
  private readonly spec: ButtonSpec;
  private readonly host: Host;
  private readonly longPressMs: number;
  private timer: NodeJS.Timeout | undefined;
  private down = false;
  /** This press has yet to do anything. */
  private pending = false;

  constructor(spec: ButtonSpec, host: Host, longPressMs: number) {
    this.spec = spec;
    this.host = host;
    this.longPressMs = longPressMs;
  }

  update(down: boolean): void {
    if (down === this.down) return;
    this.down = down;
    clearTimeout(this.timer);
    const { press, long } = this.spec;
    if (down) {
      this.pending = !this.host.controls.notice();
      this.timer = setTimeout(() => this.report("long", long), this.longPressMs);
    }
    // Only a button with a long action has to wait for the release to know which was meant.
    this.report(down ? "press" : "release", down && long !== undefined ? undefined : press);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private report(what: "press" | "release" | "long", action: Action | undefined): void {
    this.host.publish({ event: "button", name: this.spec.name, action: what });
    if (action === undefined || !this.pending) return;
    this.pending = false;
    this.host.controls.run(action);
  }
}
