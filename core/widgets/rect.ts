import { defineWidget } from "../layout/widget.ts";

export const rect = defineWidget({
  name: "rect",
  summary: "A plain shape in its `background` or `color`. With neither and no `border`, it has the accent colour.",
  frame: "plain",
  entries: {},
  build(spec, view) {
    const paint = spec.background ?? spec.color ?? (spec.border ? undefined : (view.paints.accent ?? "accent"));
    if (paint !== undefined && !view.palette.gradient) view.layer.color = view.screen.theme.fill(paint);
    return undefined;
  },
});
