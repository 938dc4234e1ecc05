import type { Display } from "../display.ts";
import type { Filter } from "../filter/filter.ts";
import type { Rotation } from "../geometry.ts";
import { MAX_SIDE } from "../geometry.ts";
import { Box } from "../pixel/box.ts";
import { BLACK } from "../pixel/color.ts";
import { Image } from "../pixel/image.ts";
import { Layer } from "./layer.ts";
import type { SceneNode } from "./node.ts";
import { type Indexed, NodeIndex } from "./node-index.ts";
import { Renderer } from "./renderer.ts";
import { turnBox } from "./rotation.ts";
import type { Scene } from "./scene.ts";
import { DirtyTiles } from "./tiles.ts";

export interface EngineOptions {
  /** Turns the picture clockwise. */
  rotation?: Rotation;
  /** Ordered dithering; by default, at 8 bits a pixel and under. */
  dither?: boolean;
}

/** Keeps a tree of nodes on a display. Changes gather until `frame`, which sends only the pixels that differ. */
export class Engine {
  /** After rotation. */
  readonly width: number;
  readonly height: number;
  /** Fills the screen, and starts black. */
  readonly root: Layer;
  /** @internal The display has one bit a pixel or a few inks, so edges are drawn hard. */
  readonly crisp: boolean;
  /** @internal Those of e-paper. */
  readonly inks: Display["inks"];
  private readonly display: Display;
  private readonly rotation: Rotation;
  private readonly index: NodeIndex<SceneNode>;
  private readonly tiles: DirtyTiles;
  private readonly renderer: Renderer;
  private readonly screen: Box;
  private readonly area = new Box();
  private readonly found: SceneNode[] = [];
  private ordered = false;
  /** What the display holds is unknown. */
  private forgotten = true;
  private writing: Promise<void> | undefined = undefined;

  constructor(display: Display, options: EngineOptions = {}) {
    const { rotation = 0, dither = display.format.bits <= 8 && !display.inks } = options;
    if (![display.width, display.height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE)) {
      throw new RangeError(`A screen's sides must be 1 to ${MAX_SIDE} pixels, not ${display.width}x${display.height}.`);
    }
    if (![0, 90, 180, 270].includes(rotation))
      throw new RangeError(`Rotation must be 0, 90, 180 or 270, not ${rotation}.`);
    this.display = display;
    this.rotation = rotation;
    this.width = rotation % 180 === 0 ? display.width : display.height;
    this.height = rotation % 180 === 0 ? display.height : display.width;
    this.inks = display.inks;
    this.crisp = display.format.bits === 1 || display.inks !== undefined;
    this.screen = new Box().set(0, 0, this.width, this.height);
    this.index = new NodeIndex(this.width, this.height);
    this.tiles = new DirtyTiles(display.width, display.height);
    this.renderer = new Renderer(display, this.index, rotation, dither);

    // The root has a parent like any other node: one that is never painted, and that brings it into the scene.
    const stage = new Layer({ width: this.width, height: this.height });
    stage.box.copy(this.screen);
    stage.scene = this.createScene();
    this.root = stage.add(new Layer({ width: this.width, height: this.height, color: BLACK }));
  }

  /** Whether `frame` has anything to do. */
  get dirty(): boolean {
    return this.tiles.any || this.display.unfinished === true;
  }

  /** Paints what changed and gives it to the display. Returns a promise if the display takes time. */
  frame(): void | Promise<void> {
    if (this.writing) return this.frameAfter(this.writing);
    const { renderer, area, forgotten } = this;
    this.countOrder();
    renderer.shadow.begin(forgotten);
    try {
      while (this.tiles.take(area)) renderer.render(area, forgotten);
      this.forgotten = false;
      if (renderer.shadow.spanCount === 0 && !this.display.unfinished) return;
      const writing = this.display.write(renderer.shadow);
      if (writing) this.writing = this.follow(writing);
      return this.writing;
    } catch (error) {
      this.invalidate();
      throw error;
    }
  }

  /** Makes the next frame send every pixel, for a display that has lost its picture. */
  invalidate(): void {
    this.forgotten = true;
    this.damage(this.screen);
  }

  /** Filters the whole screen, in place of any earlier filters. */
  setFilters(filters: readonly Filter[]): void {
    this.renderer.setFilters(filters);
    this.damage(this.screen);
  }

  /** The last frame as the display shows it, upright, in abgr8888. */
  snapshot(): Image {
    const shown = this.renderer.shadow.image().convert("abgr8888");
    if (this.rotation === 0) return shown;
    const upright = new Image(this.width, this.height, "abgr8888");
    const source = new Int32Array(shown.bytes.buffer);
    const target = new Int32Array(upright.bytes.buffer);
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        const { left, top } = turnBox(this.area.set(x, y, x + 1, y + 1), this.rotation, this.width, this.height);
        target[y * this.width + x] = source[top * shown.width + left];
      }
    }
    return upright;
  }

  private createScene(): Scene {
    return {
      index: this.index,
      crisp: this.crisp,
      inks: this.inks,
      damage: (box) => this.damage(box),
      damageOver: (node) => this.damageOver(node),
      showsAlike: (a, b) => this.renderer.showsAlike(a, b),
      reorder: () => {
        this.ordered = false;
      },
    };
  }

  private damage(box: Box): void {
    if (!box.empty) this.tiles.mark(turnBox(this.area.copy(box), this.rotation, this.width, this.height));
  }

  private damageOver(node: Indexed): void {
    // Counting the order again for each new node would make building a scene quadratic.
    if (!this.ordered) {
      this.damage(node.box);
      return;
    }
    const { found, area } = this;
    const count = this.index.find(node.box, found);
    for (let i = 0; i < count; i++) {
      if (found[i].order > node.order && !found[i].blank) this.damage(area.copy(found[i].box).clip(node.box));
    }
  }

  private countOrder(): void {
    if (!this.ordered) numberNodes(this.root, 0);
    this.ordered = true;
  }

  private async follow(writing: Promise<void>): Promise<void> {
    try {
      await writing;
    } catch (error) {
      this.invalidate();
      throw error;
    } finally {
      this.writing = undefined;
    }
  }

  /** The shadow must hold still for the write in progress; its failure is its own caller's to hear. */
  private async frameAfter(writing: Promise<void>): Promise<void> {
    await Promise.allSettled([writing]);
    await this.frame();
  }
}

function numberNodes(node: SceneNode, first: number): number {
  node.order = first;
  let next = first + 1;
  if (node instanceof Layer && node.scene) for (const child of node.children) next = numberNodes(child, next);
  return next;
}
