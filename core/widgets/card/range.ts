import { clamp } from "../../geometry.ts";
import type { Bound } from "../../values/binding.ts";
import { type LiveBound, readBound } from "../../values/bounds.ts";
import type { Read } from "../../values/reading.ts";

export interface Range {
  readonly min: number;
  readonly max: number;
}

export interface RangeSpec {
  min: Bound;
  max: Bound;
  origin?: Bound;
}

/** How far a number is from `min` to `max`, 0 to 1. Either may be the larger. */
export function fractionOf(number: number, { min, max }: Range): number {
  if (Number.isNaN(number)) return 0;
  return min === max ? Number(number >= max) : clamp((number - min) / (max - min), 0, 1) || 0;
}

/** A range whose ends can be keys. An end is NaN while its key has no reading. */
export class LiveRange implements Range {
  private readonly low: LiveBound;
  private readonly high: LiveBound;
  private readonly start: LiveBound | undefined;

  constructor({ min, max, origin }: RangeSpec, read: Read) {
    this.low = readBound(min, read);
    this.high = readBound(max, read);
    this.start = origin === undefined ? undefined : readBound(origin, read);
  }

  get min(): number {
    return this.low.number;
  }

  get max(): number {
    return this.high.number;
  }

  get hasOrigin(): boolean {
    return this.start !== undefined;
  }

  /** Whether a graphic can show this number. */
  holds(number: number): boolean {
    return !Number.isNaN(number + this.min + this.max + (this.start?.number ?? 0));
  }

  /** The value that a graphic on a circle grows from. */
  get originNumber(): number {
    return this.start?.number ?? 0;
  }

  /** Where a graphic grows from, 0 to 1. */
  get origin(): number {
    return this.start ? fractionOf(this.start.number, this) : 0;
  }

  /** Where a graphic of this number ends, 0 to 1: at its origin, if it cannot be shown. */
  reach(number: number): number {
    return this.holds(number) ? fractionOf(number, this) : this.origin;
  }
}
