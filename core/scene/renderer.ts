import type { Display } from "../display.ts";
import type { Filter } from "../filter/filter.ts";
import { inkFilter } from "../filter/inks.ts";
import type { Rotation } from "../geometry.ts";
import { BAND_PIXELS, CANVAS, RESERVED, STAGING, TRANSFER, Workspace } from "../kernels/workspace.ts";
import { Box } from "../pixel/box.ts";
import { type Codec, codecOf } from "../pixel/codec.ts";
import { type Color, isOpaque } from "../pixel/color.ts";
import { type PixelFormat, pixelFormat, rowBytes } from "../pixel/format.ts";
import type { SceneNode } from "./node.ts";
import type { NodeIndex } from "./node-index.ts";
import { Painter } from "./painter.ts";
import { RAMPS_BYTES } from "./ramps.ts";
import { turnBack, turnBox } from "./rotation.ts";
import { Shadow } from "./shadow.ts";

/** What a gradient is dithered to on its way to coloured inks. */
const ONE_BIT_A_CHANNEL: Codec = { shape: 32, offsets: 0, lengths: 0x010101 };

function keepsEveryLevel(format: PixelFormat): boolean {
  return (format.kind === "gray" ? format.bits : format.blue.length) === 8;
}

/** Takes an area of the display from the scene to the shadow: paint, filter, dither, rotate, pack and compare. */
export class Renderer {
  readonly shadow: Shadow;
  private readonly display: Pick<Display, "width" | "height" | "format" | "inks">;
  private readonly index: NodeIndex<SceneNode>;
  private readonly rotation: Rotation;
  private readonly dither: boolean;
  private readonly workspace: Workspace;
  private readonly codec: Codec;
  private readonly band = new Box();
  private readonly upright = new Box();
  private painter!: Painter;
  /** The painter writes the display's own pixels. Otherwise it writes R, G, B, A, which are finished here. */
  private direct = false;
  private lateFilters: readonly Filter[] = [];

  constructor(
    { width, height, format, inks }: Display,
    index: NodeIndex<SceneNode>,
    rotation: Rotation,
    dither: boolean,
  ) {
    this.display = { width, height, format, inks };
    this.index = index;
    this.rotation = rotation;
    this.dither = dither;
    this.codec = codecOf(format);
    this.workspace = new Workspace(RAMPS_BYTES + Shadow.bytesFor(width, height, format));
    this.shadow = new Shadow(this.workspace, RESERVED + RAMPS_BYTES, width, height, format);
    this.setFilters([]);
  }

  setFilters(chosen: readonly Filter[]): void {
    const { format, inks } = this.display;
    const filters = inks ? [...chosen, inkFilter(inks)] : chosen;
    const banding = this.dither || keepsEveryLevel(format) ? undefined : this.codec;
    const positional = filters.some((filter) => filter.positional);
    this.direct = format.bits % 8 === 0 && !this.dither && !positional;
    this.lateFilters = positional ? [...filters] : [];
    this.painter = new Painter({
      workspace: this.workspace,
      index: this.index,
      format: this.direct ? format : pixelFormat("abgr8888"),
      filters: positional ? [] : [...filters],
      crisp: format.bits === 1 || inks !== undefined,
      banding: inks && format.kind === "color" ? ONE_BIT_A_CHANNEL : banding,
      rampsAddress: RESERVED,
    });
  }

  showsAlike(a: Color, b: Color): boolean {
    return isOpaque(a) && isOpaque(b) && this.painter.pixelOf(a) === this.painter.pixelOf(b);
  }

  /** `area` is in the display's coordinates. In a `whole` frame there is nothing to compare with. */
  render(area: Box, whole: boolean): void {
    const { shadow, band } = this;
    if (whole && this.direct && this.rotation === 0) {
      this.painter.paint(area, shadow.addressOf(area.left, area.top), shadow.stride);
      return;
    }
    const rows = Math.floor(BAND_PIXELS / area.width);
    for (let top = area.top; top < area.bottom; top += rows) {
      band.set(area.left, top, area.right, Math.min(top + rows, area.bottom));
      shadow.update(band, this.finishBand());
    }
  }

  /** Returns the address of the band's pixels. */
  private finishBand(): number {
    const { band, display, rotation, workspace } = this;
    const { kernels } = workspace;
    const { shape, offsets, lengths } = this.codec;
    const upright = turnBox(this.upright.copy(band), turnBack(rotation), display.width, display.height);
    const { left, top, width, height } = upright;
    const pixelBytes = this.direct ? display.format.bits >> 3 : 4;

    this.painter.paint(upright, STAGING, width * pixelBytes);
    for (const filter of this.lateFilters) filter.apply(workspace, STAGING, width, height, left, top);
    if (this.dither) kernels.dither(STAGING, width, height, left, top, shape, lengths);
    if (rotation !== 0) kernels.rotate(TRANSFER, STAGING, width, height, pixelBytes, rotation);
    const turned = rotation === 0 ? STAGING : TRANSFER;
    if (this.direct) return turned;
    kernels.pack(
      CANVAS,
      rowBytes(display.format, band.width),
      turned,
      band.width,
      band.height,
      shape,
      offsets,
      lengths,
    );
    return CANVAS;
  }
}
