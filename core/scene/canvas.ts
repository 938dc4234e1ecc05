import { CANVAS, COVERAGE, TRANSFER, type Workspace } from "../kernels/workspace.ts";
import { Box } from "../pixel/box.ts";
import { swapRedAndBlue } from "../pixel/codec.ts";
import { type Color, isOpaque, TRANSPARENT } from "../pixel/color.ts";

/** The general way to paint: opaque R, G, B, A pixels at CANVAS, for one area of the screen. */
export class Canvas {
  readonly workspace: Workspace;
  /** At most BAND_PIXELS. */
  readonly area = new Box();
  /** What painting is kept to: the part of the area that the current node may touch. */
  readonly clip = new Box();
  private readonly crisp: boolean;
  private readonly clipped = new Box();

  constructor(workspace: Workspace, crisp: boolean) {
    this.workspace = workspace;
    this.crisp = crisp;
  }

  begin(area: Box, backdrop: Color): void {
    this.area.copy(area);
    this.clip.copy(area);
    this.fill(area.left, area.top, area.right, area.bottom, backdrop);
  }

  /** The part of a rectangle that is being painted. It holds until the next call of `part` or `fill`. */
  part(left: number, top: number, right: number, bottom: number): Box {
    return this.clipped.set(left, top, right, bottom).clip(this.clip);
  }

  fill(left: number, top: number, right: number, bottom: number, color: Color): void {
    const part = this.part(left, top, right, bottom);
    if (part.empty || color === TRANSPARENT) return;
    const { kernels, bytes, view } = this.workspace;
    if (isOpaque(color)) {
      view.setInt32(TRANSFER, swapRedAndBlue(color), true);
      kernels.fill(this.addressOf(part), this.area.width * 4, part.width, part.height, TRANSFER, 4);
    } else {
      bytes.fill(255, COVERAGE, COVERAGE + part.width);
      kernels.blendMask(this.addressOf(part), this.area.width * 4, COVERAGE, 0, part.width, part.height, color | 0);
    }
  }

  /** Blends a colour through the tightly packed coverage at COVERAGE. */
  blendCoverage(part: Box, color: Color): void {
    const { kernels } = this.workspace;
    if (this.crisp) kernels.sharpen(COVERAGE, part.pixels);
    kernels.blendMask(
      this.addressOf(part),
      this.area.width * 4,
      COVERAGE,
      part.width,
      part.width,
      part.height,
      color | 0,
    );
  }

  /** Blends the tightly packed R, G, B, A pixels at TRANSFER. */
  blendImage(part: Box): void {
    this.workspace.kernels.blendImage(this.addressOf(part), this.area.width * 4, TRANSFER, part.width, part.height);
  }

  private addressOf(part: Box): number {
    return CANVAS + ((part.top - this.area.top) * this.area.width + part.left - this.area.left) * 4;
  }
}
