import { clamp } from "../geometry.ts";
import { COVERAGE, TRANSFER } from "../kernels/workspace.ts";
import { Box, wholePixels } from "../pixel/box.ts";
import { type Color, isOpaque, TRANSPARENT } from "../pixel/color.ts";
import type { Gradient } from "../pixel/gradient.ts";
import type { Canvas } from "./canvas.ts";
import { SceneNode } from "./node.ts";
import { Shading } from "./shading.ts";

export interface RectangleOptions {
  x?: number;
  y?: number;
  width: number;
  height: number;
  color?: Color;
  /** @internal It lies over the colour. */
  gradient?: Gradient;
  /** Of the corners; at most half of the shorter side is used. */
  radius?: number;
  /** The border lies inside the rectangle, over its colour. */
  borderWidth?: number;
  borderColor?: Color;
}

// A corner's arc passes 1 - 1/sqrt(2) of its radius from the corner, each way.
const ARC_INSET = 0.3;

const before = new Box();
const hull = new Box();
const candidate = new Box();
const best = new Box();

export class Rectangle extends SceneNode {
  private fill: Color;
  private stroke: Color;
  private shading: Shading | undefined;
  private readonly wantedRadius: number;
  private readonly wantedBorder: number;
  private radius = 0;
  private border = 0;

  constructor(options: RectangleOptions) {
    super(options.x, options.y);
    this.fill = options.color ?? TRANSPARENT;
    this.stroke = options.borderColor ?? TRANSPARENT;
    this.shading = options.gradient && new Shading(options.gradient);
    this.wantedRadius = wholePixels(options.radius ?? 0);
    this.wantedBorder = wholePixels(options.borderWidth ?? 0);
    this.resize(options.width, options.height);
  }

  get width(): number {
    return this.extent.right;
  }

  get height(): number {
    return this.extent.bottom;
  }

  get color(): Color {
    return this.fill;
  }

  set color(color: Color) {
    if (color === this.fill) return;
    const plain = this.radius === 0 && this.border === 0 && !this.shading;
    // Where the display shows both colours alike, only the soft edges of what lies on top can change.
    if (plain && this.scene?.showsAlike(this.fill, color)) this.scene.damageOver(this);
    else this.damageAll();
    this.fill = color;
  }

  /** @internal */
  get gradient(): Gradient | undefined {
    return this.shading?.gradient;
  }

  /** @internal */
  set gradient(gradient: Gradient | undefined) {
    if (gradient === this.gradient) return;
    this.shading = gradient && new Shading(gradient);
    this.damageAll();
  }

  get borderColor(): Color {
    return this.stroke;
  }

  set borderColor(color: Color) {
    if (color === this.stroke) return;
    this.stroke = color;
    if (this.border > 0) this.damageAll();
  }

  override moveTo(x: number, y: number): void {
    this.place(x, y, this.width, this.height);
  }

  /** Moves and resizes it. Only the strips that its edges swept are painted again. */
  place(x: number, y: number, width: number, height: number): void {
    const { radius, border } = this;
    const dx = wholePixels(x) - this.x;
    const dy = wholePixels(y) - this.y;
    before.copy(this.extent).shift(-dx, -dy);
    this.setPosition(x, y);
    this.resize(width, height);
    const after = this.extent;
    if (after.equals(before)) return;

    const carriesContent = (dx !== 0 || dy !== 0) && this.hasContent();
    const sameCorners = radius === this.radius && border === this.border;
    this.settle();
    if (carriesContent || this.shading || !sameCorners || before.empty || after.empty || !before.touches(after)) {
      this.damage(before.left, before.top, before.right, before.bottom);
      this.damageAll();
      return;
    }
    const { left, top, right, bottom } = hull.copy(before).join(after);
    const corner = Math.max(radius, border);
    if (before.left !== 0) this.damage(left, top, Math.max(before.left, 0) + corner, bottom);
    if (before.top !== 0) this.damage(left, top, right, Math.max(before.top, 0) + corner);
    if (before.right !== after.right) this.damage(Math.min(before.right, after.right) - corner, top, right, bottom);
    if (before.bottom !== after.bottom)
      this.damage(left, Math.min(before.bottom, after.bottom) - corner, right, bottom);
  }

  /** @internal */
  override get blank(): boolean {
    return this.fill === TRANSPARENT && this.border === 0 && !this.shading;
  }

