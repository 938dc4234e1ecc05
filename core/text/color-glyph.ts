import type * as HarfBuzz from "harfbuzzjs";
import { Box } from "../pixel/box.ts";
import { type Color, channels } from "../pixel/color.ts";
import { Image } from "../pixel/image.ts";
import { boxOf, createMask, type Mask, rasterize } from "../pixel/mask.ts";
import type { Outline } from "../pixel/outline.ts";
import { resample } from "../pixel/resample.ts";
import { type Matrix, traceGlyph } from "./glyph-outline.ts";
import { composite, linear, radial, type Shade, sweep, tintOf } from "./shades.ts";

/** A damaged font could otherwise ask for a huge picture, or for a great many layers of it. */
const MAX_PIXELS = 2 ** 21;
const MAX_LAYERS = 8;

interface Drawn {
  box: Box;
  image: Image;
}

/** One glyph while HarfBuzz describes it: stacks of transforms, clips and layers. */
class Painting {
  private readonly box: Box;
  private readonly matrices: Matrix[];
  private readonly clips: Mask[];
  private readonly layers: Float32Array[];
  private skippedLayers = 0;

  constructor(box: Box, scale: number) {
    this.box = box;
    this.matrices = [[scale, 0, 0, -scale, 0, 0]];
    this.clips = [createMask(box)];
    this.clips[0].bytes.fill(255);
    this.layers = [new Float32Array(box.pixels * 4)];
  }

  get matrix(): Matrix {
    return this.matrices[0];
  }

  pushTransform([a, b, c, d, e, f]: Matrix): void {
    const [xx, yx, xy, yy, dx, dy] = this.matrix;
    const turned = [xx * a + xy * b, yx * a + yy * b, xx * c + xy * d, yx * c + yy * d] as const;
    this.matrices.unshift([...turned, xx * e + xy * f + dx, yx * e + yy * f + dy]);
  }

  popTransform(): void {
    this.matrices.shift();
  }

  pushClip({ edges }: Outline): void {
    const [outer] = this.clips;
    const box = boxOf(edges).clip(outer.box);
    const mask = box.empty ? createMask(new Box()) : rasterize(edges, createMask(box));
    for (let y = mask.box.top, at = 0; y < mask.box.bottom; y++) {
      const row = (y - outer.box.top) * outer.box.width - outer.box.left;
      for (let x = box.left; x < box.right; x++, at++) mask.bytes[at] = (mask.bytes[at] * outer.bytes[row + x]) / 255;
    }
    this.clips.unshift(mask);
  }

  popClip(): void {
    this.clips.shift();
  }

  pushLayer(): void {
    if (this.layers.length === MAX_LAYERS) this.skippedLayers++;
    else this.layers.unshift(new Float32Array(this.box.pixels * 4));
  }

  popLayer(mode: number): void {
    if (this.skippedLayers > 0) this.skippedLayers--;
    else composite(this.layers.shift() as Float32Array, this.layers[0], mode);
  }

  fill(shade: Shade): void {
    const [{ box, bytes }] = this.clips;
    const [layer] = this.layers;
    const [xx, yx, xy, yy, dx, dy] = this.matrix;
    const area = xx * yy - xy * yx;
    for (let y = box.top, from = 0; y < box.bottom; y++) {
      let to = ((y - this.box.top) * this.box.width + box.left - this.box.left) * 4;
      for (let x = box.left; x < box.right; x++, to += 4) {
        const share = bytes[from++] / 255;
        if (share === 0) continue;
        const u = x + 0.5 - dx;
        const v = y + 0.5 - dy;
        const tint = shade((u * yy - v * xy) / area, (v * xx - u * yx) / area);
        for (let i = 0; i < 4; i++) layer[to + i] = tint[i] * share + layer[to + i] * (1 - tint[3] * share);
      }
    }
  }

  toImage(): Image {
    const [layer] = this.layers;
    const image = new Image(this.box.width, this.box.height, "abgr8888");
    for (let i = 0; i < layer.length; i++) {
      image.bytes[i] = Math.min(1, i % 4 === 3 ? layer[i] : layer[i] / layer[i | 3]) * 255 + 0.5;
    }
    return image;
  }
}

