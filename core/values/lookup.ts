// The names that a layout can bind besides stored keys: KEY.length, KEY.0, KEY.-1, and a list stored item by item.
import type { Found, Scalar } from "./entry.ts";
import { isIndex, type KeyNode, type KeyTree } from "./tree.ts";

const FROM_THE_END = /\.-[1-9]\d*(?=\.|$)/g;
const LENGTH = ".length";

/** The key with each index from the end replaced by the index that it stands for now. A real key wins. */
export function resolve({ nodes }: KeyTree, key: string): string {
  if (!key.includes(".-") || nodes.has(key)) return key;
  let resolved = "";
  let done = 0;
  for (const { 0: segment, index } of key.matchAll(FROM_THE_END)) {
    resolved += key.slice(done, index);
    done = index + segment.length;
    const list = nodes.has(resolved + segment) ? undefined : nodes.get(resolved);
    const item = list?.isList ? list.items?.at(Number(segment.slice(1))) : undefined;
    resolved += item === undefined ? segment : `.${item}`;
  }
  return resolved + key.slice(done);
}

/** The key at or under which every change to what `key` finds is made, but for an item of a list of numbers. */
export function anchorOf(key: string): string {
  const fromTheEnd = key.search(FROM_THE_END);
  if (fromTheEnd > 0) return key.slice(0, fromTheEnd);
  return key.endsWith(LENGTH) ? key.slice(0, -LENGTH.length) : key;
}

/** The key of the list that `key` may be an item of. */
export function listKeyOf(key: string): string | undefined {
  const dot = key.lastIndexOf(".");
  return dot > 0 && isIndex(key.slice(dot + 1)) ? key.slice(0, dot) : undefined;
}

export function lookUp(tree: KeyTree, written: string): Found | undefined {
  const key = resolve(tree, written);
  const node = tree.nodes.get(key);
  if (node) return node.entry ?? (node.isList ? gather(node) : undefined);
  if (key.endsWith(LENGTH)) {
    const list = tree.nodes.get(key.slice(0, -LENGTH.length));
    return list?.isList ? dated(list.items?.length ?? 0, newestIn(list)) : undefined;
  }
  const listKey = listKeyOf(key);
  const entry = listKey === undefined ? undefined : tree.nodes.get(listKey)?.entry;
  const item = Array.isArray(entry?.value) ? entry.value[Number(key.slice(key.lastIndexOf(".") + 1))] : undefined;
  return item === undefined ? undefined : dated(item, entry);
}

type Times = Omit<Found, "value">;

function dated(value: Found["value"], times: Times | undefined): Found {
  const found = { value, updatedAt: times?.updatedAt ?? 0, expiresAt: times?.expiresAt ?? Infinity };
  return times?.isCutOff ? { ...found, isCutOff: true } : found;
}

/** A list is as fresh as the newest thing in it. */
function newestIn(node: KeyNode, isTop = true): Times | undefined {
  let newest: Times | undefined = node.entry ?? node.list;
  for (const child of node.children?.values() ?? []) {
    const times = isTop && !isIndex(child.name) ? undefined : newestIn(child, false);
    if (times && (!newest || times.updatedAt > newest.updatedAt)) newest = times;
  }
  return newest;
}

function gather(node: KeyNode): Found {
  const items = (node.items ?? []).map((name): Scalar => {
    const value = node.children?.get(name)?.entry?.value;
    return value === undefined || typeof value === "object" ? Number.NaN : value;
  });
  return dated(items, newestIn(node));
}
