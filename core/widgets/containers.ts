import { arrangeGrid, arrangeStrip, sum } from "../layout/place/grid.ts";
import { gap, gridEntries, type WidgetSpec } from "../layout/schema/common.ts";
import { defineWidget, type Flowing, type Repeat, type Slot, type Wants, type WidgetType } from "../layout/widget.ts";
import { repeatEntries } from "./repeat.ts";

type Arrange = (children: readonly Flowing[]) => Slot[];

/** Items that do not fit are left out from the end, rather than all squeezed. */
function asManyAsFit(children: readonly Flowing[], arrange: Arrange): Slot[] {
  const all = arrange(children);
  const perItem = children.findIndex(({ item }) => item !== children[0].item);
  if (perItem < 0) return all;
  // Room that an item lacks even alone is not gained by leaving others out.
  const alone = arrange(children.slice(0, perItem));
  const fits = (slots: readonly Slot[]): boolean =>
    slots.every(({ width, height }, index) => {
      const { least = { width: 0, height: 0 } } = children[index].wants;
      const most = alone[index % perItem];
      return width >= Math.min(least.width, most.width - 1) && height >= Math.min(least.height, most.height - 1);
    });
  if (fits(all)) return all;
  let [low, high] = [1, children.length / perItem - 1];
  while (low < high) {
    const count = (low + high + 1) >> 1;
    if (fits(arrange(children.slice(0, count * perItem)))) low = count;
    else high = count - 1;
  }
  return arrange(children.slice(0, low * perItem));
}

/** What a container needs: along its direction the sum of what its widgets do, and across it the most. */
function leastOf(spec: WidgetSpec & Repeat, children: readonly Wants[], along?: "width" | "height"): Wants {
  const extent = (side: "width" | "height"): number => {
    const sizes = children.map(({ least }) => least?.[side] ?? 0);
    return side === along && spec.each === undefined ? sum(sizes) : sizes.reduce((a, b) => Math.max(a, b), 0);
  };
  return { least: { width: extent("width"), height: extent("height") } };
}

export const layer = defineWidget({
  name: "layer",
  summary: "Widgets on top of each other, clipped to it. One with no `rect` fills it.",
  frame: "plain",
  round: true,
  entries: {},
  measure: (spec, { children }) => leastOf(spec, children),
  arrange: (_, children, area) => children.map(() => ({ ...area, share: [1, 1] })),
});

export const grid = defineWidget({
  name: "grid",
  summary: "Widgets in rows and columns, in reading order. `span` gives one several cells.",
  frame: "plain",
  entries: { ...gridEntries, ...repeatEntries },
  measure: (spec, { children }) => leastOf(spec, children),
  arrange(spec, children, area, screen) {
    const isEmpty = spec.each !== undefined && children[0]?.item === undefined;
    return asManyAsFit(children, (some) => arrangeGrid(isEmpty ? {} : spec, some, area, screen));
  },
});

function strip(name: string, summary: string, along: "x" | "y"): WidgetType {
  return defineWidget({
    name,
    summary,
    frame: "plain",
    entries: { gap, ...repeatEntries },
    measure: (spec, { children }) => leastOf(spec, children, along === "x" ? "width" : "height"),
    arrange: (spec, children, area, screen) =>
      asManyAsFit(children, (some) => arrangeStrip(along, spec, some, area, screen)),
  });
}

export const row = strip("row", "Widgets side by side, each as wide as its `weight` says.", "x");
export const column = strip("column", "Widgets above each other, each as high as its `weight` says.", "y");
