import type { Rect } from "../../geometry.ts";
import type { Align } from "../../layout/schema/text.ts";
import type { Mapping, Threshold, ValueSpec } from "../../layout/schema/value.ts";
import type { Inputs, Read, Room } from "../../layout/widget.ts";
import { oneLine } from "../../text/breaking.ts";
import { type Fitter, isWords, LARGE_NUMBER_SIZE, LINE_HEIGHT, MIN_TEXT_SIZE, sameShape } from "../../text/fitting.ts";
import type { Reading } from "../../values/reading.ts";
import { joinReadout, type Readout } from "../../values/readout.ts";
import { addText } from "../lettering/add-text.ts";
import { areaOf, fitterFor, middleBaseline, type TextSlot } from "../lettering/setting.ts";
import type { Indicator } from "./indicator.ts";
import type { LiveRange } from "./range.ts";

/** Up to these widths, in em, a value has a say in the size that it shares. A longer one would make all the others small. */
const SHORT_EM = { number: 8, other: 4 };
/** Longer ones, such as addresses, share a size with each other; beyond this width each shrinks alone. */
const LONG_EM = 12;
/** A size at which units have their usual proportion, to measure in em by. */
const MEASURING_SIZE = 100;
/** Words wrap when one line would have them smaller than this share of their neighbours. */
const WRAP_BELOW = 0.7;
/** A tiny screen gives a line only what its digits and a unit's descenders need. */
const TINY_LINE_HEIGHT = 1.08;
/** A unit stands apart only if its number is then this many times as large. */
const APART_GAIN = 1.15;
/** Stands in for an open end of a threshold, in the guess at the widest value. */
const USUAL_NUMBER = 88;

export type ValuePlan = Pick<TextSlot, "area" | "align" | "size" | "least" | "baseline" | "overflow"> & {
  /** Where the unit stands, if not after the number. */
  unit?: Rect;
};

/** Places for a number and its unit apart, as in a dial. */
export interface Apart {
  number: Rect;
  unit: Rect;
}

interface ValueOptions {
  thresholds?: readonly Threshold[];
  range?: LiveRange;
  /** For a cell of a table: reads the keys of its row. */
  readItem?: Read;
}

/** A widget's value as text. The widget is fitted again when the room that it needs changes. */
export class LiveValue {
  readonly reading: Reading<Mapping>;
  readonly fitter: Fitter;
  readonly shown: Readout = { text: "", unit: "", spaced: undefined };
  /** The widest readout that the range and format suggest, or the present one if that is wider. */
  widest: Readout = { text: "", unit: "" };
  private sample = this.widest;
  private widestEm = 0;
  private isNumber = false;
  private readonly ends = [Number.NaN, Number.NaN];
  private readonly isCell: boolean;
  private readonly inputs: Inputs;
  private readonly spec: ValueSpec;
  private readonly range: LiveRange | undefined;

  constructor(inputs: Inputs, spec: ValueSpec, { thresholds = [], range, readItem }: ValueOptions) {
    const [read, isCell] = [readItem ?? inputs.read, readItem !== undefined];
    this.inputs = inputs;
    this.spec = spec;
    this.range = range;
    this.reading = read(spec, range !== undefined || thresholds.length > 0);
    this.fitter = fitterFor(inputs, spec, true);
    const limits = thresholds.flatMap(({ min, max }) =>
      [min, max].map((end) => (typeof end === "number" ? end : USUAL_NUMBER)),
    );
    // A column makes room for what is in it, and for no more.
    // And a tiny screen cannot keep room for a third digit that nothing suggests.
    if (limits.length === 0 && inputs.screen.metrics.tiny) limits.push(USUAL_NUMBER);
    if (!isCell) this.sample = this.reading.widest(range ? [] : limits);
    this.isCell = isCell;
    inputs.follow(() => this.update());
  }

  /** What it counts as among its siblings: itself, unless it is far longer than is usual. */
  get usual(): Readout {
    return this.isShort ? this.widest : this.sample;
  }

  /** The layout's own size for it, if it has one. */
  sizeIn({ whole }: Room): number | undefined {
    const { size } = this.spec;
    return size === undefined ? undefined : this.inputs.screen.metrics.exact(size, whole.height);
  }

  /** The largest size for a line of this height. */
  tallest(height: number): number {
    const isTight = this.inputs.screen.metrics.tiny && !this.inputs.isExact && !isWords(this.sample.text);
    return Math.max(MIN_TEXT_SIZE, Math.floor(height / (isTight ? TINY_LINE_HEIGHT : LINE_HEIGHT)));
  }

  /** The size that it would take alone. */
  largest(width: number, height: number, most = Infinity): number {
    return this.fitter.largest(
      this.usual,
      width,
      Math.max(MIN_TEXT_SIZE, Math.min(this.tallest(height), Math.floor(most))),
    );
  }

