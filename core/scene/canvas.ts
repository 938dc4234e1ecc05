import { CANVAS, COVERAGE, TRANSFER, type Workspace } from "../kernels/workspace.ts";
import { Box } from "../pixel/box.ts";
import { type Codec, swapRedAndBlue } from "../pixel/codec.ts";
import { type Color, isOpaque, TRANSPARENT } from "../pixel/color.ts";

/** The general way to paint: opaque R, G, B, A pixels at CANVAS, for one area of the screen. */
export class Canvas {
  readonly workspace: Workspace;
  /** At most BAND_PIXELS. */
  readonly area = new Box();
  /** What painting is kept to: the part of the area that the current node may touch. */
  readonly clip = new Box();
  private readonly crisp: boolean;
  /** The display's format, if it has few enough levels to show bands and nothing later dithers. */
  private readonly banding: Codec | undefined;
  private readonly clipped = new Box();

  constructor(workspace: Workspace, crisp: boolean, banding: Codec | undefined) {
    this.workspace = workspace;
    this.crisp = crisp;
    this.banding = banding;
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

  /** As `blendImage`, and then dithers the pixels that it touched where smooth shades would show as bands. */
  blendShades(part: Box): void {
    this.blendImage(part);
    if (!this.banding) return;
    const { left, top, width, height } = part;
    const { shape, lengths } = this.banding;
    const stride = this.area.width * 4;
    this.workspace.kernels.ditherUnder(
      this.addressOf(part),
      stride,
      TRANSFER,
      width,
      height,
      left,
      top,
      shape,
      lengths,
    );
  }

  private addressOf(part: Box): number {
    return CANVAS + ((part.top - this.area.top) * this.area.width + part.left - this.area.left) * 4;
  }
}
