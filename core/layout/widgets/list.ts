import { defaulted, mapped, optional, required } from "../../document/described.ts";
import { integer, keyword } from "../../document/fields.ts";
import { Recording } from "../../values/history.ts";
import { MAX_LINES } from "../../values/lines.ts";
import { Caption } from "../parts/caption.ts";
import { Indicator } from "../parts/indicator.ts";
import { fontSize } from "../schema/fields.ts";
import { bindingSchema, icon, label } from "../schema/value.ts";
import { MIN_TEXT_SIZE } from "../text/setting.ts";
import { addText } from "../text/view.ts";
import { defineWidget } from "../widget.ts";

/** Lines of a list stand further apart than those of a paragraph. */
const LINE_PITCH = 1.35;

const sourceSchema = mapped(bindingSchema, (binding) => ({ ...binding, recording: Recording.lines(binding.bind) }));

export const list = defineWidget({
  name: "list",
  summary: "The last lines that were sent to a key. Setting the key to null clears them.",
  frame: "card",
  entries: {
    value: required(sourceSchema, "The key to follow. Of a value's settings, `stale` and `placeholder` apply."),
    label,
    icon,
    lines: optional(integer(1, MAX_LINES), "How many lines to show.", "as many as fit"),
    newest: defaulted(keyword(["top", "bottom"]), "Where the newest line goes.", "bottom"),
    size: optional(fontSize, "The em size, in pixels or as a share of the widget's height.", "to fit"),
  },
  build(spec, cell) {
    const { metrics } = cell.stage;
    const indicator = new Indicator(cell, { label: spec.label, icon: spec.icon });
    const area = new Caption(indicator).addRow(cell.inner, "top", "left", cell.labelSize * 0.3);
    const fitted = spec.lines ? Math.min(area.height / spec.lines / LINE_PITCH, cell.labelSize * 1.25) : cell.labelSize;
    const size =
      spec.size === undefined
        ? Math.max(MIN_TEXT_SIZE, Math.floor(fitted))
        : metrics.exact(spec.size, cell.whole.height);
    const pitch = Math.max(
      1,
      Math.floor(cell.family.face(size, false, cell.stage.crisp).size * (metrics.tiny ? 1 : LINE_PITCH)),
    );
    const count = Math.max(1, Math.min(spec.lines ?? MAX_LINES, Math.floor(area.height / pitch)));
    const views = Array.from({ length: count }, (_, index) => {
      const row = { ...area, y: area.y + index * pitch, height: pitch };
      return addText(cell, { size: size / metrics.scale }, { area: row, align: "left", overflow: "ellipsis" });
    });

    const reading = cell.read({ bind: spec.value.bind, stale: spec.value.stale, placeholder: spec.value.placeholder });
    const { lines } = cell.history(spec.value.recording);
    indicator.addPart(() => {
      const shown = lines.length === 0 ? [reading.format().text] : lines.slice(-count);
      const newest = spec.newest === "top" ? 0 : shown.length - 1;
      if (spec.newest === "top") shown.reverse();
      const color = reading.stale || lines.length === 0 ? cell.tone.faint : cell.tone.color;
      for (const [index, view] of views.entries()) {
        view.show({ text: shown[index] ?? "", unit: "" }, color, color, reading.stale && index === newest);
      }
    });
    return indicator.draw;
  },
});
