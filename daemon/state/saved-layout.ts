import { rename } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import { isGroup } from "../../core/document/data.ts";
import { codeOf, messageOf } from "../../hal/errors.ts";
import { Queue } from "../../hal/queue.ts";
import { readState, setAside, syncFolder, writeState } from "./files.ts";
import { LAYOUT_FILE } from "./folder.ts";

/** Edits in this time share one write. With a slow card's fsync, they are still on disk within five seconds. */
const EDIT_DELAY_MS = 3000;
/** A write that fails is tried again after that time, and then ever less often, down to this. */
const MAX_RETRY_MS = 60_000;

/** A layout from the socket, and the layout file that it took the place of (nulls for the default layout). */
export interface LayoutState {
  file: string | null;
  /** SHA-256 of the file, since a Pi's clock cannot be trusted to date it. */
  hash: string | null;
  layout: unknown;
}

/** The layout that a client loaded or edited, kept in the state folder. */
export class SavedLayout {
  /** What is saved could not be shown, so nobody has chosen to replace it: a save keeps it as the previous one. */
  isUnseen = false;
  private folder = "";
  private readonly claimFolder: () => Promise<string>;
  private readonly socket: string;
  private readonly log: Logger;
  /** What the file holds, so that the same is not written again. */
  private written: string | undefined;
  /** The change that is waiting for its time. */
  private pending: (() => Promise<unknown>) | undefined;
  private timer: NodeJS.Timeout | undefined;
  private failures = 0;
  private turns = 0;
  private readonly queue = new Queue();

  constructor(claimFolder: () => Promise<string>, socket: string, log: Logger) {
    this.claimFolder = claimFolder;
    this.socket = socket;
    this.log = log;
  }

  private get path(): string {
    return join(this.folder, LAYOUT_FILE);
  }

  /** Comes before all else. */
  async read(): Promise<LayoutState | undefined> {
    this.folder = await this.claimFolder();
    return readState(this.path, this.log, ({ file, hash, layout }) => {
      if (!isTextOrNull(file) || !isTextOrNull(hash) || !isGroup(layout)) throw new Error("it holds no layout");
      const state = { file, hash, layout };
      this.written = JSON.stringify(state);
      return state;
    });
  }

  /** Resolves once the state is safe from a power cut; or else to a message that says why it is not yet. */
  save(state: LayoutState): Promise<string | undefined> {
    return this.inTurn("The layout is shown but not saved", async () => {
      const text = JSON.stringify(state);
      if (text === this.written) return;
      if (this.isUnseen) await this.keepAsPrevious();
      this.written = undefined;
      await writeState(this.path, { ...state, socket: this.socket });
      this.written = text;
    });
  }

  saveSoon(state: LayoutState): void {
    this.later(() => this.save(state), EDIT_DELAY_MS);
  }

  async flush(): Promise<void> {
    await (this.pending ? this.pending() : this.queue.run(() => {}));
  }

  /** The layout file rules again. What was saved stays as previous-layout.json, in case that was a mistake. */
  retire(): Promise<string | undefined> {
    return this.inTurn("The saved layout may come back at the next start", () => this.keepAsPrevious());
  }

  setAside(reason: string): Promise<void> {
    this.written = undefined;
    return setAside(this.path, reason, this.log);
  }

  private async keepAsPrevious(): Promise<void> {
    this.written = undefined;
    try {
      await rename(this.path, join(this.folder, "previous-layout.json"));
      await syncFolder(this.folder);
    } catch (error) {
      if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR") throw error;
    }
    this.isUnseen = false;
  }

  private later(change: () => Promise<unknown>, delayMs: number): void {
    this.turns++;
    this.pending = change;
    this.timer ??= setTimeout(() => this.flush(), delayMs).unref();
  }

  /** Changes the disk after earlier changes, and in place of any that is still waiting for its time. */
  private async inTurn(consequence: string, change: () => Promise<void>, isRetry = false): Promise<string | undefined> {
    const turn = ++this.turns;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.pending = undefined;
    try {
      await this.queue.run(change);
      if (this.failures > 0) this.log.info(`${this.folder} can be written again, and is up to date.`);
      this.failures = 0;
      return undefined;
    } catch (error) {
      const message = `${consequence}: ${messageOf(error)}. Make ${this.folder} writable, with room to spare.`;
      if (!isRetry) this.log.error(message);
      this.failures = isRetry ? this.failures + 1 : 1;
      const delayMs = Math.min(EDIT_DELAY_MS * this.failures, MAX_RETRY_MS);
      if (turn === this.turns) this.later(() => this.inTurn(consequence, change, true), delayMs);
      return message;
    }
  }
}

function isTextOrNull(value: unknown): value is string | null {
  return value === null || typeof value === "string";
}
