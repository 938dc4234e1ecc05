import { quote } from "../document/printable.ts";
import type { Binding, Condition, Mapped } from "./binding.ts";
import { type Datum, type Found, isList, type Scalar } from "./entry.ts";
import {
  formatNumber,
  isMomentFormat,
  type NumberFormat,
  shorterReadouts,
  widestReadout,
  writeDigits,
} from "./format.ts";
import type { Region } from "./locale.ts";
import { readMeasure } from "./measure.ts";
import { type Moment, readMoment } from "./moment.ts";
import { formatMoment, widestMoment } from "./moment-format.ts";
import { isNoReading, numberOf, wholeNumber } from "./number.ts";
import { joinReadout, type Readout } from "./readout.ts";
import { isOn, stateOf } from "./state.ts";
import type { Values } from "./values.ts";

const PLACEHOLDER = "–";
/** A scaled number is taken to be a whole number of millionths if it is off by no more than this share, a few last bits. */
const ROUND_PARTS = 1e6;
const DUST_SHARE = 1e-15;
const BARE_NUMBER = /^([-+]?)([\d.]+)$/;

/** One key, which somebody keeps current with `Values.follow`. */
export interface Followed {
  readonly key: string;
  readonly entry: Found | undefined;
  readonly values: Values;
  /** Passes on the first warning about this key, and no more. */
  warn(message: string): void;
}

/** Gives a reading that is refreshed before each use. With `needsNumber`, other text draws a warning. */
export type Read = (binding: Binding, needsNumber?: boolean) => Reading;

/** One widget's view of one key. */
export class Reading<Entry extends Mapped = Mapped> {
  value: Datum | undefined;
  /** After scale and offset; NaN if the value is missing or holds no number. */
  number = Number.NaN;
  /** There is a value, and it is not a word such as `unavailable`. */
  hasReading = false;
  stale = false;
  mapping: Entry | undefined;
  readonly binding: Binding<Entry>;
  readonly source: Followed;
  /** The binding's format, filled in from the layout's region. */
  readonly style: NumberFormat & Region;
  private readonly readout: Readout = { text: "", unit: "", spaced: undefined };
  private readonly scale: number;
  private readonly offset: number;
  private readonly staleAfter: number;
  private readonly reformats: boolean;
  private readonly needsNumber: boolean;
  /** It has no map, and its format is one for numbers. */
  private readonly showsNumbers: boolean;
  /** Fast path: so it is, and its value is a number. */
  private isPlainNumber = false;
  /** The value, or the last item of a list. */
  private scalar: Scalar | undefined;
  private moment: Moment | undefined;
  private momentText: string | undefined;
  private wallNow = 0;

  constructor(source: Followed, binding: Binding<Entry>, region: Region = {}, needsNumber = false) {
    this.source = source;
    this.binding = binding;
    this.scale = binding.scale ?? 1;
    this.offset = binding.offset ?? 0;
    this.staleAfter = binding.stale ?? Infinity;
    this.reformats = (binding.decimals ?? binding.format ?? binding.scale ?? binding.offset) !== undefined;
    const isForNumbers = binding.format !== "list" && !isMomentFormat(binding.format);
    this.needsNumber = (needsNumber || this.reformats) && isForNumbers;
    this.showsNumbers = isForNumbers && !binding.map;
    this.style = { ...binding, locale: binding.locale ?? region.locale, timezone: binding.timezone ?? region.timezone };
  }

  /** Returns the `now` at which to refresh again even if nothing is set, or Infinity. */
  refresh(now: number, wallNow: number): number {
    const { entry } = this.source;
    if (entry?.value !== this.value) this.take(entry?.value);
    const deadline = entry ? Math.min(entry.expiresAt, entry.updatedAt + this.staleAfter) : Infinity;
    this.stale = deadline <= now;
    const due = this.stale ? Infinity : deadline;
    const { format } = this.style;
    if (this.showsNumbers || !isMomentFormat(format)) return due;
    const shown = this.moment && formatMoment(this.moment, format, this.style, wallNow);
    this.momentText = shown?.text;
    this.wallNow = wallNow;
    if (!shown) this.warn(`a ${format === "time" ? "time" : "date"}`, "one such as 2026-03-09T14:05:00Z");
    return Math.min(due, now + (shown?.lastsMs ?? Infinity));
  }

