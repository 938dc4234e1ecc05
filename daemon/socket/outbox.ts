import type { Socket } from "node:net";
import { MAX_UNREAD_BYTES } from "../limits.ts";
import type { Line, LongLine } from "./long-line.ts";
import { errorReply, REFUSED } from "./rpc.ts";

/** How long a client's requests wait for it to read, before it counts as one that only writes. */
const PATIENCE_MS = 3000;

/** The lines on their way to one client, capped. Whether or not the client reads them, it can go on writing. */
export class Outbox {
  /** The client has closed its reading half. */
  gone = false;
  onGone: () => void = () => {};
  private readonly socket: Socket;
  /** Long lines, each with the text that goes before it. All of them go before `queued`. */
  private long: { before: string; line: LongLine }[] = [];
  private longLength = 0;
  private queued = "";
  private writing = 0;
  private dropped = 0;
  private onlyWrites = false;
  private ending = false;
  private wake: (() => void) | undefined;

  constructor(socket: Socket) {
    this.socket = socket;
    // Node destroys a socket when a write fails, which would lose what a client sent just before it closed.
    const write = socket._write.bind(socket);
    socket._write = (chunk, encoding, done) =>
      write(chunk, encoding, (error) => {
        if (error) this.abandon();
        done();
      });
  }

  private get full(): boolean {
    return this.longLength + this.queued.length + this.writing >= MAX_UNREAD_BYTES;
  }

  /** Sends a line, or counts it as dropped if too much is unread. */
  send(line: Line): void {
    if (this.gone || this.ending) return;
    if (this.full) {
      this.dropped++;
      return;
    }
    if (typeof line === "string") this.queued += `${line}\n`;
    else {
      this.long.push({ before: this.queued, line });
      this.longLength += this.queued.length + line.length;
      this.queued = "\n";
    }
    if (this.writing === 0) this.flush();
  }

  /** A promise to wait for, if the next reply would be dropped and the client may only be slow. */
  room(): Promise<void> | undefined {
    if (!this.full || this.onlyWrites || this.gone) return undefined;
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.onlyWrites = true;
        this.wake?.();
      }, PATIENCE_MS).unref();
      this.wake = () => {
        clearTimeout(timer);
        this.wake = undefined;
        resolve();
      };
    });
  }

  /** Finds out whether the client is still there: even an empty write fails once it has closed. */
  probe(): void {
    if (this.writing === 0 && !this.gone && !this.ending) this.socket.write("");
  }

  /** Closes the connection once everything is sent. */
  end(): void {
    this.ending = true;
    if (this.gone) this.socket.destroy();
    else if (this.writing === 0) this.socket.destroySoon();
  }

  abandon(): void {
    if (this.gone) return;
    this.gone = true;
    this.queued = "";
    this.long = [];
    this.longLength = 0;
    this.wake?.();
    this.onGone();
  }

  private flush(): void {
    const piece = this.nextPiece();
    if (piece) {
      this.writing = piece.length;
      // A quick reader would otherwise keep the whole line going, and everyone else waiting.
      this.socket.write(piece, () => setImmediate(this.written));
      return;
    }
    const text = this.queued;
    this.queued = "";
    this.writing = text.length;
    this.socket.write(text, this.written);
  }

  private nextPiece(): string | undefined {
    for (; this.long.length > 0; this.long.shift()) {
      const [first] = this.long;
      const { done, value } = first.line.pieces.next();
      if (done) this.longLength -= first.line.length;
      else {
        const piece = first.before + value;
        this.longLength -= first.before.length;
        first.before = "";
        return piece;
      }
    }
    return undefined;
  }

  private readonly written = (): void => {
    this.writing = 0;
    if (!this.full) this.onlyWrites = false;
    if (this.dropped > 0 && !this.full && !this.gone) {
      const message = `${this.dropped} replies or events were dropped: over the limit of 1 MiB were unread.`;
      this.queued += `${errorReply(null, REFUSED, message)}\n`;
      this.dropped = 0;
    }
    if (this.queued !== "") this.flush();
    else if (this.ending) this.end();
    if (!this.full) this.wake?.();
  };
}
