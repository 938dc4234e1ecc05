import { statfsSync } from "node:fs";
import { dirname } from "node:path";
import type { Logger } from "pino";
import { isGroup } from "../../core/document/data.ts";
import { Histories, type SavedTrend } from "../../core/values/history.ts";
import type { Value } from "../../core/values/values.ts";
import { messageOf } from "../../hal/errors.ts";
import { readAttribute } from "../../hal/linux/sysfs.ts";
import { Queue } from "../../hal/queue.ts";
import { isOwnKey, type ValueStore } from "../values/store.ts";
import { readState, writeState } from "./files.ts";
import { isSavedShape, restoreShapes, saveShapes } from "./saved-shapes.ts";

/** The most that a crash loses. */
const SAVE_DELAY_MS = 1000;
/** The same for the charts of `sys.` keys, which change all the time on a screen that nobody feeds. */
const OWN_DELAY_MS = 30_000;
/** A large store is saved less often, so that saving takes at most one part in this many of the time. */
const WAIT_PER_SAVE_TIME = 100;
const TMPFS_MAGIC = 0x01021994;

/** Times are milliseconds of the system's monotonic clock, which all processes share until the next boot. */
type SavedValue = [key: string, value: Value, updatedAt: number, expiresAt: number | null];

/**
 * Carries values, their ages and the charts' past over a restart, in a file beside the socket. In memory (tmpfs) the file follows the
 * values; on a disk it is written only at exit, to spare the SD card.
 */
export class SavedValues {
  private readonly path: string;
  private readonly store: ValueStore;
  private readonly log: Logger;
  private readonly inMemory: boolean;
  private readonly histories: Histories;
  /** How long the pending save was put off for; Infinity while nothing has changed. */
  private waitMs = Infinity;
  private failing = false;
  private delayMs = SAVE_DELAY_MS;
  private timer: NodeJS.Timeout | undefined;
  private readonly queue = new Queue();

  constructor(socket: string, store: ValueStore, log: Logger) {
    this.path = `${socket}.values`;
    this.store = store;
    this.histories = Histories.of(store.values);
    this.log = log;
    this.inMemory = isInMemory(dirname(socket));
  }

  /** Puts back the saved values, and follows the store from then on. */
  async restore(): Promise<void> {
    const saved = await readState(this.path, this.log, ({ boot, values, shapes = [], trends = [] }) => {
      if (!isListOf(values, isSavedValue) || !isListOf(shapes, isSavedShape) || !isListOf(trends, isSavedTrend)) {
        throw new Error("its values are damaged");
      }
      // After a reboot nobody can say how old they are, and a dead sensor must not look alive.
      return boot === bootId() ? { values, shapes, trends } : undefined;
    });
    const { store, histories } = this;
    const offset = clockOffset();
    store.values.batch(() => {
      for (const [key, value, updatedAt, expiresAt] of saved?.values ?? []) {
        store.set(key, value, updatedAt - offset, (expiresAt ?? Infinity) - offset);
      }
      restoreShapes(store.values, saved?.shapes ?? [], offset);
    });
    histories.restore((saved?.trends ?? []).map((trend) => ({ ...trend, start: trend.start - offset })));
    store.onChange = (key) => {
      if (this.waitMs <= this.delayMs) return;
      const waitMs = !isOwnKey(key) ? this.delayMs : histories.windowMs(key) > 0 ? OWN_DELAY_MS : Infinity;
      if (waitMs >= this.waitMs) return;
      this.waitMs = waitMs;
      clearTimeout(this.timer);
      if (this.inMemory) this.timer = setTimeout(() => this.save(), waitMs).unref();
    };
  }

  /** Saves now, if anything has changed. */
  save(): Promise<void> {
    clearTimeout(this.timer);
    return this.queue.run(() => (this.waitMs < Infinity ? this.write() : undefined));
  }

  private async write(): Promise<void> {
    this.waitMs = Infinity;
    const started = performance.now();
    const offset = clockOffset();
    const values: SavedValue[] = [];
    for (const [key, { value, updatedAt, expiresAt }] of this.store.values.entries()) {
      if (!isOwnKey(key)) values.push([key, value, updatedAt + offset, expiresAt + offset]);
    }
    const shapes = saveShapes(this.store.values, offset);
    const trends = this.histories.save().map((trend) => ({ ...trend, start: trend.start + offset }));
    try {
      await writeState(this.path, { boot: bootId(), values, shapes, trends });
      this.failing = false;
    } catch (error) {
      if (!this.failing) this.log.warn(`Values will not survive a restart: ${messageOf(error)}`);
      this.failing = true;
    }
    this.delayMs = Math.max(SAVE_DELAY_MS, (performance.now() - started) * WAIT_PER_SAVE_TIME);
  }
}

/** A file system that will not say what it is counts as a disk. */
function isInMemory(folder: string): boolean {
  try {
    return statfsSync(folder).type === TMPFS_MAGIC;
  } catch {
    return false;
  }
}

/** What to add to `performance.now()`, which starts with the process, to get the system's monotonic time. */
function clockOffset(): number {
  return Number(process.hrtime.bigint()) / 1e6 - performance.now();
}

function bootId(): string | null {
  return readAttribute("/proc/sys/kernel/random/boot_id") ?? null;
}

function isListOf<Item>(list: unknown, isItem: (item: unknown) => item is Item): list is Item[] {
  return Array.isArray(list) && list.every(isItem);
}

function isSavedTrend(item: unknown): item is SavedTrend {
  if (!isGroup(item) || typeof item.key !== "string" || typeof item.id !== "string") return false;
  const { start, stepMs, numbers } = item;
  const hasNumbers = Array.isArray(numbers) && numbers.every((number) => number === null || typeof number === "number");
  return typeof start === "number" && typeof stepMs === "number" && stepMs > 0 && hasNumbers;
}

function isSavedValue(item: unknown): item is SavedValue {
  if (!Array.isArray(item)) return false;
  const [key, value, updatedAt, expiresAt] = item;
  const isValue = Array.isArray(value) || ["number", "string", "boolean"].includes(typeof value);
  const hasTimes = typeof updatedAt === "number" && (expiresAt === null || typeof expiresAt === "number");
  return typeof key === "string" && isValue && hasTimes;
}
