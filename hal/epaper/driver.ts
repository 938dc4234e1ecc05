import { DeviceError } from "../device.ts";
import type { Bus } from "../panel/bus.ts";
import type { InkPicture, Model, PaperStep } from "./model.ts";
import type { PaperSettings } from "./settings.ts";

/** The pause that the makers' drivers make on each side of a reset, at its longest but for one board's 200. */
const AROUND_RESET_MS = 100;
/** A controller takes a moment to raise BUSY after a command. */
const BEFORE_LOOK_MS = 10;
const POLL_MS = 50;
/** All but a refresh is over in 0.3 s. */
const LONGEST_COMMAND_MS = 3000;

/** The line by which a controller says that it is at work. */
export interface BusyLine {
  readonly busy: boolean;
  /** How often it has gone busy, so that a short refresh between two looks is not missed. */
  readonly pulses: number;
}

/** The bus works, and the panel does not. */
export class BusyError extends DeviceError {}

/** Takes a controller from its sleep, through one refresh, and back. One call at a time. */
export class PaperDriver {
  bytesWritten = 0;
  private readonly settings: PaperSettings;
  private readonly model: Model;
  private readonly bus: Bus;
  private readonly line: BusyLine;

  constructor(settings: PaperSettings, bus: Bus, line: BusyLine) {
    this.settings = settings;
    this.model = settings.board.model;
    this.bus = bus;
    this.line = line;
  }

  /** Puts it to sleep from any state. A refresh that another process began is given `patienceMs` to end. */
  async rest(patienceMs: number): Promise<void> {
    await this.until(() => !this.line.busy, patienceMs);
    await this.awake(async () => {});
  }

  /** `onDrive` is called just before the glass is first driven. `old` makes it a partial refresh. */
  refresh(picture: InkPicture, old: InkPicture | undefined, onDrive: () => void): Promise<void> {
    const { model, line } = this;
    return this.awake(async () => {
      await this.run(model.load(this.settings.init, picture, old));
      onDrive();
      const { pulses } = line;
      await this.run([model.refresh]);
      // With only the BUSY wire missing the glass is being driven all the same, so it gets all of its time.
      if (!(await this.until(() => line.busy || line.pulses !== pulses, model.longestMs))) {
        throw this.fault("did not answer a refresh", "Check that the panel is plugged in");
      }
      await this.idle(model.longestMs);
    });
  }

  private async awake(task: () => Promise<void>): Promise<void> {
    try {
      await this.reset();
      await this.idle(LONGEST_COMMAND_MS);
      await task();
      await this.run(this.model.sleep);
    } catch (error) {
      // High voltage that stays on ruins the film. A reset ends it even where commands no longer get through.
      await this.reset()
        .then(() => this.run(this.model.sleep.slice(-1)))
        .catch(() => {});
      throw error;
    }
  }

  private async reset(): Promise<void> {
    const { bus } = this;
    await bus.wait(AROUND_RESET_MS);
    bus.setReset?.(false);
    // Not a timer: a frame or a request that came first would stretch the pulse, and on some boards cut the supply.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, this.settings.board.resetPulseMs);
    bus.setReset?.(true);
    await bus.wait(AROUND_RESET_MS);
  }

  private async run(steps: readonly PaperStep[]): Promise<void> {
    for (const step of steps) {
      if (step === "idle") await this.idle(LONGEST_COMMAND_MS);
      else if ("waitMs" in step) await this.bus.wait(step.waitMs);
      else if ("plane" in step) await this.command(step.code, step.plane);
      else await this.command(step[0], Uint8Array.from(step.slice(1)));
    }
  }

  private async command(code: number, data: Uint8Array): Promise<void> {
    const { bus } = this;
    await bus.send(false, Uint8Array.of(code));
    for (let at = 0; at < data.length; at += bus.maxTransfer)
      await bus.send(true, data.subarray(at, at + bus.maxTransfer));
    this.bytesWritten += 1 + data.length;
  }

  private async idle(limitMs: number): Promise<void> {
    await this.bus.wait(BEFORE_LOOK_MS);
    if (await this.until(() => !this.line.busy, limitMs)) return;
    throw this.fault(`stayed busy for over ${limitMs / 1000} s`, "Check the ribbon cable and the HAT's switches");
  }

  private async until(holds: () => boolean, limitMs: number): Promise<boolean> {
    for (let waited = 0; !holds(); waited += POLL_MS) {
      if (waited >= limitMs) return false;
      await this.bus.wait(POLL_MS);
    }
    return true;
  }

  private fault(what: string, fix: string): BusyError {
    const { name, busy } = this.settings;
    return new BusyError(
      `The e-paper ${what} (BUSY, on GPIO ${busy}). ${fix}, that BUSY is wired to that pin, and that ${name} is this very board and version.`,
    );
  }
}
