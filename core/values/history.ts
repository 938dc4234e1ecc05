import type { Found } from "./entry.ts";
import { Glide } from "./glide.ts";
import { Lines } from "./lines.ts";
import { convertsItself, type Measure } from "./measure.ts";
import { type Aggregate, type Sample, type Steps, TREND_STEPS, Trend } from "./trend.ts";
import type { Values } from "./values.ts";

/** A bounded memory of one key's past. */
export interface History {
  record(entry: Found | undefined, time: number): void;
}

/** Asks for a key's past to be kept. Those who ask with the same `key` and `id` share one history. */
export class Recording<Kind extends History = History> {
  readonly key: string;
  readonly id: string;
  readonly create: () => Kind;

  private constructor(key: string, id: string, create: () => Kind) {
    this.key = key;
    this.id = id;
    this.create = create;
  }

  static trend(
    key: string,
    windowMs: number,
    aggregate: Aggregate = "mean",
    staleAfter = Infinity,
    measure: Measure = {},
  ): Recording<Trend> {
    const id = ["trend", windowMs, aggregate, staleAfter, measure.format, measure.unit, convertsItself(measure)].join(
      " ",
    );
    return new Recording(key, id, () => new Trend(windowMs, aggregate, staleAfter, measure));
  }

  static lines(key: string): Recording<Lines> {
    return new Recording(key, "lines", () => new Lines());
  }

  static glide(key: string, ms: number): Recording<Glide> {
    return new Recording(key, `glide ${ms}`, () => new Glide(ms));
  }

  /** The same for another key, as each item of a list has. */
  withKey(key: string): Recording<Kind> {
    return new Recording(key, this.id, this.create);
  }
}

interface Kept {
  readonly history: History;
  /** For each who keeps it, the function that draws it again. */
  readonly keepers: Set<{ redraw?: () => void }>;
  readonly stop: () => void;
}

export interface SavedTrend extends Steps {
  key: string;
  id: string;
}

const all = new WeakMap<Values, Histories>();

/** The pasts that are being kept of some values. */
export class Histories {
  /** Told whenever a trend starts to be kept, so that a source can `backfill` it. */
  readonly onTrend = new Set<(key: string, windowMs: number) => void>();
  private readonly values: Values;
  private readonly byKey = new Map<string, Map<string, Kept>>();
  private readonly restored = new Map<string, SavedTrend[]>();

  private constructor(values: Values) {
    this.values = values;
  }

  static of(values: Values): Histories {
    if (!all.has(values)) all.set(values, new Histories(values));
    return all.get(values) as Histories;
  }

  /**
   * Records until the function that it returns is called. To carry a past over to another layout, keep what that asks
   * for before letting go. `redraw` is called when the past changes with no change to the key.
   */
  keep(recording: Recording, redraw?: () => void): () => void {
    const { key, id } = recording;
    const ofKey = this.byKey.get(key) ?? new Map<string, Kept>();
    const kept = ofKey.get(id) ?? this.start(recording);
    const keeper = { redraw };
    this.byKey.set(key, ofKey.set(id, kept));
    kept.keepers.add(keeper);
    const { history } = kept;
    if (kept.keepers.size === 1 && history instanceof Trend) {
      for (const listener of this.onTrend) listener(key, history.stepMs * TREND_STEPS);
    }
    return () => {
      if (!kept.keepers.delete(keeper) || kept.keepers.size > 0) return;
      kept.stop();
      ofKey.delete(id);
      if (ofKey.size === 0) this.byKey.delete(key);
    };
  }

  /** The history of a recording that is being kept. */
  get<Kind extends History>({ key, id }: Recording<Kind>): Kind | undefined {
    return this.byKey.get(key)?.get(id)?.history as Kind | undefined;
  }

  /** How far back the longest trend of a key reaches, or 0 if it has none. */
  windowMs(key: string): number {
    if (!this.byKey.has(key)) return 0;
    return Math.max(0, ...this.trendsOf(key).map(([, trend]) => trend.stepMs * TREND_STEPS));
  }

  /** Gives a key's trends its past, oldest first and on the values' clock. Set its present value before this. */
  backfill(key: string, samples: readonly Sample[]): void {
    for (const { history, keepers } of this.byKey.get(key)?.values() ?? []) {
      if (!(history instanceof Trend)) continue;
      history.backfill(samples);
      for (const { redraw } of keepers) redraw?.();
    }
  }

  save(): SavedTrend[] {
    return [...this.byKey.keys()].flatMap((key) => this.saved(key));
  }

  /** Gives saved trends back, now or when a layout asks for them. */
  restore(trends: readonly SavedTrend[]): void {
    for (const trend of trends) {
      const history = this.byKey.get(trend.key)?.get(trend.id)?.history;
      if (history instanceof Trend) history.adopt(trend);
      else this.restored.set(trend.key, [...(this.restored.get(trend.key) ?? []), trend]);
    }
  }

  private trendsOf(key: string): [id: string, trend: Trend][] {
    return [...(this.byKey.get(key) ?? [])].flatMap(([id, { history }]) =>
      history instanceof Trend ? [[id, history]] : [],
    );
  }

  private saved(key: string): SavedTrend[] {
    return this.trendsOf(key).flatMap(([id, trend]) => {
      const steps = trend.steps();
      return steps ? [{ key, id, ...steps }] : [];
    });
  }

  private start({ key, id, create }: Recording): Kept {
    const { values } = this;
    const history = create();
    const entry = values.lookup(key);
    if (entry) history.record(entry, entry.updatedAt);
    if (history instanceof Trend) {
      const restored = this.restored.get(key) ?? [];
      const own = restored.find((trend) => trend.id === id);
      if (own) restored.splice(restored.indexOf(own), 1);
      const past = own ?? this.saved(key)[0] ?? restored[0];
      if (past) history.adopt(past);
    }
    return {
      history,
      keepers: new Set(),
      stop: values.follow(key, (found) => history.record(found, values.changedAt)),
    };
  }
}
