import { Chip, from565, hex, NOISE, parameterCounts, swapRedBlue } from "./chip.ts";

const solomon = (more, four = "") =>
  parameterCounts("2E A0 A1 A4 A6 A7 AE AF C0 C8 40", `20 81 A8 D3 D5 D9 DA DB ${more}`, "21 22", "", four);

const COUNTS = {
  ssd1305: solomon("AD D8", "91"),
  ssd1306: solomon("8D AD"),
  ssd1309: solomon(""),
  ssd1315: solomon("8D AD"),
  sh1107: parameterCounts("20 21 A0 A1 A4 A6 A7 AE AF C0 C8", "81 A8 AD D3 D5 D9 DB DC"),
  ssd1327: parameterCounts("2E A4 A6 A7 AE AF B9", "81 A0 A1 A2 A8 AB B1 B3 B6 BC BE D5 FD", "15 75"),
  sh1106: parameterCounts("A0 A1 A4 A6 A7 AE AF C0 C8 40", "81 A8 AD D3 D5 D9 DA DB"),
  ssd1351: parameterCounts("5C A6 A7 AE AF", "A0 A1 A2 AB B1 B3 B5 B6 BE C7 CA FD", "15 75", "B4 C1"),
  ssd1322: parameterCounts("5C A6 A7 A9 AE AF B9", "A1 A2 AB B1 B3 B5 B6 BB BE C1 C7 CA FD", "15 75 A0 B4 D1"),
};

class Oled extends Chip {
  command(code, count = COUNTS[this.glass.controller].get(code)) {
    if (count === undefined) this.complain(`unknown command ${hex(code)}`);
    else this.begin(code, count);
  }

  execute(code, _values) {
    if (code === 0xa6 || code === 0xa7) this.inverted = code === 0xa7;
    if (code === 0xae || code === 0xaf) this.on = code === 0xaf;
  }

  /** Moves the write pointer on, around the window. Only a new address or a wrap brings it back. */
  advance() {
    if (this.x++ < this.columns[1]) return;
    this.x = this.columns[0];
    this.y = this.y < this.rows[1] ? this.y + 1 : this.rows[0];
  }

  setColumns(range, limit) {
    this.checkRange("columns", range, limit);
    Object.assign(this, { columns: range, x: range[0] });
  }

  setRows(range, limit) {
    this.checkRange("rows", range, limit);
    Object.assign(this, { rows: range, y: range[0] });
  }

  lit(rgb) {
    return rgb !== NOISE && this.inverted ? rgb ^ 0xffffff : rgb;
  }
}

/** The SSD1306, the SH1106 and their kin: parameters come with DC low, and a data byte is a column of eight pixels. */
class PagedOled extends Oled {
  reset() {
    Object.assign(this, { on: false, inverted: false, pending: undefined, contrast: 0x7f, multiplex: 64 });
    Object.assign(this, { columnsReversed: false, rowsReversed: false, wraps: false, rowPins: 0x12 });
    this.pump = !["ssd1306", "ssd1315"].includes(this.glass.controller);
    this.setColumns([0, this.glass.memory[0] - 1], Infinity);
    this.setRows([0, this.pages - 1], this.pages);
  }

  get pages() {
    return this.glass.memory[1] / 8;
  }

  get showing() {
    return this.on && this.pump;
  }

  receive(isData, bytes) {
    for (const byte of bytes) {
      if (isData) this.data(byte);
      else if (this.pending) this.parameter(byte);
      else this.command(byte, byte < 0x20 || (byte >= 0xb0 && byte < 0xb0 + this.pages) ? 0 : undefined);
    }
  }

  execute(code, values) {
    super.execute(code, values);
    if (code < 0x10) this.x = (this.x & 0xf0) | code;
    else if (code < 0x20) this.x = (this.x & 0x0f) | ((code & 15) << 4);
    if ((code & 0xf0) === 0xb0) this.y = code & 15;
    if (code === 0x20) this.wraps = values[0] === 0;
    // A window that a failed transfer left half set is set again before it is used, so it is checked only then.
    if (code === 0x21) Object.assign(this, { columns: values, x: values[0] });
    if (code === 0x22) Object.assign(this, { rows: values, y: values[0] });
    if (code === 0x81) this.contrast = values[0];
    if (code === 0x8d) this.pump = values[0] === 0x14;
    if (code === 0xad && this.glass.controller.startsWith("sh")) this.pump = values[0] === 0x8b;
    if (code === 0xa0 || code === 0xa1) this.columnsReversed = code === 0xa1;
    if (code === 0xc0 || code === 0xc8) this.rowsReversed = code === 0xc8;
    if (code === 0xa8) this.multiplex = values[0] + 1;
    if (code === 0xda) this.rowPins = values[0];
  }

  /** Modules are wired so that the reversed order of columns, and of rows, is upright. */
  columnOf(x) {
    return this.columnsReversed ? x : this.glass.memory[0] - 1 - x;
  }

  data(byte) {
    const [width] = this.glass.memory;
    if (this.pending) this.fail(`a parameter of ${hex(this.pending.code)} was sent with DC high`);
    if (this.wraps) this.checkRange("columns", this.columns, width);
    if (this.wraps) this.checkRange("pages", this.rows, this.pages);
    if (this.x >= width) this.fail("data past the end of a page");
    const column = this.columnOf(this.x);
    for (let bit = 0; bit < 8; bit++) this.ram[(this.y * 8 + bit) * width + column] = (byte >> bit) & 1 ? 0xffffff : 0;
    if (this.wraps) this.advance();
    else this.x++;
  }

