import type { Color } from "../../pixel/color.ts";
import { Layer } from "../../scene/layer.ts";
import { joinReadout, type Readout } from "../../values/readout.ts";
import { ellipsise, longestWordWidth, wrap } from "./breaking.ts";
import type { Face } from "./family.ts";
import { Run } from "./run.ts";
import { LINE_HEIGHT, type Setting, type TextView } from "./setting.ts";

/** Coarse steps keep the size steady while a few characters change. */
const SHRINK_STEP = 0.88;

export const linePitch = (face: Face): number => Math.max(1, Math.round(face.size * LINE_HEIGHT));

/** Text over several lines. With no size of its own, it takes the largest at which it all fits. */
export class Paragraph implements TextView {
  private readonly setting: Setting;
  private readonly layer: Layer;
  private readonly runs: Run[] = [];
  private text: string | undefined;

  constructor(setting: Setting) {
    this.setting = setting;
    this.layer = setting.cell.layer.add(new Layer(setting.cell.whole));
  }

  show(readout: Readout, color: Color, _unitColor: Color, struck: boolean): void {
    const text = joinReadout(readout);
    if (text !== this.text) this.arrange(text);
    for (const run of this.runs) run.paint(color, struck);
  }

  private arrange(text: string): void {
    const { setting, runs } = this;
    const [face, lines] = this.breakLines(text);
    const pitch = linePitch(face);
    const first = setting.baseline(face, (lines.length - 1) * pitch);
    while (runs.length < lines.length) runs.push(new Run(this.layer, face, setting.align));
    for (const [index, run] of runs.entries()) run.set(lines[index] ?? "", face, setting.anchor, first + index * pitch);
    this.text = text;
  }

  private breakLines(text: string): [Face, string[]] {
    const { setting } = this;
    const { width, height } = setting.area;
    for (let size = setting.size; ; size = Math.max(setting.minSize, Math.floor(size * SHRINK_STEP))) {
      const face = setting.face(size);
      const room = Math.max(1, Math.floor((height + 1) / linePitch(face)));
      const lines = wrap(text, face, width, room);
      const isLastTry = setting.isSized || size === setting.minSize;
      if (lines.length <= room && (isLastTry || longestWordWidth(text, face) <= width)) return [face, lines];
      if (isLastTry) return [face, [...lines.slice(0, room - 1), ellipsise(`${lines[room - 1]}…`, face, width)]];
    }
  }
}
