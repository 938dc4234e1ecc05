import type { Filter } from "../filter/filter.ts";
import { BAND_PIXELS, CANVAS, COVERAGE, type Workspace } from "../kernels/workspace.ts";
import { Box } from "../pixel/box.ts";
import { type Codec, codecOf } from "../pixel/codec.ts";
import { BLACK, type Color, TRANSPARENT } from "../pixel/color.ts";
import type { PixelFormat } from "../pixel/format.ts";
import { Canvas } from "./canvas.ts";
import { Ink } from "./ink.ts";
import type { SceneNode } from "./node.ts";
import type { NodeIndex } from "./node-index.ts";
import { Ramps } from "./ramps.ts";

export interface PainterOptions {
  workspace: Workspace;
  index: NodeIndex<SceneNode>;
  /** Of whole bytes a pixel. */
  format: PixelFormat;
  /** None of them positional. */
  filters: readonly Filter[];
  crisp: boolean;
  /** The format that gradients are dithered for. */
  banding: Codec | undefined;
  /** RAMPS_BYTES of the workspace. */
  rampsAddress: number;
}

// With more nodes than this, an area is halved first, so that no piece searches a long list.
const CROWD_NODES = 12;
// Under this many pixels, painting every node costs less than dividing the area any further.
const SMALL_PIXELS = 128;
// Bounds the recursion where thousands of nodes overlap.
const MAX_DEPTH = 48;

const RAMP_AREA = new Box().set(0, 0, 256, 1);

/**
 * Paints an area of the scene in one format. It divides the area until each piece has a solid backdrop, so hidden
 * nodes cost nothing. A piece with nothing else, or only separate inks, is written directly: that is the fast path.
 * Any other goes through the canvas.
 */
export class Painter {
  private readonly workspace: Workspace;
  private readonly index: NodeIndex<SceneNode>;
  private readonly filters: readonly Filter[];
  private readonly codec: Codec;
  private readonly pixelBytes: number;
  private readonly canvas: Canvas;
  private readonly ramps: Ramps;
  /** A stack of lists: each piece's nodes lie after its parent's. */
  private readonly nodes: SceneNode[] = [];
  private readonly pieces = Array.from({ length: MAX_DEPTH + 16 }, () => new Box());
  private readonly part = new Box();
  private readonly hull = new Box();
  /** Where the screen's pixel (0, 0) would be. */
  private origin = 0;
  private stride = 0;

  constructor(options: PainterOptions) {
    this.workspace = options.workspace;
    this.index = options.index;
    this.filters = options.filters;
    this.codec = codecOf(options.format);
    this.pixelBytes = options.format.bits >> 3;
    this.canvas = new Canvas(options.workspace, options.crisp, options.banding);
    this.ramps = new Ramps(options.rampsAddress, (address, backdrop, ink) => {
      this.canvas.begin(RAMP_AREA, backdrop);
      for (let i = 0; i < 256; i++) this.workspace.bytes[COVERAGE + i] = i;
      this.canvas.blendCoverage(RAMP_AREA, ink);
      this.finishCanvas(address, 0);
    });
  }

  /** `address` is for the area's first pixel. */
  paint(area: Box, address: number, stride: number): void {
    this.origin = address - area.top * stride - area.left * this.pixelBytes;
    this.stride = stride;
    this.paintPiece(area.left, area.top, area.right, area.bottom, 0, this.index.find(area, this.nodes), BLACK, 0);
  }

  /** The word that an opaque colour becomes. */
  pixelOf(color: Color): number {
    return this.workspace.view.getInt32(this.ramps.get(color, TRANSPARENT), true) << (32 - this.pixelBytes * 8);
  }

