import type { Connection, MessageBase } from "home-assistant-js-websocket";
import { printable } from "../../../core/document/printable.ts";

/** The wait before a refused command is sent again doubles from the first to the second. */
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;
/** An integration that is absent for good is asked for this often. */
const RARE_RETRY_MS = 600_000;
const RARE_AFTER_FAILURES = 20;

export type End = () => void;

/** The library rejects with Home Assistant's own `{code, message}`, or with a result that holds one. */
export function reasonOf(rejection: unknown): string {
  const { message, error } = Object(rejection) as { message?: unknown; error?: { message?: unknown } };
  return printable(String(message ?? error?.message ?? "It gave no reason")).replace(/\.?$/, ".");
}

/**
 * Commands over one connection. Home Assistant lets clients in before it has started, and knows some commands only
 * later, so whatever only reads is sent again until it is answered.
 */
export class Session {
  private readonly connection: Connection;
  private readonly retries = new Set<End>();
  private closed = false;

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** Sends it once. */
  send<Result>(message: MessageBase): Promise<Result> {
    return this.connection.sendMessagePromise({ ...message });
  }

  /** Asks until there is an answer for which `take` does not return false. */
  ask<Result>(message: MessageBase, take: (result: Result) => unknown): End {
    return this.persist(async (isWanted) => {
      const result = await this.send<Result>(message);
      return !isWanted() || take(result) !== false;
    });
  }

  subscribe<Event>(message: MessageBase, take: (event: Event) => void, onRefusal?: (reason: string) => void): End {
    let unsubscribe: (() => Promise<void>) | undefined;
    const leave = (): void => void unsubscribe?.().catch(() => {});
    const end = this.persist(async (isWanted) => {
      const listener = (event: Event): void => (isWanted() ? take(event) : undefined);
      try {
        unsubscribe = await this.connection.subscribeMessage(listener, { ...message }, { resubscribe: false });
      } catch (rejection) {
        if (isWanted() && this.connection.connected) onRefusal?.(reasonOf(rejection));
        return false;
      }
      if (!isWanted()) leave();
      return true;
    });
    return () => {
      end();
      leave();
    };
  }

  close(): void {
    this.closed = true;
    for (const end of this.retries) end();
  }

  private persist(attempt: (isWanted: () => boolean) => Promise<boolean>): End {
    let wanted = true;
    let timer: NodeJS.Timeout | undefined;
    const isWanted = (): boolean => wanted && !this.closed;
    const end = (): void => {
      wanted = false;
      clearTimeout(timer);
      this.retries.delete(end);
    };
    const run = async (failures: number): Promise<void> => {
      this.retries.delete(end);
      if ((await attempt(isWanted).catch(() => false)) || !isWanted()) return;
      const soon = Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS);
      timer = setTimeout(run, failures < RARE_AFTER_FAILURES ? soon : RARE_RETRY_MS, failures + 1);
      this.retries.add(end);
    };
    void run(0);
    return end;
  }
}
