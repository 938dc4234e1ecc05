// The first pass: from text to a checked document.
import { isGroup } from "../../document/data.ts";
import { quote } from "../../document/printable.ts";
import { DocumentError, MAX_PROBLEMS, type Path, type Problem } from "../../document/problem.ts";
import { readDocument } from "../../document/read.ts";
import { TRANSPARENT } from "../../pixel/color.ts";
import { PAGE, type PageSettings, stripType } from "../place/page.ts";
import type { LayoutSettings, LayoutSpec, PageSpec, Schemas } from "../schema/layout.ts";
import { type Part, type Survey, survey } from "./survey.ts";

/** The name of the only page of a layout that has no `pages`. */
const MAIN_PAGE = "main";

export type LayoutJson = Record<string, unknown>;

/** A layout that is known to be valid, but for the files it names. */
export interface Layout {
  /** Plain JSON that loads again. */
  readonly json: LayoutJson;
  /** @internal What it was read with. */
  readonly schemas: Schemas;
  /** @internal All but its widgets. Its edits have this very object too. */
  readonly settings: LayoutSettings;
  /** @internal At least one page, and then the header and footer if it has them. */
  readonly parts: readonly Part[];
  /** @internal */
  readonly survey: Survey;
  /** @internal */
  problem(path: Path, message: string): Problem;
}

function* pageFaults({ widgets, pages }: LayoutSpec): Generator<[Path, string]> {
  if (widgets && pages) yield [["pages"], 'A layout has "widgets" or "pages", not both. Move the widgets to a page.'];
  if (!widgets && !pages) yield [[], 'A layout needs "widgets" or "pages". For an empty screen, write "widgets: []".'];
  if (pages?.length === 0) yield [["pages"], '"pages" needs at least one page.'];
  const names = new Set<string>();
  for (const [index, { name }] of pages?.entries() ?? []) {
    if (names.has(name)) yield [["pages", index, "name"], `Another page is already named ${quote(name)}.`];
    names.add(name);
  }
}

function partsOf(layout: LayoutSpec): Part[] {
  const only: PageSpec = { name: MAIN_PAGE, widgets: layout.widgets ?? [] };
  const pages = (layout.pages ?? [only]).map((page, index): Part => {
    const { columns, rows, gap, padding } = { ...layout, ...page };
    const spec: PageSettings = { type: PAGE.name, columns, rows, gap, margin: padding };
    return {
      list: layout.pages ? ["pages", index, "widgets"] : ["widgets"],
      page: { name: page.name, duration: page.duration ?? layout.cycle },
      root: { type: PAGE, spec, children: page.widgets },
    };
  });
  const strips = (["header", "footer"] as const).flatMap((edge): Part[] => {
    const children = layout[edge];
    // Any background makes a container one panel, with no cards inside.
    const spec = { type: edge, background: TRANSPARENT };
    return children?.length ? [{ list: [edge], page: undefined, root: { type: stripType(edge), spec, children } }] : [];
  });
  return [...pages, ...strips];
}

/** Reads YAML or JSON text, a file's bytes, or an object. Throws a DocumentError that holds all the problems. */
export function read(schemas: Schemas, source: unknown): Layout {
  const { value, data, problem } = readDocument(schemas.layout, source);
  const { widgets, pages, header, footer, ...settings } = value;
  const parts = partsOf(value);
  const found = survey(parts, settings);
  const faults = [...pageFaults(value), ...found.faults].slice(0, MAX_PROBLEMS);
  if (faults.length > 0) throw new DocumentError(faults.map(([path, message]) => problem(path, message)));
  return { json: isGroup(data) ? data : {}, schemas, settings, parts, survey: found, problem };
}
