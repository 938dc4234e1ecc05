import type { NumberFormat } from "./format.ts";
import type { Region } from "./locale.ts";

/** What a `map` shows for a value. A layout's entries also hold colours. */
export interface Mapped {
  text?: string;
}

/** A key, and how its value is read and shown. */
export interface Binding<Entry extends Mapped = Mapped> extends Omit<NumberFormat, "ascii" | "locale">, Region {
  bind: string;
  scale?: number;
  offset?: number;
  stale?: number;
  /** How long a graphic takes to reach a new number. */
  ease?: number;
  /** By text in lower case. */
  map?: ReadonlyMap<string, Entry>;
  placeholder?: string;
  /** It reads what a control has asked of the key, while there is such a thing. */
  showsAsked?: boolean;
}

/** A `min`, a `max` or the like: a number, or the key that holds it. */
export type Bound = number | Binding<never>;

/** What `equals` names. With a `number`, any way of writing that number matches too. */
export interface Equal {
  text: string;
  number?: number;
}

export interface Condition<Limit = Bound> {
  bind: string;
  equals?: Equal;
  min?: Limit;
  max?: Limit;
  not?: boolean;
}
