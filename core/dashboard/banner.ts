import type { Supply } from "../layout/measure.ts";
import { centred, cut, inset } from "../layout/place/rects.ts";
import type { WidgetType, Written } from "../layout/widget.ts";
import type { Layer } from "../scene/layer.ts";
import { wrap } from "../text/breaking.ts";
import { linePitch } from "../text/fitting.ts";
import { addText } from "../widgets/lettering/add-text.ts";
import { type Grounds, Tree } from "./tree.ts";

export const NOTICE_LEVELS = ["info", "success", "warning", "error"] as const;
export type NoticeLevel = (typeof NOTICE_LEVELS)[number];

const MAX_LINES = 4;
const TEXT_SCALE = 1.2;
/** Of a round screen's diameter. */
const ROUND_WIDTH = 0.84;

interface Notice {
  text: string;
  level: NoticeLevel;
  durationMs: number;
  /** Undefined until it has been through an update. */
  until?: number;
}

function widgetsFor({ text, level }: Notice, { screen, family }: Supply): Written {
  const { metrics, round } = screen;
  const area = { ...metrics.area, x: 0, y: 0 };
  const size = Math.round(metrics.labelSize * TEXT_SCALE);
  const face = family.face(size, true, screen.crisp);
  const padding = Math.max(3, metrics.padding);
  const room = round ? centred(area, area.width * ROUND_WIDTH, area.height) : inset(area, metrics.gap);
  const lines = Math.min(MAX_LINES, wrap(text, face, room.width - 2 * padding, MAX_LINES).lines.length);
  const height = Math.min(room.height, lines * linePitch(face) + 2 * padding);
  const rect = round ? centred(room, room.width, height) : cut(room, "bottom", height)[0];
  const plain: WidgetType = { name: "banner", summary: "", frame: "plain", entries: {} };
  const build: WidgetType["build"] = (_, view) => {
    const slot = { area: inset(view.whole, padding), align: "center", bold: true } as const;
    const words = addText(view, { size: size / metrics.scale, overflow: "wrap" }, slot);
    return () => words.show({ text, unit: "" }, view.palette.color);
  };
  // In two tones, a rim of paper parts the banner from what it covers.
  const border = screen.theme.mono ? ({ width: 1 / metrics.scale, color: "background" } as const) : undefined;
  const spec = { type: plain.name, background: level === "info" ? "accent" : level, border } as const;
  return {
    type: { ...plain, arrange: () => [{ ...rect, share: [1, 1] }] },
    spec: { type: plain.name },
    children: [{ type: { ...plain, build }, spec, children: [] }],
  };
}

/** The notice that lies over every page until its time is up. */
export class Banner {
  private notice: Notice | undefined;
  private stage: { supply: Supply; layer: Layer; grounds: Grounds } | undefined;
  private tree: Tree | undefined;

  attach(supply: Supply, layer: Layer, grounds: Grounds): void {
    this.stage = { supply, layer, grounds };
    this.hide();
  }

  post(text: string, level: NoticeLevel, durationMs: number): void {
    this.notice = { text, level, durationMs };
    this.hide();
  }

  /** Returns when the notice goes, or Infinity. */
  update(now: number): number {
    const { notice, stage } = this;
    if (!notice) return Infinity;
    notice.until ??= now + notice.durationMs;
    if (now >= notice.until) {
      this.notice = undefined;
      this.hide();
      return Infinity;
    }
    if (stage && !this.tree) {
      this.tree = new Tree(widgetsFor(notice, stage.supply), 0, stage.grounds);
      this.tree.attach(stage.supply, stage.layer, Infinity);
      this.tree.show(true);
      this.tree.run(now, 0);
    }
    return notice.until;
  }

  private hide(): void {
    this.tree?.close();
    this.tree = undefined;
  }
}
