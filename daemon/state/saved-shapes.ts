import type { Values } from "../../core/values/values.ts";
import { MAX_KEYS } from "../limits.ts";

/** What the values alone do not tell: that a key was sent as an object with these members, or as a list this long. */
export type SavedShape = [
  key: string,
  names: readonly string[] | null,
  list: [length: number, updatedAt: number, expiresAt: number | null] | null,
];

/** `offset` is added to each time. */
export function saveShapes(values: Values, offset: number): SavedShape[] {
  const shapes: SavedShape[] = [];
  for (const node of values.tree.nodes.values()) {
    const { key, list, sentAs } = node;
    if (!list && sentAs !== "object") continue;
    const names = sentAs === "object" ? (node.items ?? []) : null;
    shapes.push([key, names, list ? [list.length, list.updatedAt + offset, list.expiresAt + offset] : null]);
  }
  return shapes;
}

export function restoreShapes(values: Values, shapes: readonly SavedShape[], offset: number): void {
  for (const [key, , list] of shapes) {
    if (!list) continue;
    const [length, updatedAt, expiresAt] = list;
    const head = { length, updatedAt: updatedAt - offset, expiresAt: (expiresAt ?? Infinity) - offset };
    values.setList(key, head, head.updatedAt);
  }
  for (const [key, names] of shapes) if (names) values.setObject(key, names);
}

export function isSavedShape(item: unknown): item is SavedShape {
  if (!Array.isArray(item)) return false;
  const [key, names, list] = item;
  const hasNames = names === null || (Array.isArray(names) && names.every((name) => typeof name === "string"));
  const hasList = list === null || (Array.isArray(list) && list[0] <= MAX_KEYS && typeof list[1] === "number");
  return typeof key === "string" && hasNames && hasList;
}