  shown(x, y) {
    const { size, offset, mirrored, rowPins = 0x12 } = this.glass;
    if (this.multiplex !== size[1]) this.fail(`it scans ${this.multiplex} rows, and the glass has ${size[1]}`);
    if (this.rowPins !== rowPins) this.fail("the rows are wired another way");
    return this.lit(this.stored(offset[0] + (mirrored ? size[0] - 1 - x : x), this.rowsReversed ? y : size[1] - 1 - y));
  }
}

/** The SH1107 scans along its columns, so the commands for rows and columns change places. Both forward is upright. */
class Sh1107 extends PagedOled {
  execute(code, values) {
    if (code === 0x21) this.fail("vertical addressing is not emulated");
    if (code === 0xd3) this.shift = values[0];
    super.execute(code, values);
  }

  columnOf(x) {
    return x;
  }

  shown(x, y) {
    if (this.multiplex !== 128 || this.rowsReversed) this.fail("a scan that is not emulated");
    if (this.shift !== this.glass.shift) this.fail("the columns are wired to other outputs");
    return this.lit(this.stored(x, this.columnsReversed ? 127 - y : y));
  }
}

/** The SSD1327: parameters come as commands do, a data byte is two grey pixels, and A6 is not "normal" but "all off". */
class Ssd1327 extends Oled {
  reset() {
    Object.assign(this, { on: false, pending: undefined, look: 0xa4, remap: 0, multiplex: 128 });
    this.setColumns([0, 63], 64);
    this.setRows([0, 127], 128);
  }

  get showing() {
    return this.on && this.look !== 0xa6;
  }

  receive(isData, bytes) {
    for (const byte of bytes) {
      if (isData) this.data(byte);
      else if (this.pending) this.parameter(byte);
      else this.command(byte);
    }
  }

  execute(code, values) {
    super.execute(code, values);
    if ([0xa4, 0xa6, 0xa7].includes(code)) Object.assign(this, { look: code, inverted: code === 0xa7 });
    if (code === 0x15) this.setColumns(values, 64);
    if (code === 0x75) this.setRows(values, 128);
    if (code === 0x81) this.contrast = values[0];
    if (code === 0xa0) this.remap = values[0];
    if (code === 0xa8) this.multiplex = values[0] + 1;
  }

  data(byte) {
    if ((this.remap & ~0x02) !== 0x51) this.fail(`remap ${hex(this.remap)} is not upright on these modules`);
    const grays = [byte >> 4, byte & 15].map((level) => level * 0x111111);
    this.ram.set(this.remap & 0x02 ? grays.reverse() : grays, this.y * 128 + 2 * this.x);
    this.advance();
  }

  shown(x, y) {
    if (this.multiplex !== this.glass.size[1]) this.fail("it scans the wrong number of rows");
    return this.lit(this.stored(this.glass.offset[0] + x, y));
  }
}

/** The SSD1351 (two bytes a pixel) and the SSD1322 (two bytes for four pixels): parameters come with DC high. */
class WindowedOled extends Oled {
  reset() {
    this.group = this.glass.controller === "ssd1322" ? 4 : 1;
    Object.assign(this, { on: false, inverted: false, pending: undefined, partial: [], writing: false, remap: 0 });
    this.unlocked = this.group === 4;
    this.setColumns([0, this.glass.memory[0] / this.group - 1], Infinity);
    this.setRows([0, 127], 128);
  }

  get showing() {
    return this.on;
  }

  receive(isData, bytes) {
    for (const byte of bytes) {
      if (isData && this.writing) this.pixelByte(byte);
      else if (isData) this.parameter(byte);
      else {
        if (this.partial.length > 0) this.fail("a command in the middle of a pixel");
        this.writing = false;
        this.command(byte);
      }
    }
  }

  execute(code, values) {
    super.execute(code, values);
    if (code === 0xfd && values[0] === 0xb1) this.unlocked = true;
    if (!this.unlocked && [0xa2, 0xb1, 0xb3, 0xbe, 0xc1].includes(code)) this.fail(`${hex(code)} is still locked`);
    if (code === 0x15) this.setColumns(values, this.glass.memory[0] / this.group);
    if (code === 0x75) this.setRows(values, 128);
    if (code === 0x5c) this.writing = true;
    if (code === 0xa0) this.remap = values[0];
    if (code === (this.group === 4 ? 0xc1 : 0xc7)) this.contrast = values[0];
  }

  pixelByte(byte) {
    if (this.partial.push(byte) < 2) return;
    const [a, b] = this.partial;
    this.partial = [];
    if (this.remap & 0x81) this.fail(`remap ${hex(this.remap)} asks for another order or depth of data`);
    const grays = [a >> 4, a & 15, b >> 4, b & 15].map((level) => level * 0x111111);
    const pixels = this.group === 1 ? [from565([a, b])] : this.remap & 0x04 ? grays : grays.reverse();
    const [width] = this.glass.memory;
    const column = this.remap & 0x02 ? width / this.group - 1 - this.x : this.x;
    this.ram.set(pixels, this.y * width + column * this.group);
    this.advance();
  }

  shown(x, y) {
    const { size, offset, mirrored, bgr = false } = this.glass;
    const rgb = this.stored(offset[0] + (mirrored ? size[0] - 1 - x : x), this.remap & 0x10 ? y : size[1] - 1 - y);
    const swapped = this.group === 1 && rgb !== NOISE && Boolean(this.remap & 0x04) !== bgr;
    return this.lit(swapped ? swapRedBlue(rgb) : rgb);
  }
}

// biome-ignore format: a table
export const OLED_CHIPS = {
  ssd1305: PagedOled, ssd1306: PagedOled, ssd1309: PagedOled, ssd1315: PagedOled, sh1106: PagedOled, sh1107: Sh1107,
  ssd1327: Ssd1327, ssd1322: WindowedOled, ssd1351: WindowedOled,
};
