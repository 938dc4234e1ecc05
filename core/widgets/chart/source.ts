import type { View } from "../../layout/widget.ts";
import { type Datum, isList, type Scalar } from "../../values/entry.ts";
import { instantOf, readMoment } from "../../values/moment.ts";
import { wholeNumber } from "../../values/number.ts";
import type { Reading } from "../../values/reading.ts";
import type { Trend } from "../../values/trend.ts";
import type { Series } from "./settings.ts";

/** A smaller `x` is a count, an hour or a year sooner than a Unix time before 1973. */
const FIRST_UNIX_TIME = 1e8;

/** A list's numbers, and what its `x` says of their places. */
export type Listed = { numbers: readonly number[] } & (
  | { kind: "nothing" }
  | { kind: "names"; names: readonly string[] }
  | { kind: "times" | "dates" | "numbers"; places: readonly number[] }
);

function placeOf(
  x: Scalar,
  zone: string | undefined,
): [kind: "times" | "dates" | "numbers", place: number] | undefined {
  const [number, moment] = [wholeNumber(String(x)), readMoment(x)];
  if (moment?.kind === "date") return ["dates", instantOf(moment, zone)];
  if (number !== undefined && (number < FIRST_UNIX_TIME || !moment)) return ["numbers", number];
  return moment && moment.kind !== "time" ? ["times", instantOf(moment, zone)] : undefined;
}

function listed(numbers: readonly number[], xs: readonly Scalar[], zone: string | undefined): Listed {
  const known = numbers.flatMap((number, index) => {
    const x = xs[index];
    return x === undefined || Number.isNaN(x) ? [] : [{ number, found: placeOf(x, zone) }];
  });
  if (known.length === 0) return { kind: "nothing", numbers };
  const points = known.flatMap(({ number, found }) => (found ? [{ number, kind: found[0], place: found[1] }] : []));
  if (points.length < known.length || new Set(points.map(({ kind }) => kind === "numbers")).size > 1) {
    const names = numbers.map((_, index) => (Number.isNaN(xs[index]) ? "" : String(xs[index] ?? "")));
    return { kind: "names", names, numbers };
  }
  points.sort((a, b) => a.place - b.place);
  const kind = points.some(({ kind }) => kind === "times") ? "times" : points[0].kind;
  return { kind, places: points.map(({ place }) => place), numbers: points.map(({ number }) => number) };
}

/** Where one series gets its numbers: a list that was sent whole, or else the key's past. */
export class Source {
  readonly series: Series;
  readonly reading: Reading;
  readonly trend: Trend | undefined;
  private readonly parallel: Reading | undefined;
  private readonly zone: string | undefined;
  private last: { value: Datum; xs: Datum | undefined; list: Listed } | undefined;

  constructor(view: View, series: Series) {
    const { bind, stale, measure, x, y, recording } = series;
    this.series = series;
    this.reading = view.read({ bind, stale, ...measure }, true);
    this.trend = recording && view.history(recording);
    this.parallel = x !== undefined && y === undefined ? view.read({ bind: x }) : undefined;
    this.zone = view.screen.timezone;
  }

  /** Undefined while the key holds no list. */
  get list(): Listed | undefined {
    const { value } = this.reading;
    const xs = this.parallel?.value;
    if (!isList(value)) return undefined;
    if (this.last?.value !== value || this.last.xs !== xs) this.last = { value, xs, list: this.read(xs) };
    return this.last.list;
  }

  private read(parallel: Datum | undefined): Listed {
    const { reading, series, zone } = this;
    const { key, values } = reading.source;
    if (series.y === undefined) return listed(reading.numbers ?? [], isList(parallel) ? parallel : [], zone);
    // As in `each`, a member may be written with a dot before it.
    const column = (member: string): Scalar[] => values.column(key, member.replace(/^\./, ""));
    const numbers = column(series.y).map((item) => reading.numberIn(item));
    return listed(numbers, series.x === undefined ? [] : column(series.x), zone);
  }
}
