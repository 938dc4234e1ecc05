import type { ShownText } from "../../layout/widget.ts";
import type { Color } from "../../pixel/color.ts";
import { ALIGN_SHARE } from "../../scene/text.ts";
import { ellipsise, oneLine } from "../../text/breaking.ts";
import { type Face, widthOf } from "../../text/family.ts";
import { isWords, MIN_TEXT_SIZE, sameShape } from "../../text/fitting.ts";
import type { Readout } from "../../values/readout.ts";
import { Run } from "./run.ts";
import type { Setting, TextView } from "./setting.ts";
import { markWidth, StaleMark } from "./stale-mark.ts";

/** Figures go on shrinking to this many pixels, where edges are soft: hard to read is better than wrong. */
const MIN_FIGURE_SIZE = 6;
/** Stands for a number that there is no room for in any form, as in a spreadsheet. */
const NO_ROOM = "##";
/** A unit that would be clipped is set at this share of its number instead. */
const TIGHT_UNIT_SHARE = 0.5;

/** A line's faces and places, for one size and unit. */
interface Fit {
  size: number;
  unit: string;
  face: Face;
  unitFace: Face;
  gap: number;
  /** With the gap before it. */
  unitWidth: number;
  baseline: number;
}

/** One line of text with an optional smaller unit after it. Words can end in an ellipsis; figures give way otherwise. */
export class TextLine implements TextView {
  private readonly setting: Setting;
  private readonly run: Run;
  private unitRun: Run | undefined;
  private mark: StaleMark | undefined;
  private fit: Fit;
  private readonly given: Readout = { text: "", unit: "", spaced: undefined };
  private isStale = false;
  /** What it shows does not follow from the given text alone. */
  private isUnsettled = true;
  private isCut = false;
  /** The given text is shown as it is, at the usual size. */
  private isWhole = false;

  constructor(setting: Setting) {
    this.setting = setting;
    this.fit = this.measure(setting.size, "");
    this.run = new Run(setting.view.layer, this.fit.face, { shadowFor: setting.shadowFor });
  }

  show(readout: Readout, color: Color, unitColor = color, stale = false): void {
    const { given } = this;
    const isAlike =
      this.isWhole && readout.unit === given.unit && stale === this.isStale && readout.spaced === given.spaced;
    if (isAlike && sameShape(readout.text, given.text)) {
      // Fast path: other digits are as wide, so nothing moves.
      this.run.text = given.text = readout.text;
    } else if (
      readout.text !== given.text ||
      readout.unit !== given.unit ||
      stale !== this.isStale ||
      this.isUnsettled
    ) {
      if (readout.spaced !== given.spaced) this.fit.size = Number.NaN;
      given.text = readout.text;
      given.unit = readout.unit;
      given.spaced = readout.spaced;
      this.isStale = stale;
      this.arrange();
    }
    this.run.paint(color);
    this.unitRun?.paint(this.fit.unit === "°" ? color : unitColor);
    if (this.mark) this.mark.color = color;
  }

  shown(): ShownText[] {
    const { run, unitRun, setting, isCut } = this;
    const main = { role: setting.role, text: run.node.text, nodes: [run.node], cut: isCut };
    const role = setting.role === "value" ? "unit" : "other";
    return unitRun ? [main, { role, text: unitRun.node.text, nodes: [unitRun.node], cut: false }] : [main];
  }

  private arrange(): void {
    const { setting, isStale } = this;
    const text = oneLine(this.given.text);
    const fit = this.fitAt(setting.size, this.given.unit);
    const width = widthOf(text, fit.face);
    const room = setting.area.width - (isStale && setting.overflow !== "clip" ? markWidth(fit.face) : 0);
    this.isUnsettled = this.isCut = false;
    this.isWhole = width + fit.unitWidth <= room && text === this.given.text;
    if (width + fit.unitWidth <= room) this.set(text, width, fit);
    else if (setting.overflow === "clip") this.set(text, width, this.tightened(fit));
    else this.giveWay(text, room);
  }

