import { gatherRows, type Memory, memoryOf } from "../kernels/transfer.ts";
import { TRANSFER } from "../kernels/workspace.ts";
import type { Image } from "../pixel/image.ts";
import { ditherToInks, type Inks } from "../pixel/inks.ts";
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
  private turned!: Image;
  /** As it is painted, and the inks that it was dithered to for that. */
  private ready: { pixels: Memory; stride: number; inks: Inks | undefined } | undefined;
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
    this.turned = this.degrees % 360 ? turnImage(upright, this.degrees) : upright;
    const { width, height } = this.turned;
    this.source = image;
    this.ready = undefined;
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
    const inks = this.scene?.inks;
    if (!this.ready || this.ready.inks !== inks) {
      // As a whole, so that the dots do not depend on which part is being painted.
      const { bytes, stride } = inks ? ditherToInks(this.turned, inks) : this.turned;
      this.ready = { pixels: memoryOf(bytes), stride, inks };
    }
    const { pixels, stride } = this.ready;
    const part = canvas.clip;
    const { left, top } = this.extent;
    const from = (part.top - this.screenY - top) * stride + (part.left - this.screenX - left) * 4;
    gatherRows(pixels, from, stride, canvas.workspace, TRANSFER, part.width * 4, part.height);
    canvas.blendImage(part);
  }
}
