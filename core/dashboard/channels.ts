import type { Found } from "../values/entry.ts";
import type { Followed } from "../values/reading.ts";
import type { Values } from "../values/values.ts";
import { Scheduler, Task } from "./scheduler.ts";

/** A widget that reads a key. */
export interface Viewer {
  wake(): void;
}

export interface ChannelListener {
  /** A key is about to go stale, at a time that is not yet known to `run`. */
  changed(): void;
  stale(key: string): void;
  warning(message: string): void;
}

/** One key that a layout binds, on any page. As a task, it reports the moment at which the key goes stale. */
class Channel extends Task implements Followed {
  readonly key: string;
  readonly values: Values;
  entry: Found | undefined;
  readonly viewers: Viewer[] = [];
  /** The `stale` times that viewers give it. */
  readonly staleTimes: number[] = [];
  staleAfter = Infinity;
  readonly close: () => void;
  private readonly listener: ChannelListener;
  private reportedStale = false;
  private warned = false;

  constructor(key: string, values: Values, scheduler: Scheduler, listener: ChannelListener) {
    super();
    this.key = key;
    this.values = values;
    this.listener = listener;
    this.entry = values.lookup(key);
    const stopFollowing = values.follow(key, (entry) => {
      this.entry = entry;
      this.reportedStale = false;
      for (let index = 0; index < this.viewers.length; index++) this.viewers[index].wake();
      if (this.deadline < this.due) scheduler.enqueue(this);
    });
    this.close = (): void => {
      stopFollowing();
      scheduler.cancel(this);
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

function takeOut<Item>(list: Item[], item: Item): void {
  list[list.lastIndexOf(item)] = list[list.length - 1];
  list.pop();
}

/** The keys that are bound, each for as long as some widget reads it. */
export class Channels {
  readonly staleness: Scheduler;
  private readonly values: Values;
  private readonly listener: ChannelListener;
  private readonly byKey = new Map<string, Channel>();
  private knownKeys: ReadonlySet<string> | undefined;

  constructor(values: Values, listener: ChannelListener) {
    this.values = values;
    this.listener = listener;
    this.staleness = new Scheduler(listener.changed);
  }

  /** The same set until a key comes or goes. */
  get keys(): ReadonlySet<string> {
    this.knownKeys ??= new Set(this.byKey.keys());
    return this.knownKeys;
  }

  get(key: string): Followed {
    const channel = this.byKey.get(key);
    if (!channel) throw new Error(`A widget reads "${key}", which its "uses" does not declare.`);
    return channel;
  }

  wake(key: string): void {
    for (const viewer of this.byKey.get(key)?.viewers ?? []) viewer.wake();
  }

  /** Wakes the viewer at each update of the key, until the function that it returns is called. */
  view(key: string, viewer: Viewer, staleAfter = Infinity): () => void {
    const channel = this.byKey.get(key) ?? this.open(key);
    const { viewers, staleTimes } = channel;
    viewers.push(viewer);
    if (staleAfter < Infinity) staleTimes.push(staleAfter);
    channel.staleAfter = Math.min(channel.staleAfter, staleAfter);
    this.staleness.push(channel);
    return () => {
      takeOut(viewers, viewer);
      if (staleAfter < Infinity) {
        takeOut(staleTimes, staleAfter);
        if (!staleTimes.includes(staleAfter)) channel.staleAfter = Math.min(...staleTimes);
      }
      if (viewers.length > 0) return;
      channel.close();
      this.byKey.delete(key);
      this.knownKeys = undefined;
    };
  }

  private open(key: string): Channel {
    const channel = new Channel(key, this.values, this.staleness, this.listener);
    this.byKey.set(key, channel);
    this.knownKeys = undefined;
    return channel;
  }
}
