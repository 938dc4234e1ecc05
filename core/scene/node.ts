import { Box, wholePixels } from "../pixel/box.ts";
import { type Color, TRANSPARENT } from "../pixel/color.ts";
import type { Canvas } from "./canvas.ts";
import type { Scene } from "./scene.ts";

const scratch = new Box();

/** A node that holds others. */
interface Parent extends SceneNode {
  release(node: SceneNode): void;
}

/** Something on the screen. Its place is in whole pixels from its parent's top left corner. */
export abstract class SceneNode {
  /** @internal */
  parent: Parent | undefined = undefined;
  /** @internal Set while the node and all of its ancestors are visible under an engine's root. */
  scene: Scene | undefined = undefined;
  /** @internal What it can paint, on the screen and clipped by its ancestors. */
  readonly box = new Box();
  /** @internal Its (x, y) on the screen. */
  screenX = 0;
  /** @internal */
  screenY = 0;
  /** @internal Higher is painted later. */
  order = 0;
  /** @internal What it can paint, from its own (x, y). */
  protected readonly extent = new Box();
  private left = 0;
  private top = 0;
  private shown = true;

  constructor(x = 0, y = 0) {
    this.left = wholePixels(x);
    this.top = wholePixels(y);
  }

  get x(): number {
    return this.left;
  }

  get y(): number {
    return this.top;
  }

  get visible(): boolean {
    return this.shown;
  }

  set visible(visible: boolean) {
    if (visible === this.shown) return;
    this.shown = visible;
    this.enterOrLeave();
  }

  moveTo(x: number, y: number): void {
    if (wholePixels(x) === this.left && wholePixels(y) === this.top) return;
    this.damageAll();
    this.setPosition(x, y);
    this.settle();
    this.damageAll();
  }

  /** Takes it out of its layer. It can be added again. */
  remove(): void {
    this.parent?.release(this);
  }

  /** @internal It paints nothing, as a layer that only holds others. */
  get blank(): boolean {
    return false;
  }

  /** @internal Paints what it has inside `canvas.clip`, in screen coordinates. */
  abstract paint(canvas: Canvas): void;

  /**
   * @internal Shrinks `area` to a part that the node covers with one opaque colour, and returns that colour;
   * TRANSPARENT if there is no such part. Nothing under that part is painted.
   */
  solidPart(_area: Box): Color {
    return TRANSPARENT;
  }

  /** @internal It paints nothing in `area`, a part of its box. Worth asking only before slow painting; false if unsure. */
  misses(_area: Box): boolean {
    return false;
  }

  /** @internal After a change of parent or visibility. */
  enterOrLeave(): void {
    this.damageAll();
    this.settle();
    this.damageAll();
    this.scene?.reorder();
  }

  /** @internal Works out `scene` and `box` again, after a change to the node's place or extent or to an ancestor's. */
  settle(): void {
    const { parent } = this;
    const scene = this.shown ? parent?.scene : undefined;
    scratch.set(0, 0, 0, 0);
    if (parent && scene) {
      this.screenX = (parent.screenX + this.left) | 0;
      this.screenY = (parent.screenY + this.top) | 0;
      scratch.copy(this.extent).shift(this.screenX, this.screenY).clip(parent.box);
    }
    (scene ?? this.scene)?.index.move(this, scratch);
    this.scene = scene;
  }

  /** @internal Moves without marking anything; the caller knows better what changes. */
  protected setPosition(x: number, y: number): void {
    this.left = wholePixels(x);
    this.top = wholePixels(y);
  }

  /** @internal Marks an area, measured from the node's (x, y), for painting. */
  protected damage(left: number, top: number, right: number, bottom: number): void {
    // A node that is being removed has no parent, but its box still says where it was.
    const limit = (this.parent ?? this).box;
    this.scene?.damage(scratch.set(left, top, right, bottom).shift(this.screenX, this.screenY).clip(limit));
  }

  /** @internal */
  protected damageAll(): void {
    this.scene?.damage(this.box);
  }
}
