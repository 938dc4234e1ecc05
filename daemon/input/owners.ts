import { quote } from "../../core/document/printable.ts";
import type { Values } from "../../core/values/values.ts";

/** How long a control waits for its source to report back, before it shows the last report again. */
const PENDING_MS = 5000;

/** A source whose keys stand for devices. A control asks it for a change, and never writes such a key itself. */
export interface KeyOwner {
  /** True also for a key that it will refuse to change: a control must not make up a state for it. */
  owns(key: string): boolean;
  /** Whether a tap on a tile of this key toggles it, where the layout gives no `tap`. */
  togglesOnTap?(key: string): boolean;
  /** Sends the change to the device. To refuse, it throws at once; if it fails later, it rejects. Both say why. */
  operate(key: string, value: unknown): void | Promise<void>;
}

export interface OwnersOptions {
  values: Pick<Values, "get" | "watch">;
  /** A key awaits this value; or, with undefined, no longer awaits any. */
  onPending(key: string, value: unknown): void;
  onFailure(key: string, error: unknown): void;
}

/** Knows which source owns a key, and which changes still await that source's report. */
export class Owners {
  private readonly options: OwnersOptions;
  private readonly owners = new Set<KeyOwner>();
  private readonly waits = new Map<string, () => void>();

  constructor(options: OwnersOptions) {
    this.options = options;
  }

  /** Returns the function that gives the keys up. */
  add(owner: KeyOwner): () => void {
    this.owners.add(owner);
    return () => void this.owners.delete(owner);
  }

  of(key: string): KeyOwner | undefined {
    return [...this.owners].find((owner) => owner.owns(key));
  }

  /** Throws the owner's refusal. */
  operate(owner: KeyOwner, key: string, value: unknown): void {
    const { values, onPending, onFailure } = this.options;
    if (value === null) throw new Error(`${quote(key)} belongs to a source, and cannot be removed.`);
    const isNews = value !== values.get(key)?.value;
    const end = (): void => {
      if (this.waits.get(key) !== end) return;
      this.waits.delete(key);
      clearTimeout(timer);
      unwatch();
      onPending(key, undefined);
    };
    // The wait starts first, as an owner may report back before it returns.
    this.waits.get(key)?.();
    this.waits.set(key, end);
    const timer = setTimeout(end, PENDING_MS).unref();
    const unwatch = values.watch(key, end);
    // A device says nothing of a change that changes nothing.
    if (isNews) onPending(key, value);
    try {
      owner.operate(key, value)?.catch((error: unknown) => {
        end();
        onFailure(key, error);
      });
    } catch (error) {
      end();
      throw error;
    }
  }
}