function createPaintFuncs(harfBuzz: typeof HarfBuzz): HarfBuzz.PaintFuncs {
  const funcs = new harfBuzz.PaintFuncs();
  const on = (data: unknown): Painting => data as Painting;
  funcs.setPushTransformFunc((a, b, c, d, e, f, data) => on(data).pushTransform([a, b, c, d, e, f]));
  funcs.setPopTransformFunc((data) => on(data).popTransform());
  funcs.setPushClipGlyphFunc((id, font, data) => on(data).pushClip(traceGlyph(font.glyphToJson(id), on(data).matrix)));
  funcs.setPushClipRectangleFunc((left, bottom, right, top, data) => {
    const corners = [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ];
    const path = corners.map((values) => ({ type: "L", values }));
    on(data).pushClip(traceGlyph(path, on(data).matrix));
  });
  funcs.setPopClipFunc((data) => on(data).popClip());
  funcs.setPushGroupFunc((data) => on(data).pushLayer());
  funcs.setPopGroupFunc((mode, data) => on(data).popLayer(mode));
  funcs.setColorFunc((_, color, data) => {
    const tint = tintOf(color);
    on(data).fill(() => tint);
  });
  funcs.setLinearGradientFunc((line, a, b, c, d, e, f, data) => on(data).fill(linear(line, [a, b, c, d, e, f])));
  funcs.setRadialGradientFunc((line, a, b, c, d, e, f, data) => on(data).fill(radial(line, [a, b, c, d, e, f])));
  funcs.setSweepGradientFunc((line, x, y, from, to, data) => on(data).fill(sweep(line, [x, y, from, to])));
  return funcs;
}

let paintFuncs: HarfBuzz.PaintFuncs | undefined;

/** Draws the glyphs of a font that have colours of their own: shapes (COLR), or PNG pictures (CBDT, sbix). */
export class ColorGlyphs {
  private readonly font: HarfBuzz.Font;
  private readonly funcs: HarfBuzz.PaintFuncs;
  private readonly decodePng: ((bytes: Uint8Array) => Image) | undefined;

  constructor(harfBuzz: typeof HarfBuzz, font: HarfBuzz.Font, decodePng?: (bytes: Uint8Array) => Image) {
    paintFuncs ??= createPaintFuncs(harfBuzz);
    this.funcs = paintFuncs;
    this.font = font;
    this.decodePng = decodePng;
  }

  /** The glyph's pixels and where they lie from its origin; undefined if it has no colours, or is damaged. */
  draw(id: number, size: number, foreground: Color): Drawn | undefined {
    const { face } = this.font;
    const isShapes = face.glyphHasColorPaint(id) || face.getGlyphColorLayers(id).length > 0;
    try {
      return isShapes ? this.paint(id, size / face.upem, foreground) : this.place(id, size / face.upem);
    } catch {
      return undefined;
    }
  }

  private paint(id: number, scale: number, foreground: Color): Drawn | undefined {
    const { xBearing = 0, yBearing = 0, width = 0, height = 0 } = this.font.glyphExtents(id) ?? {};
    const [left, top] = [Math.floor(xBearing * scale), Math.floor(-yBearing * scale)];
    const box = new Box().set(
      left,
      top,
      Math.ceil((xBearing + width) * scale),
      Math.ceil(-(yBearing + height) * scale),
    );
    if (box.empty || box.pixels > MAX_PIXELS) return undefined;
    const painting = new Painting(box, scale);
    const [red, green, blue, alpha] = channels(foreground);
    this.font.paintGlyph(id, this.funcs, painting, 0, { red, green, blue, alpha });
    return { box, image: painting.toImage() };
  }

  /** This build of HarfBuzz does not say where a picture goes. Emoji fill their advance, in the middle of the line. */
  private place(id: number, scale: number): Drawn | undefined {
    const png = this.font.getGlyphColorPng(id);
    const source = png && this.decodePng?.(png);
    if (!source) return undefined;
    const { ascender, descender } = this.font.hExtents();
    const width = Math.round(this.font.glyphHAdvance(id) * scale);
    const height = Math.round((width * source.height) / source.width);
    const top = Math.round(-((ascender + descender) * scale + height) / 2);
    const box = new Box().set(0, top, width, top + height);
    if (box.empty || box.pixels > MAX_PIXELS) return undefined;
    return { box, image: resample(source, { x: 0, y: 0, width: source.width, height: source.height }, width, height) };
  }
}
