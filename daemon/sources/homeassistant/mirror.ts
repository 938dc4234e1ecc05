import type { Description } from "../../../core/values/entry.ts";
import type { Host, Writer } from "../../extensions/host.ts";
import { describeUnheard } from "./describe.ts";
import { PREFIX, parseKey } from "./entity.ts";

/** Keys with their values, and what widgets may take for them. */
export interface Sheet {
  values: Map<string, unknown>;
  descriptions: Map<string, Description>;
}

/** The JSON that each key was last set to; undefined where it must be set again whatever it holds. */
type Written = Map<string, string | undefined>;

/**
 * The `ha.` keys, in groups that are replaced whole: an entity's, or a forecast's. Only what differs is written, since
 * writing a key tells a control that its change has been answered.
 */
export class Mirror {
  private readonly values: Host["values"];
  private readonly writer: Writer;
  private readonly groups = new Map<string, { written: Written; described: readonly string[] }>();

  /** Takes over the keys that were saved before a restart. */
  constructor(values: Host["values"], writer: Writer) {
    this.values = values;
    this.writer = writer;
    for (const key of this.storedKeys()) {
      const name = parseKey(key)?.id ?? "";
      const written = this.groups.get(name)?.written ?? new Map();
      this.groups.set(name, { written: written.set(key, undefined), described: [] });
    }
    this.expire();
  }

  /** Returns the keys that were refused, with the reason for each. */
  show(name: string, { values, descriptions }: Sheet): Map<string, string> {
    const before = this.groups.get(name);
    const written: Written = new Map();
    const refused = new Map<string, string>();
    this.values.batch(() => {
      for (const key of before?.written.keys() ?? []) if (!values.has(key)) this.writer.set({ [key]: null });
      for (const key of before?.described ?? []) if (!descriptions.has(key)) this.values.describe(key, undefined);
      for (const [key, description] of descriptions) this.values.describe(key, description);
      for (const [key, value] of values) {
        const json = JSON.stringify(value);
        const last = before?.written.get(key);
        if (json !== last) {
          // An object would merge with the last one.
          if (last?.startsWith("{") || (typeof value === "object" && !Array.isArray(value)))
            this.writer.set({ [key]: null });
          const [refusal] = this.writer.set({ [key]: value });
          if (refusal !== undefined) refused.set(key, refusal);
          // The old value is no longer true.
          if (refusal !== undefined && typeof value !== "object") this.writer.set({ [key]: null });
        }
        written.set(key, refused.has(key) ? undefined : json);
      }
    });
    this.groups.set(name, { written, described: [...descriptions.keys()] });
    return refused;
  }

  /** A picture is a group of its own. Rejects if it cannot be shown. */
  async showPicture(key: string, bytes: Buffer | undefined): Promise<void> {
    if (!bytes) return this.remove(key);
    this.groups.set(key, { written: new Map([[key, undefined]]), described: [] });
    await this.writer.setPicture(key, bytes);
    // It may have been removed while it was being decoded.
    if (!this.groups.has(key)) this.writer.set({ [key]: null });
  }

  /** Removes every group that is not to be kept. Each entity that is wanted has a name and an icon even so. */
  keepOnly(isKept: (name: string) => boolean, wanted: ReadonlyMap<string, unknown>): void {
    for (const [name, { written }] of this.groups) {
      if (!isKept(name) && (written.size > 0 || !wanted.has(name))) this.remove(name);
    }
    for (const id of wanted.keys()) {
      const key = PREFIX + id;
      if (this.values.description(key)) continue;
      this.values.describe(key, describeUnheard(id, this.values));
      this.groups.set(id, { written: this.groups.get(id)?.written ?? new Map(), described: [key] });
    }
  }

  private remove(name: string): void {
    this.show(name, { values: new Map(), descriptions: new Map() });
    this.groups.delete(name);
  }

  /** Every value looks stale until it is shown again. */
  expire(): void {
    const now = performance.now();
    this.values.batch(() => {
      for (const key of this.storedKeys()) this.values.expire(key, now);
    });
    for (const { written } of this.groups.values()) for (const key of written.keys()) written.set(key, undefined);
  }

  /** Those of lists too, besides their items. */
  private storedKeys(): string[] {
    const nodes = [...this.values.tree.nodes.values()];
    return nodes.filter(({ key, entry, list }) => key.startsWith(PREFIX) && (entry ?? list)).map(({ key }) => key);
  }
}
