import { clamp } from "../geometry.ts";
import { gatherRows } from "../kernels/transfer.ts";
import { COVERAGE, TRANSFER, type Workspace } from "../kernels/workspace.ts";
import { Box, wholePixels } from "../pixel/box.ts";
import { type Color, isOpaque } from "../pixel/color.ts";
import type { Mask } from "../pixel/mask.ts";
import { type ColorGlyph, MAX_FONT_PIXELS, PHASES, SNAPPED } from "../text/font.ts";
import type { Run } from "../text/shape.ts";
import type { Typeface } from "../text/typeface.ts";
import type { Canvas } from "./canvas.ts";
import { Ink } from "./ink.ts";

export type Align = "left" | "center" | "right";

export interface TextOptions {
  /** Where the line starts, has its middle or ends, according to `align`. */
  x?: number;
  /** The baseline. */
  y?: number;
  text: string;
  typeface: Typeface;
  /** The em size in pixels, as in CSS. */
  size: number;
  color: Color;
  align?: Align;
  /** @internal Where edges are hard, stems are moved onto whole pixels. */
  snapped?: boolean;
}

interface Placed {
  id: number;
  mask: Mask | undefined;
  /** In place of the mask. */
  colors: ColorGlyph | undefined;
  readonly box: Box;
}

/** The share of a line that lies before its anchor. */
export const ALIGN_SHARE: Record<Align, number> = { left: 0, center: 0.5, right: 1 };
// Up to this size, glyphs that snap to whole pixels look unevenly spaced.
const SUBPIXEL_MAX_SIZE = 24;
// Up to this many bytes, staging a whole glyph is quicker than picking out its rows.
const WHOLE_GLYPH_BYTES = 16384;

const next = new Box();
const part = new Box();

function isDark(color: Color): boolean {
  return isOpaque(color) && (color & 0x808080) === 0;
}

/** One line of text. A change paints again only the glyphs that differ. */
export class Text extends Ink {
  /** @internal Glyphs that have colours of their own are drawn in them. */
  protected readonly showsColors: boolean = true;
  private readonly typeface: Typeface;
  private readonly alignShare: number;
  private readonly snapped: boolean;
  private content: string;
  private em: number;
  private readonly glyphs: Placed[] = [];
  /** What the glyphs were last placed for; undefined if they are out of date. */
  private placedCrisp: boolean | undefined = undefined;
  private hasColors = false;
  /** With the same run and look, a glyph that is the same keeps its place and mask. */
  private readonly last = { run: undefined as Run | undefined, size: 0, crisp: false };

  constructor(options: TextOptions) {
    super(options.x, options.y, options.color);
    this.typeface = options.typeface;
    this.alignShare = ALIGN_SHARE[options.align ?? "left"];
    this.snapped = options.snapped ?? false;
    this.content = options.text;
    this.em = options.size;
  }

  get text(): string {
    return this.content;
  }

  set text(text: string) {
    if (text === this.content) return;
    this.content = text;
    this.changed();
  }

  get size(): number {
    return this.em;
  }

  set size(size: number) {
    if (size === this.em) return;
    this.em = size;
    this.changed();
  }

  override get color(): Color {
    return super.color;
  }

  override set color(color: Color) {
    if (color === super.color) return;
    super.color = color;
    if (this.hasColors) this.changed();
  }

  /** @internal */
  override get plain(): boolean {
    return !this.hasColors;
  }

  /** @internal */
  override paint(canvas: Canvas): void {
    super.paint(canvas);
    if (!this.hasColors) return;
    for (const { colors, box } of this.glyphs) {
      next.copy(box).shift(this.screenX, this.screenY);
      if (!colors || part.copy(next).clip(canvas.clip).empty) continue;
      const from = ((part.top - next.top) * box.width + part.left - next.left) * 4;
      gatherRows(colors, from, box.width * 4, canvas.workspace, TRANSFER, part.width * 4, part.height);
      canvas.blendImage(part);
    }
  }

  /** @internal */
  override settle(): void {
    // Text that is not on the screen is neither shaped nor rasterised.
    const scene = this.visible ? this.parent?.scene : undefined;
    if (scene && scene.crisp !== this.placedCrisp) this.placeGlyphs(scene.crisp);
    super.settle();
  }

