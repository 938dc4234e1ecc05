import type { Assets, Resource, ScaledImage } from "../layout/assets.ts";
import type { Node } from "../layout/node.ts";
import { Image } from "../pixel/image.ts";

/** One resource that a dashboard has asked for, and the files that it was made from. */
export class HeldFile {
  readonly resource: Resource<unknown>;
  /** The last that could be had; undefined if none. */
  content: unknown = undefined;
  /** Why the last try failed. */
  problem: string | undefined = undefined;
  /** The widgets that are showing it by demand. */
  readonly users = new Set<Node>();
  isQueued = false;
  private readonly assets: Assets;
  private names = new Set<string>();
  private watches: (() => void)[] = [];

  constructor(resource: Resource<unknown>, assets: Assets) {
    this.resource = resource;
    this.assets = assets;
  }

  /** 0 for anything but a picture. */
  get pixels(): number {
    const image = (this.content as Partial<ScaledImage> | undefined)?.image;
    return image instanceof Image ? image.width * image.height : 0;
  }

  get isSettled(): boolean {
    return this.content !== undefined || this.problem !== undefined;
  }

  async load(): Promise<void> {
    const names = new Set<string>();
    try {
      this.content = await this.resource.load(this.assets.noting?.((name) => names.add(name)) ?? this.assets);
      this.problem = undefined;
      // It can do without the file that it looked for.
      if (this.content === null) names.clear();
    } catch (error) {
      this.problem = error instanceof Error ? error.message : String(error);
    }
    this.names = names;
  }

  /** Calls `onChange` when a file that the last load asked for changes; with none, ends the watch. */
  watch(onChange?: () => void): void {
    for (const unwatch of this.watches) unwatch();
    this.watches = onChange ? [...this.names].flatMap((name) => this.assets.watch?.(name, onChange) ?? []) : [];
  }
}
