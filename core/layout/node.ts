import type { Path } from "../document/problem.ts";
import type { SceneNode } from "../scene/node.ts";
import type { WidgetSpec } from "./schema/common.ts";
import type { Frame, Inputs, Repeat, ShownText, Slot, View, Wants, WidgetType, Written } from "./widget.ts";

/** One item of an `each`. */
export interface Item {
  readonly key: string;
  /** Its index in a list, or its name in an object. */
  readonly name: string;
}

/** What the measure pass keeps of a node. */
export interface Measured extends Inputs {
  readonly wants: Wants;
  /** It is, or is in, a container with a background of its own, so widgets in it need no cards. */
  readonly isPanel: boolean;
  /** Brings its readings up to date, and returns when that is next due. */
  refresh(now: number, wallNow: number): number;
  /** Whether a text has changed its width since this was last asked. */
  isOutgrown(): boolean;
  /** Forgets the readings that an earlier build asked for. */
  beginBuild(): void;
}

/** What the place pass keeps. */
export interface Placed {
  /** In its parent. */
  readonly slot: Slot;
  /** The slot's shares of the whole screen. */
  readonly share: readonly [number, number];
  readonly frame: Frame;
  plan: unknown;
  warnings: readonly string[];
}

/** What the build pass keeps. */
export interface Built extends View {
  /** What it added to its parent's layer. */
  readonly root: SceneNode;
  readonly texts: ShownText[];
  /** Returns when it is to draw again. */
  draw(): number;
}

const NO_ITEMS: readonly Item[] = [];

/** One widget as it is shown, with what each pass made of it. A change marks its path, and the passes follow only marks. */
export class Node {
  readonly parent: Node | undefined;
  /** The item of the nearest `each` around it. */
  readonly item: Item | undefined;
  written: Written;
  /** With its style, and what its value's source says of that. */
  spec: WidgetSpec;
  children: readonly Node[] = [];
  items = NO_ITEMS;
  /** How many widgets each `each` at or below it may make. */
  allowance = 0;

  measured: Measured | undefined = undefined;
  /** Undefined while its container has no room for it. */
  placed: Placed | undefined = undefined;
  built: Built | undefined = undefined;
  mustMeasure = true;
  /** Its children need their slots. */
  mustArrange = true;
  mustFit = true;
  mustBuild = true;
  /** The children at or below which there is work. */
  marked: Set<Node> | undefined = undefined;

  constructor(written: Written, parent?: Node, item = parent?.item) {
    this.written = written;
    this.spec = written.spec;
    this.parent = parent;
    this.item = item;
  }

  get type(): WidgetType {
    return this.written.type;
  }

  get isDirty(): boolean {
    return this.mustMeasure || this.mustArrange || this.mustFit || this.mustBuild || this.marked !== undefined;
  }

  mark(): void {
    const { parent } = this;
    if (!parent || parent.marked?.has(this)) return;
    parent.marked ??= new Set();
    parent.marked.add(this);
    parent.mark();
  }

  /** All that is placed below it, in drawing order, with each one's place in the document. `list` is that of its children. */
  *descendants(list: Path, includes: (node: Node) => boolean = () => true): Generator<[Node, Path]> {
    const count = this.written.children.length;
    for (const [index, child] of this.children.entries()) {
      if (!child.placed || !includes(child)) continue;
      const isEmpty = child.written === (this.spec as Repeat).empty;
      const path = isEmpty ? [...list.slice(0, -1), "empty"] : [...list, index % count];
      yield [child, path];
      yield* child.descendants([...path, "widgets"], includes);
    }
  }
}

/** The key that is meant inside an `each`: `.name` is the item's member, `.` the item, and a `#` segment its name. */
export function resolveKey(bind: string, item: Item | undefined): string {
  if (!item) return bind;
  const key = bind.replace(/(?<=\.)#(?=\.|$)|^#(?=\.)/g, () => item.name);
  return key === "." ? item.key : key.startsWith(".") && bind.startsWith(".") ? item.key + key : key;
}

/** Inside an `each`, this key is the item's own index or name. */
export const ITEM_NAME = "#";
