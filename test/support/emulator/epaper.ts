// E-paper controllers with their glass and their BUSY line. The glass changes only in a refresh, and a partial one
// drives only the pixels in which the two planes differ.
import { Chip, hex, NOISE, parameterCounts } from "./chip.ts";

const [BLACK, WHITE, RED] = [0, 0xffffff, 0xff0000];
const SPECTRA = [BLACK, WHITE, 0xffff00, RED, undefined, 0x0000ff, 0x00ff00];

class PaperChip extends Chip {
  /** Each is {at, endsAt, partial}, in microseconds. */
  refreshes = [];
  busyUntil = -Infinity;
  /** Microseconds for which the high voltages have been on while the glass was not being driven. */
  strained = 0;

  constructor(glass, lenient) {
    super(glass, lenient);
    this.stride = Math.ceil((glass.size[0] * (glass.controller === "spectra6" ? 4 : 1)) / 8);
    this.planes = [0, 1].map(() => new Int16Array(this.stride * glass.size[1]).fill(NOISE));
  }

  get showing() {
    return this.refreshes.length > 0;
  }

  get busy() {
    return this.now < this.busyUntil;
  }

  reset() {
    if (this.now < this.refreshes.at(-1)?.endsAt) this.complain("a reset in the middle of a refresh");
    this.setVoltages(false);
    Object.assign(this, { asleep: false, pending: undefined, plane: undefined, busyUntil: -Infinity, registers: {} });
  }

  receive(isData, bytes) {
    if (this.asleep) return this.complain("bytes during deep sleep");
    if (this.now < this.busyUntil) this.complain("bytes while BUSY");
    for (const byte of bytes) {
      if (isData && this.plane) this.store(byte);
      else if (isData) this.parameter(byte);
      else {
        if (!this.counts.has(byte)) this.complain(`unknown command ${hex(byte)}`);
        if (this.lenient) this.pending = undefined;
        this.plane = undefined;
        this.begin(byte, this.counts.get(byte));
      }
    }
  }

  /** The rig's log has no BUSY in it, so there work takes no time. */
  work(ms) {
    this.busyUntil = this.glass.untimed ? -Infinity : this.now + 1000 * ms;
  }

  setVoltages(on) {
    if (this.poweredAt !== undefined) this.strained += Math.max(0, this.now - this.poweredAt);
    this.poweredAt = on ? this.now : undefined;
  }

  /** No datasheet promises that both planes outlast it. */
  sleep() {
    if (this.poweredAt !== undefined) this.fail("deep sleep with the high voltages on");
    this.asleep = true;
    for (const plane of this.planes) plane.fill(NOISE);
  }

  bit(plane, x, y) {
    const byte = this.planes[plane][y * this.stride + (x >> 3)];
    if (byte === NOISE) this.fail(`a refresh from plane ${plane}, which holds noise at ${x},${y}`);
    return (byte >> (7 - (x & 7))) & 1;
  }

  /** `colorAt` gives undefined for a pixel that is not driven. */
  drive(partial, colorAt) {
    const [width, height] = this.glass.size;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) this.ram[y * width + x] = colorAt(x, y) ?? this.ram[y * width + x];
    }
    this.work(partial ? 300 : (this.glass.fullMs ?? 4000));
    this.refreshes.push({ at: this.now, endsAt: this.busyUntil, partial });
    if (this.poweredAt !== undefined) this.strained += this.now - this.poweredAt;
    if (this.poweredAt !== undefined) this.poweredAt = Math.max(this.now, this.busyUntil);
  }

  shown(x, y) {
    return this.stored(x, y);
  }
}

/** The SSD1680 and SSD1683. `red` glass takes plane 26 for that colour; `blank` glass has no waveforms built in. */
export class Solomon extends PaperChip {
  counts = parameterCounts("12 20 24 26", "03 10 11 18 22 2C 3C 3F 4E", "21 4F 44", "01 04", "45")
    .set(0x37, 10)
    .set(0x32, 153);

  get busy() {
    return super.busy || this.asleep;
  }

  execute(code, values) {
    this.registers[code] = values;
    if (code === 0x12) this.registers = {};
    if (code === 0x12) this.work(20);
    if (code === 0x4e) this.x = values[0];
    if (code === 0x4f) this.y = values[0] + 256 * values[1];
    if (code === 0x24 || code === 0x26) this.plane = this.planes[code === 0x24 ? 0 : 1];
    if (code === 0x20) this.run(this.registers[0x22]?.[0] ?? 0xff);
    if (code === 0x10) this.sleep();
  }