  /** @internal */
  cover(workspace: Workspace, area: Box): void {
    const { kernels, bytes } = workspace;
    bytes.fill(0, COVERAGE, COVERAGE + area.pixels);
    const local = next.copy(area).shift(-this.screenX, -this.screenY);
    for (const { mask, box } of this.glyphs) {
      if (!mask || !box.touches(local) || part.copy(box).clip(local).empty) continue;
      const to = COVERAGE + (part.top - local.top) * local.width + part.left - local.left;
      const from = (part.top - box.top) * box.width + part.left - box.left;
      if (mask.bytes.length <= WHOLE_GLYPH_BYTES) {
        bytes.set(mask.bytes, TRANSFER);
        kernels.addMask(to, local.width, TRANSFER + from, box.width, part.width, part.height);
      } else {
        gatherRows(mask, from, box.width, workspace, TRANSFER, part.width, part.height);
        kernels.addMask(to, local.width, TRANSFER, part.width, part.width, part.height);
      }
    }
    // Blended in linear light, dark strokes look thinner than light ones of the same width.
    if (!this.placedCrisp && isDark(this.color)) kernels.thicken(COVERAGE, area.pixels);
  }

  /** @internal The coverage that stands for a glyph's own. */
  protected drawnAs(glyph: Mask, _crisp: boolean): Mask {
    return glyph;
  }

  /** @internal The box around its glyphs, from its (x, y), whether or not it is on a screen. */
  inkBox(crisp: boolean): Box {
    if (crisp !== this.placedCrisp) this.placeGlyphs(crisp);
    const ink = new Box();
    for (const { mask, box } of this.glyphs) {
      // With hard edges, what is less than half covered is not drawn.
      if (!crisp || !mask) ink.join(box);
      else {
        for (const [at, coverage] of mask.bytes.subarray(0, box.pixels).entries()) {
          const [x, y] = [box.left + (at % box.width), box.top + Math.floor(at / box.width)];
          if (coverage >= 128) ink.join(part.set(x, y, x + 1, y + 1));
        }
      }
    }
    return ink;
  }

  private changed(): void {
    this.placedCrisp = undefined;
    if (this.scene) this.settle();
  }

  private placeGlyphs(crisp: boolean): void {
    const { content, glyphs } = this;
    const size = clamp(this.em || 0, 0, MAX_FONT_PIXELS);
    const run = this.typeface.shape(content);
    const phases = crisp || size > SUBPIXEL_MAX_SIZE ? 1 : PHASES;
    const onlyPhase = crisp && this.snapped ? SNAPPED : 0;
    const start = Math.floor(Math.round(run.width * size) * this.alignShare);
    const { last } = this;
    const isAlike = run === last.run && size === last.size && crisp === last.crisp && !this.hasColors;
    last.run = run;
    last.size = size;
    last.crisp = crisp;
    this.placedCrisp = crisp;
    this.hasColors = false;
    this.extent.set(0, 0, 0, 0);
    while (glyphs.length < run.glyphs.length)
      glyphs.push({ id: -1, mask: undefined, colors: undefined, box: new Box() });

    for (let i = 0; i < run.glyphs.length; i++) {
      const { font, id, x, y, digitAt, digits } = run.glyphs[i];
      const digit = digits?.glyphs[content.charCodeAt(digitAt) - 48];
      const shown = digit ? digit.id : id;
      const placed = glyphs[i];
      if (isAlike && placed.id === shown) {
        this.extent.join(placed.box);
        continue;
      }
      placed.id = shown;
      const steps = Math.round((digit ? x + digit.inset : x) * size * phases);
      const colors = this.showsColors ? font.colorGlyph(shown, size, this.color) : undefined;
      const drawn =
        colors ?? this.drawnAs(font.mask(shown, size, phases === 1 ? onlyPhase : steps & (PHASES - 1)), crisp);
      if (colors) this.hasColors = true;
      next.copy(drawn.box).shift(wholePixels(Math.floor(steps / phases) - start), wholePixels(y * size));
      this.extent.join(next);
      if ((placed.colors ?? placed.mask) === drawn && placed.box.equals(next)) continue;
      this.damageGlyph(placed.box);
      placed.mask = colors ? undefined : drawn;
      placed.colors = colors;
      this.damageGlyph(placed.box.copy(next));
    }
    for (let i = run.glyphs.length; i < glyphs.length; i++) this.damageGlyph(glyphs[i].box);
    if (glyphs.length > run.glyphs.length) glyphs.length = run.glyphs.length;
  }

  private damageGlyph({ left, top, right, bottom }: Box): void {
    this.damage(left, top, right, bottom);
  }
}
