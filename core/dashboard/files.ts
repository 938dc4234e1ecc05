import { DocumentError, MAX_PROBLEMS, type Path, type Problem } from "../document/problem.ts";
import type { Assets, Resource } from "../layout/assets.ts";
import type { Layout } from "../layout/read/read.ts";
import { Image } from "../pixel/image.ts";

/** Decoded pictures stay in memory, at 4 MiB a megapixel. */
const MAX_MEGAPIXELS = 64;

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

/** The fonts, icons and pictures of one layout. */
export class Files {
  private readonly assets: Assets;
  private readonly contents = new Map<string, unknown>();
  /** What was asked for after loading: true once it is here, and false if it cannot be had. */
  private readonly late = new Map<string, Promise<boolean>>();

  constructor(assets: Assets) {
    this.assets = assets;
  }

  /** Loads what a layout names, or takes it from `earlier`. Throws a DocumentError. One at a time, to bound decoders' memory. */
  static async of(layout: Layout, assets: Assets, earlier?: Files): Promise<Files> {
    const files = new Files(assets);
    const problems: Problem[] = [];
    let pixels = 0;
    for (const id of earlier?.late.keys() ?? []) files.keep(id, earlier as Files);
    for (const [resource, path] of layout.survey.resources.values()) {
      const problem = (message: string): Problem => layout.problem(locate(layout.json, path, resource.names), message);
      try {
        const content = earlier?.contents.get(resource.id) ?? (await resource.load(assets));
        files.contents.set(resource.id, content);
        if (content instanceof Image) pixels += content.width * content.height;
      } catch (error) {
        problems.push(problem(error instanceof Error ? error.message : String(error)));
      }
      if (pixels > MAX_MEGAPIXELS * 2 ** 20) {
        const message = `With this one, the pictures are over the limit of ${MAX_MEGAPIXELS} megapixels in a layout. Scale them down.`;
        throw new DocumentError([...problems, problem(message)]);
      }
      if (problems.length === MAX_PROBLEMS) break;
    }
    if (problems.length > 0) throw new DocumentError(problems);
    return files;
  }

  get({ id }: Resource<unknown>): unknown {
    return this.contents.get(id);
  }

  /** Whether something that the layout does not name is here. If not, it is sent for, and `arrived` is told if it comes. */
  fetch(resource: Resource<unknown>, arrived: () => void): boolean {
    const { id } = resource;
    const isHere = this.contents.has(id);
    const load = (): Promise<boolean> =>
      resource.load(this.assets).then(
        (content) => Boolean(this.contents.set(id, content)),
        () => false,
      );
    const loading = this.late.get(id) ?? (isHere ? Promise.resolve(true) : load());
    this.late.set(id, loading);
    if (!isHere) loading.then((hasCome) => hasCome && arrived());
    return isHere;
  }

  private keep(id: string, earlier: Files): void {
    if (!earlier.contents.has(id)) return;
    this.contents.set(id, earlier.contents.get(id));
    this.late.set(id, Promise.resolve(true));
  }
}
