import { Box } from "../pixel/box.ts";

/** What the index knows of a node. */
export interface Indexed {
  readonly box: Box;
  readonly order: number;
}

// Cells of 32x32 pixels hold few nodes even on a screen of a thousand widgets.
const CELL_SHIFT = 5;
// A node over more cells than this is kept in one list; a screen has room for few such nodes side by side.
const LARGE_CELLS = 64;
// Beyond this many nodes, the built-in sort beats insertion.
const INSERTION_SORT_NODES = 48;

const oldCells = new Box();
const newCells = new Box();

function cellsOf(box: Box, cells: Box): Box {
  if (box.empty) return cells.set(0, 0, 0, 0);
  const { left, top, right, bottom } = box;
  return cells.set(
    left >> CELL_SHIFT,
    top >> CELL_SHIFT,
    ((right - 1) >> CELL_SHIFT) + 1,
    ((bottom - 1) >> CELL_SHIFT) + 1,
  );
}

function sortByOrder(nodes: Indexed[], count: number): void {
  if (count > INSERTION_SORT_NODES) {
    const sorted = nodes.slice(0, count).sort((a, b) => a.order - b.order);
    for (let i = 0; i < count; i++) nodes[i] = sorted[i];
    return;
  }
  for (let i = 1; i < count; i++) {
    const node = nodes[i];
    let at = i;
    for (; at > 0 && nodes[at - 1].order > node.order; at--) nodes[at] = nodes[at - 1];
    nodes[at] = node;
  }
}

/** Finds the nodes in an area at a cost that follows the area, not the number of nodes on the screen. */
export class NodeIndex<Node extends Indexed> {
  private readonly columns: number;
  private readonly cells: Node[][];
  private readonly large: Node[] = [];

  constructor(width: number, height: number) {
    this.columns = (width >> CELL_SHIFT) + 1;
    this.cells = Array.from({ length: this.columns * ((height >> CELL_SHIFT) + 1) }, () => []);
  }

  /** Gives a node its new box. One with an empty box is not in the index. */
  move(node: Node, box: Box): void {
    const moved = !cellsOf(node.box, oldCells).equals(cellsOf(box, newCells));
    node.box.copy(box);
    if (moved) this.relist(node);
  }

  /** Puts the nodes that touch `area` at the start of `found`, from the bottom up. Returns how many. */
  find(area: Box, found: Node[]): number {
    let count = 0;
    for (const node of this.large) if (node.box.touches(area)) found[count++] = node;
    const { left, top, right, bottom } = cellsOf(area, newCells);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        for (const node of this.cells[row * this.columns + column]) {
          const { box } = node;
          // A node is taken from the first of its cells only.
          const seen = (column > left && box.left >> CELL_SHIFT < column) || (row > top && box.top >> CELL_SHIFT < row);
          if (!seen && box.touches(area)) found[count++] = node;
        }
      }
    }
    sortByOrder(found, count);
    return count;
  }

  private relist(node: Node): void {
    this.eachList(oldCells, (list) => {
      list[list.lastIndexOf(node)] = list[list.length - 1];
      list.pop();
    });
    this.eachList(newCells, (list) => list.push(node));
  }

  private eachList(cells: Box, visit: (list: Node[]) => void): void {
    if (cells.pixels > LARGE_CELLS) {
      visit(this.large);
      return;
    }
    for (let row = cells.top; row < cells.bottom; row++) {
      for (let column = cells.left; column < cells.right; column++) visit(this.cells[row * this.columns + column]);
    }
  }
}
