import { quote } from "../../core/document/printable.ts";
import { isIndex, type KeyNode } from "../../core/values/tree.ts";
import { type Value, Values } from "../../core/values/values.ts";
import {
  MAX_KEY_BYTES,
  MAX_KEY_PARTS,
  MAX_KEYS,
  MAX_LIST_NUMBERS,
  MAX_TEXT_BYTES,
  MAX_VALUES_BYTES,
} from "../limits.ts";

/** A document can be wrong in a hundred thousand places; these many are enough to see why. */
const LISTED_REFUSALS = 20;
const NUMBER_BYTES = 8;

/** One document on its way in. */
interface Intake {
  readonly now: number;
  readonly expiresAt: number;
  readonly refusals: string[];
  refused: number;
}

export function isOwnKey(key: string): boolean {
  return key.startsWith("sys.");
}

/** Takes values from outside into `values`: flattened, and within the limits. */
export class ValueStore {
  readonly values: Values;
  /** The keys that are accepted even when the store is full of others. */
  boundKeys: () => ReadonlySet<string> = () => new Set();
  /** Called after each change. */
  onChange: (key: string, now: number) => void = () => {};
  /** Only a picture drawn without a daemon lets anyone set the `sys.` keys. */
  guardsOwnKeys = true;
  /** Keys that only one source may set, from within `asSource`. */
  reserved: { prefix: string; source: string } | undefined;
  private keys = 0;
  private bytes = 0;

  constructor(values = new Values()) {
    this.values = values;
  }

  /** Sets one value, or removes it. Returns the reason if it is refused. */
  set(key: string, value: Value | null, now: number, expiresAt = Infinity): string | undefined {
    const guarded = this.guard(key);
    if (guarded) return guarded;
    if (value !== null) return this.put(key, value, now, expiresAt);
    const node = this.values.tree.nodes.get(key);
    if (node) this.values.batch(() => this.sweep(node, Infinity, now, node.sentAs ?? "key"));
    return undefined;
  }

  /** Sets every good member of a JSON object, and returns the reasons for refusing the rest. */
  setAll(document: Record<string, unknown>, now: number, ttlSeconds = Infinity): string[] {
    const intake: Intake = { now, expiresAt: now + ttlSeconds * 1000, refusals: [], refused: 0 };
    this.values.batch(() => {
      for (const key of Object.keys(document)) this.take(key, document[key], intake, false);
    });
    const { refusals, refused } = intake;
    if (refused > LISTED_REFUSALS) refusals.push(`${refused - LISTED_REFUSALS} more were refused.`);
    return refusals;
  }

  /** Why this key is not for others to set, if it is not. */
  guard(key: string): string | undefined {
    if (this.guardsOwnKeys && isOwnKey(key)) return guardedKey(key, "sys.", "the daemon's own");
    const { reserved } = this;
    return reserved && key.startsWith(reserved.prefix)
      ? guardedKey(key, reserved.prefix, `${reserved.source}'s`)
      : undefined;
  }

  asSource<Result>(change: () => Result): Result {
    const { reserved } = this;
    this.reserved = undefined;
    try {
      return change();
    } finally {
      this.reserved = reserved;
    }
  }

  setOwn(key: string, value: Value | null, now: number): void {
    if (!isOwnKey(key)) throw new Error(`${quote(key)} is not under "sys.".`);
    if (value === null) this.values.delete(key, now);
    else this.values.set(key, value, now);
    this.onChange(key, now);
  }

  /** Returns false if the member is refused as a whole. */
  private take(key: string, member: unknown, intake: Intake, inList: boolean): boolean {
    const { now, expiresAt } = intake;
    let refusal: string | undefined;
    if (member === undefined || (member === null && inList)) return true;
    if (Array.isArray(member) && !inList) return this.replace(key, member, intake);
    if (isValue(member)) refusal = this.set(key, member, now, expiresAt);
    // Keys grow with every level, so their limit also bounds the recursion.
    else if (key.length > MAX_KEY_BYTES) refusal = keyTooLong(key);
    else if (Array.isArray(member)) refusal = this.takeItems(key, member, intake);
    else {
      const names = Object.keys(member as object);
      const node = this.values.tree.nodes.get(key);
      for (const name of names)
        this.take(keyIn(node, key, name), (member as Record<string, unknown>)[name], intake, inList);
      this.values.setObject(key, names);
    }
    if (refusal && intake.refused++ < LISTED_REFUSALS) intake.refusals.push(refusal);
    return refusal === undefined;
  }

  private takeItems(key: string, items: readonly unknown[], intake: Intake): string | undefined {
    const { now, expiresAt } = intake;
    const refusal = this.guard(`${key}.0`) ?? (this.values.tree.nodes.has(key) ? undefined : this.refuseName(key));
    if (refusal) return refusal;
    this.values.setList(key, { length: Math.min(items.length, MAX_KEYS), updatedAt: now, expiresAt }, now);
    const node = this.values.tree.nodes.get(key);
    for (let index = 0; index < items.length; index++)
      this.take(keyIn(node, key, String(index)), items[index], intake, true);
    this.onChange(key, now);
    return undefined;
  }

