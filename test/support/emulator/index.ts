import { NOISE } from "./chip.ts";
import { PAPER_CHIPS } from "./epaper.ts";
import { LCDS, Lcd } from "./lcd.ts";
import { OLED_CHIPS } from "./oled.ts";

/** The fastest clock that the datasheet allows, or that is commonly reported to work. */
// biome-ignore format: a table
const FASTEST_MHZ = {
  st7789: 62.5, st7735: 27, ili9341: 40, ili9488: 27, ili9486: 16, st7796: 40, gc9a01: 40, hx8357d: 32,
  ssd1351: 20, ssd1322: 10, ssd1327: 10, ssd1305: 4, ssd1306: 10, ssd1309: 10, ssd1315: 10, sh1106: 4, sh1107: 4,
  ssd1680: 20, ssd1683: 10, uc8179: 10, spectra6: 4,
};

/** A board on a Pi's header: a controller, its glass and its pins. It throws at what the real one would not accept. */
export class Emulator {
  levels = new Map();
  resetSince;

  /** `board` is a glass (see chip.ts) with {dc or address, reset?, backlight?, chipSelect?, power?}. */
  constructor(board, { lenient = false } = {}) {
    const Kind = LCDS.includes(board.controller) ? Lcd : { ...OLED_CHIPS, ...PAPER_CHIPS }[board.controller];
    this.board = board;
    this.chip = new Kind(board, lenient);
    this.chip.now = -Infinity;
    this.chip.reset();
  }

  /** Whether someone looking at it sees the picture. */
  get visible() {
    return this.chip.showing && (this.board.backlight === undefined || this.backlit);
  }

  get backlit() {
    return this.levels.get(this.board.backlight) === 1;
  }

  pin(microseconds, line, level) {
    const { chip, board } = this;
    chip.now = microseconds;
    this.levels.set(line, level);
    if (line === board.reset && level === 0) this.resetSince ??= microseconds;
    if (line === board.reset && level === 1 && this.resetSince !== undefined) {
      if (microseconds - this.resetSince < 100) chip.complain("a reset pulse of under 100 µs");
      this.resetSince = undefined;
      this.slipped = false;
      chip.reset();
    }
    if (line === board.backlight && level === 1 && !chip.showing)
      chip.complain("the backlight lit a panel that is off");
  }

  transfer(microseconds, { chipSelect, mode, hz }, bytes) {
    const { chip, board } = this;
    if (chipSelect !== (board.chipSelect ?? 0)) return;
    chip.now = microseconds;
    if (this.resetSince !== undefined) chip.fail("bytes while reset is low");
    if (board.power !== undefined && this.levels.get(board.power) !== 1) chip.fail("bytes with its supply off");
    if (board.selectPin !== undefined && this.levels.get(board.selectPin) !== 0) chip.fail("bytes with CS high");
    // The Pi raises the clock only with its first transfer in mode 3. With no CS, only a reset undoes that extra bit.
    this.slipped ||= board.noChipSelect && mode === 3 && !this.clockIsHigh;
    this.clockIsHigh = mode === 3;
    if (this.slipped) return;
    if (mode !== 0 && mode !== 3) chip.fail(`SPI mode ${mode} samples on the wrong edge`);
    if (hz > FASTEST_MHZ[board.controller] * 1e6) chip.complain(`a clock of ${hz} Hz is too fast`);
    if (!this.levels.has(board.dc)) chip.fail("DC is not driven");
    this.receive(this.levels.get(board.dc) === 1, bytes);
  }

  /** One write on I2C. In a control byte, 40 means pixels, and 80 that another control byte follows the next. */
  message(microseconds, address, bytes) {
    if (address !== this.board.address) return;
    this.chip.now = microseconds;
    if (this.resetSince !== undefined) this.chip.fail("bytes while reset is low");
    for (let at = 0; at < bytes.length; ) {
      const control = bytes[at++];
      if (control & 0x3f) this.chip.fail(`the control byte ${control}`);
      const end = control & 0x80 ? at + 1 : bytes.length;
      this.receive((control & 0x40) !== 0, bytes.subarray(at, end));
      at = end;
    }
  }

  receive(isData, bytes) {
    const { chip } = this;
    const showed = chip.showing;
    chip.receive(isData, bytes);
    if (chip.showing && !showed && chip.picture().pixels.includes(NOISE)) chip.complain("switched on over noise");
  }

  /** What a dip in the supply does: the controller starts again, and nothing tells the host. */
  brownOut() {
    this.chip.reset();
    this.chip.resetAt = -Infinity;
    this.chip.ram.fill(NOISE);
  }

  /** Plays the log of test/kernel/rig/fakehat.c, or of fakei2c.c. */
  play(log) {
    for (const line of log.split("\n")) {
      const [time, kind, ...fields] = line.split(" ");
      const [first, second, third] = fields.slice(0, 3).map(Number);
      if (kind === "gpio") this.pin(Number(time), first, second);
      if (kind === "i2c")
        this.message(Number(time), Number.parseInt(fields[0], 16), Buffer.from(fields[1] ?? "", "hex"));
      if (kind === "spi")
        this.transfer(Number(time), { chipSelect: first, mode: second, hz: third }, Buffer.from(fields[3], "hex"));
    }
    return this;
  }

  /** The glass, as seen by someone to whom a picture turned `degrees` clockwise on it looks upright. */
  picture(degrees = 0) {
    let picture = this.chip.picture();
    for (let turned = 0; turned < degrees % 360; turned += 90) picture = turnBack(picture);
    return picture;
  }
}

function turnBack({ width, height, pixels }) {
  const turned = new Int32Array(pixels.length);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) turned[(width - 1 - x) * height + y] = pixels[y * width + x];
  return { width: height, height: width, pixels: turned };
}

const apart = (a, b, shift) => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255));
const isNear = (a, b) => apart(a, b, 0) <= 1 && apart(a, b, 8) <= 1 && apart(a, b, 16) <= 1;

/** Throws at the first pixel that is not `expected(x, y)`. Formats widen channels differently, by one step at most. */
export function assertPicture(picture, { width, height }, expected) {
  if (picture.width !== width || picture.height !== height) {
    throw new Error(`The picture is ${picture.width}x${picture.height}, not ${width}x${height}.`);
  }
  for (let index = 0; index < picture.pixels.length; index++) {
    const x = index % width;
    const y = Math.floor(index / width);
    const shown = picture.pixels[index];
    const wanted = expected(x, y) & 0xffffff;
    if (shown === wanted || (shown !== NOISE && isNear(shown, wanted))) continue;
    throw new Error(
      `Pixel ${x},${y} is ${shown === NOISE ? "noise" : shown.toString(16)}, not ${wanted.toString(16)}.`,
    );
  }
}

/** As `assertPicture`, against a picture decoded by pngjs. */
export function assertPng(picture, png) {
  assertPicture(picture, png, (x, y) => png.data.readUIntBE(4 * (y * png.width + x), 3));
}