  /** The order is that of least harm: a smaller size, a shorter number, no unit, and only then a loss of the text itself. */
  private giveWay(text: string, room: number): void {
    const { fitter, size, minSize, overflow, slot, role, view } = this.setting;
    const { unit, spaced } = this.given;
    const isFigures = overflow === "shrink" && !isWords(text);
    const least = overflow !== "shrink" ? size : isFigures ? Math.min(minSize, MIN_TEXT_SIZE) : minSize;
    const tryOn = (phrase: Readout, smallest: number): boolean => {
      const fit = this.fitAt(fitter.largest(phrase, room, size, smallest), phrase.unit);
      const width = widthOf(phrase.text, fit.face);
      if (width + fit.unitWidth <= room) this.set(phrase.text, width, fit);
      return width + fit.unitWidth <= room;
    };
    const forms: Readout[] = [{ text, unit, spaced }];
    if (tryOn(forms[0], least)) return;
    if (isFigures && !slot.optional) {
      forms.push(...(slot.shorter?.() ?? []));
      this.isUnsettled = true;
      if (forms.some((form) => tryOn(form, least))) return;
      if (!view.screen.crisp && forms.some((form) => tryOn(form, Math.min(least, MIN_FIGURE_SIZE)))) return;
    }
    const hidesNumber = isFigures && role === "value";
    const fit = this.fitAt(least, hidesNumber || slot.optional ? "" : unit);
    const rest = slot.optional ? "" : hidesNumber ? NO_ROOM : ellipsise(text, fit.face, room - fit.unitWidth);
    this.isCut = !slot.optional;
    const width = widthOf(rest, fit.face);
    // Not even one letter may fit, and it must not run into its neighbour.
    if (width + fit.unitWidth <= room + 1 || view.isExact || hidesNumber) this.set(rest, width, fit);
    else this.set("", 0, this.fitAt(least, ""));
  }

  private set(text: string, width: number, fit: Fit): void {
    const { setting, run } = this;
    const { area, view, align, overflow } = setting;
    const whole = width + fit.unitWidth;
    // Where the layout fixes a text, it stays put; otherwise it moves over for the mark if it must.
    const spare = this.isStale && overflow !== "clip" && align === "center" ? markWidth(fit.face) : 0;
    const usual =
      fit.unit === "" && !setting.slot.hasUnit
        ? setting.anchor - Math.floor(Math.round(width) * ALIGN_SHARE[align])
        : setting.start(whole);
    const x = spare > 0 ? Math.min(usual, Math.floor(area.x + area.width - spare - whole)) : usual;
    run.set(text, fit.face, x, fit.baseline);
    if (fit.unit !== "")
      this.unitRun ??= new Run(view.layer, fit.unitFace, { index: run.above, shadowFor: setting.shadowFor });
    this.unitRun?.set(fit.unit, fit.unitFace, Math.round(x + width + fit.gap), fit.baseline);
    if (this.isStale && text !== "") {
      this.mark ??= new StaleMark(view.layer, (this.unitRun ?? run).above);
      const limits = overflow === "clip" ? [] : [area.x, area.x + area.width];
      this.mark.place(x, x + whole, fit.baseline, fit.face, ...limits);
    } else this.mark?.hide();
    this.fit = fit;
  }

  private fitAt(size: number, unit: string): Fit {
    return this.fit.size === size && this.fit.unit === unit ? this.fit : this.measure(size, unit);
  }

  private measure(size: number, unit: string): Fit {
    const { setting } = this;
    const face = setting.fitter.face(size);
    const unitFace = setting.fitter.unitFace(size, unit);
    const gap = setting.fitter.unitGap(size, { unit, spaced: this.given.spaced });
    const unitWidth = unit === "" ? 0 : gap + widthOf(unit, unitFace);
    return { size, unit, face, unitFace, gap, unitWidth, baseline: setting.baseline(face) };
  }

  private tightened(fit: Fit): Fit {
    const size = Math.round(fit.size * TIGHT_UNIT_SHARE);
    if (fit.unit === "" || size < MIN_TEXT_SIZE) return fit;
    const unitFace = { ...fit.unitFace, size };
    return { ...fit, size: Number.NaN, unitFace, unitWidth: fit.gap + widthOf(fit.unit, unitFace) };
  }
}
