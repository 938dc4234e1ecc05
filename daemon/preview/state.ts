import type { Host } from "../extensions/host.ts";
import type { Messages, Row } from "./messages.ts";

/** More rows than this are no use to a reader, and slow the page down. */
const MAX_ROWS = 500;

/** Reports the daemon's status, and the rows of the value table that changed since the last report. */
export class StateReporter {
  private readonly host: Host;
  private listed = new Map<string, Row>();
  private resend = false;

  constructor(host: Host) {
    this.host = host;
  }

  /** Makes the next report list every row. */
  restart(): void {
    this.resend = true;
  }

  report(): Messages["state"] {
    const status = this.host.status();
    const { values } = this.host;
    const bound = this.host.boundKeys();
    const keys = new Set(bound);
    for (const [key] of values.entries()) keys.add(key);
    const rows = [...keys]
      .slice(0, MAX_ROWS)
      .map((key): Row => ({ key, value: values.get(key)?.value ?? null, bound: bound.has(key) }));

    const before = this.listed;
    this.listed = new Map(rows.map((row) => [row.key, row]));
    const changed = rows.filter(({ key, value, bound }) => {
      const old = before.get(key);
      return this.resend || old?.value !== value || old.bound !== bound;
    });
    this.resend = false;
    const removed = [...before.keys()].filter((key) => !this.listed.has(key));
    return { at: performance.now(), status, changed, removed, unlisted: keys.size - rows.length };
  }
}
