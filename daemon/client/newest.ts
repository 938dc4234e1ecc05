import { isIndex } from "../../core/values/tree.ts";
import { MAX_KEYS } from "../limits.ts";
import { ValueStore } from "../values/store.ts";

export interface Remembered {
  readonly key: string;
  /** The names that lead to it. It is sent again inside its objects, so that a later null removes it with them. */
  readonly path: readonly string[];
  /** As JSON, so that later changes to the caller's list do not reach it. */
  readonly json: string;
  /** Monotonic milliseconds; Infinity without a ttl. */
  readonly expiresAt: number;
  state: "unsent" | "sent" | "answered";
}

function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

function* leaves(values: object, parents: readonly string[]): Generator<[string[], string]> {
  for (const [name, value] of Object.entries(values)) {
    if (isPlainObject(value)) yield* leaves(value, [...parents, name]);
    else if (value !== undefined) yield [[...parents, name], JSON.stringify(value) ?? "null"];
  }
}

/** A null or a list also removes keys under its own, which a later plain value does not undo. So each has a slot. */
function slotOf({ key, json }: Remembered): string {
  return json === "null" ? `\0null ${key}` : json[0] === "[" ? `\0list ${key}` : key;
}

/** Each key that `key` lies under, with the name that comes next. */
function* branchesOf(key: string): Generator<[branch: string, name: string]> {
  for (const { index, 1: name } of key.matchAll(/\.([^.]*)/g)) yield [key.slice(0, index), name];
}

/** The newest value that this client gave each key, oldest key first. */
export class NewestValues {
  private readonly bySlot = new Map<string, Remembered>();

  remember(values: object, ttlSeconds: number | undefined): Remembered[] {
    const expiresAt = performance.now() + (ttlSeconds ?? Infinity) * 1000;
    const entries = [...leaves(values, [])].map(
      ([path, json]): Remembered => ({ key: path.join("."), path, json, expiresAt, state: "unsent" }),
    );
    for (const entry of entries) {
      const slot = slotOf(entry);
      this.bySlot.delete(entry.key);
      if (slot !== entry.key) this.bySlot.delete(slot);
      this.bySlot.set(slot, entry);
    }
    // The daemon holds no more keys than this.
    for (const slot of this.bySlot.keys()) {
      if (this.bySlot.size <= MAX_KEYS) break;
      this.bySlot.delete(slot);
    }
    return entries;
  }

  all(): Remembered[] {
    return [...this.bySlot.values()];
  }

  /** What a daemon that holds these values must be sent, in order. To send the rest would make old readings look fresh. */
  missingFrom(held: Readonly<Record<string, unknown>>): Remembered[] {
    const wanted = new ValueStore();
    for (const entry of this.all()) wanted.setAll(setParams(entry).values, 0);
    const [differing, branches, lists] = [new Set<string>(), new Set<string>(), new Set<string>()];
    for (const key of [...Object.keys(held), ...[...wanted.values.entries()].map(([key]) => key)]) {
      const has = Object.hasOwn(held, key) ? held[key] : undefined;
      if (JSON.stringify(has) === JSON.stringify(wanted.values.get(key)?.value)) continue;
      differing.add(key);
      for (const [branch, name] of branchesOf(key)) {
        branches.add(branch);
        if (isIndex(name)) lists.add(branch);
      }
    }
    const replaced = new Set<string>();
    return this.all().filter(({ key, json, state }) => {
      const under = json === "null" ? branches : json[0] === "[" ? lists : undefined;
      const isUndone = replaced.has(key) || [...branchesOf(key)].some(([branch]) => replaced.has(branch));
      const isMissing = state !== "answered" || differing.has(key) || under?.has(key) || isUndone;
      if (isMissing && under) replaced.add(key);
      return isMissing;
    });
  }
}

/** The params of a `set` that gives the value what is left of its ttl. One that has run out arrives stale. */
export function setParams({ path, json, expiresAt }: Remembered): { values: Record<string, unknown>; ttl?: number } {
  const values = path.reduceRight((inner, name) => ({ [name]: inner }), JSON.parse(json));
  if (expiresAt === Infinity) return { values };
  return { values, ttl: Math.max(1, Math.round(expiresAt - performance.now())) / 1000 };
}
