import { gatherRows, type Memory, memoryOf } from "../kernels/transfer.ts";
import { TRANSFER } from "../kernels/workspace.ts";
import type { Image } from "../pixel/image.ts";
import { turnImage } from "../pixel/turn.ts";
import type { Canvas } from "./canvas.ts";
import { SceneNode } from "./node.ts";

export interface PictureOptions {
  x?: number;
  y?: number;
  image: Image;
  /** @internal */
  angle?: number;
}

/** An image at its own size. */
export class Picture extends SceneNode {
  private source!: Image;
  private pixels!: Memory;
  private stride = 0;
  private degrees: number;

  constructor(options: PictureOptions) {
    super(options.x, options.y);
    this.degrees = options.angle ?? 0;
    this.image = options.image;
  }

  /** After changing the image's pixels, set it again. */
  get image(): Image {
    return this.source;
  }

  set image(image: Image) {
    const upright = image.format.name === "abgr8888" ? image : image.convert("abgr8888");
    const { bytes, stride, width, height } = this.degrees % 360 ? turnImage(upright, this.degrees) : upright;
    this.source = image;
    this.pixels = memoryOf(bytes);
    this.stride = stride;
    this.damageAll();
    this.extent.set(0, 0, width, height).shift((image.width - width) / 2, (image.height - height) / 2);
    this.settle();
    this.damageAll();
  }

  /** @internal Degrees clockwise, about its middle. */
  get angle(): number {
    return this.degrees;
  }

  /** @internal */
  set angle(degrees: number) {
    if (degrees === this.degrees) return;
    this.degrees = degrees;
    this.image = this.source;
  }

  /** @internal */
  paint(canvas: Canvas): void {
    const part = canvas.clip;
    const { left, top } = this.extent;
    const from = (part.top - this.screenY - top) * this.stride + (part.left - this.screenX - left) * 4;
    gatherRows(this.pixels, from, this.stride, canvas.workspace, TRANSFER, part.width * 4, part.height);
    canvas.blendImage(part);
  }
}
