import type { NumberFormat } from "./format.ts";

export type Value = number | string | boolean | readonly number[];

/** Times are milliseconds on the caller's monotonic clock. */
export interface Entry {
  value: Value;
  updatedAt: number;
  /** Infinity for a value with no ttl. */
  expiresAt: number;
  /** @internal Its source was lost, and will say it again on its return. */
  isCutOff?: boolean;
}

export type Scalar = number | string | boolean;

/** What a layout finds under a key: a value, or a list that is stored item by item. NaN is an item with no value. */
export type Datum = Scalar | readonly Scalar[];

export interface Found {
  readonly value: Datum;
  readonly updatedAt: number;
  readonly expiresAt: number;
  /** @internal */
  readonly isCutOff?: boolean;
}

/** What a source knows of a key, for widgets that do not say otherwise. */
export interface Description {
  readonly name?: string;
  readonly icon?: string;
  readonly unit?: string;
  readonly decimals?: number;
  readonly format?: NumberFormat["format"];
  /** What to show for the present value: a door's `on` is "Open". */
  readonly text?: string;
  /** Whether the present value counts as on, where its words would mislead. */
  readonly on?: boolean;
}

export function isList(value: Datum | undefined): value is readonly Scalar[] {
  return Array.isArray(value);
}
