import { isGroup } from "../../../core/document/data.ts";
import { quote } from "../../../core/document/printable.ts";
import { wholeNumber } from "../../../core/values/number.ts";
import { parseSample } from "../../values/prometheus.ts";
import { type Content, eachLine } from "./answer.ts";
import { parseSelector } from "./selector.ts";

const RATE = /^\s*rate\s*\((.*)\)\s*$/s;

interface Pick {
  key: string;
  /** A path or a selector. */
  target: string;
  isRate: boolean;
}

/** By series, or for JSON by path. */
type Counters = Map<string, number>;

/** Takes from each answer what `pick` names. It remembers the last answer's counters, for rates. */
export class Picker {
  private readonly picks: Pick[];
  private last: { at: number; counters: Counters[] } | undefined;

  constructor(picks: ReadonlyMap<string, string>) {
    this.picks = [...picks].map(([key, text]) => ({
      key,
      target: RATE.exec(text)?.[1].trim() ?? text,
      isRate: RATE.test(text),
    }));
  }

  get hasRates(): boolean {
    return this.picks.some(({ isRate }) => isRate);
  }

  /** `at` is when the answer came, in milliseconds. */
  async pick(content: Exclude<Content, { kind: "picture" }>, at: number): Promise<{ data: object; problem?: string }> {
    const { picks, last } = this;
    let found: unknown[];
    let counters: Counters[];
    if (content.kind === "metrics") {
      counters = await select(content.text, picks);
      found = counters.map((series) => (series.size > 0 ? sum(series.values()) : undefined));
    } else {
      found = picks.map(({ target }) => follow(content.data, target.split(".")));
      counters = found.map((it) => new Map([["", countOf(it)]]));
    }
    this.last = { at, counters };
    const values = picks.map(({ key, isRate }, index) => {
      const value = isRate
        ? last && increase(last.counters[index], counters[index]) / ((at - last.at) / 1000)
        : found[index];
      return [key, typeof value === "number" && !Number.isFinite(value) ? undefined : value];
    });
    const missed = picks.find((_, index) => found[index] === undefined);
    return {
      data: Object.fromEntries(values),
      problem: missed && `Its answer has no ${quote(missed.target)}, for ${quote(missed.key)}.`,
    };
  }
}

async function select(text: string, picks: readonly Pick[]): Promise<Counters[]> {
  const selectors = picks.map(({ target }) => parseSelector(target));
  const found = picks.map((): Counters => new Map());
  await eachLine(text, (line) => {
    const sample = selectors.some(({ name }) => line.startsWith(name)) ? parseSample(line) : undefined;
    for (const [index, { name, matches }] of sample ? selectors.entries() : []) {
      if (sample?.name === name && matches(sample.labels)) found[index].set(sample.series, sample.value);
    }
  });
  return found;
}

function countOf(value: unknown): number {
  if (typeof value === "string") return wholeNumber(value) ?? Number.NaN;
  return typeof value === "number" ? value : Number.NaN;
}

function sum(numbers: Iterable<number>): number {
  return [...numbers].reduce((total, number) => total + number, 0);
}

/** Series by series, so that one that comes or goes is no jump. A counter that fell has started again from 0. */
function increase(before: Counters, now: Counters): number {
  const steps = [...now].flatMap(([series, count]) => {
    const earlier = before.get(series);
    return earlier === undefined ? [] : [count < earlier ? count : count - earlier];
  });
  return steps.length > 0 ? sum(steps) : Number.NaN;
}

/** A member's name can hold dots itself. A list has `length`, and counts from its end with -1. */
function follow(data: unknown, path: readonly string[]): unknown {
  if (path.length === 0) return data;
  if (Array.isArray(data)) {
    const [name, ...rest] = path;
    return follow(name === "length" ? data.length : /^-?\d+$/.test(name) ? data.at(Number(name)) : undefined, rest);
  }
  for (let length = path.length; isGroup(data) && length > 0; length--) {
    const name = path.slice(0, length).join(".");
    const found = Object.hasOwn(data, name) ? follow(data[name], path.slice(length)) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}