  store(byte) {
    const { 17: [mode] = [3], 68: [left, right] = [0, 0x15], 69: rows = [0, 0, 0x27, 1] } = this.registers;
    const [top, bottom] = [rows[0] + 256 * rows[1], rows[2] + 256 * rows[3]];
    if (mode !== 3) this.fail(`entry mode ${mode} is not emulated`);
    this.checkRange("columns", [this.x, right], this.stride);
    this.checkRange("rows", [this.y, bottom], this.glass.size[1]);
    this.plane[this.y * this.stride + this.x] = byte;
    if (this.x++ < right) return;
    this.x = left;
    this.y = this.y < bottom ? this.y + 1 : top;
  }

  run(steps) {
    const { registers, glass } = this;
    if (steps & 0x40) this.setVoltages(true);
    if (steps & 0x20 && registers[0x18]?.[0] !== 0x80)
      this.complain("it reads a temperature sensor that is not fitted");
    if (steps & 0x04) {
      const gates = registers[0x01];
      if (gates && gates[0] + 256 * gates[1] + 1 !== glass.size[1]) this.fail("it scans the wrong number of rows");
      if (this.poweredAt === undefined) this.fail("a refresh with the high voltages off");
      if (glass.blank ? steps & 0x10 || !registers[0x32] : !(steps & 0x10)) this.fail("a refresh with no waveform");
      const [option = 0] = registers[0x21] ?? [];
      const second = (x, y) => (option & 0x40 ? 0 : this.bit(1, x, y) ^ (option >> 7));
      const partial = !glass.red && (steps & 0x08) !== 0;
      this.drive(partial, (x, y) => {
        if (glass.red && second(x, y)) return RED;
        return partial && second(x, y) === this.bit(0, x, y) ? undefined : this.bit(0, x, y) * WHITE;
      });
    }
    if (steps & 0x02) this.setVoltages(false);
  }
}

/** The UC8179, and the controller of Spectra 6. */
export class UltraChip extends PaperChip {
  counts =
    this.glass.controller === "spectra6"
      ? parameterCounts("04 10", "01 02 07 12 30 50 82 84 E3", "00 60", "", "03 05 06 08 61", "", "AA")
      : parameterCounts("02 04 10 12 13 71", "00 07 15 60 E0 E5", "50", "", "01 06 61");

  begin(code, count) {
    // The maker's own driver gives 50 one parameter of its two before sleep.
    if (this.pending?.code === 0x50 && this.pending.values.length === 1) this.pending = undefined;
    super.begin(code, count);
  }

  execute(code, values) {
    this.registers[code] = values;
    if (code === 0x10 || code === 0x13) Object.assign(this, { plane: this.planes[code === 0x10 ? 0 : 1], filled: 0 });
    if (code === 0x04 || code === 0x02) this.setVoltages(code === 0x04);
    if (code === 0x04 || code === 0x02) this.work(200);
    if (code === 0x12) this.refresh();
    if (code === 0x07 && values[0] === 0xa5) this.sleep();
  }

  store(byte) {
    if (this.filled === this.plane.length) this.fail("more pixels than a plane holds");
    this.plane[this.filled++] = byte;
  }

  refresh() {
    const { registers, glass } = this;
    const size = Buffer.from(registers[0x61] ?? [0, 0, 0, 0]);
    if (this.poweredAt === undefined) this.fail("a refresh with the high voltages off");
    if (`${size.readUInt16BE(0)},${size.readUInt16BE(2)}` !== `${glass.size}`) this.fail("the wrong resolution");
    if (glass.controller === "spectra6") {
      const codeAt = (x, y) => (this.planes[0][y * this.stride + (x >> 1)] >> (x & 1 ? 0 : 4)) & 15;
      return this.drive(false, (x, y) => SPECTRA[codeAt(x, y)] ?? this.fail(`no colour at ${x},${y}`));
    }
    if (registers[0x00]?.[0] !== 0x1f) this.fail("it is not set up for black and white");
    const partial = registers[0xe0]?.[0] === 0x02 && registers[0xe5]?.[0] === 0x6e;
    const white = (registers[0x50]?.[0] ?? 0x31) & 1;
    this.drive(partial, (x, y) => {
      if (this.bit(0, x, y) === this.bit(1, x, y) && partial) return undefined;
      return this.bit(1, x, y) === white ? WHITE : BLACK;
    });
  }
}

export const PAPER_CHIPS = { ssd1680: Solomon, ssd1683: Solomon, uc8179: UltraChip, spectra6: UltraChip };

/** The pure colour that makers name an ink by, judged by which of its channels stand out. */
export function pureInk(rgb) {
  const channels = [rgb >> 16, rgb >> 8, rgb].map((value) => value & 255);
  return channels.reduce((pure, value) => (pure << 8) | (value > 0.7 * Math.max(...channels) ? 255 : 0), 0);
}
