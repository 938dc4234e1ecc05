import { defaulted, mapped, optional, required } from "../document/described.ts";
import { integer, keyword } from "../document/fields.ts";
import { cut } from "../layout/place/rects.ts";
import { fontSize } from "../layout/schema/fields.ts";
import { bindingSchema, icon, label } from "../layout/schema/value.ts";
import { defineWidget } from "../layout/widget.ts";
import { Rectangle } from "../scene/rectangle.ts";
import { MIN_TEXT_SIZE } from "../text/fitting.ts";
import { Recording } from "../values/history.ts";
import { MAX_LINES } from "../values/lines.ts";
import { Card } from "./card/card.ts";
import { cardUses } from "./card/settings.ts";
import { addText } from "./lettering/add-text.ts";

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
  uses: (spec) => [cardUses({ ...spec, value: undefined }), spec.value, spec.value.recording],
  measure({ label, icon, value: { bind, stale, placeholder } }, inputs) {
    const spec = { label, icon, value: { bind, stale, placeholder, bold: false } };
    return new Card(inputs, spec, { body: "plot", kin: "list", value: "last resort", mostValue: 1.25 });
  },
  build: (spec, view, card, plan) =>
    card.build(view, plan, (indicator, area) => {
      const { metrics } = view.screen;
      const { reading } = card;
      if (plan.value || !reading) return;
      const fitted = spec.lines
        ? Math.min(area.height / spec.lines / LINE_PITCH, view.labelSize * 1.25)
        : Math.min(area.height / LINE_PITCH, view.labelSize);
      const size =
        spec.size === undefined
          ? Math.max(MIN_TEXT_SIZE, Math.floor(fitted))
          : metrics.exact(spec.size, view.whole.height);
      const pitch = Math.max(
        1,
        Math.floor(
          view.family.face(size, false, view.screen.crisp).size *
            ((view.isExact ? metrics.cramped : metrics.tiny) ? 1 : LINE_PITCH),
        ),
      );
      const count = Math.max(1, Math.min(spec.lines ?? MAX_LINES, Math.floor(area.height / pitch)));
      // Two tones cannot dim the older lines, so a mark stands beside the newest.
      const indent = view.screen.theme.mono && !view.isExact && !view.align ? Math.max(4, size >> 1) : 0;
      const mark = view.layer.add(new Rectangle({ width: 0, height: 0, color: view.palette.color }));
      const views = Array.from({ length: count }, (_, index) => {
        const row = { ...cut(area, "left", indent)[1], y: area.y + index * pitch, height: pitch };
        return addText(view, {}, { area: row, size, align: view.align ?? "left", overflow: "ellipsis" });
      });

      const { lines } = view.history(spec.value.recording);
      indicator.addPart(() => {
        const shown = lines.length === 0 ? [reading.format().text] : lines.slice(-count);
        const newest = spec.newest === "top" ? 0 : shown.length - 1;
        if (spec.newest === "top") shown.reverse();
        const color = reading.stale || lines.length === 0 ? view.palette.faint : view.palette.color;
        for (const [index, line] of views.entries()) {
          const ink = index === newest || view.isExact || reading.stale ? color : view.palette.muted;
          line.show({ text: shown[index] ?? "", unit: "" }, ink, ink, reading.stale && index === newest);
        }
        mark.place(area.x, area.y + newest * pitch + (pitch >> 2), lines.length === 0 ? 0 : indent >> 1, pitch >> 1);
      });
    }),
});
