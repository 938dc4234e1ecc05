/** setTimeout fires at once when given more than this. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What the loop drives. */
export interface FrameTarget {
  /** Brings the scene up to date. Returns when it next changes by itself, or Infinity. */
  update(now: number): number;
  /** There is something to send, and somewhere to send it. */
  readonly dirty: boolean;
  /** Never throws or rejects. */
  draw(): void | Promise<void>;
}

/**
 * Decides when to draw: the first change after a pause at once, later ones together, at the frame rate or at the
 * device's pace. With nothing changing it holds no timer.
 */
export class FrameLoop {
  private readonly target: FrameTarget;
  private readonly intervalMs: number;
  /** A frame this near its time is on the beat. Values that come at the frame rate then need no timer of their own. */
  private readonly slackMs: number;
  /** The earliest time for the next pass. */
  private nextFrameAt = 0;
  /** When the scene changes by itself. */
  private wakeAt = Infinity;
  private requested = false;
  private immediate: NodeJS.Immediate | undefined;
  private timer: NodeJS.Timeout | undefined;
  private timerAt = Infinity;
  private writing: Promise<void> | undefined;
  private holds = 0;
  private stopped = false;
  private readonly waiters: (() => void)[] = [];
  /** Those whose frame was interlaced, and left half of its rows to the next. */
  private halfServed: (() => void)[] | undefined;

  constructor(target: FrameTarget, framesPerSecond: number) {
    this.target = target;
    this.intervalMs = 1000 / framesPerSecond;
    this.slackMs = this.intervalMs / 4;
  }

  /** Something has changed. Cheap enough to call for every value. */
  readonly request = (): void => {
    if (this.requested) return;
    this.requested = true;
    this.schedule();
  };

  /** Resolves once all that has changed so far is drawn, or cannot be. */
  flush(): Promise<void> {
    if (this.stopped || (!this.requested && !this.writing)) return Promise.resolve();
    this.request();
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  /** Resolves once no write is in progress. */
  settled(): Promise<void> {
    return this.writing ?? Promise.resolve();
  }

  /** Starts no frame until the returned function is called. */
  hold(): () => void {
    this.holds++;
    return () => {
      this.holds--;
      // At once if a frame is due, or a stream of batches could take hold again before every pass.
      if (this.requested && performance.now() >= this.nextFrameAt - this.slackMs) this.pass();
      else this.schedule();
    };
  }

  stop(): void {
    this.stopped = true;
    clearImmediate(this.immediate);
    clearTimeout(this.timer);
    for (const resolve of [...this.waiters.splice(0), ...(this.halfServed ?? [])]) resolve();
  }

  private get blocked(): boolean {
    return this.stopped || this.holds > 0 || this.writing !== undefined;
  }

  private schedule(): void {
    if (this.blocked || this.immediate) return;
    const dueAt = Math.max(this.requested ? 0 : this.wakeAt, this.nextFrameAt);
    const delay = dueAt - performance.now();
    if (delay <= 0) this.immediate = setImmediate(this.onImmediate);
    else if (dueAt !== this.timerAt) {
      clearTimeout(this.timer);
      this.timerAt = dueAt;
      if (dueAt < Infinity) this.timer = setTimeout(this.onTimer, Math.min(Math.ceil(delay), LONGEST_TIMER_MS));
    }
  }

  private readonly onImmediate = (): void => {
    this.immediate = undefined;
    this.passIfDue();
  };

  private readonly onTimer = (): void => {
    this.timerAt = Infinity;
    this.passIfDue();
  };

  private passIfDue(): void {
    const now = performance.now();
    if (now >= this.nextFrameAt && (this.requested || now >= this.wakeAt)) this.pass();
    else this.schedule();
  }

  private pass(): void {
    if (this.blocked) return;
    const now = performance.now();
    const waiters = this.waiters.length > 0 ? this.waiters.splice(0) : undefined;
    this.requested = false;
    this.wakeAt = this.target.update(now);
    if (!this.target.dirty) {
      this.finish(waiters);
      return;
    }
    // Timers run a little late. Counting from when the frame was due keeps the rate from sagging.
    const onBeat = now - this.nextFrameAt < this.slackMs;
    this.nextFrameAt = (onBeat ? this.nextFrameAt : now) + this.intervalMs;
    const written = this.target.draw();
    if (written) this.writing = written.then(() => this.finish(waiters));
    else this.finish(waiters);
  }

  private finish(waiters: (() => void)[] | undefined): void {
    this.writing = undefined;
    if (this.halfServed) for (const resolve of this.halfServed) resolve();
    this.halfServed = undefined;
    if (this.target.dirty && !this.stopped) {
      this.requested = true;
      this.halfServed = waiters;
    } else if (waiters) for (const resolve of waiters) resolve();
    this.schedule();
  }
}
