// The second pass: from widgets as they are written to nodes, with styles filled in and each `each` repeated.
import { quote } from "../document/printable.ts";
import type { Values } from "../values/values.ts";
import { type Item, Node, resolveKey } from "./node.ts";
import type { Style, WidgetSpec } from "./schema/common.ts";
import type { Repeat, Written } from "./widget.ts";

export const MAX_ITEMS = 500;

/** What the pass works from, and whom it tells. */
export interface Expansion {
  readonly values: Values;
  readonly styles: ReadonlyMap<string, Style> | undefined;
  /** Fills in what a source says of the widget's value. */
  describe(node: Node, spec: WidgetSpec): WidgetSpec;
  /** A node is new, or has other settings or items. */
  renewed(node: Node): void;
  dropped(node: Node): void;
  /** Says something once for each key. */
  warn(key: string, message: string): void;
}

function count(widgets: readonly Written[], counts: (widget: Written) => boolean): number {
  return widgets.reduce((sum, widget) => sum + Number(counts(widget)) + count(widget.children, counts), 0);
}

export const repeats = ({ spec }: Pick<Written, "spec">): boolean => (spec as Repeat).each !== undefined;

/** The key of the list that a node repeats for. */
export function listKeyOf(node: Node): string | undefined {
  const { each } = node.spec as Repeat;
  return each === undefined ? undefined : resolveKey(each, node.item);
}

function itemsOf(node: Node, key: string, { values, warn }: Expansion): Item[] {
  const { skip = 0, limit = Infinity } = node.spec as Repeat;
  const names = values.items(key)?.slice(skip, skip + limit) ?? [];
  if (values.items(key) === undefined && values.get(key) !== undefined) {
    warn(key, `"each" needs a list or an object, and ${quote(key)} is neither. It is shown as empty.`);
  }
  const widgetsEach = count(node.written.children, () => true);
  const most = Math.min(MAX_ITEMS, widgetsEach === 0 ? Infinity : Math.floor(node.allowance / widgetsEach));
  if (names.length > most) {
    const limits = `the limits are ${MAX_ITEMS} items, and 5,000 widgets in a layout`;
    warn(key, `Only the first ${most} items of ${quote(key)} are shown: ${limits}. Set "limit" to choose.`);
  }
  return names.slice(0, most).map((name) => ({ key: `${key}.${name}`, name }));
}

export function drop(node: Node, expansion: Expansion): void {
  for (const child of node.children) drop(child, expansion);
  node.parent?.marked?.delete(node);
  expansion.dropped(node);
}

function setChildren(node: Node, children: readonly Node[], expansion: Expansion): void {
  const kept = new Set(children);
  for (const child of node.children) if (!kept.has(child)) drop(child, expansion);
  node.children = children;
  node.mustArrange = true;
  node.mark();
}

/** Nodes are kept from both ends for as long as they are written the same, and between those in turn. */
function expandChildren(node: Node, before: readonly Written[], isSameAllowance: boolean, expansion: Expansion): void {
  const { children: widgets } = node.written;
  const { children: nodes, allowance } = node;
  let [start, end] = [0, 0];
  const shorter = Math.min(before.length, widgets.length);
  while (start < shorter && before[start] === widgets[start]) start++;
  while (end < shorter - start && before[before.length - 1 - end] === widgets[widgets.length - 1 - end]) end++;
  const middle = widgets.slice(start, widgets.length - end).map((widget, index) => {
    const child = start + index < before.length - end ? nodes[start + index] : new Node(widget, node);
    return expand(child, widget, allowance, expansion);
  });
  if (nodes.length !== widgets.length) {
    setChildren(node, [...nodes.slice(0, start), ...middle, ...nodes.slice(nodes.length - end)], expansion);
  }
  if (!isSameAllowance) for (const child of node.children) expand(child, child.written, allowance, expansion);
}

/** An item's nodes are kept for as long as the list has one of that name. */
function expandItems(node: Node, expansion: Expansion): void {
  const { items, written } = node;
  const { empty } = node.spec as Repeat;
  const known = new Map<string | undefined, Node[]>();
  for (const child of node.children) {
    const key = child.item === node.item ? undefined : child.item?.key;
    known.set(key, [...(known.get(key) ?? []), child]);
  }
  const left = node.allowance - items.length * count(written.children, () => true);
  const allowance = Math.floor(left / Math.max(1, items.length * count(written.children, repeats)));
  const contents = (widgets: readonly Written[], item?: Item): Node[] =>
    widgets.map((widget, index) =>
      expand(known.get(item?.key)?.[index] ?? new Node(widget, node, item), widget, allowance, expansion),
    );
  const children = items.flatMap((item) => contents(written.children, item));
  setChildren(node, items.length === 0 && empty ? contents([empty]) : children, expansion);
}

const sameItems = (a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every(({ key }, index) => key === b[index].key);

/** Brings a node in line with what is written and with its list. `force` makes it take its settings again. */
export function expand(node: Node, written: Written, allowance: number, expansion: Expansion, force = false): Node {
  const before = node.written;
  // Only a node that has never been here has the very settings that were written.
  const isRenewed = force || node.spec === before.spec || written.spec !== before.spec;
  const isSameAllowance = allowance === node.allowance;
  if (!isRenewed && written === before && isSameAllowance && !repeats(written)) return node;
  node.written = written;
  node.allowance = allowance;
  if (isRenewed) {
    const { style } = written.spec;
    node.spec = expansion.describe(node, {
      ...(style === undefined ? {} : expansion.styles?.get(style)),
      ...written.spec,
    });
  }
  if (repeats(before) !== repeats(written) || before.type !== written.type) setChildren(node, [], expansion);

  const key = listKeyOf(node);
  const items = key === undefined ? [] : itemsOf(node, key, expansion);
  const hasOtherItems = !sameItems(items, node.items);
  if (hasOtherItems) node.items = items;
  const isContainer = written.type.arrange !== undefined;
  if (isRenewed || (hasOtherItems && !isContainer)) {
    node.mustMeasure = true;
    node.mark();
    expansion.renewed(node);
  }
  if (key === undefined || !isContainer) {
    expandChildren(node, node.children.length === 0 ? [] : before.children, isSameAllowance, expansion);
  } else if (isRenewed || hasOtherItems || written !== before || !isSameAllowance) expandItems(node, expansion);
  return node;
}
