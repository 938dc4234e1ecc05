import { quote } from "../document/printable.ts";
import { MAX_PROBLEMS, type Path, type Problem } from "../document/problem.ts";
import type { Node, Placed } from "../layout/node.ts";
import type { Layout } from "../layout/read/read.ts";
import type { Threshold } from "../layout/schema/value.ts";
import { MIN_TEXT_SIZE } from "../text/fitting.ts";
import { inspectNode } from "./inspect.ts";
import type { Tree } from "./tree.ts";

/** Not even the pixel font fits in less. */
const MIN_READABLE_PIXELS = 5;
const MORE_ROOM = "Give it more room, or spread the widgets over several pages.";

type Warn = (path: Path, message: string) => void;
type Check = (node: Node, path: Path, warn: Warn) => void;

function checkThresholds(thresholds: readonly Threshold[], path: Path, warn: Warn): void {
  const ranges = thresholds.flatMap(({ min = -Infinity, max = Infinity }, index) =>
    typeof min === "number" && typeof max === "number" ? [{ min, max, index }] : [],
  );
  // A bound that is a key can be anywhere.
  if (ranges.length < thresholds.length) return;
  let reached: number | undefined;
  for (const { min, max, index } of ranges.sort((a, b) => a.min - b.min || 0)) {
    if (min > max) {
      warn([...path, index], `This threshold never matches: its min, ${min}, is above its max, ${max}.`);
      continue;
    }
    // A range at each end, with the widget's own colours between, is meant that way.
    const isBand = ranges.length > 1 && max === Infinity && ranges[0].min === -Infinity && reached === ranges[0].max;
    if (reached !== undefined && min > reached && !(isBand && min - reached > 1)) {
      warn(
        [...path, index],
        `No threshold covers values between ${reached} and ${min}. To close the gap, start this one at ${reached}.`,
      );
    }
    reached = Math.max(reached ?? -Infinity, max);
  }
}

function isOutside({ placed, parent }: Node): boolean {
  if (!placed || !parent?.placed) return false;
  const { x, y, width, height } = placed.slot;
  return x >= parent.placed.slot.width || y >= parent.placed.slot.height || x + width < 0 || y + height < 0;
}

/** What is valid but probably not meant. `size` is the one that the layout is drawn for. */
export const checkPlace =
  (size: readonly number[] | undefined): Check =>
  (node, path, warn) => {
    const { spec, type } = node;
    const { x, y, width, height } = (node.placed as Placed).slot;
    const parent = node.parent as Node;
    const room = (parent.placed as Placed).slot;
    const bounds = parent.parent
      ? `its ${parent.spec.type}`
      : `the ${(size ?? [room.width, room.height]).join("x")} screen`;
    if (isOutside(node)) {
      warn([...path, "rect"], `This ${spec.type} is outside ${bounds}, so it cannot be seen.`);
    } else if (x < 0 || y < 0 || x + width > room.width || y + height > room.height) {
      warn([...path, "rect"], `This ${spec.type} is partly outside ${bounds}, so it is cut off.`);
    } else if (!spec.rect && type.frame !== "plain" && Math.min(width, height) < MIN_READABLE_PIXELS) {
      warn(path, `This ${spec.type} gets only ${width}x${height} pixels. Spread the widgets over several pages.`);
    }
    if (spec.thresholds) checkThresholds(spec.thresholds, [...path, "thresholds"], warn);
  };

/** What had to give way on this screen. */
export const checkTexts: Check = (node, path, warn) => {
  if (isOutside(node)) return;
  for (const message of node.placed?.warnings ?? []) warn(path, `${message} ${MORE_ROOM}`);
  for (const { role, text, size, cut } of inspectNode(node, path).texts) {
    const subject = `The ${role === "other" ? "text" : role} ${quote(text)}`;
    if (cut) warn(path, `${subject} is cut. ${MORE_ROOM}`);
    else if (size < MIN_TEXT_SIZE)
      warn(path, `${subject} is too small to read, at ${+size.toFixed(1)} pixels. ${MORE_ROOM}`);
  }
};

/** Runs a check over the widgets of every page. The items of an `each` often have one fault, which is said once. */
export function findWarnings(layout: Layout, trees: readonly Tree[], check: Check): Problem[] {
  const warnings = new Map<string, Problem>();
  const warn: Warn = (path, message) => {
    if (warnings.size < MAX_PROBLEMS) warnings.set(`${path} ${message}`, layout.problem(path, message));
  };
  for (const [index, { root }] of trees.entries()) {
    for (const [node, path] of root.descendants(layout.parts[index].list)) check(node, path, warn);
  }
  return [...warnings.values()];
}
