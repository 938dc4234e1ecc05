import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { PAGES, ROOT } from "../support/manual.ts";

/** As GitHub makes them. */
const anchorsOf = ({ prose }) =>
  [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const LINKS = PAGES.flatMap(({ path, prose }) =>
  [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([text, file, anchor]) => ({
    where: `${path}: ${text}`,
    from: path,
    to: file ? join(dirname(path), file) : path,
    anchor,
  })),
);

test("every link leads to a file, and to a heading that it has", () => {
  assert.ok(LINKS.length > PAGES.length);
  const leads = ({ to, anchor }) =>
    anchor === undefined
      ? existsSync(join(ROOT, to))
      : PAGES.some((page) => page.path === to && anchorsOf(page).includes(anchor));
  assert.deepEqual(
    LINKS.filter((link) => !leads(link)).map(({ where }) => where),
    [],
  );
});

test("the README leads to every page, and every picture is shown", () => {
  const listed = LINKS.filter(({ from }) => from === "README.md").map(({ to }) => to);
  for (const { path } of PAGES.slice(1)) assert.ok(listed.includes(path), path);
  for (const name of readdirSync(join(ROOT, "docs/images")).filter((it) => /^(widget|example|layout)-/.test(it))) {
    assert.ok(
      LINKS.some(({ to }) => to === `docs/images/${name}`),
      name,
    );
  }
});
