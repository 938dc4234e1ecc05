import { optional } from "../../document/described.ts";
import type { View } from "../../layout/widget.ts";
import type { Bound } from "../../values/binding.ts";
import type { Glide } from "../../values/glide.ts";
import { Recording } from "../../values/history.ts";
import type { Reading } from "../../values/reading.ts";
import { pointerSchema } from "../../values/settings.ts";

const FRAME_MS = 1000 / 60;
const DEGREES_A_TURN = 360;

/** Where a graphic of a reading is at this moment. With `ease`, that follows the number, which itself never lags. */
export class Motion {
  private readonly view: View;
  private readonly reading: Reading;
  private readonly place: (number: number) => number;
  private readonly wraps: boolean;
  private readonly glide: Glide | undefined;

  /** `place` says where a number belongs: in turns, if it `wraps`. */
  constructor(view: View, reading: Reading, place: (number: number) => number, wraps = false) {
    const { bind, ease } = reading.binding;
    this.view = view;
    this.reading = reading;
    this.place = place;
    this.wraps = wraps;
    this.glide = ease && !view.screen.slow ? view.history(Recording.glide(bind, ease)) : undefined;
  }

  /** Asks for the next frame too, while it moves. */
  get now(): number {
    const { view, reading, glide, place } = this;
    const goal = place(reading.number);
    if (!glide || glide.restsAt <= view.now || reading.scaled(glide.goal) !== reading.number) return goal;
    view.wakeAt(Math.min(view.now + FRAME_MS, glide.restsAt));
    return goal - glide.lag(view.now, (number) => place(reading.scaled(number)), this.wraps);
  }
}

export const rotate = optional(pointerSchema("angle", {}), "Degrees clockwise: a number, a key or a group.", "0");

/** A `rotate` setting as it is now. */
export interface Turn {
  /** From 0 up to 1. NaN while its key has no reading. */
  readonly turns: number;
  readonly stale: boolean;
}

export function readTurn(view: View, angle: Bound = 0): Turn {
  const within = (turns: number): number => turns - Math.floor(turns);
  if (typeof angle === "number") return { turns: within(angle / DEGREES_A_TURN), stale: false };
  const reading = view.read(angle, true);
  const motion = new Motion(view, reading, (degrees) => degrees / DEGREES_A_TURN, true);
  return {
    get turns(): number {
      return within(motion.now);
    },
    get stale(): boolean {
      return reading.stale;
    },
  };
}
