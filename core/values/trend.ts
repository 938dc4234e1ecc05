import type { Found } from "./entry.ts";
import { type Measure, readMeasure } from "./measure.ts";
import { numberOf } from "./number.ts";

/** About a point for every other pixel of a typical chart. */
export const TREND_STEPS = 150;
export const AGGREGATES = ["mean", "min", "max", "last"] as const;

export type Aggregate = (typeof AGGREGATES)[number];
/** From this time on, the number was this. NaN starts a gap. */
export type Sample = readonly [time: number, number: number];

/** A trend's numbers, oldest first. A gap is NaN, or null after a passage through JSON. */
export interface Steps {
  start: number;
  stepMs: number;
  numbers: readonly (number | null)[];
}

function slot(step: number): number {
  return ((step % TREND_STEPS) + TREND_STEPS) % TREND_STEPS;
}

/** A key's numbers over a window of time, one for each step. A number holds until the next, or until it is stale. */
export class Trend {
  readonly stepMs: number;
  private readonly aggregate: Aggregate;
  private readonly staleAfter: number;
  private readonly read: (text: string) => number;
  /** A ring of the steps before `step`. NaN is a gap. */
  private readonly closed = new Float64Array(TREND_STEPS).fill(Number.NaN);
  /** The step of the last sample, with its aggregate up to that sample and the milliseconds that went into it. */
  private step = -Infinity;
  private sofar = Number.NaN;
  private weight = 0;
  private held = Number.NaN;
  private heldFrom = -Infinity;
  private heldUntil = Infinity;

  constructor(windowMs: number, aggregate: Aggregate = "mean", staleAfter = Infinity, measure: Measure = {}) {
    this.read = (text) => readMeasure(text, measure);
    this.stepMs = windowMs / TREND_STEPS;
    this.aggregate = aggregate;
    this.staleAfter = staleAfter;
  }

  /** `time` is that of a removal. */
  record(entry: Found | undefined, time: number): void {
    if (!entry) this.add(time, Number.NaN, Infinity);
    else
      this.add(
        entry.updatedAt,
        numberOf(entry.value, this.read),
        Math.min(entry.expiresAt, entry.updatedAt + this.staleAfter),
      );
  }

  /** The number for a step, or NaN. The last number is taken to hold on, so the answer does not depend on when it is asked. */
  at(step: number): number {
    if (step > this.step) return step * this.stepMs < this.heldUntil ? this.held : Number.NaN;
    if (step === this.step) return this.withHeld(this.heldFor((step + 1) * this.stepMs));
    return step >= this.step - TREND_STEPS ? this.closed[slot(step)] : Number.NaN;
  }

  /** All that it knows, or undefined if that is nothing. */
  steps(): Steps | undefined {
    if (this.step === -Infinity) return undefined;
    const first = this.step - TREND_STEPS;
    const numbers = Array.from({ length: TREND_STEPS + 1 }, (_, index) => this.at(first + index));
    return { start: first * this.stepMs, stepMs: this.stepMs, numbers };
  }

  /** Takes another trend's past. That is moved to the nearest step, or each number would be smeared over two. */
  adopt({ start, stepMs, numbers }: Steps): void {
    const nearest = Math.round(start / stepMs);
    // Its last step must not land after this one's, which would lose it.
    const first = nearest - Number(stepMs === this.stepMs && nearest + numbers.length - 2 === this.step);
    this.backfill([...numbers, null].map((number, index) => [(first + index) * stepMs, number ?? Number.NaN]));
  }

  /** Takes what happened before its last sample from another record of it, oldest first, wherever that has numbers. */
  backfill(samples: readonly Sample[]): void {
    const past = new Trend(this.stepMs * TREND_STEPS, this.aggregate);
    const end = this.step === -Infinity ? Infinity : (this.step + 1) * this.stepMs;
    for (const [time, number] of samples) if (time < end) past.add(time, number, Infinity);
    if (past.step === -Infinity) return;
    if (this.step === -Infinity) this.add(past.heldFrom - this.stepMs, Number.NaN, Infinity);
    for (let step = this.step - TREND_STEPS; step < this.step; step++) {
      if (!Number.isNaN(past.at(step))) this.closed[slot(step)] = past.at(step);
    }
    if (this.weight > 0 || Number.isNaN(past.at(this.step))) return;
    this.sofar = past.at(this.step);
    this.weight = Math.max(0, this.heldFrom - this.step * this.stepMs);
  }

  private add(given: number, number: number, until: number): void {
    const time = Math.max(given, this.heldFrom);
    // The slack keeps the very start of a step from rounding into the one before.
    const step = Math.floor(time / this.stepMs + 1e-6);
    if (step > this.step) {
      for (let past = Math.max(this.step, step - TREND_STEPS); past < step; past++)
        this.closed[slot(past)] = this.at(past);
      this.step = step;
      this.sofar = Number.NaN;
      this.weight = 0;
      this.heldFrom = step * this.stepMs;
      // A number that ends as the step starts is no part of it.
      if (Math.min(time, this.heldUntil) - this.heldFrom < this.stepMs * 1e-6) this.held = Number.NaN;
    }
    const heldMs = this.heldFor(time);
    this.sofar = this.withHeld(heldMs);
    this.weight += heldMs;
    this.held = number;
    this.heldFrom = time;
    this.heldUntil = until;
  }

  private heldFor(time: number): number {
    return Number.isNaN(this.held) ? 0 : Math.max(0, Math.min(time, this.heldUntil) - this.heldFrom);
  }

  private withHeld(heldMs: number): number {
    const { sofar, held, aggregate, weight } = this;
    if (Number.isNaN(held)) return sofar;
    if (Number.isNaN(sofar) || aggregate === "last") return held;
    if (aggregate !== "mean") return Math[aggregate](sofar, held);
    return weight === 0 ? held : sofar + (held - sofar) * (heldMs / (weight + heldMs));
  }
}
