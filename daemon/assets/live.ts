import { resolve } from "node:path";
import type { Size } from "../../core/geometry.ts";
import type { Assets } from "../../core/layout/assets.ts";
import { watchFiles } from "../layouts/watch.ts";
import { bundled } from "./bundled.ts";
import { type AllowedFile, findAllowedFile } from "./files.ts";
import type { PictureStore } from "./picture-store.ts";
import { userFiles } from "./user-files.ts";

/** A name's version only has to last from its reading to the start of its watch. */
const MAX_REMEMBERED_NAMES = 5000;

/** A running daemon's assets: files are watched, and pictures can be values. */
export class LiveAssets {
  readonly assets: Assets;
  /** Told of each file that is asked for, found or not. */
  onAsk: ((name: string) => void) | undefined;
  private readonly folders: readonly string[];
  private readonly screen: () => Promise<Size>;
  private readonly pictures: PictureStore;
  private decodedFor: Size | undefined;
  /** Of each file as it was last found; empty if it was not. */
  private readonly versions = new Map<string, string>();
  private readonly listeners = new Set<() => void>();

  constructor(folders: readonly string[], screen: () => Promise<Size>, pictures: PictureStore) {
    this.folders = folders;
    this.screen = screen;
    this.pictures = pictures;
    this.assets = this.noting(() => {});
  }

  /** Calls the listener whenever the file is no longer as it was last read. Returns the function that ends that. */
  watch(name: string, onChange: () => void): () => void {
    let version = this.versions.get(name);
    const listener = (): void => onChange();
    const check = async (): Promise<void> => {
      const found = await findAllowedFile(name, this.folders).catch(() => undefined);
      const before = version;
      version = found?.version ?? "";
      if (version !== before && this.listeners.has(listener)) listener();
    };
    const unwatch = watchFiles(
      this.folders.map((folder) => resolve(folder, name)),
      check,
    );
    this.listeners.add(listener);
    check();
    return () => {
      this.listeners.delete(listener);
      unwatch();
    };
  }

  /** Pictures are decoded for the screen, so on one of another size they are read again. */
  async screenChanged(): Promise<void> {
    const before = this.decodedFor;
    if (!before) return;
    const { width, height } = await this.screen();
    if (width === before.width && height === before.height) return;
    this.decodedFor = { width, height };
    for (const listener of [...this.listeners]) listener();
  }

  private noting(listener: (name: string) => void): Assets {
    const find = (name: string): Promise<AllowedFile> => {
      listener(name);
      return this.find(name);
    };
    return {
      ...bundled,
      ...userFiles(find, async () => {
        this.decodedFor ??= await this.screen();
        return this.screen();
      }),
      sentPicture: (description) => this.pictures.find(description),
      noting: (other) => this.noting(other),
      watch: (name, onChange) => this.watch(name, onChange),
    };
  }

  private async find(name: string): Promise<AllowedFile> {
    this.onAsk?.(name);
    if (this.versions.size === MAX_REMEMBERED_NAMES) this.versions.clear();
    this.versions.set(name, "");
    const file = await findAllowedFile(name, this.folders);
    this.versions.set(name, file.version);
    return file;
  }
}
