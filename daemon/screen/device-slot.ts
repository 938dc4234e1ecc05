import type { Logger } from "pino";
import { type Device, DeviceError, type DeviceListener } from "../../hal/device.ts";
import type { DisplayName } from "../../hal/display-name.ts";
import { messageOf } from "../../hal/errors.ts";
import { Queue } from "../../hal/queue.ts";

/** The wait doubles from the first to the last, which is how long a screen that is plugged in may stay dark. */
const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 3000;

export interface DeviceSlotOptions {
  open(name: DisplayName, listener: DeviceListener): Promise<Device>;
  /** Readies a device that was just opened, before anything is drawn on it. */
  prepare(device: Device): Promise<void>;
  /** The device came, went, or needs drawing afresh. */
  onChange(): void;
  /** E-paper may have stopped following, or started again. */
  onRefresh(): void;
  log: Logger;
}

/** Keeps a display open: waits for one that is absent, and starts one that fails again, with back-off. */
export class DeviceSlot {
  device: Device | undefined;
  name: DisplayName;
  private readonly options: DeviceSlotOptions;
  private readonly queue = new Queue();
  private absence: string | undefined;
  private earlierBytes = 0;
  private retryMs = FIRST_RETRY_MS;
  private timer: NodeJS.Timeout | undefined;
  /** The last thing said in the log, so that each retry does not say it again. */
  private reported: string | undefined;
  private stopped = false;

  constructor(name: DisplayName, options: DeviceSlotOptions) {
    this.name = name;
    this.options = options;
  }

  /** Why there is no device, or why its glass does not follow. */
  get problem(): string | undefined {
    return this.device?.epaper?.problem ?? this.absence;
  }

  get connected(): boolean {
    return this.device !== undefined && this.problem === undefined;
  }

  get bytesWritten(): number {
    return this.earlierBytes + (this.device?.bytesWritten ?? 0);
  }

  /** Closes the display if it is open, and opens `name`. Throws only if waiting for it cannot help. */
  open(name = this.name): Promise<void> {
    return this.queue.run(async () => {
      await this.close();
      try {
        await this.attempt(name);
      } catch (error) {
        this.retryLater(error);
        if (error instanceof DeviceError && error.permanent) throw error;
        this.report(error);
      }
      this.name = name;
    });
  }

  /** Runs a task on the device, if there is one, while it is being neither opened nor closed. */
  use(task: (device: Device) => Promise<void>): Promise<void> {
    return this.queue.run(async () => {
      const { device } = this;
      if (device) await task(device).catch((error: unknown) => this.fail(device, error));
    });
  }

  /** A frame got through, so the next fault starts a new story. */
  succeed(): void {
    if (this.reported) this.options.log.info(`Drawing on ${this.device?.name} again.`);
    this.reported = undefined;
    this.retryMs = FIRST_RETRY_MS;
  }

  fail(device: Device, error: unknown): void {
    if (device !== this.device) return;
    this.absence = messageOf(error);
    this.report(error);
    const closed = this.close();
    this.queue.run(async () => {
      await closed;
      if (!this.device) this.retryLater(error);
    });
  }

  stop(): Promise<void> {
    this.stopped = true;
    return this.queue.run(() => this.close());
  }

  private async attempt(name: DisplayName): Promise<void> {
    if (this.stopped) return;
    const { log } = this.options;
    let device: Device | undefined;
    device = await this.options.open(name, {
      changed: () => {
        if (device && device === this.device) this.options.onChange();
      },
      // In turn, because it may be lost while it is still being prepared.
      lost: (reason) => void this.queue.run(() => device && this.fail(device, reason)),
      refreshed: (problem) => {
        if (problem === undefined) this.succeed();
        else this.report(problem);
        this.options.onRefresh();
      },
      warn: (message) => log.warn(message),
    });
    try {
      await this.options.prepare(device);
    } catch (error) {
      await device.close().catch(() => {});
      throw error;
    }
    this.device = device;
    this.absence = undefined;
    this.options.onChange();
  }

  private async close(): Promise<void> {
    clearTimeout(this.timer);
    const { device } = this;
    if (!device) return;
    this.earlierBytes += device.bytesWritten;
    this.device = undefined;
    this.options.onChange();
    await device
      .close()
      .catch((error: unknown) => this.options.log.warn(`Closing ${device.name}: ${messageOf(error)}`));
  }

  private retryLater(error: unknown): void {
    if (this.stopped) return;
    this.absence = messageOf(error);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.open().catch((fault: unknown) => this.report(fault)), this.retryMs);
    this.retryMs = Math.min(this.retryMs * 2, LAST_RETRY_MS);
  }

  private report(error: unknown): void {
    const message = messageOf(error);
    if (message !== this.reported) this.options.log.warn(`Waiting for the display. ${message}`);
    this.reported = message;
  }
}
