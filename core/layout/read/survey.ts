// The checks that need to see the whole layout, and what they find out on the way.
import { quote } from "../../document/printable.ts";
import { MAX_PROBLEMS, type Path } from "../../document/problem.ts";
import { suggest } from "../../document/suggest.ts";
import type { Action } from "../../values/action.ts";
import type { Resource } from "../assets.ts";
import { repeats } from "../expand.ts";
import { DEFAULT_FONT } from "../schema/font.ts";
import { type LayoutSettings, MAX_WIDGETS } from "../schema/layout.ts";
import { usesOf } from "../uses.ts";
import type { Written } from "../widget.ts";

const MAX_NESTING = 32;
const MAX_REPEAT_NESTING = 2;

/** A page, the header or the footer. */
export interface Part {
  /** Where its list of widgets is in the document. */
  readonly list: Path;
  /** Undefined for the header and the footer. */
  readonly page: { readonly name: string; readonly duration: number | undefined } | undefined;
  readonly root: Written;
}

export interface Survey {
  /** For each id, its part's index and then its own index in each list on the way to it. */
  readonly places: ReadonlyMap<string, readonly number[]>;
  /** By id, each with the first widget or setting that names it. */
  readonly resources: ReadonlyMap<string, readonly [Resource<unknown>, Path]>;
  /** How many widgets each `each` may make. */
  readonly allowance: number;
  readonly faults: readonly [Path, string][];
}

const pageOf = (action: Action | undefined): string | undefined =>
  typeof action === "object" ? action.page : undefined;

/** All of one widget that a survey depends on. While that stays the same through an edit, so does the survey. */
export function surveyed({ type, spec }: Written): string {
  return JSON.stringify([
    spec.id,
    spec.style,
    pageOf(spec.tap),
    pageOf(spec.hold),
    repeats({ spec }),
    usesOf(type, spec).resources.map(({ id }) => id),
  ]);
}

export function survey(parts: readonly Part[], { styles, theme }: LayoutSettings): Survey {
  const places = new Map<string, number[]>();
  const resources = new Map<string, [Resource<unknown>, Path]>();
  const faults: [Path, string][] = [];
  const pages = parts.flatMap(({ page }) => page?.name ?? []);
  let [widgets, lists] = [0, 0];
  const report = (path: Path, message: string): void =>
    void (faults.length < MAX_PROBLEMS && faults.push([path, message]));
  const need = (resource: Resource<unknown> | undefined, path: Path): void => {
    if (resource && !resources.has(resource.id)) resources.set(resource.id, [resource, path]);
  };

  const visit = (parent: Written, list: Path, place: readonly number[], repeatDepth: number): void => {
    for (const [index, widget] of parent.children.entries()) {
      const path = [...list, index];
      const { id, style } = widget.spec;
      const depth = repeatDepth + Number(repeats(widget));
      if (++widgets === MAX_WIDGETS + 1) report(path, `This widget is past the limit of ${MAX_WIDGETS} in a layout.`);
      if (place.length === MAX_NESTING + 1)
        report(path, `This is past the limit of ${MAX_NESTING} widgets inside each other.`);
      if (depth === 1 && repeatDepth === 0) lists++;
      if (depth > MAX_REPEAT_NESTING && repeatDepth === MAX_REPEAT_NESTING) {
        report([...path, "each"], `This is past the limit of ${MAX_REPEAT_NESTING} "each" inside each other.`);
      }
      if (id !== undefined && places.has(id))
        report([...path, "id"], `Another widget already has the id ${quote(id)}.`);
      if (id !== undefined) places.set(id, [...place, index]);
      if (style !== undefined && !styles?.has(style) && faults.length < MAX_PROBLEMS) {
        const hint = suggest(style, [...(styles?.keys() ?? [])]) || ' Define it under "styles".';
        report([...path, "style"], `There is no style named ${quote(style)}.${hint}`);
      }
      for (const gesture of ["tap", "hold"] as const) {
        const page = pageOf(widget.spec[gesture]);
        if (page === undefined || pages.includes(page.normalize()) || faults.length >= MAX_PROBLEMS) continue;
        report([...path, gesture, "page"], `There is no page named ${quote(page)}.${suggest(page, pages)}`);
      }
      for (const resource of usesOf(widget.type, widget.spec).resources) need(resource, path);
      if (widget.children.length > 0) visit(widget, [...path, "widgets"], [...place, index], depth);
    }
  };

  need(DEFAULT_FONT, []);
  need(theme?.font, ["theme"]);
  for (const [name, style] of styles ?? []) need(style.font, ["styles", name]);
  for (const [index, { root, list }] of parts.entries()) visit(root, list, [index], 0);
  return { places, resources, faults, allowance: lists === 0 ? 0 : Math.floor((MAX_WIDGETS - widgets) / lists) };
}
