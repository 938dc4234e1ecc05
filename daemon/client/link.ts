import { setTimeout as sleep } from "node:timers/promises";
import { Connection, openSocket } from "./connection.ts";
import { ConnectionError, isCutOff } from "./errors.ts";
import { NewestValues, type Remembered, setParams } from "./newest.ts";
import { socketCandidates } from "./socket-path.ts";
import type { ConnectOptions, DaemonEvent } from "./types.ts";

const DEFAULT_TIMEOUT_SECONDS = 30;
/** The longest that a Node timer can wait. */
const MAX_TIMEOUT_SECONDS = 2_147_483;
// The wait between attempts doubles: a restart is noticed at once, and a long absence costs next to nothing.
const FIRST_RETRY_MS = 50;
const LAST_RETRY_MS = 1000;

interface Subscription {
  listener(event: DaemonEvent): void;
  events?: readonly string[];
}

/** A line to the daemon that outlasts its restarts, and holds values back while it is slow or away. */
export class Link {
  private readonly options: ConnectOptions;
  private readonly timeout: number;
  private readonly newest = new NewestValues();
  private readonly subscriptions = new Set<Subscription>();
  /** Calls that wait for the daemon's return. */
  private readonly waiting = new Set<() => void>();
  private readonly stopping = new AbortController();
  private paths: string[];
  private connection: Connection | undefined;
  /** Why there will be no further connection. */
  private ended: ConnectionError | undefined;
  /** Shared by every `set` that was held back since the daemon fell behind. */
  private backlog: { done: Promise<void>; settle(outcome?: Promise<void>): void } | undefined;

  constructor(options: ConnectOptions) {
    this.options = options;
    this.timeout = Math.min(options.timeout ?? DEFAULT_TIMEOUT_SECONDS, MAX_TIMEOUT_SECONDS);
    this.paths = socketCandidates(options.socket);
  }

  get connected(): boolean {
    return this.connection !== undefined;
  }

  async open(): Promise<void> {
    this.connection = await this.dial();
  }

  call(method: string, params?: unknown): Promise<unknown> {
    if (this.ended) return Promise.reject(this.ended);
    if (!this.connection) return this.comeback().then(() => this.call(method, params));
    this.sendBacklog();
    return this.connection.request(method, params);
  }

  /** Not `async`: a promise for each held-back call would be the very growth that holding back avoids. */
  set(values: object, ttl: number | undefined): Promise<void> {
    if (this.ended) return Promise.reject(this.ended);
    const entries = this.newest.remember(values, ttl);
    if (!this.connection) return Promise.resolve();
    if (!this.backlog && !this.connection.congested) return this.send(this.connection, entries, { values, ttl });
    if (!this.backlog) {
      let settle: (outcome?: Promise<void>) => void = () => {};
      const done = new Promise<void>((resolve) => {
        settle = resolve;
      });
      this.backlog = { done, settle };
    }
    return this.backlog.done;
  }

  async subscribe(subscription: Subscription): Promise<() => void> {
    this.subscriptions.add(subscription);
    try {
      // One that was cut off is made again on the next connection, as every other is.
      const wasCutOff = await isCutOff(this, () => this.call("subscribe", this.subscribeParams()));
      if (wasCutOff && this.ended) throw this.ended;
    } catch (error) {
      this.subscriptions.delete(subscription);
      throw error;
    }
    return () => void this.subscriptions.delete(subscription);
  }

  async close(): Promise<void> {
    this.sendBacklog();
    this.ended ??= new ConnectionError("This client is closed.");
    this.stopping.abort();
    for (const wake of this.waiting) wake();
    await this.connection?.close();
  }

  private async dial(): Promise<Connection> {
    const { socket, path } = await openSocket(this.paths);
    // While this daemon restarts, its values must not stray to another.
    this.paths = [path];
    const connection: Connection = new Connection(socket, this.timeout, {
      event: (event) => {
        for (const { listener, events } of this.subscriptions) {
          if (!events || events.includes(event.event)) listener(event);
        }
      },
      idle: () => this.sendBacklog(),
      closed: (reason) => {
        if (this.connection === connection) this.lose(reason);
      },
    });
    return connection;
  }

  private subscribeParams(): { events?: string[] } {
    const lists = [...this.subscriptions].map(({ events }) => events);
    return lists.includes(undefined) ? {} : { events: [...new Set(lists.flatMap((events) => events ?? []))] };
  }

  private async send(connection: Connection, entries: Remembered[], params: object): Promise<void> {
    for (const entry of entries) entry.state = "sent";
    try {
      await connection.request("set", params);
    } catch (error) {
      if (error instanceof ConnectionError && !this.ended) return; // they go again on the next connection
      for (const entry of entries) entry.state = "answered";
      throw error;
    }
    for (const entry of entries) entry.state = "answered";
  }

  private sendBacklog(): void {
    const { backlog, connection } = this;
    if (!backlog || !connection) return;
    this.backlog = undefined;
    const unsent = this.newest.all().filter(({ state }) => state === "unsent");
    backlog.settle(Promise.all(unsent.map((entry) => this.send(connection, [entry], setParams(entry)))).then());
  }

  private lose(reason: ConnectionError): void {
    const expected = this.ended !== undefined;
    this.connection = undefined;
    if (this.options.reconnect === false) this.ended ??= reason;
    this.backlog?.settle(this.ended && Promise.reject(this.ended));
    this.backlog = undefined;
    if (!this.ended) void this.reconnect();
    if (!expected) this.options.onConnection?.(false);
  }

  private async reconnect(): Promise<void> {
    for (let wait = FIRST_RETRY_MS; !this.ended && !this.connection; wait = Math.min(wait * 2, LAST_RETRY_MS)) {
      let connection: Connection | undefined;
      try {
        await sleep(wait, undefined, { signal: this.stopping.signal });
        connection = await this.dial();
        await this.resume(connection);
      } catch {
        await connection?.close();
      }
    }
    for (const wake of this.waiting) wake();
    if (this.connection) this.options.onConnection?.(true);
  }

  /** Brings a new connection to where the last one was. */
  private async resume(connection: Connection): Promise<void> {
    if (this.subscriptions.size > 0) await connection.request("subscribe", this.subscribeParams());
    const { values } = (await connection.request("get", {})) as { values: Record<string, unknown> };
    if (this.ended) throw this.ended;
    this.connection = connection;
    for (const entry of this.newest.missingFrom(values)) {
      const seen = entry.state === "answered";
      this.send(connection, [entry], setParams(entry)).catch((error: Error) => {
        if (!seen) this.options.onRefused?.(error);
      });
    }
  }

  private comeback(): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.waiting.delete(wake);
        reject(new ConnectionError(`paneld went away, and was not back on ${this.paths[0]} in ${this.timeout} s.`));
      }, this.timeout * 1000);
      const wake = (): void => {
        this.waiting.delete(wake);
        clearTimeout(timer);
        resolve();
      };
      this.waiting.add(wake);
    });
  }
}
