// The README and docs/, taken apart for the tests that hold them to the product.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");
const FENCE = /^( *)```(.*)\n([\s\S]*?)^\1```$/gm;

export const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"))
  .map((path) => {
    const text = readFileSync(join(ROOT, path), "utf8");
    const snippets = [...text.matchAll(FENCE)].map(({ 1: indent, 2: language, 3: code, index }) => ({
      path,
      where: `${path}:${text.slice(0, index).split("\n").length}`,
      language,
      code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
      /** The name that the reader is told to give it. */
      file: /Save this as `(.+)`:\s*$/.exec(text.slice(0, index))?.[1],
    }));
    return { path, snippets, prose: text.replace(FENCE, "") };
  });

export const SNIPPETS = PAGES.flatMap((page) => page.snippets);

export const isLayout = ({ language, code }) => language === "yaml" && /^(widgets|pages):/m.test(code);
