import type { Socket } from "node:net";
import { readDirectly } from "./direct-read.ts";
import { LineReader } from "./lines.ts";
import type { Line } from "./long-line.ts";
import { Outbox } from "./outbox.ts";
import { type Peer, type Protocol, TURN_MS } from "./protocol.ts";

/** Short lines share a reading of the clock; any request is longer than this, and gets its own. */
const BYTES_PER_CLOCK_READING = 32;
/** A read this large means that more is waiting, and libuv would hand over 2 MiB of it before serving anyone else. */
const FLOOD_BYTES = 16 * 1024;

/** One client: its lines are handled in order, in turns short enough that it starves nobody. */
export class Connection implements Peer {
  closed = false;
  private readonly socket: Socket;
  private readonly protocol: Protocol;
  private readonly reader = new LineReader();
  private readonly outbox: Outbox;
  private events: ReadonlySet<string> = new Set();
  private waiting = false;
  private inputEnded = false;
  private closing = false;
  private readonly onClosed: () => void;

  /** `onClosed` is called once the socket is closed and its last line is handled. */
  constructor(accepted: Socket, protocol: Protocol, onClosed: () => void) {
    const socket = readDirectly(accepted, (chunk) => {
      this.reader.push(chunk);
      if (this.waiting) return;
      if (chunk.length >= FLOOD_BYTES) this.waitForNextTurn();
      else this.work();
    });
    this.socket = socket;
    this.protocol = protocol;
    this.onClosed = onClosed;
    this.outbox = new Outbox(socket);
    this.outbox.onGone = () => this.endIfDone();
    socket.on("end", () => this.endInput());
    // A client that closes with replies unread resets the connection, which is as good as an end.
    socket.on("error", () => this.endInput());
    socket.on("close", () => {
      this.closed = true;
      this.outbox.abandon();
      this.endIfDone();
    });
    socket.resume();
  }

  send(line: Line): void {
    this.outbox.send(line);
  }

  reply(line: Line): void | Promise<void> {
    const room = this.outbox.room();
    return room ? room.then(() => this.send(line)) : this.send(line);
  }

  subscribe(events: readonly string[]): void {
    this.events = new Set(events);
  }

  tell(event: string, line: string): void {
    if (this.events.has(event)) this.send(line);
  }

  /** A subscriber may close its sending half and go on listening. Nothing but a write shows that it has left. */
  checkStillThere(): void {
    if (this.inputEnded) this.outbox.probe();
  }

  /** Closes once the lines that have been read are handled and answered. */
  close(): void {
    this.closing = true;
    this.endIfDone();
  }

  destroy(): void {
    this.socket.destroy();
  }

  private endInput(): void {
    if (this.inputEnded) return;
    this.inputEnded = true;
    this.reader.finish();
    if (!this.waiting) this.work();
  }

  /** What the lines change is drawn as they end, which saves a turn of the event loop. */
  private readonly work = (): void => {
    const release = this.protocol.holdFrames();
    try {
      this.takeTurn();
    } finally {
      release();
    }
  };

  private takeTurn(): void {
    const { reader } = this;
    let now = performance.now();
    const turnEnds = now + TURN_MS;
    let unclocked = 0;
    this.waiting = true;
    for (let found = reader.next(); found !== "none"; found = reader.next()) {
      if (found === "too long") {
        this.protocol.refuseLine("The line is over the limit of 2 MiB.", this);
        continue;
      }
      const pending = this.protocol.handle(reader.bytes, reader.start, reader.end, now, this);
      if (pending) {
        this.socket.pause();
        pending.finally(() => setImmediate(this.work));
        return;
      }
      unclocked += reader.end - reader.start + 1;
      if (unclocked < BYTES_PER_CLOCK_READING) continue;
      unclocked = 0;
      now = performance.now();
      if (now > turnEnds) {
        this.waitForNextTurn();
        return;
      }
    }
    this.waiting = false;
    if (!this.inputEnded && this.socket.isPaused()) this.socket.resume();
    this.endIfDone();
  }

  private waitForNextTurn(): void {
    this.waiting = true;
    this.socket.pause();
    setImmediate(this.work);
  }

  private endIfDone(): void {
    if (this.waiting) return;
    const listening = this.events.size > 0 && !this.outbox.gone;
    if (this.closed) this.onClosed();
    else if (this.closing || (this.inputEnded && !listening)) this.outbox.end();
    else this.checkStillThere();
  }
}
