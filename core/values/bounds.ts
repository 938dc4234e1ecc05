import type { Binding, Bound, Condition } from "./binding.ts";
import { isMomentFormat } from "./format.ts";
import { convertsItself, type Measure } from "./measure.ts";
import type { Read, Reading } from "./reading.ts";

/** A bound as it is now. It is NaN while its key has no reading. */
export interface LiveBound {
  readonly number: number;
}

export function readBound(bound: Bound, read: Read): LiveBound {
  return typeof bound === "number" ? { number: bound } : read(bound, true);
}

/** Reads bounds in the unit of the value that they bound, so that `900G` lies halfway to `1.8T`. */
export function readingAs(read: Read, measure: Measure | undefined): Read {
  if (!measure || convertsItself(measure) || isMomentFormat(measure.format)) return read;
  const { format, unit } = measure;
  return (binding, needsNumber) => read({ format, unit, ...binding }, needsNumber);
}

/** The keys among some bounds. */
export function boundBindings(...bounds: readonly (Bound | undefined)[]): Binding[] {
  return bounds.filter((bound) => typeof bound === "object");
}

export function conditionBindings({ bind, min, max }: Condition): Binding[] {
  return [{ bind }, ...boundBindings(min, max)];
}

/** Gives the function that says whether a condition holds now. */
export function readCondition({ bind, equals, min, max, not }: Condition, read: Read): () => boolean {
  const reading: Reading = read({ bind });
  const [low, high] = [min, max].map((bound) => (bound === undefined ? undefined : readBound(bound, read)));
  return () => reading.meets({ equals, not, min: low?.number, max: high?.number });
}
