import { basename, join } from "node:path";
import type { Logger } from "pino";
import type { Dashboard } from "../../core/dashboard/dashboard.ts";
import { readLayout } from "../../core/dashboard/read.ts";
import { decodeText } from "../../core/document/decode.ts";
import { DocumentError, formatProblems, type Problem } from "../../core/document/problem.ts";
import type { Layout, LayoutJson } from "../../core/layout/read/read.ts";
import { messageOf } from "../../hal/errors.ts";
import { Queue } from "../../hal/queue.ts";
import type { LiveAssets } from "../assets/live.ts";
import { readDocumentFile } from "../config/read-file.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { hash } from "../state/files.ts";
import type { LayoutState, SavedLayout } from "../state/saved-layout.ts";
import { watchFiles } from "./watch.ts";

const DEFAULT_LAYOUT = join(PACKAGE_ROOT, "config/layouts/system.yaml");

export interface CurrentLayoutOptions {
  dashboard: Dashboard;
  files: LiveAssets;
  /** Undefined for the default layout. */
  file: string | undefined;
  saved: SavedLayout | undefined;
  log: Logger;
  /** A layout was applied, or the file was refused. */
  onChange(): void;
}

/** Decides which layout is shown: the file's, or a client's until the file changes. Changes take their turns. */
export class CurrentLayout {
  source: "default" | "file" | "socket" = "default";
  /** Why the file, as it is now, was refused. */
  problems: readonly Problem[] = [];
  private readonly options: CurrentLayoutOptions;
  private readonly queue = new Queue();
  private layout: Layout | undefined;
  /** Of the file as it was last read, good or bad. */
  private fileHash: string | null = null;
  private unwatch: (() => void) | undefined;
  /** A saved layout that cannot be shown yet, as a file that it needs is missing: a disk may be mounted late. */
  private unrestored: LayoutState | undefined;
  /** The files that the layout last tried has asked for. */
  private asked = new Set<string>();
  /** The watches on the files of layouts that were refused, which are tried again when one changes. */
  private readonly awaited = { saved: [] as (() => void)[], file: [] as (() => void)[] };

  constructor(options: CurrentLayoutOptions) {
    this.options = options;
  }

  get json(): LayoutJson {
    return this.shown.json;
  }

  private get shown(): Layout {
    if (!this.layout) throw new Error("No layout is loaded yet.");
    return this.layout;
  }

  /** Shows the saved layout if it still holds, or else the file. A bad file throws, unless the daemon must go on. */
  start(mustGoOn: boolean): Promise<void> {
    const { file, log } = this.options;
    if (file) this.unwatch = watchFiles([file], () => this.reloadIfChanged());
    return this.queue.run(async () => {
      this.unrestored = await this.options.saved?.read();
      if (await this.restore()) return;
      try {
        await this.showFile();
      } catch (error) {
        if (!mustGoOn) throw error;
        log.error(messageOf(error));
        const text = `${basename(file ?? DEFAULT_LAYOUT)} cannot be shown. "paneld status" says why.`;
        await this.show(readLayout({ widgets: [{ type: "text", text, overflow: "wrap" }] }), "default");
      }
    });
  }

  /** Shows a client's layout. Resolves, after it is on disk, to the reason if it could not be saved. */
  load(source: unknown, persist: boolean): Promise<string | undefined> {
    return this.queue.run(async () => {
      await this.show(readLayout(source), "socket");
      return persist ? this.options.saved?.save(this.state()) : undefined;
    });
  }

  edit(change: (layout: Layout) => Layout, persist: boolean): Promise<void> {
    return this.queue.run(async () => {
      await this.show(change(this.shown), "socket");
      if (persist) this.options.saved?.saveSoon(this.state());
    });
  }

  /** Goes back to the file. If that is bad, rejects with an Error whose cause is the DocumentError. */
  reset(): Promise<void> {
    return this.queue.run(() => {
      this.giveUpSaved();
      return this.showFile();
    });
  }

  /** As `reset`, with the outcome in the log. */
  reload(): Promise<void> {
    return this.logOutcome(this.reset());
  }

  /** Warnings depend on the screen's size, so there are none before the first frame. */
  logWarnings(): void {
    const { dashboard, file, log } = this.options;
    if (this.source !== "file" || dashboard.warnings.length === 0) return;
    log.warn(formatProblems(file ?? "", undefined, dashboard.warnings));
  }

