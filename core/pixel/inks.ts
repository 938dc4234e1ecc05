// E-paper has a few inks and nothing between them. A flat colour takes one ink, and a photograph a mixture of dots.
import { clamp } from "../geometry.ts";
import { BLACK, type Color, WHITE } from "./color.ts";
import { Image } from "./image.ts";

/** Opaque colours, with black and white among them. */
export type Inks = readonly Color[];

/** With less than this between its highest and lowest channel, a colour is a tinted grey. */
const LEAST_CHROMA = 64;
/** In degrees: orange still finds red, and cyan blue, but green does not. */
const FARTHEST_HUE = 48;

/** As #rrggbb. */
export function hexOf(ink: Color): string {
  return `#${ink.toString(16).slice(2)}`;
}

function channelsOf(color: Color): [red: number, green: number, blue: number] {
  return [(color >> 16) & 255, (color >> 8) & 255, color & 255];
}

/** In degrees; NaN for a grey. */
function hueOf(color: Color): number {
  const [red, green, blue] = channelsOf(color);
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < LEAST_CHROMA) return Number.NaN;
  return (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
}

/** The ink of the same hue, however light or dark: a colour means something. With no such ink, black or white. */
export function nearestInk(inks: Inks, color: Color): Color {
  const [red, green, blue] = channelsOf(color);
  const hue = hueOf(color);
  // As the mono format divides them.
  let nearest = red + green + blue > 384 ? WHITE : BLACK;
  let least = FARTHEST_HUE;
  for (const ink of inks) {
    const apart = 180 - Math.abs(180 - Math.abs(hueOf(ink) - hue));
    if (apart < least) [nearest, least] = [ink, apart];
  }
  return nearest;
}

/** Floyd and Steinberg's error diffusion, of an abgr8888 image. Each pixel becomes an ink, or wholly clear. */
export function ditherToInks({ width, height, bytes, stride }: Image, inks: Inks): Image {
  const result = new Image(width, height, "abgr8888");
  const palette = Int32Array.from(inks.flatMap(channelsOf));
  const colorless = inks.length === 2;
  // What this row and the next are owed, in sixteenths, with a spare pixel at each end.
  let owed = new Int32Array(3 * (width + 2));
  let below = new Int32Array(owed.length);
  const wanted = new Int32Array(3);
  for (let y = 0; y < height; y++) {
    // Rows go to and fro, or the dots would drift into diagonal streaks.
    const step = y % 2 ? -1 : 1;
    for (let x = y % 2 ? width - 1 : 0; x >= 0 && x < width; x += step) {
      const from = y * stride + 4 * x;
      if (bytes[from + 3] < 128) continue;
      const at = 3 * (x + 1);
      const gray = (77 * bytes[from] + 150 * bytes[from + 1] + 29 * bytes[from + 2]) >> 8;
      // Clamped, so that a colour that no mixture can reach does not bleed into what lies beside it.
      for (let i = 0; i < 3; i++)
        wanted[i] = clamp((colorless ? gray : bytes[from + i]) + ((owed[at + i] / 16) | 0), 0, 255);
      const ink = closest(palette, wanted);
      const to = 4 * (y * width + x);
      for (let i = 0; i < 3; i++) {
        const error = wanted[i] - palette[ink + i];
        result.bytes[to + i] = palette[ink + i];
        owed[at + 3 * step + i] += 7 * error;
        below[at - 3 * step + i] += 3 * error;
        below[at + i] += 5 * error;
        below[at + 3 * step + i] += error;
      }
      result.bytes[to + 3] = 255;
    }
    [owed, below] = [below, owed.fill(0)];
  }
  return result;
}

/** A difference in hue counts for more than one in lightness, so that greys are made of black and white. */
function closest(palette: Int32Array, wanted: Int32Array): number {
  let best = 0;
  let least = Infinity;
  for (let ink = 0; ink < palette.length; ink += 3) {
    const red = wanted[0] - palette[ink];
    const green = wanted[1] - palette[ink + 1];
    const blue = wanted[2] - palette[ink + 2];
    const distance = (red + green + blue) ** 2 + 12 * ((red - green) ** 2 + (green - blue) ** 2 + (blue - red) ** 2);
    if (distance < least) {
      best = ink;
      least = distance;
    }
  }
  return best;
}
