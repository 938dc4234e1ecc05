// What every emulated controller shares. The emulator is written from datasheets, and imports nothing from hal/.

/** A pixel that was never written: real memory starts as noise. */
export const NOISE = -1;

export const hex = (byte) => byte.toString(16).padStart(2, "0").toUpperCase();

/** Turns a stream of bytes and DC levels into commands with their parameters, and pixel data. */
export class Chip {
  /** Microseconds. */
  now = 0;
  /** Rules of timing and vocabulary that were broken, where `lenient` lets a driver get away with it. */
  complaints = [];
  commands = [];
  pending;

  /** `glass`: {controller, size, offset, memory, inverted?, bgr?, mirrored?, wide?}. */
  constructor(glass, lenient) {
    this.glass = glass;
    this.lenient = lenient;
    this.ram = new Int32Array(glass.memory[0] * glass.memory[1]).fill(NOISE);
  }

  fail(message) {
    throw new Error(`${this.glass.controller}: ${message}`);
  }

  complain(message) {
    if (!this.lenient) this.fail(message);
    this.complaints.push(message);
  }

  /** `count` is undefined for a maker's own register, whose parameters are not checked. */
  begin(code, count) {
    if (this.pending?.count !== undefined) this.fail(`command ${hex(this.pending.code)} is short of parameters`);
    this.commands.push(code);
    this.pending = count === 0 ? undefined : { code, count, values: [] };
    if (count === 0) this.execute(code, []);
  }

  parameter(byte) {
    if (!this.pending) this.fail(`data ${hex(byte)} after ${hex(this.commands.at(-1) ?? 0)}, which wants no more`);
    const { code, count, values } = this.pending;
    values.push(byte);
    if (values.length !== count) return;
    this.pending = undefined;
    this.execute(code, values);
  }

  checkRange(what, [first, last], limit) {
    if (first > last || last >= limit) this.fail(`${what} ${first}..${last} do not fit in ${limit}`);
  }

  /** The glass, its own way up, as {width, height, pixels}; a pixel is 0xRRGGBB or NOISE. */
  picture() {
    const [width, height] = this.glass.size;
    const pixels = new Int32Array(width * height);
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) pixels[y * width + x] = this.shown(x, y);
    return { width, height, pixels };
  }

  stored(column, row) {
    return this.ram[row * this.glass.memory[0] + column];
  }
}

/** Channels of the given depths as 0xRRGGBB, full scale to full scale. */
export function widen(channels, depths) {
  let rgb = 0;
  for (let i = 0; i < channels.length; i++) rgb = (rgb << 8) | Math.round((channels[i] * 255) / ((1 << depths[i]) - 1));
  return rgb;
}

export const from565 = ([high, low]) => widen([high >> 3, ((high & 7) << 3) | (low >> 5), low & 31], [5, 6, 5]);

export const swapRedBlue = (rgb) => ((rgb & 255) << 16) | (rgb & 0xff00) | (rgb >> 16);

/** A map from each code to how many parameters it takes, given the codes that take none, one, two and so on. */
export function parameterCounts(...lists) {
  const codes = (list) => [...Buffer.from(list.replaceAll(" ", ""), "hex")];
  return new Map(lists.flatMap((list, count) => codes(list).map((code) => [code, count])));
}
