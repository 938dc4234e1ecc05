import type { Rect } from "../../geometry.ts";
import { LiveTemplate } from "../../values/template.ts";
import { cut } from "../placement/rects.ts";
import { widthOf } from "../text/run.ts";
import { LINE_HEIGHT, MIN_TEXT_SIZE, Setting, type Slot } from "../text/setting.ts";
import { addText } from "../text/view.ts";
import { type Icon, IconView } from "./icon.ts";
import type { Indicator } from "./indicator.ts";

const MIN_CRISP_ICON_SIZE = 12;
const ICON_EM = 1.2;
const ICON_GAP_EM = 0.3;
/** Labels of different sizes look untidy, so they give way only a little before they are cut short. */
const LABEL_SHRINK_LIMIT = 0.75;
/** A label takes no more of a row that it shares with its value. */
const MAX_LABEL_SHARE = 0.6;
/** And one with values in it, whose width is not known, takes no less. */
const LIVE_LABEL_SHARE = 0.42;

/** A widget's icon and label, side by side. */
export class Caption {
  readonly isEmpty: boolean;
  /** The height of a row for it. */
  readonly height: number;
  private readonly indicator: Indicator;
  private readonly template: LiveTemplate | undefined;
  private readonly anyIcon: Icon | undefined;

  /** `withIcon` is false for a widget that shows its icon itself. */
  constructor(indicator: Indicator, withIcon = true) {
    const { cell, spec } = indicator;
    // With one bit a pixel, an icon of a small label's size is a blot.
    const isLegible = !(cell.stage.crisp && spec.label && cell.stage.metrics.labelSize < MIN_CRISP_ICON_SIZE);
    const icon =
      withIcon && isLegible
        ? (spec.icon ?? [...(spec.value?.map?.values() ?? [])].find(({ icon }) => icon)?.icon)
        : undefined;
    const size =
      spec.label?.size === undefined ? cell.labelSize : cell.stage.metrics.exact(spec.label.size, cell.whole.height);
    this.indicator = indicator;
    this.template = spec.label && new LiveTemplate(cell.read, spec.label.text);
    this.anyIcon = icon && cell.get(icon);
    this.isEmpty = !this.template && !icon;
    this.height = this.isEmpty ? 0 : Math.ceil(cell.family.face(size, false, cell.stage.crisp).size * LINE_HEIGHT);
  }

  /** Puts it in a row of its own at one side of `area`, and returns the rest. */
  addRow(area: Rect, side: "top" | "bottom", align: Slot["align"], gap = 0): Rect {
    if (this.isEmpty) return area;
    const [row, rest] = cut(area, side, this.height, gap);
    this.add({ area: row, align, size: this.indicator.cell.labelSize });
    return rest;
  }

  /** Puts it at the left of a row, and returns the rest. */
  addBeside(row: Rect, size: number, minShare = 0): Rect {
    if (this.isEmpty) return row;
    const slot: Slot = { area: row, align: "left", size };
    const { width } = this.measure(slot);
    const least = this.indicator.spec.label?.text.length === 1 || !this.template ? minShare : LIVE_LABEL_SHARE;
    const share = Math.min(
      Math.max(width, row.width * least + (this.anyIcon && least > 0 ? size * (ICON_EM + ICON_GAP_EM) : 0)),
      row.width * MAX_LABEL_SHARE,
    );
    const [area, rest] = cut(row, "left", Math.ceil(share), size * ICON_GAP_EM);
    this.add({ ...slot, area });
    return rest;
  }

  /** `prominent` gives the label the colour of a value. */
  add(slot: Slot, prominent = false): void {
    const { indicator, template } = this;
    const { cell, spec } = indicator;
    const textSlot = this.anyIcon ? this.addIcon(this.anyIcon, slot) : slot;
    if (!template || !spec.label) return;
    const { label } = spec;
    const sample = { text: template.sample, unit: "" };
    const view = addText(cell, label, { shrinkLimit: prominent ? 0 : LABEL_SHRINK_LIMIT, sample, ...textSlot });
    const isFixed = label.text.length === 1 && label.overflow !== "scroll";
    const readout = { text: "", unit: "" };
    let shownTone: unknown;
    indicator.addPart(() => {
      const { tone } = indicator;
      if (isFixed && tone === shownTone) return;
      shownTone = tone;
      readout.text = template.text();
      const usual = prominent || !indicator.mutes ? tone.color : tone.muted;
      const color = label.color === undefined ? usual : cell.stage.theme.ink(label.color, tone.surface);
      view.show(readout, template.stale ? tone.faint : color, color, template.stale);
    });
  }

  private measure(slot: Slot): { size: number; width: number } {
    const { cell, spec } = this.indicator;
    const setting = new Setting(cell, spec.label ?? {}, slot);
    const text = this.template ? widthOf(this.template.sample, setting.face(setting.size)) : 0;
    const icon = this.anyIcon ? ICON_EM + (this.template ? ICON_GAP_EM : 0) : 0;
    return { size: setting.size, width: Math.ceil(text + icon * setting.size) + 1 };
  }

  /** Returns what is left of the slot for the label. */
  private addIcon({ set }: Icon, slot: Slot): Slot {
    const { indicator } = this;
    const { cell, spec, reading } = indicator;
    const { area } = slot;
    const wanted = this.measure(slot);
    const squeeze = Math.max(LABEL_SHRINK_LIMIT, MIN_TEXT_SIZE / wanted.size);
    // Where both do not fit, the words matter more than an icon that never changes.
    if (this.template && !spec.value?.map && wanted.width * squeeze > area.width) return slot;
    const size = wanted.size * Math.max(squeeze, Math.min(1, area.width / wanted.width));
    const spare = Math.max(0, area.width - wanted.width);
    const indent = { left: 0, center: spare / 2, right: spare }[spec.label?.align ?? slot.align];
    const [, together] = cut(area, "left", indent);
    const [square, rest] = cut(together, "left", size * ICON_EM, size * ICON_GAP_EM);
    const view = new IconView(cell, set, square);
    indicator.addPart(() => {
      const icon = reading?.mapping?.icon ?? spec.icon;
      view.show(icon && cell.get(icon), indicator.graphicColor);
    });
    return { ...slot, align: "left", area: rest };
  }
}
