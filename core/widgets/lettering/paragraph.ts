import type { ShownText } from "../../layout/widget.ts";
import type { Color } from "../../pixel/color.ts";
import { Layer } from "../../scene/layer.ts";
import { ellipsise } from "../../text/breaking.ts";
import { widthOf } from "../../text/family.ts";
import { linePitch } from "../../text/fitting.ts";
import { joinReadout, type Readout } from "../../values/readout.ts";
import { Run } from "./run.ts";
import type { Setting, TextView } from "./setting.ts";
import { StaleMark } from "./stale-mark.ts";

/** Text over several lines. With no size of its own, it takes the largest at which it all fits. */
export class Paragraph implements TextView {
  private readonly setting: Setting;
  private readonly layer: Layer;
  private readonly runs: Run[] = [];
  private mark: StaleMark | undefined;
  private text: string | undefined;
  private isStale = false;
  private isCut = false;

  constructor(setting: Setting) {
    this.setting = setting;
    this.layer = setting.view.layer.add(new Layer(setting.view.whole));
  }

  show(readout: Readout, color: Color, _unitColor?: Color, stale = false): void {
    const text = joinReadout(readout);
    if (text !== this.text || stale !== this.isStale) this.arrange(text, stale);
    for (const run of this.runs) run.paint(color);
    if (this.mark) this.mark.color = color;
  }

  shown(): ShownText[] {
    const nodes = this.runs.map(({ node }) => node).filter(({ text }) => text !== "");
    const text = this.isCut ? nodes.map(({ text }) => text).join(" ") : (this.text ?? "");
    return nodes.length === 0 ? [] : [{ role: this.setting.role, text, nodes, cut: this.isCut }];
  }

  private arrange(text: string, stale: boolean): void {
    const { setting, runs, layer } = this;
    const { fitter, area, align, shadowFor } = setting;
    const least = setting.isSized ? setting.size : setting.minSize;
    const { size, lines } = fitter.paragraph(text, area.width, area.height, setting.size, least);
    const face = fitter.face(size);
    const room = fitter.linesIn(area.height, size);
    this.isCut = lines.length > room;
    if (this.isCut) lines.splice(room - 1, Infinity, ellipsise(`${lines[room - 1]}…`, face, area.width));
    const pitch = linePitch(face);
    const first = setting.baseline(face, (lines.length - 1) * pitch);
    while (runs.length < lines.length)
      runs.push(new Run(layer, face, { align, shadowFor, index: runs.at(-1)?.above ?? 0 }));
    for (const [index, run] of runs.entries()) run.set(lines[index] ?? "", face, setting.anchor, first + index * pitch);
    if (stale) {
      const width = widthOf(lines.at(-1) ?? "", face);
      this.mark ??= new StaleMark(layer, Infinity);
      this.mark.place(setting.start(width), setting.start(width) + width, first + (lines.length - 1) * pitch, face);
    } else this.mark?.hide();
    this.text = text;
    this.isStale = stale;
  }
}
