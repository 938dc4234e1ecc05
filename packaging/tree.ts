import { chmodSync, lstatSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

/** A folder that stands for the root of the system that the package is installed on. */
export class Tree {
  readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  /** Where that path is on this machine. Its folder is made. */
  place(path: string): string {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    return join(this.root, path);
  }

  /** A name that ends in .gz is compressed, and a script is made executable. */
  write(path: string, text: string): void {
    writeFileSync(this.place(path), path.endsWith(".gz") ? gzipSync(text, { level: 9 }) : text);
    chmodSync(this.place(path), text.startsWith("#!") ? 0o755 : 0o644);
  }

  link(path: string, target: string): void {
    symlinkSync(target, this.place(path));
  }

  /** Removes the files and folders below that one whose paths match. */
  remove(folder: string, pattern: RegExp): void {
    for (const path of readdirSync(join(this.root, folder), { recursive: true, encoding: "utf8" })) {
      if (pattern.test(path)) rmSync(join(this.root, folder, path), { recursive: true, force: true });
    }
  }

  /** The plain files in and below that folder. */
  files(folder = "/"): string[] {
    return readdirSync(join(this.root, folder))
      .sort()
      .flatMap((name) => {
        const stats = lstatSync(join(this.root, folder, name));
        return stats.isDirectory() ? this.files(join(folder, name)) : stats.isFile() ? [join(folder, name)] : [];
      });
  }
}
