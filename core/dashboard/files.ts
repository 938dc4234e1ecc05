import { quote } from "../document/printable.ts";
import { DocumentError, MAX_PROBLEMS, type Path, type Problem } from "../document/problem.ts";
import type { Assets, Resource } from "../layout/assets.ts";
import type { Node } from "../layout/node.ts";
import type { Layout } from "../layout/read/read.ts";
import { HeldFile } from "./held-file.ts";

/** Decoded pictures stay in memory, at 4 MiB a megapixel. */
const MAX_MEGAPIXELS = 64;
const TOO_MANY = `the pictures are over the limit of ${MAX_MEGAPIXELS} megapixels in a layout. Scale them down.`;
/** Pictures that keys have named are kept in case they are named again, as a few icons are in turn. */
const MAX_IDLE_PIXELS = 2 ** 20;
const MAX_IDLE_FILES = 32;

/** The path, below `path`, of the first setting that gives one of these names. */
function locate(json: unknown, path: Path, names: readonly string[]): Path {
  const search = (data: unknown, at: Path): Path | undefined => {
    if (typeof data !== "object" || data === null) return names.includes(String(data)) ? at : undefined;
    for (const [key, member] of Array.isArray(data) ? data.entries() : Object.entries(data)) {
      const found =
        key === "widgets" || (key === "label" && typeof member === "string") ? undefined : search(member, [...at, key]);
      if (found) return found;
    }
    return undefined;
  };
  return (
    search(
      path.reduce((data, key) => (data as Record<string, unknown> | undefined)?.[key], json),
      path,
    ) ?? path
  );
}

export interface FilesListener {
  /** What this widget demanded has come or changed. */
  wake(node: Node): void;
  /** A font or a model has changed, and with it what was measured. */
  restage(): void;
  warning(message: string): void;
}

/** What a widget has demanded, and what it shows until that is here. */
interface Demand {
  file: HeldFile;
  shown: unknown;
}

/** A dashboard's fonts, icons, pictures and models. Each is loaded again when its file changes. */
export class Files {
  private readonly assets: Assets;
  private readonly listener: FilesListener;
  private readonly held = new Map<string, HeldFile>();
  /** What the layout names, and what `fetch` has added. */
  private pinned = new Set<HeldFile>();
  private readonly fetched = new Map<HeldFile, Promise<void>>();
  /** Neither pinned nor demanded, oldest first. */
  private readonly idle = new Set<HeldFile>();
  private readonly demands = new Map<Node, Demand>();
  /** The last of the loads that take their turns, while there are any. */
  private queue: Promise<void> | undefined;

  constructor(assets: Assets, listener: FilesListener) {
    this.assets = assets;
    this.listener = listener;
  }

  /** Resolves once all that has been sent for is here, or has failed. Undefined if nothing is on its way. */
  get loading(): Promise<void> | undefined {
    for (const [file, loading] of this.fetched) if (!file.isSettled) return loading.then(() => this.loading);
    return this.queue;
  }

  /**
   * Loads what a layout names, one at a time; an edit keeps what is here. Throws a DocumentError, or else gives the
   * function that makes them the dashboard's, to be called together with the change of layout.
   */
  async prepare(layout: Layout, isEdit: boolean): Promise<() => void> {
    const files = new Set<HeldFile>();
    const problems: Problem[] = [];
    let pixels = 0;
    for (const [resource, path] of layout.survey.resources.values()) {
      const problem = (message: string): Problem => layout.problem(locate(layout.json, path, resource.names), message);
      const known = isEdit ? this.held.get(resource.id) : undefined;
      const file =
        known && this.pinned.has(known) && known.content !== undefined ? known : new HeldFile(resource, this.assets);
      if (file !== known) await file.load();
      if (file.content === undefined) problems.push(problem(file.problem ?? ""));
      files.add(file);
      pixels += file.pixels;
      if (pixels > MAX_MEGAPIXELS * 2 ** 20)
        throw new DocumentError([...problems, problem(`With this one, ${TOO_MANY}`)]);
      if (problems.length === MAX_PROBLEMS) break;
    }
    if (problems.length > 0) throw new DocumentError(problems);
    return () => this.pin(files, isEdit);
  }

