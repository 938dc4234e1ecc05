import type { Rect } from "../geometry.ts";
import { arrangeGrid, arrangeStrip, sum } from "../layout/place/grid.ts";
import { gap, gridEntries, type WidgetSpec } from "../layout/schema/common.ts";
import { defineWidget, type Flowing, type Repeat, type Slot, type Wants, type WidgetType } from "../layout/widget.ts";
import { repeatEntries } from "./repeat.ts";

type Arrange = (children: readonly Flowing[]) => Slot[];

const isSqueezed = ({ width, height }: Rect, { least }: Wants): boolean =>
  least !== undefined && (width < least.width || height < least.height);

/** Items that do not fit are left out from the end, rather than all squeezed. */
function asManyAsFit({ each }: Repeat, children: readonly Flowing[], arrange: Arrange): Slot[] {
  const all = arrange(children);
  const worst = (slots: Slot[]): number =>
    slots.filter((slot, index) => isSqueezed(slot, children[index].wants)).length;
  if (each === undefined || worst(all) === 0) return all;
  const perItem = Math.max(
    1,
    children.findIndex(({ item }) => item !== children[0].item),
  );
  if (children.every(({ item }) => item === children[0].item)) return all;
  let [low, high] = [0, children.length / perItem - 1];
  while (low < high) {
    const count = (low + high + 1) >> 1;
    if (worst(arrange(children.slice(0, count * perItem))) === 0) low = count;
    else high = count - 1;
  }
  // If not even one fits, leaving the others out does not help in every direction; it is better seen than not.
  return low > 0 ? arrange(children.slice(0, low * perItem)) : arrange(children.slice(0, perItem));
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
  arrange: (spec, children, area, screen) =>
    asManyAsFit(spec, children, (some) =>
      arrangeGrid(some.length === 1 && spec.each && !some[0].item ? {} : spec, some, area, screen),
    ),
});

function strip(name: string, summary: string, along: "x" | "y"): WidgetType {
  return defineWidget({
    name,
    summary,
    frame: "plain",
    entries: { gap, ...repeatEntries },
    measure: (spec, { children }) => leastOf(spec, children, along === "x" ? "width" : "height"),
    arrange(spec, children, area, screen) {
      // Fewer items give no more room across the strip, so only its own direction counts.
      const oneWay = children.map((child) => {
        const { width = 0, height = 0 } = child.wants.least ?? {};
        return { ...child, wants: { least: along === "x" ? { width, height: 0 } : { width: 0, height } } };
      });
      return asManyAsFit(spec, oneWay, (some) => arrangeStrip(along, spec, some, area, screen));
    },
  });
}

export const row = strip("row", "Widgets side by side, each as wide as its `weight` says.", "x");
export const column = strip("column", "Widgets above each other, each as high as its `weight` says.", "y");
