import { mapped } from "../../document/described.ts";
import { either, list, text } from "../../document/fields.ts";
import { Family } from "../../text/family.ts";
import type { Font } from "../../text/font.ts";
import { Typeface } from "../../text/typeface.ts";
import { type Assets, Resource } from "../assets.ts";

const INTER = "inter";
const PIXEL = "pixel";
const MAX_FALLBACKS = 8;

async function loadFamily(names: readonly string[], assets: Assets): Promise<Family> {
  const [regular, bold, pixel] = await Promise.all(
    (["regular", "bold", "pixel"] as const).map((name) => assets.bundledFont(name)),
  );
  const load = (name: string): Font | Promise<Font> => {
    if (name.toLowerCase() === INTER) return regular;
    if (name.toLowerCase() === PIXEL) return pixel;
    if (name.includes(".")) return assets.font(name);
    throw new Error(`"${name}" is not a font. Use ${INTER}, ${PIXEL}, or the name of a font file.`);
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
  return new Resource("font", names, (assets) => loadFamily(names, assets));
}

export const DEFAULT_FONT = family([INTER]);

export const fontSchema = mapped(either([text, list(text, MAX_FALLBACKS)]), (names) => family([names].flat()));
