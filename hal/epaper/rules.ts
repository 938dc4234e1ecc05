import type { Entry, Ledger } from "./ledger.ts";
import type { PaperSettings } from "./settings.ts";

/** Makers ask for a refresh in every 24 hours, or the picture sticks. */
const LONGEST_REST_MS = 23 * 3_600_000;

/** When the glass may be refreshed, when it must be, and how. Times are those of `performance.now`. */
export class CareRules {
  /** The hash of what is on the glass, where that is known. */
  picture: string | undefined;
  private readonly settings: PaperSettings;
  private readonly ledger: Ledger;
  private last: Entry;
  /** The wall clock is trusted only across a restart, since a Pi's jumps when it finds a time server. */
  private lastAt: number;
  private partialsInARow = 0;

  constructor(settings: PaperSettings, ledger: Ledger) {
    this.settings = settings;
    this.ledger = ledger;
    this.last = ledger.read();
    this.picture = this.last.picture;
    this.lastAt = performance.now() - Math.max(0, Date.now() - this.last.at);
  }

  /** A refresh whose end nobody saw is taken to have been a long one. */
  get endedBy(): number {
    return this.lastAt + (this.last.picture ? 0 : this.settings.board.model.longestMs);
  }

  /** A refresh that came early is paid for by the next. */
  get allowedAt(): number {
    const { minInterval } = this.settings;
    return this.endedBy + minInterval + Math.min(this.last.owedMs, minInterval);
  }

  get neededAt(): number {
    return this.lastAt + LONGEST_REST_MS;
  }

  /** A process's last refresh may come early, but not twice running: the glass already says that it is stale. */
  get allowsParting(): boolean {
    return !this.last.parting || performance.now() >= this.allowedAt;
  }

  get allowsPartial(): boolean {
    return this.partialsInARow + 1 < this.settings.fullEvery && performance.now() < this.neededAt;
  }

  /** Noted before the glass is driven, so that a crash cannot hide it. */
  begin(partial: boolean, parting: boolean): void {
    this.partialsInARow = partial ? this.partialsInARow + 1 : 0;
    this.note({ owedMs: Math.max(0, this.allowedAt - performance.now()), parting });
  }

  end(picture: string): void {
    this.note({ ...this.last, picture });
  }

  private note(entry: Omit<Entry, "at">): void {
    this.last = { ...entry, at: Date.now() };
    this.picture = entry.picture;
    this.lastAt = performance.now();
    this.ledger.write(this.last);
  }
}
