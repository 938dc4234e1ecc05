import type { Found } from "../../values/entry.ts";
import type { Values } from "../../values/values.ts";
import { type Scheduler, Task } from "../scheduler.ts";

export interface FeedListener {
  /** A value that the page shows has changed. */
  changed(task: Task): void;
  stale(key: string): void;
  warning(message: string): void;
}

/** One key that a layout binds, on any page. As a task, it reports the moment at which the key goes stale. */
export class Feed extends Task {
  entry: Found | undefined;
  /** The widgets that show the key on the present page. */
  viewers: Task[] = [];
  /** The shortest `stale` time of any widget. */
  staleAfter = Infinity;
  readonly close: () => void;
  readonly key: string;
  readonly values: Values;
  private readonly listener: FeedListener;
  private reportedStale = false;
  private warned = false;

  constructor(key: string, values: Values, scheduler: Scheduler, listener: FeedListener) {
    super();
    this.key = key;
    this.listener = listener;
    this.values = values;
    this.entry = values.lookup(key);
    const stopWatching = values.follow(key, (entry) => {
      this.entry = entry;
      this.reportedStale = false;
      for (let index = 0; index < this.viewers.length; index++) listener.changed(this.viewers[index]);
      if (this.deadline < this.due) scheduler.enqueue(this);
    });
    this.close = (): void => {
      stopWatching();
      this.entry = undefined;
    };
  }

  private get deadline(): number {
    return this.entry ? Math.min(this.entry.expiresAt, this.entry.updatedAt + this.staleAfter) : Infinity;
  }

  run(now: number): number {
    if (this.deadline > now) return this.deadline;
    if (!this.reportedStale) this.listener.stale(this.key);
    this.reportedStale = true;
    return Infinity;
  }

  warn(message: string): void {
    if (!this.warned) this.listener.warning(message);
    this.warned = true;
  }
}
