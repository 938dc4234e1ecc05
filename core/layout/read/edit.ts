// Live changes. Each reads only the widget that it brings, and shares all else with the layout that it started from.
import { copyData, type Group, isGroup, MAX_DOCUMENT_BYTES, put } from "../../document/data.ts";
import { quote } from "../../document/printable.ts";
import { DocumentError, formatPath, type Path } from "../../document/problem.ts";
import { readDocument } from "../../document/read.ts";
import { suggest } from "../../document/suggest.ts";
import type { Written } from "../widget.ts";
import { type Layout, type LayoutJson, read } from "./read.ts";
import { survey, surveyed } from "./survey.ts";

/** What the short form of a setting stands for, so that patching `value: cpu` with `{unit: "%"}` keeps its key. */
const SHORT_FORMS = new Map(Object.entries({ value: "bind", visible: "bind", label: "text" }));

/** A part's index, and then an index in each list of widgets on the way down. */
type Place = readonly number[];

/** At least what the reader would count for each edited layout. */
const sizes = new WeakMap<Layout, number>();

const sizeOf = (json: unknown): number => JSON.stringify(json)?.length ?? 0;

function refuse(path: string, message: string): never {
  throw new DocumentError([{ path, message }]);
}

function find({ survey: { places } }: Layout, id: string, parameter: string): Place {
  return (
    places.get(id.normalize()) ??
    refuse(parameter, `No widget has the id ${quote(id)}.${suggest(id, [...places.keys()])}`)
  );
}

function widgetAt({ parts }: Layout, [part, ...indexes]: Place): Written {
  return indexes.reduce((widget, index) => widget.children[index], parts[part].root);
}

function pathOf({ parts }: Layout, [part, ...indexes]: Place): Path {
  return [...parts[part].list, ...indexes.flatMap((index, depth) => (depth === 0 ? [index] : ["widgets", index]))];
}

const jsonAt = (json: unknown, path: Path): unknown => path.reduce((data, key) => (data as Group)[key], json);

/** A copy with the last key of `path`, an index, set or, for undefined, taken out. */
function withJson(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  const inner = rest.length === 0 ? value : withJson((data as Group)[key], rest, value);
  return Array.isArray(data) ? withItem(data, key as number, inner) : { ...(data as Group), [key]: inner };
}

function withItem<Item>(list: readonly Item[], index: number, item: Item | undefined): Item[] {
  return item === undefined ? list.toSpliced(index, 1) : list.toSpliced(index, 1, item);
}

function withWidget(parent: Written, [index, ...rest]: Place, widget: Written | undefined): Written {
  const child = rest.length === 0 ? widget : withWidget(parent.children[index], rest, widget);
  return { ...parent, children: withItem(parent.children, index, child) };
}

/** With `children`, a container's own widgets are those, and are not read again. Undefined if it is not valid. */
function readWidget({ schemas }: Layout, json: unknown, children?: readonly Written[]): [unknown, Written] | undefined {
  try {
    const { data, value } = readDocument(schemas.widget, children ? { ...(json as Group), widgets: [] } : json);
    return children
      ? [
          { ...(data as Group), widgets: (json as Group).widgets },
          { ...value, children },
        ]
      : [data, value];
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}

/** Puts a widget at a place, or with no `json` takes one out. */
function replace(layout: Layout, place: Place, json?: Group, children?: readonly Written[]): Layout {
  const path = pathOf(layout, place);
  // Only a reading of the whole can say where in the whole a fault is.
  const readWhole = (): Layout => read(layout.schemas, withJson(layout.json, path, json));
  const [data, widget] = (json && readWidget(layout, json, children)) ?? [];
  const own = (group: unknown): unknown => (children && group ? { ...group, widgets: 0 } : group);
  const size =
    (sizes.get(layout) ?? sizeOf(layout.json)) - sizeOf(own(jsonAt(layout.json, path))) + sizeOf(own(data)) + 1;
  const [index, ...indexes] = place;
  const part = layout.parts[index];
  // A header or footer decides the room of every page.
  if ((json && !widget) || size > MAX_DOCUMENT_BYTES || !part.page) return readWhole();

  const old = widgetAt(layout, place) as Written | undefined;
  const parts = layout.parts.with(index, { ...part, root: withWidget(part.root, indexes, widget) });
  const isAlike = old && widget?.children === old.children && surveyed(widget) === surveyed(old);
  const found = isAlike ? layout.survey : survey(parts, layout.settings);
  if (found.faults.length > 0) return readWhole();
  const edited: Layout = {
    ...layout,
    json: withJson(layout.json, path, data) as LayoutJson,
    parts,
    survey: found,
    problem: unlocated,
  };
  sizes.set(edited, size);
  return edited;
}

const unlocated: Layout["problem"] = (path, message) => ({ path: formatPath(path), message });

/** A JSON merge patch (RFC 7386), except that keys match in any letter case, as everywhere in a layout. */
function merge(target: Group, patch: Group): Group {
  const names = new Map(Object.keys(target).map((name) => [name.toLowerCase(), name]));
  for (const [written, change] of Object.entries(patch)) {
    const key = Object.hasOwn(target, written) ? written : (names.get(written.toLowerCase()) ?? written);
    const present = Object.hasOwn(target, key) ? target[key] : undefined;
    const longKey = typeof present === "string" && SHORT_FORMS.get(key);
    const group = isGroup(present) ? present : longKey ? { [longKey]: present } : {};
    if (change === null) delete target[key];
    else put(target, key, isGroup(change) ? merge(group, change) : change);
  }
  return target;
}

export function updateWidget(layout: Layout, id: string, props: unknown): Layout {
  const patch = copyData(props);
  if (!isGroup(patch)) refuse("props", `"props" must be a group of settings, not ${quote(props)}.`);
  const place = find(layout, id, "id");
  const { widgets, ...own } = jsonAt(layout.json, pathOf(layout, place)) as Group;
  const changed = merge({ ...structuredClone(own), ...(widgets ? { widgets } : {}) }, patch);
  const keepsChildren = widgets !== undefined && changed.widgets === widgets;
  return replace(layout, place, changed, keepsChildren ? widgetAt(layout, place).children : undefined);
}

/** Adds a widget on top of the others: in the container `parent`, or else on `page`, or else on the first page. */
export function addWidget(layout: Layout, widget: unknown, where: { parent?: string; page?: string } = {}): Layout {
  const { parent, page } = where;
  const names = layout.parts.flatMap((part) => part.page?.name ?? []);
  const index = page === undefined ? 0 : names.indexOf(page.normalize());
  if (index < 0) refuse("page", `There is no page named ${quote(page)}.${suggest(page ?? "", names)}`);
  const place = parent === undefined ? [index] : find(layout, parent, "parent");
  if (page !== undefined && place[0] !== index) refuse("parent", `${quote(parent)} is not on the page ${quote(page)}.`);
  const { type, children } = widgetAt(layout, place);
  if (!type.arrange) refuse("parent", `${quote(parent)} cannot hold widgets: only a layer, grid, row or column can.`);
  return replace(layout, [...place, children.length], copyData(widget) as Group);
}

export function removeWidget(layout: Layout, id: string): Layout {
  return replace(layout, find(layout, id, "id"));
}
