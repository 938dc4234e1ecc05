import * as v from "valibot";
import { messageOf } from "../../hal/errors.ts";
import { type PictureStore, refusal } from "../assets/picture-store.ts";
import { MAX_PICTURE_BYTES } from "../limits.ts";
import type { Method, Peer } from "../socket/protocol.ts";
import { INVALID_PARAMS, RpcError } from "../socket/rpc.ts";
import { anyText, flag, method, seconds } from "./method.ts";

/** For the unfinished pictures of all clients together. */
const MAX_PARTS_BYTES = 2 * MAX_PICTURE_BYTES;
const MAX_UPLOADS = 256;
/** A client that sends no further part in this time has gone. */
const PATIENCE_MS = 30_000;

/** One picture's parts. They may be cut from one base64 text at any place, or each encoded by itself. */
class Upload {
  readonly peer: Peer | undefined;
  readonly key: string;
  readonly parts: Buffer[] = [];
  readonly timer: NodeJS.Timeout;
  bytes = 0;
  /** Once a part is refused, so is the rest. */
  refusal: string | undefined;
  private carried = "";

  constructor(peer: Peer | undefined, key: string, onIdle: () => void) {
    this.peer = peer;
    this.key = key;
    this.timer = setTimeout(onIdle, PATIENCE_MS).unref();
  }

  /** `room` is how many bytes the whole may have. */
  add(data: string, isLast: boolean, room: number): void {
    this.timer.refresh();
    if (this.refusal) return;
    if (/[^\w+/=\s-]/.test(data)) return void this.refuse('"data" is not base64.');
    const text = this.carried + data.replace(/\s+/g, "");
    const whole = isLast ? text.length : text.length & ~3;
    const part = Buffer.from(text.slice(0, whole), "base64");
    this.carried = text.slice(whole);
    this.parts.push(part);
    this.bytes += part.length;
    if (this.bytes > MAX_PICTURE_BYTES) this.refuse("it is over the limit of 32 MiB.");
    else if (this.bytes > room) this.refuse("64 MiB of others are on their way. Send it again.");
  }

  private refuse(reason: string): void {
    this.refusal = refusal(this.key, reason).message;
    this.parts.length = 0;
    this.bytes = 0;
  }
}

export function pictureMethods(pictures: PictureStore): Record<string, Method> {
  const uploads = new Set<Upload>();

  function uploadFor(peer: Peer | undefined, key: string): Upload {
    for (const upload of uploads) {
      if (upload.peer === peer && upload.key === key) return upload;
    }
    if (uploads.size === MAX_UPLOADS) throw new RpcError(INVALID_PARAMS, "The limit is 256 unfinished pictures.");
    const upload = new Upload(peer, key, () => uploads.delete(upload));
    uploads.add(upload);
    return upload;
  }

  const entries = { key: anyText, data: anyText, more: v.nullish(flag), ttl: v.nullish(seconds) };
  return {
    "picture.set": method(entries, async ({ key, data, more, ttl }, peer) => {
      for (const it of uploads) if (it.peer?.closed) uploads.delete(it);
      const upload = uploadFor(peer, key);
      const others = [...uploads].reduce((sum, it) => sum + (it === upload ? 0 : it.bytes), 0);
      upload.add(data, !more, MAX_PARTS_BYTES - others);
      if (!more) {
        clearTimeout(upload.timer);
        uploads.delete(upload);
      }
      if (upload.refusal) throw new RpcError(INVALID_PARAMS, upload.refusal);
      if (more) return {};
      await pictures.set(key, Buffer.concat(upload.parts.splice(0)), ttl ?? undefined).catch((error: unknown) => {
        throw new RpcError(INVALID_PARAMS, messageOf(error));
      });
      return {};
    }),
  };
}