  scaled(number: number): number {
    const product = number * this.scale;
    const scaled = product + this.offset;
    if (!Number.isFinite(scaled)) return Number.NaN;
    if (scaled === number) return number;
    // 0.57 times 100 falls short of 57 in binary, and would miss a threshold there.
    const round = Math.round(scaled * ROUND_PARTS) / ROUND_PARTS;
    const isDust = Math.abs(round - scaled) < (Math.abs(product) + Math.abs(this.offset)) * DUST_SHARE;
    return isDust ? round : scaled;
  }

  /** One value, or an item of a list, as a number after scale and offset. */
  numberIn(item: Scalar | undefined): number {
    return this.scaled(typeof item === "string" ? readMeasure(item, this.binding) : numberOf(item));
  }

  /** A list's numbers after scale and offset, with NaN for each gap. Undefined if the value is no list. */
  get numbers(): number[] | undefined {
    return isList(this.value) ? this.value.map((item) => this.numberIn(item)) : undefined;
  }

  /** The value as it is shown; valid until the next call. */
  format(): Readout {
    if (this.isPlainNumber) return formatNumber(this.number, this.style, this.readout);
    return this.write(this.style, this.momentText);
  }

  /** The value as a machine reads it, in a QR code or a file's name: with no locale and no typographic signs. */
  machineText(): string {
    const style = { ...this.style, locale: undefined, ascii: true };
    const shown =
      this.moment && isMomentFormat(style.format) && formatMoment(this.moment, style.format, style, this.wallNow);
    const { text, unit } = this.write(style, shown ? shown.text.replace("\u00a0", " ") : undefined);
    return text + joinReadout({ text: "", unit }).replace("\u00a0", " ");
  }

  /** Ever shorter readouts that are still true, for when `format` does not fit. None for words, which can be cut. */
  shorter(): Readout[] {
    // Digits that were sent as text, with nothing to say that they measure anything, may be a telephone number.
    const isCode = typeof this.scalar === "string" && !this.isStyled;
    return this.isNumeric && !isCode ? shorterReadouts(this.number, this.style, { ...this.format() }) : [];
  }

  /** Whether `format` gives a number, as against words, a moment or a placeholder. */
  get isNumeric(): boolean {
    if (this.isPlainNumber) return true;
    const { scalar, style } = this;
    if (Number.isNaN(this.number) || this.mapping?.text !== undefined) return false;
    if (style.format === "list" || isMomentFormat(style.format)) return false;
    return typeof scalar === "string" ? !this.isAsSent(scalar) : typeof scalar === "number" || this.reformats;
  }

  /** The readout to size text for, given the ends of the ranges that the widget knows. */
  widest(ends: readonly number[]): Readout {
    const { style } = this;
    const words = [...(this.binding.map?.values() ?? [])].map(({ text = "" }) => text);
    const text = words.reduce((longest, word) => (word.length > longest.length ? word : longest), "");
    const usual = isMomentFormat(style.format)
      ? { text: (style.prefix ?? "") + widestMoment(style.format, style), unit: style.unit ?? "" }
      : widestReadout(style, ends);
    return text.length > usual.text.length + usual.unit.length ? { text, unit: "" } : usual;
  }

  /** Whether there is a reading that is not false, zero, off, no or empty. */
  get isOn(): boolean {
    const { value } = this;
    if (!isList(value)) return value !== undefined && isOn(value);
    return value.length > 1 || (value.length === 1 && isOn(value[0]));
  }

  /** On or off, by its source's word or else its own. Undefined for a word that says neither. */
  get state(): boolean | undefined {
    const { values, key } = this.source;
    return values.description(key)?.on ?? (typeof this.value === "string" ? stateOf(this.value) : this.isOn);
  }

  /** A limit that is NaN, as that of a key with no reading is, is not met. */
  meets({ equals, min, max, not = false }: Omit<Condition<number>, "bind">): boolean {
    if (this.value === undefined) return not;
    if (equals === undefined && min === undefined && max === undefined) return this.isOn !== not;
    const text = String(this.value);
    const isEqual =
      equals === undefined ||
      text.toLowerCase() === equals.text.toLowerCase() ||
      (equals.number !== undefined && !isList(this.value) && wholeNumber(text) === equals.number);
    return (isEqual && (min === undefined || this.number >= min) && (max === undefined || this.number <= max)) !== not;
  }

