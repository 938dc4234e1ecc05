import { statfsSync } from "node:fs";
import { dirname } from "node:path";
import type { Logger } from "pino";
import { isGroup } from "../../core/document/data.ts";
import { Histories, type SavedTrend } from "../../core/values/history.ts";
import type { Value } from "../../core/values/values.ts";
import { messageOf } from "../../hal/errors.ts";
import { readAttribute } from "../../hal/linux/sysfs.ts";
import { isOwnKey, type ValueStore } from "../values/store.ts";
import { readState, writeState, writeStateInMemory } from "./files.ts";
import { isSavedShape, restoreShapes, saveShapes } from "./saved-shapes.ts";

/** The most that a crash loses. */
const SAVE_DELAY_MS = 1000;
/** The same for the charts of `sys.` keys, which change all the time on a screen that nobody feeds. */
const OWN_DELAY_MS = 30_000;
/** A large store is saved less often, so that saving takes at most one part in this many of the time. */
const WAIT_PER_SAVE_TIME = 100;
/** A change this far into the wait is saved as it comes: to be woken for a save would cost more than the save. */
const EARLY_SHARE = 0.9;
/** After a save has failed, if no change comes first. */
const RETRY_DELAY_MS = 3000;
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
  private readonly boot = readAttribute("/proc/sys/kernel/random/boot_id") ?? null;
  private hasChanged = false;
  /** When the next save is due; Infinity if none is. */
  private dueAt = Infinity;
  private failing = false;
  private delayMs = SAVE_DELAY_MS;
  private timer: NodeJS.Timeout | undefined;
  private savedAt = -Infinity;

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
      return boot === this.boot ? { values, shapes, trends } : undefined;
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
    store.onChange = (key, now) => {
      const isOwn = isOwnKey(key);
      if (isOwn && histories.windowMs(key) === 0) return;
      this.hasChanged = true;
      if (this.inMemory) this.saveWithin(isOwn ? OWN_DELAY_MS : this.delayMs, now);
    };
  }

  /** Saves now, if anything has changed. */
  async save(): Promise<void> {
    if (!this.hasChanged) return;
    if (this.inMemory) this.follow();
    else await writeState(this.path, this.take()).catch((error) => this.warn(error));
  }

  private saveWithin(waitMs: number, now: number): void {
    const isTime = now - this.savedAt >= waitMs * EARLY_SHARE;
    const dueAt = isTime ? -Infinity : now + waitMs;
    if (dueAt >= this.dueAt) return;
    this.dueAt = dueAt;
    clearTimeout(this.timer);
    if (isTime) process.nextTick(this.follow);
    else this.timer = setTimeout(this.follow, waitMs).unref();
  }

  private readonly follow = (): void => {
    clearTimeout(this.timer);
    this.dueAt = Infinity;
    this.savedAt = performance.now();
    try {
      writeStateInMemory(this.path, this.take());
      this.failing = false;
    } catch (error) {
      this.warn(error);
      this.hasChanged = true;
      this.saveWithin(RETRY_DELAY_MS, this.savedAt);
    }
    this.delayMs = Math.max(SAVE_DELAY_MS, (performance.now() - this.savedAt) * WAIT_PER_SAVE_TIME);
  };

  private warn(error: unknown): void {
    if (!this.failing) this.log.warn(`Values will not survive a restart: ${messageOf(error)}`);
    this.failing = true;
  }

  private take(): object {
    this.hasChanged = false;
    const offset = clockOffset();
    const values: SavedValue[] = [];
    for (const [key, { value, updatedAt, expiresAt }] of this.store.values.entries()) {
      if (!isOwnKey(key)) values.push([key, value, updatedAt + offset, expiresAt + offset]);
    }
    const shapes = saveShapes(this.store.values, offset);
    const trends = this.histories.save().map((trend) => ({ ...trend, start: trend.start + offset }));
    return { boot: this.boot, values, shapes, trends };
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
