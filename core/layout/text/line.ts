import type { Color } from "../../pixel/color.ts";
import type { Readout } from "../../values/readout.ts";
import { ellipsise, oneLine } from "./breaking.ts";
import type { Face } from "./family.ts";
import { capitalHeight, Run, widthOf } from "./run.ts";
import type { Setting, Slot, TextView } from "./setting.ts";

const UNIT_SCALE = 0.5;
/** Up to this size a unit is as large as its number, since it could not be read smaller. */
const FULL_UNIT_SIZE = 12;
const UNIT_GAP_EM = 0.12;

/** A line's faces and places at one size. */
interface Fit {
  size: number;
  face: Face;
  unitFace: Face;
  gap: number;
  baseline: number;
}

/** One line of text with an optional smaller unit after it, which clips, shrinks or ends in an ellipsis. */
export class TextLine implements TextView {
  private readonly setting: Setting;
  private readonly usual: Fit;
  private readonly keptBaseline: number | undefined;
  private readonly run: Run;
  private readonly unitRun: Run | undefined;
  private shrunk: Fit;
  private text: string | undefined;
  private unit = "";
  private unitEm = 0;

  constructor(setting: Setting, { sample, keepBaseline }: Slot, hasUnit: boolean) {
    const { layer } = setting.cell;
    this.setting = setting;
    this.keptBaseline = keepBaseline ? setting.baseline(setting.face(setting.size)) : undefined;
    const largest = this.fitAt(setting.size);
    this.usual = sample && !setting.isSized ? this.shrink(sample.text, sample.unit, largest) : largest;
    this.shrunk = this.usual;
    this.run = new Run(layer, this.usual.face, hasUnit ? "left" : setting.align);
    this.unitRun = hasUnit ? new Run(layer, this.usual.unitFace) : undefined;
  }

  show({ text, unit }: Readout, color: Color, unitColor: Color, struck: boolean): void {
    if (text !== this.text || unit !== this.unit) this.arrange(text, unit);
    this.run.paint(color, struck);
    this.unitRun?.paint(unitColor);
  }

  private arrange(given: string, unit: string): void {
    const { setting, unitRun } = this;
    let fit = this.usual;
    let text = oneLine(given);
    if (unit !== this.unit) this.unitEm = fit.unitFace.typeface.measure(unit);
    this.text = given;
    this.unit = unit;
    let width = unitRun || setting.overflow !== "clip" ? widthOf(text, fit.face) : 0;
    let unitWidth = unit === "" ? 0 : fit.gap + this.unitEm * fit.unitFace.size;
    if (setting.overflow !== "clip" && width + unitWidth > setting.area.width) {
      if (setting.overflow === "shrink") fit = this.shrunk = this.shrink(text, unit, fit);
      unitWidth = this.widthAt("", unit, fit);
      text = ellipsise(text, fit.face, setting.area.width - unitWidth);
      width = widthOf(text, fit.face);
    }
    const x = unitRun ? setting.start(width + unitWidth) : setting.anchor;
    this.run.set(text, fit.face, x, fit.baseline);
    // A lone degree sign belongs at the top of its number, close by.
    const isRaised = unit === "°";
    const lift = isRaised ? Math.round(capitalHeight(fit.face) - capitalHeight(fit.unitFace)) : 0;
    unitRun?.set(unit, fit.unitFace, Math.round(x + width + (isRaised ? 0 : fit.gap)), fit.baseline - lift);
  }

  private fitAt(size: number): Fit {
    if (this.shrunk?.size === size) return this.shrunk;
    const face = this.setting.face(size);
    const { crisp, metrics } = this.setting.cell.stage;
    // A tiny screen of one bit a pixel is short of room, and has the pixel font.
    const least = crisp && metrics.tiny ? 0 : Math.min(size, FULL_UNIT_SIZE);
    const unitFace = this.setting.face(Math.round(Math.max(size * UNIT_SCALE, least)), false);
    const baseline = this.keptBaseline ?? this.setting.baseline(face);
    return { size, face, unitFace, gap: Math.max(1, size * UNIT_GAP_EM), baseline };
  }

  private widthAt(text: string, unit: string, fit: Fit): number {
    return widthOf(text, fit.face) + (unit === "" ? 0 : fit.gap + widthOf(unit, fit.unitFace));
  }

  /** The largest whole size, from `from` down, at which the text fits. */
  private shrink(text: string, unit: string, from: Fit): Fit {
    const { area, minSize } = this.setting;
    let fit = from;
    for (let width = this.widthAt(text, unit, fit); width > area.width && fit.size > minSize; ) {
      fit = this.fitAt(Math.max(minSize, Math.floor((fit.size * area.width) / width)));
      width = this.widthAt(text, unit, fit);
    }
    return fit;
  }
}
