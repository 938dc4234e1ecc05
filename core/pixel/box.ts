/** Covers [left, right) by [top, bottom). Mutable, so that a frame makes no garbage. */
export class Box {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;

  get width(): number {
    return this.right - this.left;
  }

  get height(): number {
    return this.bottom - this.top;
  }

  get empty(): boolean {
    return this.right <= this.left || this.bottom <= this.top;
  }

  get pixels(): number {
    return this.empty ? 0 : this.width * this.height;
  }

  set(left: number, top: number, right: number, bottom: number): this {
    // One fraction or -0 would make V8 store the fields of every box as heap numbers.
    this.left = left | 0;
    this.top = top | 0;
    this.right = right | 0;
    this.bottom = bottom | 0;
    return this;
  }

  copy(other: Box): this {
    return this.set(other.left, other.top, other.right, other.bottom);
  }

  shift(x: number, y: number): this {
    return this.set(this.left + x, this.top + y, this.right + x, this.bottom + y);
  }

  clip(other: Box): this {
    return this.set(
      Math.max(this.left, other.left),
      Math.max(this.top, other.top),
      Math.min(this.right, other.right),
      Math.min(this.bottom, other.bottom),
    );
  }

  /** Grows to hold the other box too. */
  join(other: Box): this {
    if (other.empty) return this;
    if (this.empty) return this.copy(other);
    return this.set(
      Math.min(this.left, other.left),
      Math.min(this.top, other.top),
      Math.max(this.right, other.right),
      Math.max(this.bottom, other.bottom),
    );
  }

  /** Neither box may be empty. */
  touches(other: Box): boolean {
    return this.left < other.right && other.left < this.right && this.top < other.bottom && other.top < this.bottom;
  }

  equals(other: Box): boolean {
    return (
      this.left === other.left && this.top === other.top && this.right === other.right && this.bottom === other.bottom
    );
  }
}

// Far beyond any screen, yet sums through deeply nested layers stay within 32 bits.
const MAX_COORDINATE = 2 ** 24;

/** The nearest whole pixel; NaN is 0. */
export function wholePixels(value: number): number {
  return Math.round(Math.max(-MAX_COORDINATE, Math.min(value, MAX_COORDINATE))) | 0;
}
