import type { Font } from "./font.ts";
import { type Run, shapeLine, ZERO } from "./shape.ts";

// Glyphs in all the cached runs, at about 100 bytes each; a run itself counts as a few.
const CACHE_GLYPHS = 20000;
const RUN_GLYPHS = 4;

function templateCode(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code > ZERO && code <= ZERO + 9 ? ZERO : code;
}

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + templateCode(text, i)) | 0;
  // V8's small integers have 31 bits on 32-bit ARM.
  return hash & 0x3fffffff;
}

function fits(text: string, template: string | undefined): boolean {
  if (text.length !== template?.length) return false;
  for (let i = 0; i < text.length; i++) if (templateCode(text, i) !== template.charCodeAt(i)) return false;
  return true;
}

/** A font and its fallbacks: each character comes from the first that has it. Measures are in em, of the first for text. */
export class Typeface {
  readonly ascent: number;
  /** Positive. */
  readonly descent: number;
  readonly capHeight: number;
  private readonly fonts: readonly Font[];
  /** By the hash of the template, or by the text of a run that has none. */
  private readonly runs = new Map<number | string, Run>();
  private cachedGlyphs = 0;

  constructor(fonts: readonly Font[]) {
    if (fonts.length === 0) throw new RangeError("A typeface needs at least one font.");
    this.fonts = [...fonts];
    const { ascent, descent, capHeight } = fonts.find((font) => !font.isEmoji) ?? fonts[0];
    this.ascent = ascent;
    this.descent = descent;
    this.capHeight = capHeight;
  }

  /** The width of one line. All digits are equally wide. */
  measure(text: string): number {
    return this.shape(text).width;
  }

  /** @internal Shaping costs more than a whole frame, so a number that changes finds its run without it. */
  shape(text: string): Run {
    const hash = hashOf(text);
    let run = this.runs.get(hash);
    if (run && fits(text, run.template)) return run;
    run = this.runs.get(text);
    if (run) return run;

    run = shapeLine(text, this.fonts);
    if (this.cachedGlyphs > CACHE_GLYPHS) {
      this.runs.clear();
      this.cachedGlyphs = 0;
    }
    this.runs.set(run.template === undefined ? text : hash, run);
    this.cachedGlyphs += run.glyphs.length + RUN_GLYPHS;
    return run;
  }
}
