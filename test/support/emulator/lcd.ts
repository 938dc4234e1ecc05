import { Chip, from565, hex, NOISE, parameterCounts, swapRedBlue, widen } from "./chip.ts";

const COUNTS = parameterCounts("00 01 10 11 13 20 21 28 29 2C", "26 36 3A", "", "", "2A 2B");

/** Interface formats by the low bits of 3A, the length of a gamma table, and the first of the maker's own codes. */
const MODELS = {
  st7789: { formats: [3, 5, 6], gamma: 14, own: 0xb0 },
  st7735: { formats: [3, 5, 6], gamma: 16, own: 0xb0 },
  ili9341: { formats: [5, 6], gamma: 15, own: 0xb0 },
  ili9488: { formats: [6], gamma: 15, own: 0xb0 },
  ili9486: { formats: [6], gamma: 15, own: 0xb0 },
  st7796: { formats: [5, 6], gamma: 14, own: 0xb0 },
  hx8357d: { formats: [5, 6], gamma: 34, own: 0xb0 },
  gc9a01: { formats: [5, 6], own: 0x35 },
};

export const LCDS = Object.keys(MODELS);

/** A controller with the MIPI display command set. */
export class Lcd extends Chip {
  /** Leaves the memory alone, as the real reset does. */
  reset() {
    Object.assign(this, {
      asleep: true,
      on: false,
      inverted: false,
      mode: 0,
      format: 6,
      writing: false,
      reversed: false,
    });
    Object.assign(this, { pending: undefined, partial: [], resetAt: this.now, wokeAt: -Infinity });
    this.columns = [0, this.glass.memory[0] - 1];
    this.rows = [0, this.glass.memory[1] - 1];
  }

  get showing() {
    return this.on && !this.asleep;
  }

  receive(isData, bytes) {
    if (this.now - this.resetAt < 5000) this.complain("bytes within 5 ms of a reset");
    if (this.now - this.wokeAt < 5000) this.complain("bytes within 5 ms of sleep out");
    if (this.glass.wide && bytes.length % 2) this.fail("half a word for the shift registers");
    if (isData && this.writing) {
      for (const byte of bytes) this.pixelByte(byte);
      return;
    }
    for (const [index, byte] of bytes.entries()) {
      if (this.glass.wide && index % 2 === 0) {
        if (byte !== 0) this.fail("a command or parameter that is not padded to 16 bits");
      } else if (isData) this.parameter(byte);
      else this.command(byte);
    }
  }

  command(code) {
    const { gamma, own } = MODELS[this.glass.controller];
    if (this.partial.length > 0) this.fail("a command in the middle of a pixel");
    // 35 and 44 time the tearing signal, and makers give them parameters as they please.
    if (!COUNTS.has(code) && code < own && code !== 0x35 && code !== 0x44)
      this.complain(`unknown command ${hex(code)}`);
    this.writing = false;
    this.begin(code, code === 0xe0 || code === 0xe1 ? gamma : COUNTS.get(code));
  }

  /** The second parameter of the ILI9341's B6 can reverse its source outputs. */
  parameter(byte) {
    const { code, values } = this.pending ?? {};
    if (this.glass.controller === "ili9341" && code === 0xb6 && values.length === 1)
      this.reversed = (byte & 0x20) !== 0;
    super.parameter(byte);
  }

  execute(code, values) {
    const range = () => [values[0] * 256 + values[1], values[2] * 256 + values[3]];
    if (code === 0x01) this.reset();
    if (code === 0x10) this.asleep = true;
    if (code === 0x11) this.wake();
    if (code === 0x20 || code === 0x21) this.inverted = code === 0x21;
    if (code === 0x28 || code === 0x29) this.on = code === 0x29;
    if (code === 0x2a) this.columns = range();
    if (code === 0x2b) this.rows = range();
    if (code === 0x2c) this.startWriting();
    if (code === 0x36) this.mode = values[0];
    if (code === 0x3a) this.format = values[0] & 7;
  }

  wake() {
    if (this.now - this.resetAt < 120_000) this.complain("sleep out within 120 ms of a reset");
    this.asleep = false;
    this.wokeAt = this.now;
  }

  startWriting() {
    // Behind shift registers the controller sees a 16-bit parallel bus, where a word is a pixel.
    const formats = this.glass.wide ? [5] : MODELS[this.glass.controller].formats;
    if (!formats.includes(this.format)) this.fail(`pixel format ${this.format} does not work on this interface`);
    const [width, height] = this.mode & 0x20 ? this.glass.memory.toReversed() : this.glass.memory;
    this.checkRange("columns", this.columns, width);
    this.checkRange("rows", this.rows, height);
    Object.assign(this, { writing: true, x: this.columns[0], y: this.rows[0] });
  }

  pixelByte(byte) {
    if (this.partial.push(byte) < (this.format === 5 ? 2 : 3)) return;
    const [a, b, c] = this.partial;
    this.partial = [];
    if (this.format === 5) this.store(from565([a, b]));
    else if (this.format === 6) this.store(widen([a >> 2, b >> 2, c >> 2], [6, 6, 6]));
    else {
      this.store(widen([a >> 4, a & 15, b >> 4], [4, 4, 4]));
      this.store(widen([b & 15, c >> 4, c & 15], [4, 4, 4]));
    }
  }

  store(rgb) {
    if (this.y > this.rows[1]) this.fail("more pixels than the window holds");
    const [width, height] = this.glass.memory;
    let column = this.mode & 0x20 ? this.y : this.x;
    let row = this.mode & 0x20 ? this.x : this.y;
    if (this.mode & 0x40) column = width - 1 - column;
    if (this.mode & 0x80) row = height - 1 - row;
    this.ram[row * width + column] = rgb;
    if (this.x++ < this.columns[1]) return;
    this.x = this.columns[0];
    this.y++;
  }

  shown(x, y) {
    const { size, offset, mirrored = false, bgr = false, inverted = false } = this.glass;
    let rgb = this.stored(offset[0] + (mirrored !== this.reversed ? size[0] - 1 - x : x), offset[1] + y);
    if (rgb === NOISE) return NOISE;
    if (Boolean(this.mode & 0x08) !== bgr) rgb = swapRedBlue(rgb);
    return this.inverted === inverted ? rgb : rgb ^ 0xffffff;
  }
}
