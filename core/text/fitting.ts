// How large a text can be in the room that it has, and how a number stands with its unit.
import { type Wrapped, wrap } from "./breaking.ts";
import { type Face, type Family, widthOf } from "./family.ts";

/** A line takes this many times its em size. */
export const LINE_HEIGHT = 1.2;
/** Text of fewer pixels than this cannot be read. */
export const MIN_TEXT_SIZE = 8;
/** From this size up a unit is much smaller than its number; below, it could not be read so. */
export const LARGE_NUMBER_SIZE = 26;
const UNIT_SHARE = { large: 0.6, small: 0.8 };
/** Up to this size a unit is as large as its number. */
const FULL_UNIT_SIZE = 11;
const UNIT_GAP_EM = 0.12;
/** Coarse steps keep the size of a paragraph steady while a few characters change. */
const PARAGRAPH_STEP = 0.88;

/** A text, and the unit that is set smaller after it. */
export interface Phrase {
  text: string;
  unit: string;
  /** Whether the language puts a space between them, where it has a rule of its own. */
  spaced?: boolean;
}

export const linePitch = (face: Face): number => Math.max(1, Math.round(face.size * LINE_HEIGHT));

/** Words can end in an ellipsis and wrap. Anything else is figures, such as a number, a time or an address. */
export const isWords = (text: string): boolean => !/\d/.test(text) || /\p{L}{4}/u.test(text);

/** Whether two texts differ in their digits at most, and so are equally wide. */
export function sameShape(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    const first = a.charCodeAt(index);
    const second = b.charCodeAt(index);
    if (first !== second && !(first >= 48 && first <= 57 && second >= 48 && second <= 57)) return false;
  }
  return true;
}

/** A family in one weight, on one kind of display. */
export class Fitter {
  private readonly family: Family;
  private readonly bold: boolean;
  private readonly crisp: boolean;

  constructor(family: Family, bold: boolean, crisp: boolean) {
    this.family = family;
    this.bold = bold;
    this.crisp = crisp;
  }

  face(size: number): Face {
    return this.family.face(size, this.bold, this.crisp);
  }

  /** A bare degree sign is part of its number. */
  unitFace(size: number, unit: string): Face {
    if (unit === "°") return this.face(size);
    const share = size >= LARGE_NUMBER_SIZE ? UNIT_SHARE.large : UNIT_SHARE.small;
    return this.family.face(Math.max(Math.ceil(size * share), Math.min(size, FULL_UNIT_SIZE)), false, this.crisp);
  }

  unitGap(size: number, { unit, spaced }: Omit<Phrase, "text">): number {
    return unit === "°" || (unit === "%" && !spaced) ? 0 : Math.max(1, size * UNIT_GAP_EM);
  }

  width(phrase: Phrase, size: number): number {
    const { text, unit } = phrase;
    const number = widthOf(text, this.face(size));
    return unit === "" ? number : number + this.unitGap(size, phrase) + widthOf(unit, this.unitFace(size, unit));
  }

  /** The largest size, from `most` down in whole pixels, at which it fits on one line; or else `least`. */
  largest(phrase: Phrase, room: number, most: number, least = MIN_TEXT_SIZE): number {
    let size = most;
    for (let width = this.width(phrase, size); width > room && size > least; width = this.width(phrase, size)) {
      size = Math.max(least, Math.floor((size * room) / width));
    }
    // Units and the pixel font do not shrink in proportion, so that can go too far.
    while (size + 1 <= most && this.width(phrase, size + 1) <= room) size++;
    return size;
  }

  /** The largest size at which all the words fit in an area, whole; or else `least`. */
  paragraph(text: string, width: number, height: number, most: number, least: number): Wrapped & { size: number } {
    for (let size = most; ; size = Math.max(least, Math.floor(size * PARAGRAPH_STEP))) {
      const room = this.linesIn(height, size);
      const wrapped = wrap(text, this.face(size), width, room);
      if (size <= least || (wrapped.lines.length <= room && wrapped.keepsWords)) return { ...wrapped, size };
    }
  }

  /** At least one. */
  linesIn(height: number, size: number): number {
    return Math.max(1, Math.floor((height + 1) / linePitch(this.face(size))));
  }
}
