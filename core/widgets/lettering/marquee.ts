import type { ShownText } from "../../layout/widget.ts";
import type { Color } from "../../pixel/color.ts";
import { Layer } from "../../scene/layer.ts";
import { oneLine } from "../../text/breaking.ts";
import { type Face, widthOf } from "../../text/family.ts";
import { joinReadout, type Readout } from "../../values/readout.ts";
import { Run } from "./run.ts";
import type { Setting, TextView } from "./setting.ts";
import { markWidth, StaleMark } from "./stale-mark.ts";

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
  private readonly window: Layer;
  private mark: StaleMark | undefined;
  private text = "";
  private width = 0;

  constructor(setting: Setting) {
    const { area, view } = setting;
    this.setting = setting;
    this.face = setting.fitter.face(setting.size);
    this.window = view.layer.add(new Layer({ ...view.whole, x: area.x, width: area.width }));
    this.runs = [0, 1].map(() => new Run(this.window, this.face, { shadowFor: setting.shadowFor }));
  }

  show(readout: Readout, color: Color, _unitColor?: Color, stale = false): void {
    const { setting, face, runs, window } = this;
    const { area, view } = setting;
    const text = oneLine(joinReadout(readout));
    if (text !== this.text) this.width = widthOf(text, face);
    this.text = text;
    const room = area.width - (stale ? markWidth(face) : 0);
    const scrolls = this.width > room;
    const lap = Math.ceil(this.width + GAP_EM * face.size);
    const x = scrolls
      ? -this.travelled(lap)
      : Math.min(setting.start(this.width) - area.x, Math.round(room - this.width));
    const baseline = setting.baseline(face);
    window.place(area.x, 0, room, view.whole.height);
    runs[0].set(text, face, x, baseline);
    runs[1].set(scrolls ? text : "", face, x + lap, baseline);
    for (const run of runs) run.paint(color);
    if (stale) {
      this.mark ??= new StaleMark(view.layer, view.layer.children.indexOf(window) + 1);
      this.mark.place(area.x, area.x + (scrolls ? room : x + this.width), baseline, face);
      this.mark.color = color;
    } else this.mark?.hide();
  }

  shown(): ShownText[] {
    const nodes = this.runs.map(({ node }) => node).filter(({ text }) => text !== "");
    return [{ role: this.setting.role, text: this.text, nodes, cut: false, scrolls: true }];
  }

  private travelled(lap: number): number {
    const { view } = this.setting;
    const pixelMs = 1000 / (EM_A_SECOND * this.face.size);
    const stride = Math.ceil(MIN_STEP_MS / pixelMs);
    const stepMs = Math.round(stride * pixelMs);
    const pause = Math.ceil(PAUSE_MS / stepMs);
    const step = Math.floor(view.now / stepMs);
    const moved = (step % (pause + Math.ceil(lap / stride))) - pause;
    view.wakeAt((step + Math.max(1, 1 - moved)) * stepMs);
    return Math.max(0, moved) * stride;
  }
}