  /** @internal */
  override solidPart(area: Box): Color {
    if (!isOpaque(this.fill) || this.shading) return TRANSPARENT;
    const { radius, border } = this;
    if (radius === 0 && border === 0) return area.clip(this.box).empty ? TRANSPARENT : this.fill;

    const corner = Math.max(radius, border);
    const diagonal = Math.ceil(radius * ARC_INSET) + border + 1;
    best.set(0, 0, 0, 0);
    this.consider(area, border, corner);
    this.consider(area, corner, border);
    this.consider(area, diagonal, diagonal);
    return area.copy(best).empty ? TRANSPARENT : this.fill;
  }

  /** @internal */
  paint(canvas: Canvas): void {
    const { screenX: left, screenY: top, radius, border, fill, stroke } = this;
    const right = left + this.width;
    const bottom = top + this.height;
    canvas.fill(left, top + radius, right, bottom - radius, fill);
    if (radius > 0) {
      canvas.fill(left + radius, top, right - radius, top + radius, fill);
      canvas.fill(left + radius, bottom - radius, right - radius, bottom, fill);
      this.paintCorners(canvas, 0, fill);
    }
    if (this.shading) this.paintGradient(canvas, this.shading);
    if (border === 0) return;
    // With square corners, or ones inside a thick border, the upper and lower edges reach the corners.
    const corner = Math.max(radius, border);
    canvas.fill(left + radius, top, right - radius, top + border, stroke);
    canvas.fill(left + radius, bottom - border, right - radius, bottom, stroke);
    canvas.fill(left, top + corner, left + border, bottom - corner, stroke);
    canvas.fill(right - border, top + corner, right, bottom - corner, stroke);
    if (radius === 0) return;
    for (let side = 0; side < 4 && border > radius; side++) {
      const x = side & 1 ? right - radius : left;
      const y = side & 2 ? bottom - border : top + radius;
      canvas.fill(x, y, x + radius, y + border - radius, stroke);
    }
    this.paintCorners(canvas, Math.max(radius - border, 0), stroke);
  }

  /** @internal Whether something moves along with it. */
  protected hasContent(): boolean {
    return false;
  }

  private resize(width: number, height: number): void {
    this.extent.set(0, 0, Math.max(wholePixels(width), 0), Math.max(wholePixels(height), 0));
    const half = Math.min(this.width, this.height) >> 1;
    this.radius = clamp(this.wantedRadius, 0, half);
    this.border = clamp(this.wantedBorder, 0, half);
  }

  private consider(area: Box, insetX: number, insetY: number): void {
    candidate.set(insetX, insetY, this.width - insetX, this.height - insetY).shift(this.screenX, this.screenY);
    if (candidate.clip(this.box).clip(area).pixels > best.pixels) best.copy(candidate);
  }

  private paintGradient(canvas: Canvas, shading: Shading): void {
    const { clip, workspace } = canvas;
    const { bytes } = workspace;
    shading.shade(workspace, hull.copy(this.extent).shift(this.screenX, this.screenY), clip);
    for (let side = 0; side < 4 && this.radius > 0; side++) {
      const part = this.coverCorner(canvas, side, 0);
      for (let y = part.top, from = COVERAGE; y < part.bottom; y++) {
        let alpha = TRANSFER + ((y - clip.top) * clip.width + part.left - clip.left) * 4 + 3;
        for (let x = part.left; x < part.right; x++, alpha += 4) bytes[alpha] *= bytes[from++] / 255;
      }
    }
    canvas.blendShades(clip);
  }

  private paintCorners(canvas: Canvas, hole: number, color: Color): void {
    for (let side = 0; side < 4 && color !== TRANSPARENT; side++) {
      const part = this.coverCorner(canvas, side, hole);
      if (!part.empty) canvas.blendCoverage(part, color);
    }
  }

  /** Writes a quarter of a disc, less a hole of the given radius, to COVERAGE. Returns the part of it that is painted. */
  private coverCorner(canvas: Canvas, side: number, hole: number): Box {
    const { radius } = this;
    const { bytes } = canvas.workspace;
    const left = this.screenX + (side & 1 ? this.width - radius : 0);
    const top = this.screenY + (side & 2 ? this.height - radius : 0);
    const part = canvas.part(left, top, left + radius, top + radius);
    const centerX = (side & 1 ? left : left + radius) - 0.5;
    const centerY = (side & 2 ? top : top + radius) - 0.5;
    for (let y = part.top, at = COVERAGE; y < part.bottom; y++) {
      for (let x = part.left; x < part.right; x++) {
        const distance = Math.sqrt((x - centerX) * (x - centerX) + (y - centerY) * (y - centerY));
        const inHole = hole > 0 ? clamp(hole - distance + 0.5, 0, 1) : 0;
        bytes[at++] = (clamp(radius - distance + 0.5, 0, 1) - inHole) * 255 + 0.5;
      }
    }
    return part;
  }
}