  private take(value: Datum | undefined): void {
    const { format } = this.style;
    const number = typeof value === "number" && this.showsNumbers ? this.scaled(value) : Number.NaN;
    this.isPlainNumber = !Number.isNaN(number);
    if (this.isPlainNumber) {
      this.value = this.scalar = value as number;
      this.number = number;
      this.hasReading = true;
      return;
    }
    const last = isList(value) ? value.at(-1) : value;
    const scalar = Number.isNaN(last) ? undefined : last;
    this.value = value;
    this.scalar = scalar;
    this.hasReading = scalar !== undefined && !(typeof scalar === "string" && isNoReading(scalar));
    if (format === "list" && isList(value)) this.hasReading = value.some((item) => !Number.isNaN(item));
    this.number = this.numberIn(scalar);
    this.mapping = value === undefined ? undefined : this.mapped(value);
    if (format !== undefined && isMomentFormat(format)) {
      this.moment = scalar === undefined ? undefined : readMoment(scalar, (number) => this.scaled(number));
    }
    if (this.needsNumber && typeof scalar === "string" && Number.isNaN(this.number)) {
      this.warn("a number", "a plain number, such as 1234.5");
    }
  }

  private mapped(value: Datum): Entry | undefined {
    const { map } = this.binding;
    if (!map) return undefined;
    const text = String(value).toLowerCase();
    const exact = map.get(text);
    const number = exact || isList(value) ? undefined : wholeNumber(text);
    if (number !== undefined) for (const [name, entry] of map) if (wholeNumber(name) === number) return entry;
    return exact;
  }

  private warn(wanted: string, advice: string): void {
    if (!this.hasReading || this.mapping) return;
    const problem = `The layout needs ${wanted} for ${quote(this.source.key)}, and ${quote(this.scalar)} is not clearly one.`;
    this.source.warn(`${problem} It is shown as it is. Send ${advice}.`);
  }

  /** Text that starts with a number keeps its own unit and spelling, unless the layout asks for another. */
  private isAsSent(text: string): boolean {
    return !this.isStyled && !BARE_NUMBER.test(text);
  }

  private get isStyled(): boolean {
    const { unit, prefix, grouping, sign } = this.style;
    return Boolean(this.reformats || unit || prefix || grouping || sign);
  }

  private write(style: NumberFormat, momentText: string | undefined): Readout {
    const { value, scalar, mapping } = this;
    if (mapping?.text !== undefined) return this.plain(mapping.text);
    if (style.format === "list" && this.hasReading) {
      const items = (isList(value) ? value : [value as Scalar]).filter((item) => !Number.isNaN(item));
      const texts = items.map((item) => this.writeItem(item, style));
      return this.plain(texts.join(", "), style.unit);
    }
    if (momentText !== undefined) return this.plain((style.prefix ?? "") + momentText, style.unit);
    const overflows = typeof scalar === "number" && Number.isNaN(this.number);
    if (scalar === undefined || overflows) return this.plain(this.binding.placeholder ?? PLACEHOLDER);
    if (!this.isNumeric) return this.plain(String(scalar));
    // 007 and 1.10 keep the digits that they were sent with; a unit of the layout's replaces one in the text.
    const bare = typeof scalar === "string" && !this.reformats && BARE_NUMBER.exec(scalar);
    if (!bare) return formatNumber(this.number, style, this.readout);
    return writeDigits(
      bare[1] === "-" && this.number === 0 ? "" : bare[1],
      bare[2],
      style.unit ?? "",
      style,
      this.readout,
    );
  }

  private writeItem(item: Scalar, style: NumberFormat): string {
    const text = this.mapped(item)?.text;
    return text ?? (typeof item === "number" ? formatNumber(this.scaled(item), style).text : String(item));
  }

  private plain(text: string, unit = ""): Readout {
    this.readout.text = text;
    this.readout.unit = unit;
    this.readout.spaced = undefined;
    return this.readout;
  }
}