  async stop(): Promise<void> {
    this.unwatch?.();
    this.waitFor("saved", []);
    this.waitFor("file", []);
    await this.queue.run(() => this.options.saved?.flush());
  }

  private logOutcome(reloading: Promise<unknown>): Promise<void> {
    const { file, log } = this.options;
    return reloading.then(
      (outcome) => (outcome === false ? undefined : log.info(`Reloaded ${file ?? "the default layout"}.`)),
      (error: unknown) => log.error(`The screen keeps its layout.\n${messageOf(error)}`),
    );
  }

  private reloadIfChanged(): void {
    if (this.hashOfFile() === this.fileHash) return;
    this.logOutcome(this.queue.run(async () => !(await this.restore()) && this.showFile()));
  }

  /** Tries a refused layout again whenever one of these files changes, in place of any that it was waiting for. */
  private waitFor(layout: "saved" | "file", names: Iterable<string>): void {
    for (const unwatch of this.awaited[layout]) unwatch();
    const retry = (): void => {
      // By its turn, another layout may have been chosen.
      const isWanted = (): boolean => this.awaited[layout] === watches;
      if (layout === "saved") this.queue.run(() => isWanted() && this.restore());
      else this.logOutcome(this.queue.run(async () => isWanted() && this.showFile()));
    };
    const watches = [...names].map((name) => this.options.files.watch(name, retry));
    this.awaited[layout] = watches;
  }

  private giveUpSaved(): void {
    this.unrestored = undefined;
    this.waitFor("saved", []);
  }

  private hashOfFile(): string | null {
    try {
      return this.options.file ? hash(readDocumentFile(this.options.file)) : null;
    } catch {
      return null;
    }
  }

  private state(): LayoutState {
    return { file: this.options.file ?? null, hash: this.fileHash, layout: this.json };
  }

  private async restore(): Promise<boolean> {
    const { saved, file, log } = this.options;
    const state = this.unrestored;
    if (!saved || !state) return false;
    const fileHash = this.hashOfFile();
    if (state.file !== (file ?? null) || (state.hash !== fileHash && fileHash !== null)) {
      log.info("The layout file has changed since a client's layout was saved, so the file is shown.");
      this.giveUpSaved();
      return false;
    }
    const wasUnseen = saved.isUnseen;
    saved.isUnseen = true;
    // Until the layout file is there, nobody can say whether it has changed.
    if (state.hash !== fileHash) return false;
    this.asked = new Set();
    try {
      await this.show(readLayout(state.layout), "socket");
      this.fileHash = fileHash;
      saved.isUnseen = false;
      log.info('Showing the layout that a client loaded. "paneld load --reset" goes back to the file.');
      return true;
    } catch (error) {
      if (this.asked.size === 0) {
        this.giveUpSaved();
        await saved.setAside(messageOf(error));
      } else {
        this.waitFor("saved", this.asked);
        if (!wasUnseen) log.warn(`The layout that a client loaded is kept until it can be shown. ${messageOf(error)}`);
      }
      return false;
    }
  }

  private async showFile(): Promise<void> {
    const { file, saved } = this.options;
    const path = file ?? DEFAULT_LAYOUT;
    let text: string | undefined;
    this.fileHash = null;
    this.asked = new Set();
    try {
      const bytes = readDocumentFile(path);
      if (file) this.fileHash = hash(bytes);
      text = decodeText(bytes);
      await this.show(readLayout(text), file ? "file" : "default");
    } catch (error) {
      this.waitFor("file", this.asked);
      const known = error instanceof DocumentError;
      this.problems = known ? error.problems : [{ path: "", message: messageOf(error) }];
      this.options.onChange();
      const message = known ? formatProblems(path, text, error.problems) : messageOf(error);
      throw new Error(message, { cause: new DocumentError(this.problems) });
    }
    this.logWarnings();
    if (!this.unrestored) await saved?.retire();
  }

  private async show(layout: Layout, source: CurrentLayout["source"]): Promise<void> {
    const { dashboard, files } = this.options;
    files.onAsk = (name) => this.asked.add(name);
    this.asked = new Set();
    await dashboard.load(layout).finally(() => {
      files.onAsk = undefined;
    });
    this.waitFor("file", []);
    if (source === "socket") this.giveUpSaved();
    this.layout = layout;
    this.source = source;
    if (source === "file") this.problems = [];
    this.options.onChange();
  }
}
