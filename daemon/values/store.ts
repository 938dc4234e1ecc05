import { quote } from "../../core/document/printable.ts";
import { type Value, Values } from "../../core/values/values.ts";
import { MAX_KEY_BYTES, MAX_KEYS, MAX_LIST_NUMBERS, MAX_TEXT_BYTES, MAX_VALUES_BYTES } from "../limits.ts";

/** A document can be wrong in a hundred thousand places; these many are enough to see why. */
const LISTED_REFUSALS = 20;
const NUMBER_BYTES = 8;

export function isOwnKey(key: string): boolean {
  return key.startsWith("sys.");
}

/** Takes values from outside into `values`: flattened, and within the limits. */
export class ValueStore {
  readonly values = new Values();
  /** The keys that are accepted even when the store is full of others. */
  boundKeys: () => ReadonlySet<string> = () => new Set();
  /** Called after each change by a client. */
  onChange: () => void = () => {};
  /** Only a picture drawn without a daemon lets anyone set the `sys.` keys. */
  guardsOwnKeys = true;
  private keys = 0;
  private bytes = 0;

  /** Sets one value. Returns the reason if it is refused. */
  set(key: string, value: Value | null, now: number, expiresAt = Infinity): string | undefined {
    if (this.guardsOwnKeys && isOwnKey(key))
      return `${quote(key)} cannot be set: keys under "sys." are the daemon's own. Use another name.`;
    const old = this.values.get(key);
    if (value === null) {
      if (!old) return undefined;
      this.keys--;
      this.bytes -= Buffer.byteLength(key) + sizeOf(old.value);
      this.values.delete(key);
    } else {
      const size = sizeOf(value);
      const refusal = (old ? undefined : this.refuseKey(key)) ?? refuseValue(key, value, size);
      if (refusal) return refusal;
      const growth = old ? size - sizeOf(old.value) : size + Buffer.byteLength(key);
      if (this.bytes + growth > MAX_VALUES_BYTES) {
        return `${quote(key)} is refused: values are limited to 32 MiB in all. Set others to null to remove them.`;
      }
      if (!old) this.keys++;
      this.bytes += growth;
      this.values.set(key, value, now, expiresAt);
    }
    this.onChange();
    return undefined;
  }

  /** Sets every good member of a JSON object, and returns the reasons for refusing the rest. */
  setAll(document: Record<string, unknown>, now: number, ttlSeconds = Infinity): string[] {
    const refusals: string[] = [];
    let refused = 0;
    const visit = (key: string, member: unknown): void => {
      let refusal: string | undefined;
      if (member === undefined) return;
      if (isValue(member)) refusal = this.set(key, member, now, now + ttlSeconds * 1000);
      // Keys grow with every level, so their limit also bounds the recursion.
      else if (key.length > MAX_KEY_BYTES) refusal = keyTooLong(key);
      else for (const [name, inner] of Object.entries(member as object)) visit(`${key}.${name}`, inner);
      if (refusal && refused++ < LISTED_REFUSALS) refusals.push(refusal);
    };
    for (const key of Object.keys(document)) visit(key, document[key]);
    if (refused > LISTED_REFUSALS) refusals.push(`${refused - LISTED_REFUSALS} more were refused.`);
    return refusals;
  }

  setOwn(key: string, value: Value | null, now: number): void {
    if (!isOwnKey(key)) throw new Error(`${quote(key)} is not under "sys.".`);
    if (value === null) this.values.delete(key);
    else this.values.set(key, value, now);
  }

  private refuseKey(key: string): string | undefined {
    if (key === "") return "A key cannot be empty.";
    if (Buffer.byteLength(key) > MAX_KEY_BYTES) return keyTooLong(key);
    if (/\p{Cc}/u.test(key)) return `The key ${quote(key)} holds a control character.`;
    if (this.keys >= MAX_KEYS && !this.boundKeys().has(key)) {
      return `${quote(key)} is refused: the limit is 10,000 keys. Set others to null to remove them.`;
    }
    return undefined;
  }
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
