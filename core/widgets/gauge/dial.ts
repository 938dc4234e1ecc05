import type { Color } from "../../pixel/color.ts";
import { Outline } from "../../pixel/outline.ts";
import { Path } from "../../scene/path.ts";
import type { Reading } from "../../values/reading.ts";
import type { Indicator } from "../card/indicator.ts";
import { Motion, readTurn, type Turn } from "../card/motion.ts";
import { fractionOf, type LiveRange } from "../card/range.ts";
import type { Face } from "./face.ts";
import type { GaugeSpec } from "./settings.ts";

/** Things move in steps of a quarter of a pixel at the rim; a smaller change could not be seen. */
const STEPS_A_PIXEL = 4;

/** Shows a shape that depends on one or two angles, and none if either is NaN. */
export type Figure = (color: Color, from: number, to?: number) => void;

/** A gauge on the screen: what its parts need to turn values into angles, and to draw at them. */
export class Dial {
  readonly indicator: Indicator;
  readonly face: Face;
  readonly range: LiveRange;
  readonly wraps: boolean;
  /** Where the scale starts in this frame, in radians. NaN while the key that turns it has no reading. */
  start = 0;
  private readonly turn: Turn;
  private readonly steps: number;

  constructor(indicator: Indicator, spec: GaugeSpec, face: Face, range: LiveRange) {
    this.indicator = indicator;
    this.face = face;
    this.range = range;
    this.wraps = spec.wrap === true;
    this.turn = readTurn(indicator.view, spec.rotate);
    this.steps = Math.max(1, Math.ceil(face.outer * face.sweep * STEPS_A_PIXEL));
    indicator.addPart(() => {
      this.start = face.start + (Math.round(this.turn.turns * this.steps) / this.steps) * 2 * Math.PI;
    });
  }

  /** Which way the scale faces is no longer known. */
  get isStale(): boolean {
    return this.turn.stale;
  }

  /** How far along the sweep a number is on the scale. One that wraps is not kept from 0 to 1. */
  readonly scalePlaceOf = (number: number): number =>
    this.wraps ? number / (this.range.max - this.range.min) : fractionOf(number, this.range);

  /** The same for a graphic: NaN while the number or any bound has no reading. */
  readonly placeOf = (number: number): number => (this.range.holds(number) ? this.scalePlaceOf(number) : Number.NaN);

  angleAt(place: number): number {
    return this.start + (this.face.sweep * Math.round(place * this.steps)) / this.steps;
  }

  motionOf(reading: Reading): Motion {
    return new Motion(this.indicator.view, reading, this.placeOf, this.wraps);
  }

  /** `trace` is called only when the angles change. */
  addFigure(trace: (from: number, to: number) => Outline): Figure {
    const path = this.indicator.view.layer.add(new Path({ outline: new Outline(), color: 0 }));
    let [shownFrom, shownTo] = [Number.NaN, Number.NaN];
    return (color, from, to = from) => {
      path.color = color;
      if (Object.is(from, shownFrom) && Object.is(to, shownTo)) return;
      [shownFrom, shownTo] = [from, to];
      path.outline = Number.isFinite(from + to) ? trace(from, to) : new Outline();
    };
  }

  /** A figure that is drawn about (0, 0), facing three o'clock. */
  addPointer(shape: Outline): Figure {
    return this.addFigure((angle) => shape.turned(angle, this.face.x, this.face.y));
  }
}
