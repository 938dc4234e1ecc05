import type { Color } from "../../pixel/color.ts";
import { Layer } from "../../scene/layer.ts";
import { joinReadout, type Readout } from "../../values/readout.ts";
import { oneLine } from "./breaking.ts";
import type { Face } from "./family.ts";
import { Run, widthOf } from "./run.ts";
import type { Setting, TextView } from "./setting.ts";

/** About as fast as people read a ticker. */
const EM_A_SECOND = 2.5;
const MIN_STEP_MS = 33;
/** How long the start of the text stands still. */
const PAUSE_MS = 1500;
const GAP_EM = 2;

/** One line that scrolls round if it is too long. Its position follows from the time alone. */
export class Marquee implements TextView {
  private readonly setting: Setting;
  private readonly face: Face;
  /** The text, and the copy that follows it in. */
  private readonly runs: Run[];
  private text = "";
  private width = 0;

  constructor(setting: Setting) {
    const { area, cell } = setting;
    const window = cell.layer.add(new Layer({ ...cell.whole, x: area.x, width: area.width }));
    this.setting = setting;
    this.face = setting.face(setting.size);
    this.runs = [new Run(window, this.face), new Run(window, this.face)];
  }

  show(readout: Readout, color: Color, _unitColor: Color, struck: boolean): void {
    const { setting, face, runs } = this;
    const text = oneLine(joinReadout(readout));
    if (text !== this.text) this.width = widthOf(text, face);
    this.text = text;
    const scrolls = this.width > setting.area.width;
    const lap = Math.ceil(this.width + GAP_EM * face.size);
    const x = scrolls ? -this.travelled(lap) : setting.start(this.width) - setting.area.x;
    runs[0].set(text, face, x, setting.baseline(face));
    runs[1].set(scrolls ? text : "", face, x + lap, setting.baseline(face));
    for (const run of runs) run.paint(color, struck);
  }

  private travelled(lap: number): number {
    const { cell } = this.setting;
    const pixelMs = 1000 / (EM_A_SECOND * this.face.size);
    const stride = Math.ceil(MIN_STEP_MS / pixelMs);
    const stepMs = Math.round(stride * pixelMs);
    const pause = Math.ceil(PAUSE_MS / stepMs);
    const step = Math.floor(cell.now / stepMs);
    const moved = (step % (pause + Math.ceil(lap / stride))) - pause;
    cell.wakeAt((step + Math.max(1, 1 - moved)) * stepMs);
    return Math.max(0, moved) * stride;
  }
}