  /** Agrees on a size with the values of its kin. `shared` is that size, and `size` its own. */
  settle(room: Room, kin: string, usualArea: Rect, align: Align, most = Infinity): ValuePlan & { shared: number } {
    const { fitter, widest, spec } = this;
    const area = areaOf(spec, usualArea, { whole: room.whole, screen: this.inputs.screen });
    const own = this.sizeIn(room);
    if (own !== undefined) return { area, align, shared: Infinity, baseline: middleBaseline(area, fitter.face(own)) };
    let shared = room.agree(kin, this.largest(area.width, area.height, most));
    // Units are larger beside small numbers, so a smaller size can be the wider.
    if (shared < LARGE_NUMBER_SIZE) shared = room.agree(`small ${kin}`, fitter.largest(this.usual, area.width, shared));
    const baseline = middleBaseline(area, fitter.face(shared));
    const scrolls = spec.overflow !== undefined && spec.overflow !== "shrink";
    if (fitter.width(this.usual, shared) > area.width + 1 && this.usual === this.sample && !scrolls) {
      room.warn(`A value as long as "${joinReadout(this.sample)}" does not fit at a size that can be read.`);
    }
    if (this.isShort || scrolls) return { area, align, size: shared, shared, baseline };
    const alone = fitter.largest(
      widest,
      area.width,
      Math.min(shared, Math.max(MIN_TEXT_SIZE, Math.floor(area.height / LINE_HEIGHT))),
    );
    if (isWords(widest.text) && (alone < shared * WRAP_BELOW || fitter.width(widest, alone) > area.width)) {
      const { size, lines, keepsWords } = fitter.paragraph(
        joinReadout(widest),
        area.width,
        area.height,
        shared,
        MIN_TEXT_SIZE,
      );
      const isBetter = (size > alone && keepsWords) || fitter.width(widest, alone) > area.width;
      if (isBetter && lines.length > 1 && fitter.linesIn(area.height, size) > 1)
        return { area, align, size, shared, overflow: "wrap" };
    }
    return { area, align, size: this.widestEm <= LONG_EM ? room.agree(`long ${kin}`, alone) : alone, shared, baseline };
  }

  /**
   * As `settle`, in the middle. A unit that would make the number much smaller stands apart, if there is a place for that.
   * `limit` is told the size that it would take, and gives the most that it may.
   */
  settleInside(
    room: Room,
    kin: string,
    area: Rect,
    apart: Apart | undefined,
    limit = (_size: number): number => Infinity,
  ): ValuePlan & { shared: number } {
    const { fitter, spec, usual } = this;
    const isFree = [spec.size, spec.at, spec.overflow].every((setting) => setting === undefined) && this.isShort;
    const beside = this.largest(area.width, area.height);
    const unitFits =
      apart &&
      apart.unit.height >= MIN_TEXT_SIZE &&
      fitter.width({ text: usual.unit, unit: "" }, MIN_TEXT_SIZE) <= apart.unit.width;
    const alone =
      isFree && unitFits && usual.unit.length > 1
        ? fitter.largest({ text: usual.text, unit: "" }, apart.number.width, this.tallest(apart.number.height))
        : 0;
    const gains = alone > 0 && (alone >= beside * APART_GAIN || fitter.width(usual, beside) > area.width);
    // If one dial has its unit apart, so do all like it that can.
    const isApart = room.agree(`unit of ${kin}`, gains ? 0 : 1) === 0 && apart !== undefined && alone > 0;
    const most = limit(isApart ? alone : beside);
    if (!isApart) return this.settle(room, kin, area, "center", most);
    let size = room.agree(kin, Math.max(MIN_TEXT_SIZE, Math.min(alone, Math.floor(most))));
    if (size < LARGE_NUMBER_SIZE) size = room.agree(`small ${kin}`, size);
    return { area: apart.number, align: "center", size, shared: size, unit: apart.unit };
  }

  build(indicator: Indicator, plan: ValuePlan): void {
    const { view } = indicator;
    const { reading, spec, shown } = this;
    const shorter = (): Readout[] => (plan.unit ? [] : reading.shorter());
    const text = addText(view, spec, { ...plan, bold: true, role: "value", shorter });
    const size =
      plan.unit && Math.max(MIN_TEXT_SIZE, Math.floor(Math.min(plan.unit.height / LINE_HEIGHT, (plan.size ?? 0) / 2)));
    const unit =
      plan.unit &&
      addText(view, { font: spec.font, shadow: spec.shadow }, { area: plan.unit, align: "center", size, role: "unit" });
    indicator.addPart(() => {
      const { palette, isDead } = indicator;
      const color = spec.color === undefined ? palette.color : view.screen.theme.ink(spec.color, palette.surface);
      const unitColor = indicator.mutes ? palette.muted : color;
      const number = unit ? { text: shown.text, unit: "" } : shown;
      text.show(number, isDead ? palette.faint : color, isDead ? palette.faint : unitColor, reading.stale);
      unit?.show({ text: shown.unit, unit: "" }, isDead ? palette.faint : unitColor);
    });
  }

  private get isShort(): boolean {
    return this.widest === this.sample || this.widestEm <= (this.isNumber ? SHORT_EM.number : SHORT_EM.other);
  }

  private emOf(readout: Readout): number {
    return this.fitter.width(readout, MEASURING_SIZE) / MEASURING_SIZE;
  }

  private update(): boolean {
    const { shown, range, ends } = this;
    const { text, unit, spaced } = this.reading.format();
    const isSized = this.spec.size !== undefined && !this.isCell;
    let isAlike =
      this.widestEm > 0 &&
      (isSized ||
        (unit === shown.unit &&
          sameShape(text, shown.text) &&
          (this.widest === this.sample || this.isNumber === this.reading.isNumeric)));
    shown.text = text;
    shown.unit = unit;
    shown.spaced = spaced;
    if (range && !(Object.is(range.min, ends[0]) && Object.is(range.max, ends[1]))) {
      [ends[0], ends[1]] = [range.min, range.max];
      this.sample = this.reading.widest(ends.some(Number.isNaN) ? [] : ends);
      isAlike = false;
    }
    if (isAlike) return false;

    const { widest: before, sample } = this;
    const present = { text: oneLine(text), unit, spaced };
    const [presentEm, sampleEm] = [isSized ? 0 : this.emOf(present), this.emOf(sample)];
    this.widest = presentEm > sampleEm ? present : sample;
    this.isNumber = this.reading.isNumeric;
    this.widestEm = Math.max(presentEm, sampleEm);
    return this.widest !== before;
  }
}
