import { setImmediate as nextTurn } from "node:timers/promises";
import { quote } from "../../core/document/printable.ts";
import type { Size } from "../../core/geometry.ts";
import type { ScaledImage } from "../../core/layout/assets.ts";
import { messageOf } from "../../hal/errors.ts";
import { MAX_KEPT_PICTURES_BYTES, MAX_PICTURE_BYTES } from "../limits.ts";
import type { ValueStore } from "../values/store.ts";

/** What waits for the decoder, beside the picture that it is working on. */
const MAX_WAITING_BYTES = 2 * MAX_PICTURE_BYTES;
const FINGERPRINT_DIGITS = 12;
const HASHED_BYTES = 256 * 1024;
const DESCRIPTION = /^\w+ picture, \d+x\d+, [\da-f]{12}$/;

export interface KeptPicture {
  /** The key's value, which is all that the rest of the daemon sees of it. */
  readonly description: string;
  readonly picture: ScaledImage;
}

/** A picture that is yet to be decoded. A newer one for the same key takes its place, and its outcome. */
interface Waiting {
  bytes: Buffer;
  expiresAt: number;
  /** The key has since been given some other value, which is newer than this. */
  isOvertaken: boolean;
  done: Promise<void>;
}

/** Pictures as values. The store holds a line of text that describes each; the pixels last while that text does. */
export class PictureStore {
  readonly kept = new Map<string, KeptPicture>();
  private readonly store: ValueStore;
  private readonly screen: () => Promise<Size>;
  private readonly waiting = new Map<string, Waiting>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(store: ValueStore, screen: () => Promise<Size>) {
    this.store = store;
    this.screen = screen;
  }

  find(description: string): ScaledImage | undefined {
    for (const kept of this.kept.values()) if (kept.description === description) return kept.picture;
    return undefined;
  }

  /** Resolves once the picture is the key's value. If it rejects, with a message for the user, the key is as it was. */
  async set(key: string, bytes: Buffer, ttlSeconds = Infinity): Promise<void> {
    const guarded = this.store.guard(key);
    if (guarded) throw new Error(guarded);
    if (bytes.length > MAX_PICTURE_BYTES) throw refusal(key, "it is over the limit of 32 MiB.");
    const others = [...this.waiting].reduce((sum, [other, it]) => sum + (other === key ? 0 : it.bytes.length), 0);
    if (others + bytes.length > MAX_WAITING_BYTES) throw refusal(key, "64 MiB of others are waiting. Send it again.");
    const expiresAt = performance.now() + ttlSeconds * 1000;
    const earlier = this.waiting.get(key);
    if (earlier) return Object.assign(earlier, { bytes, expiresAt, isOvertaken: false }).done;
    const waiting: Waiting = {
      bytes,
      expiresAt,
      isOvertaken: false,
      done: this.last.then(() => this.take(key, waiting)),
    };
    const unwatch = this.store.values.watch(key, (entry) => {
      if (!DESCRIPTION.test(String(entry?.value))) waiting.isOvertaken = true;
    });
    this.waiting.set(key, waiting);
    this.last = waiting.done.then(unwatch, unwatch);
    return waiting.done;
  }

  /** After a restart: gives saved descriptions their pixels back, and removes those that have none. */
  restore(saved: ReadonlyMap<string, KeptPicture>): void {
    for (const [key, { value }] of [...this.store.values.entries()]) {
      if (typeof value !== "string" || !DESCRIPTION.test(value)) continue;
      const kept = saved.get(key);
      if (kept?.description === value) this.keep(key, kept);
      else this.store.set(key, null, performance.now());
    }
  }

  private async take(key: string, waiting: Waiting): Promise<void> {
    this.waiting.delete(key);
    const before = this.kept.get(key);
    const next = await this.decode(waiting.bytes, before).catch((error: unknown) => {
      throw refusal(key, messageOf(error));
    });
    if (waiting.isOvertaken) return;
    const sizeOf = ({ picture }: KeptPicture): number => picture.image.bytes.length;
    const others = [...this.kept].reduce((sum, [other, it]) => sum + (other === key ? 0 : sizeOf(it)), 0);
    if (others + sizeOf(next) > MAX_KEPT_PICTURES_BYTES) {
      throw refusal(key, "pictures are limited to 64 MiB in all. Set others to null to remove them.");
    }
    const refused = this.store.asSource(() =>
      this.store.set(key, next.description, performance.now(), waiting.expiresAt),
    );
    if (refused) throw new Error(refused);
    this.keep(key, next);
  }

  private async decode(bytes: Buffer, before: KeptPicture | undefined): Promise<KeptPicture> {
    const [{ decodePicture }, { pictureFormat }] = await Promise.all([import("./decode.ts"), import("./formats.ts")]);
    const format = pictureFormat(bytes);
    const fingerprint = fingerprintOf(await sha256Of(bytes));
    if (before?.description.endsWith(fingerprint)) return before;
    const { width, height } = await this.screen();
    const picture = await decodePicture(bytes, { width, height, cover: true });
    return { description: `${format} picture, ${picture.fullWidth}x${picture.fullHeight}, ${fingerprint}`, picture };
  }

  private keep(key: string, kept: KeptPicture): void {
    if (this.kept.get(key) === kept) return;
    this.kept.set(key, kept);
    const unwatch = this.store.values.watch(key, (entry) => {
      if (entry?.value === kept.description) return;
      this.kept.delete(key);
      unwatch();
    });
  }
}

function fingerprintOf(sha256: Buffer): string {
  return sha256.toString("hex").slice(0, FINGERPRINT_DIGITS);
}

/** Whether a value stands for the picture whose bytes have this digest. */
export function describes(value: unknown, sha256: Buffer): boolean {
  return typeof value === "string" && DESCRIPTION.test(value) && value.endsWith(fingerprintOf(sha256));
}

/** A piece at a time, so that frames go on. */
async function sha256Of(bytes: Buffer): Promise<Buffer> {
  const hash = (await import("node:crypto")).createHash("sha256");
  for (let at = 0; at < bytes.length; at += HASHED_BYTES)
    await nextTurn(hash.update(bytes.subarray(at, at + HASHED_BYTES)));
  return hash.digest();
}

export function refusal(key: string, reason: string): Error {
  return new Error(`The picture for ${quote(key)} is refused: ${reason}`);
}
