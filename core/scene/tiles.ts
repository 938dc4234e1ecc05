import type { Box } from "../pixel/box.ts";

// Tiles of 8x8 pixels: eight pixels are whole bytes in every format.
const TILE_SHIFT = 3;

/** Which tiles need painting: a bit each, 32 to a word. */
export class DirtyTiles {
  private readonly width: number;
  private readonly height: number;
  private readonly wordsPerRow: number;
  private readonly words: Int32Array;
  /** Rows outside [firstRow, endRow) are clean. */
  private firstRow = 0;
  private endRow = 0;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    // A spare bit ends every run.
    this.wordsPerRow = (((width + 7) >> TILE_SHIFT) >> 5) + 1;
    this.words = new Int32Array(this.wordsPerRow * ((height + 7) >> TILE_SHIFT));
  }

  get any(): boolean {
    return this.firstRow < this.endRow;
  }

  /** The box is in pixels, on the screen and not empty. */
  mark(box: Box): void {
    const top = box.top >> TILE_SHIFT;
    const bottom = (box.bottom + 7) >> TILE_SHIFT;
    this.firstRow = this.any ? Math.min(this.firstRow, top) : top;
    this.endRow = Math.max(this.endRow, bottom);
    const from = box.left >> TILE_SHIFT;
    const to = (box.right + 7) >> TILE_SHIFT;
    for (let word = from >> 5; word << 5 < to; word++) {
      const bits = bitsOf(word, from, to);
      for (let row = top; row < bottom; row++) this.words[row * this.wordsPerRow + word] |= bits;
    }
  }

  /** Cleans the first run of dirty tiles and the rows below that repeat it, and gives their pixels. False once none is left. */
  take(box: Box): boolean {
    for (; this.firstRow < this.endRow; this.firstRow++) {
      const from = this.findBit(this.firstRow, 0, 0);
      if (from < 0) continue;
      const to = this.findBit(this.firstRow, from, -1);
      let row = this.firstRow;
      while (row < this.endRow && this.cleanRun(row, from, to)) row++;
      const right = Math.min(to << TILE_SHIFT, this.width);
      box.set(from << TILE_SHIFT, this.firstRow << TILE_SHIFT, right, Math.min(row << TILE_SHIFT, this.height));
      return true;
    }
    this.firstRow = 0;
    this.endRow = 0;
    return false;
  }

  /** The first column from `start` that is dirty, or clean if `flip` is -1. */
  private findBit(row: number, start: number, flip: number): number {
    for (let word = start >> 5; word < this.wordsPerRow; word++) {
      const bits = (this.words[row * this.wordsPerRow + word] ^ flip) & (word === start >> 5 ? -1 << start : -1);
      if (bits !== 0) return (word << 5) + 31 - Math.clz32(bits & -bits);
    }
    return -1;
  }

  private cleanRun(row: number, from: number, to: number): boolean {
    if (this.findBit(row, from, -1) < to) return false;
    for (let word = from >> 5; word << 5 < to; word++)
      this.words[row * this.wordsPerRow + word] &= ~bitsOf(word, from, to);
    return true;
  }
}

/** The bits of one word that stand for columns [from, to). */
function bitsOf(word: number, from: number, to: number): number {
  const low = word === from >> 5 ? -1 << from : -1;
  return word === to >> 5 ? low & ~(-1 << to) : low;
}
