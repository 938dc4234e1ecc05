import { DocumentError, MAX_PROBLEMS, type Path, type Problem } from "../document/problem.ts";
import { Image } from "../pixel/image.ts";
import { type History, Recording } from "../values/history.ts";
import { type Assets, Resource } from "./assets.ts";
import type { Layout } from "./read.ts";
import { DEFAULT_FONT } from "./text/family.ts";

/** Decoded pictures stay in memory, at 4 MiB a megapixel. */
const MAX_MEGAPIXELS = 64;

/** All that a layout asks for, on any page. */
export class Needs {
  /** Each bound key, with the shortest `stale` time that any widget gives it. */
  readonly keys = new Map<string, number>();
  readonly recordings: Recording<History>[] = [];
  private readonly resources = new Map<string, [Resource<unknown>, Path]>([[DEFAULT_FONT.id, [DEFAULT_FONT, []]]]);
  private readonly layout: Layout;

  constructor(layout: Layout) {
    this.layout = layout;
    this.collect(layout.spec, []);
  }

  /** Gives each resource's content by its id, or throws a DocumentError. One at a time, to bound decoders' memory. */
  async load(assets: Assets): Promise<Map<string, unknown>> {
    const loaded = new Map<string, unknown>();
    const problems: Problem[] = [];
    let pixels = 0;
    for (const [resource, path] of this.resources.values()) {
      try {
        const content = await resource.load(assets);
        loaded.set(resource.id, content);
        if (content instanceof Image) pixels += content.width * content.height;
      } catch (error) {
        problems.push(this.layout.problem(path, error instanceof Error ? error.message : String(error)));
      }
      if (pixels > MAX_MEGAPIXELS * 2 ** 20) {
        const message = `With this one, the pictures are over the limit of ${MAX_MEGAPIXELS} megapixels in a layout. Scale them down.`;
        throw new DocumentError([...problems, this.layout.problem(path, message)]);
      }
      if (problems.length === MAX_PROBLEMS) break;
    }
    if (problems.length > 0) throw new DocumentError(problems);
    return loaded;
  }

  private collect(node: object, path: (string | number)[]): void {
    if (node instanceof Resource) {
      if (!this.resources.has(node.id)) this.resources.set(node.id, [node, [...path]]);
    } else if (node instanceof Recording) {
      this.recordings.push(node);
    } else {
      const { bind, stale = Infinity } = node as { bind?: unknown; stale?: number };
      if (typeof bind === "string") this.keys.set(bind, Math.min(stale, this.keys.get(bind) ?? Infinity));
      for (const [key, member] of node instanceof Map || Array.isArray(node) ? node.entries() : Object.entries(node)) {
        if (typeof member !== "object" || member === null) continue;
        path.push(key);
        this.collect(member, path);
        path.pop();
      }
    }
  }
}
