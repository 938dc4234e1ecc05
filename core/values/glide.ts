import { type Found, isList } from "./entry.ts";
import { numberOf } from "./number.ts";

/** Changes closer together than this share of the time count as one, which bounds the memory at any rate. */
const LEAST_SPACING = 1 / 32;

/**
 * A key's latest changes, each of which takes the same time to play out. They add up, so a change during another bends
 * the motion and does not jolt it. Where a graphic is then follows from the key's past alone.
 */
export class Glide {
  private readonly ms: number;
  /** Oldest first. The first has played out. */
  private steps = [{ time: -Infinity, number: Number.NaN }];

  constructor(ms: number) {
    this.ms = ms;
  }

  /** The number, as it was sent, at which it comes to rest. */
  get goal(): number {
    return this.steps[this.steps.length - 1].number;
  }

  get restsAt(): number {
    return this.steps[this.steps.length - 1].time + this.ms;
  }

  record(entry: Found | undefined, time: number): void {
    const { steps, ms } = this;
    const number = numberOf(entry && isList(entry.value) ? entry.value.at(-1) : entry?.value);
    const last = steps[steps.length - 1];
    if (number === last.number) return;
    while (steps.length > 1 && steps[1].time + ms <= time) steps.shift();
    // Nothing glides from or to no reading.
    if (Number.isNaN(number) || Number.isNaN(last.number)) this.steps = [{ time: -Infinity, number }];
    else if (time - last.time < ms * LEAST_SPACING) last.number = number;
    else steps.push({ time, number });
  }

  /** How far short of its goal it is, in the units of `place`. Those are turns if it `wraps`, and it goes the short way. */
  lag(now: number, place: (number: number) => number, wraps: boolean): number {
    const { steps, ms } = this;
    let lag = 0;
    for (let index = steps.length - 1; index > 0 && steps[index].time + ms > now; index--) {
      const change = place(steps[index].number) - place(steps[index - 1].number);
      const done = Math.max(0, now - steps[index].time) / ms;
      lag += (wraps ? change - Math.round(change) : change) * (1 - done * done * (3 - 2 * done));
    }
    return Number.isFinite(lag) ? lag : 0;
  }
}