  /** Writes a list over the last one, then removes what it did not write, so that no key goes and comes back. */
  private replace(key: string, list: readonly unknown[], intake: Intake): boolean {
    const { values, keys } = this;
    const [since, refused] = [values.writes, intake.refused];
    const isTaken = this.take(key, list, intake, true);
    const node = values.tree.nodes.get(key);
    if (!isTaken || !node) return isTaken;
    const wasFull = intake.refused > refused && Math.max(keys, this.keys) >= MAX_KEYS;
    this.sweep(node, since, intake.now, "list");
    if (!wasFull || this.keys >= MAX_KEYS) return true;
    // What went has made room for what was refused.
    intake.refusals.length = Math.min(intake.refusals.length, refused);
    intake.refused = refused;
    return this.take(key, list, intake, true);
  }

  /** Removes what was last written by write number `since`: of one key, or also of its items, or of all under it. */
  private sweep(node: KeyNode, since: number, now: number, reach: "key" | "list" | "object"): void {
    const { key, entry, children } = node;
    if (children && reach !== "key" && !this.guard(`${key}.`)) {
      for (const child of children.values()) {
        if (reach === "object" || isIndex(child.name)) this.sweep(child, since, now, "object");
      }
    }
    if (node.list && node.listWrite <= since) {
      this.values.setList(key, undefined, now);
      this.onChange(key, now);
    }
    if (!entry || node.entryWrite > since) return;
    this.keys--;
    this.bytes -= Buffer.byteLength(key) + sizeOf(entry.value);
    this.values.delete(key, now);
    this.onChange(key, now);
  }

  private put(key: string, value: Value, now: number, expiresAt: number): string | undefined {
    const node = this.values.tree.nodes.get(key);
    const old = node?.entry;
    const size = sizeOf(value);
    const refusal = (old ? undefined : this.refuseKey(key)) ?? refuseValue(key, value, size);
    if (refusal) return refusal;
    const growth = old ? size - sizeOf(old.value) : size + Buffer.byteLength(key);
    if (this.bytes + growth > MAX_VALUES_BYTES) {
      return `${quote(key)} is refused: values are limited to 32 MiB in all. Set others to null to remove them.`;
    }
    if (node?.list && typeof value !== "object") {
      // As when a feed sends "unavailable" for its rows.
      return this.values.batch(() => {
        this.sweep(node, Infinity, now, "list");
        return this.put(key, value, now, expiresAt);
      });
    }
    if (!old) this.keys++;
    this.bytes += growth;
    this.values.set(key, value, now, expiresAt);
    this.onChange(key, now);
    return undefined;
  }

  private refuseKey(key: string): string | undefined {
    const refusal = this.refuseName(key);
    if (refusal || this.keys < MAX_KEYS || this.boundKeys().has(key)) return refusal;
    // A list that fills the store can still be emptied.
    const node = this.values.tree.nodes.get(key);
    if (node?.list && node.children && this.keys === MAX_KEYS) return undefined;
    return `${quote(key)} is refused: the limit is 10,000 keys. Set others to null to remove them.`;
  }

  private refuseName(key: string): string | undefined {
    if (key === "") return "A key cannot be empty.";
    if (Buffer.byteLength(key) > MAX_KEY_BYTES) return keyTooLong(key);
    if (/\p{Cc}/u.test(key)) return `The key ${quote(key)} holds a control character.`;
    if (this.values.tree.nodes.size < MAX_KEY_PARTS || this.boundKeys().has(key)) return undefined;
    return `${quote(key)} is refused: keys are limited to 100,000 parts between dots. Set others to null to remove them.`;
  }
}

/** A key that is known is taken from its node, since to join and hash it anew would be most of what a member costs. */
function keyIn(node: KeyNode | undefined, key: string, name: string): string {
  return node?.children?.get(name)?.key ?? `${key}.${name}`;
}

function guardedKey(key: string, prefix: string, whose: string): string {
  return `${quote(key)} cannot be set: keys under "${prefix}" are ${whose}. Use another name.`;
}

function keyTooLong(key: string): string {
  return `The key ${quote(key)} is over the limit of 256 bytes.`;
}

function refuseValue(key: string, value: Value, size: number): string | undefined {
  if (typeof value === "boolean") return undefined;
  if (typeof value === "string") {
    return size > MAX_TEXT_BYTES ? `The text of ${quote(key)} is over the limit of 4 KiB.` : undefined;
  }
  if (typeof value !== "number" && value.length > MAX_LIST_NUMBERS) {
    return `The list ${quote(key)} is over the limit of 4,096 numbers.`;
  }
  const finite = typeof value === "number" ? Number.isFinite(value) : value.every(Number.isFinite);
  return finite ? undefined : `${quote(key)} holds a number too large to keep.`;
}

function isValue(member: unknown): member is Value | null {
  if (Array.isArray(member)) return member.every((item) => typeof item === "number");
  return member === null || typeof member !== "object";
}

function sizeOf(value: Value): number {
  if (typeof value === "string") return Buffer.byteLength(value);
  return typeof value === "object" ? value.length * NUMBER_BYTES : NUMBER_BYTES;
}