  get({ id }: Resource<unknown>): unknown {
    return this.held.get(id)?.content;
  }

  /** Whether something that the layout does not name is here. If not, it is sent for, and `arrived` is told if it comes. */
  fetch(resource: Resource<unknown>, arrived: () => void): boolean {
    const file = this.held.get(resource.id) ?? new HeldFile(resource, this.assets);
    const loading = this.fetched.get(file) ?? (file.isSettled ? Promise.resolve() : file.load());
    this.held.set(resource.id, file);
    this.pinned.add(file);
    this.fetched.set(file, loading);
    if (!file.isSettled) loading.then(() => file.content !== undefined && arrived());
    return file.content !== undefined;
  }

  /** Makes this the one resource that the widget shows, and gives its content; or the last one's, while it is on its way. */
  demand(node: Node, resource: Resource<unknown> | undefined): unknown {
    const before = this.demands.get(node);
    const file = resource && (this.held.get(resource.id) ?? this.sendFor(resource));
    const shown = file && (file.isSettled ? file.content : before?.shown);
    if (file) {
      this.demands.set(node, { file, shown });
      this.idle.delete(file);
      file.users.add(node);
    } else this.demands.delete(node);
    if (before && before.file !== file) {
      before.file.users.delete(node);
      this.release(before.file);
    }
    return shown;
  }

  private pin(files: Set<HeldFile>, isEdit: boolean): void {
    const before = this.pinned;
    if (!isEdit) this.fetched.clear();
    this.pinned = new Set([...this.fetched.keys(), ...files]);
    for (const file of files) {
      const other = this.held.get(file.resource.id);
      if (other === file) continue;
      if (other) this.forget(other);
      this.held.set(file.resource.id, file);
      file.watch(() => this.reload(file));
    }
    for (const file of before) if (!this.pinned.has(file)) this.forget(file);
  }

  private sendFor(resource: Resource<unknown>): HeldFile {
    const file = new HeldFile(resource, this.assets);
    this.held.set(resource.id, file);
    this.reload(file);
    return file;
  }

  private release(file: HeldFile): void {
    if (file.users.size > 0 || this.pinned.has(file)) return;
    if (!this.isHeld(file) || file.problem !== undefined || !file.isSettled) return void this.forget(file);
    this.idle.add(file);
    let pixels = pixelsOf(this.idle);
    for (const oldest of this.idle) {
      if (oldest === file || (pixels <= MAX_IDLE_PIXELS && this.idle.size <= MAX_IDLE_FILES)) break;
      pixels -= oldest.pixels;
      this.forget(oldest);
    }
  }

  private isHeld(file: HeldFile): boolean {
    return this.held.get(file.resource.id) === file;
  }

  private forget(file: HeldFile): void {
    file.watch();
    this.idle.delete(file);
    this.fetched.delete(file);
    if (this.isHeld(file)) this.held.delete(file.resource.id);
  }

  private reload(file: HeldFile): void {
    if (this.idle.has(file)) return void this.forget(file);
    if (file.isQueued) return;
    file.isQueued = true;
    const turn = (this.queue ?? Promise.resolve()).then(async () => {
      file.isQueued = false;
      // A key may have moved on meanwhile.
      if (this.isHeld(file)) await this.renew(file);
      if (this.queue === turn) this.queue = undefined;
    });
    this.queue = turn;
  }

  private async renew(file: HeldFile): Promise<void> {
    const { content, problem } = file;
    await file.load();
    if (!this.isHeld(file)) return;
    if (file.content !== content && pixelsOf(this.held.values()) - pixelsOf(this.idle) > MAX_MEGAPIXELS * 2 ** 20) {
      file.content = content;
      file.problem = `With ${quote(file.resource.names[0])}, ${TOO_MANY}`;
    }
    file.watch(() => this.reload(file));
    if (file.problem !== undefined && problem === undefined) {
      this.listener.warning(content === undefined ? file.problem : `${file.problem} The last good one stays.`);
    }
    for (const node of file.users) this.listener.wake(node);
    if (file.content !== content && file.pixels === 0) this.listener.restage();
  }
}

function pixelsOf(files: Iterable<HeldFile>): number {
  return [...files].reduce((sum, file) => sum + file.pixels, 0);
}
