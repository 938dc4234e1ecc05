import { mapped } from "../../document/described.ts";
import { either, list, text } from "../../document/fields.ts";
import type { Font } from "../../text/font.ts";
import { Typeface } from "../../text/typeface.ts";
import { type Assets, Resource } from "../assets.ts";
import { MAX_FONT_SIZE } from "../schema/fields.ts";

const INTER = "inter";
const PIXEL = "pixel";
const MAX_FALLBACKS = 8;
/** The pixel font is sharp at multiples of this size only. */
const PIXEL_FONT_SIZE = 8;
/** Below this size, Inter falls apart with one bit a pixel. */
const MIN_CRISP_OUTLINE_SIZE = 11;

/** A typeface at a size. */
export interface Face {
  readonly typeface: Typeface;
  readonly size: number;
}

interface Weights {
  regular: Typeface;
  bold: Typeface;
  /** Stands in for Inter where that is too small to be sharp. */
  small?: Typeface;
}

/** The fonts that a `font` setting stands for. */
export class Family {
  private readonly weights: Weights;
  private readonly isPixelFont: boolean;

  constructor(weights: Weights, isPixelFont: boolean) {
    this.weights = weights;
    this.isPixelFont = isPixelFont;
  }

  /** What to set text of about this size in. `crisp` is for one bit a pixel. */
  face(wanted: number, bold: boolean, crisp: boolean): Face {
    const { weights } = this;
    const size = Math.max(1, Math.min(wanted, MAX_FONT_SIZE));
    if (this.isPixelFont) {
      return { typeface: weights.regular, size: Math.max(1, Math.floor(size / PIXEL_FONT_SIZE)) * PIXEL_FONT_SIZE };
    }
    if (crisp && weights.small && size < MIN_CRISP_OUTLINE_SIZE)
      return { typeface: weights.small, size: PIXEL_FONT_SIZE };
    return { typeface: bold ? weights.bold : weights.regular, size };
  }
}

async function loadFamily(names: readonly string[], assets: Assets): Promise<Family> {
  const [regular, bold, pixel] = await Promise.all(
    (["regular", "bold", "pixel"] as const).map((name) => assets.bundledFont(name)),
  );
  const load = (name: string): Font | Promise<Font> => {
    if (name.toLowerCase() === INTER) return regular;
    if (name.toLowerCase() === PIXEL) return pixel;
    if (name.includes(".")) return assets.font(name);
    throw new Error(`"${name}" is not a font. Use ${INTER}, ${PIXEL}, or the name of a .ttf or .otf file.`);
  };
  const chosen: Font[] = [];
  for (const name of names) chosen.push(await load(name));
  const chain = [...new Set([...chosen, regular])];
  const weights = {
    regular: new Typeface(chain),
    bold: new Typeface(chain.map((font) => (font === regular ? bold : font))),
    small: chain[0] === regular ? new Typeface([pixel, ...chain]) : undefined,
  };
  return new Family(weights, chain[0] === pixel);
}

function family(names: readonly string[]): Resource<Family> {
  return new Resource(`font ${JSON.stringify(names)}`, (assets) => loadFamily(names, assets));
}

export const DEFAULT_FONT = family([INTER]);

export const fontSchema = mapped(either([text, list(text, MAX_FALLBACKS)]), (names) => family([names].flat()));