  /** Paints nodes [from, to) of the stack over an opaque colour. */
  private paintPiece(
    left: number,
    top: number,
    right: number,
    bottom: number,
    from: number,
    to: number,
    under: Color,
    depth: number,
  ): void {
    if (left >= right || top >= bottom) return;
    const { nodes, part } = this;
    const piece = this.pieces[depth].set(left, top, right, bottom);

    let backdrop = under;
    let end = to;
    let divider = -1;
    for (let i = from; i < to; i++) {
      const node = nodes[i];
      if (!node.box.touches(piece) || node.blank) continue;
      const color = node.solidPart(part.copy(piece));
      if (color !== TRANSPARENT && part.equals(piece)) {
        backdrop = color;
        end = to;
        divider = -1;
      } else {
        if (color !== TRANSPARENT) divider = end;
        nodes[end++] = node;
      }
    }

    const divisible = depth < MAX_DEPTH && piece.pixels > SMALL_PIXELS;
    const crowded = divisible && end - to > CROWD_NODES;
    if (divisible && !crowded && divider >= 0) {
      nodes[divider].solidPart(part.copy(piece));
      const { left: innerLeft, top: innerTop, right: innerRight, bottom: innerBottom } = part;
      this.paintPiece(left, top, right, innerTop, to, end, backdrop, depth + 1);
      this.paintPiece(left, innerTop, innerLeft, innerBottom, to, end, backdrop, depth + 1);
      this.paintPiece(innerLeft, innerTop, innerRight, innerBottom, to, end, backdrop, depth + 1);
      this.paintPiece(innerRight, innerTop, right, innerBottom, to, end, backdrop, depth + 1);
      this.paintPiece(left, innerBottom, right, bottom, to, end, backdrop, depth + 1);
    } else if (crowded || this.hullOf(piece, to, end).pixels > BAND_PIXELS) {
      const wide = crowded && piece.width > piece.height;
      const middle = wide ? (left + right) >> 1 : (top + bottom) >> 1;
      this.paintPiece(left, top, wide ? middle : right, wide ? bottom : middle, to, end, backdrop, depth + 1);
      this.paintPiece(wide ? middle : left, wide ? top : middle, right, bottom, to, end, backdrop, depth + 1);
    } else this.paintLeaf(piece, to, end, backdrop);
  }

  /** Paints a piece that is divided no further. */
  private paintLeaf(piece: Box, from: number, to: number, backdrop: Color): void {
    const { nodes } = this;
    let end = to;
    let isDirect = this.areSeparateInks(from, to);
    if (!isDirect) {
      end = from;
      for (let i = from; i < to; i++) {
        if (!nodes[i].misses(this.part.copy(nodes[i].box).clip(piece))) nodes[end++] = nodes[i];
      }
      isDirect = end < to && this.areSeparateInks(from, end);
    }
    if (isDirect) {
      this.fill(piece, backdrop);
      for (let i = from; i < end; i++) this.writeInk(nodes[i] as Ink, piece, backdrop);
    } else {
      if (!this.hullOf(piece, from, end).equals(piece)) this.fill(piece, backdrop);
      this.paintOnCanvas(this.hull, from, end, backdrop);
    }
  }

  private hullOf(piece: Box, from: number, to: number): Box {
    this.hull.set(0, 0, 0, 0);
    for (let i = from; i < to; i++) this.hull.join(this.part.copy(this.nodes[i].box).clip(piece));
    return this.hull;
  }

  private areSeparateInks(from: number, to: number): boolean {
    for (let i = from; i < to; i++) {
      const node = this.nodes[i];
      if (!(node instanceof Ink && node.plain)) return false;
      for (let j = from; j < i; j++) if (this.nodes[i].box.touches(this.nodes[j].box)) return false;
    }
    return true;
  }

  private fill(area: Box, color: Color): void {
    const pixel = this.ramps.get(color, TRANSPARENT);
    this.workspace.kernels.fill(this.addressOf(area), this.stride, area.width, area.height, pixel, this.pixelBytes);
  }

  private writeInk(ink: Ink, piece: Box, backdrop: Color): void {
    const ramp = this.ramps.get(backdrop, ink.color);
    const area = this.part.copy(ink.box).clip(piece);
    ink.cover(this.workspace, area);
    this.workspace.kernels.lookUp(
      this.addressOf(area),
      this.stride,
      COVERAGE,
      area.width,
      area.height,
      ramp,
      this.pixelBytes,
    );
  }

  private paintOnCanvas(area: Box, from: number, to: number, backdrop: Color): void {
    const { canvas } = this;
    canvas.begin(area, backdrop);
    for (let i = from; i < to; i++) {
      canvas.clip.copy(area).clip(this.nodes[i].box);
      this.nodes[i].paint(canvas);
    }
    this.finishCanvas(this.addressOf(area), this.stride);
  }

  private finishCanvas(address: number, stride: number): void {
    const { left, top, width, height } = this.canvas.area;
    const { shape, offsets, lengths } = this.codec;
    for (const filter of this.filters) filter.apply(this.workspace, CANVAS, width, height, left, top);
    this.workspace.kernels.pack(address, stride, CANVAS, width, height, shape, offsets, lengths);
  }

  private addressOf(area: Box): number {
    return this.origin + area.top * this.stride + area.left * this.pixelBytes;
  }
}
