// The MIPI display command set, which all the colour LCD controllers share.
import { refuse } from "../device.ts";
import type { Protocol } from "./protocol.ts";
import type { Glass } from "./settings.ts";
import type { Command } from "./steps.ts";

const NO_OPERATION = 0x00;
const SOFT_RESET = 0x01;
const INVERSION_OFF = 0x20;
const INVERSION_ON = 0x21;
const DISPLAY_OFF = 0x28;
const DISPLAY_ON = 0x29;
const SET_COLUMNS = 0x2a;
const SET_ROWS = 0x2b;
const WRITE_MEMORY = 0x2c;
const SET_ADDRESS_MODE = 0x36;
const SET_PIXEL_FORMAT = 0x3a;

const MIRROR_ROWS = 0x80;
const MIRROR_COLUMNS = 0x40;
const EXCHANGE_AXES = 0x20;
const BGR = 0x08;

const TURNS = {
  0: 0,
  90: MIRROR_COLUMNS | EXCHANGE_AXES,
  180: MIRROR_COLUMNS | MIRROR_ROWS,
  270: MIRROR_ROWS | EXCHANGE_AXES,
};

const FORMAT_CODES: Record<string, number> = { rgb444be: 0x53, rgb565be: 0x55, rgb666: 0x66 };

/** The glass takes a few scans to settle after "display on"; the backlight waits for that. */
const SETTLE_MS = 120;

function range(code: number, start: number, end: number): Command[] {
  const last = end - 1;
  return [[code, start >> 8, start & 255, last >> 8, last & 255]];
}

export function lcdProtocol({ size, offset, memory, turn, mirror, bgr, invert, format }: Glass): Protocol {
  const mode = (TURNS[turn] ^ (mirror ? MIRROR_COLUMNS : 0)) | (bgr ? BGR : 0);
  // Mirroring turns the whole memory over, so glass that is smaller is then found at the far side of it.
  const origin = [MIRROR_COLUMNS, MIRROR_ROWS].map((bit, axis) =>
    mode & bit ? memory[axis] - size[axis] - offset[axis] : offset[axis],
  );
  const [across, down] = mode & EXCHANGE_AXES ? [1, 0] : [0, 1];
  const [left, top] = [origin[across], origin[down]];
  // Two 12-bit pixels share three bytes; an odd row ends with a pixel that lies beside the glass.
  const cellWidth = format.bits === 12 ? 2 : 1;
  if (size[across] % cellWidth !== 0 && left + size[across] === memory[across]) {
    refuse(`${format.name} needs an even width, or a spare column beside the glass. Leave spi.format out.`);
  }
  return {
    size: [size[across], size[down]],
    rotation: 0,
    cell: [cellWidth, 1],
    harmless: [NO_OPERATION],
    softReset: [[SOFT_RESET]],
    setUp: [
      [SET_PIXEL_FORMAT, FORMAT_CODES[format.name]],
      [SET_ADDRESS_MODE, mode],
      [invert ? INVERSION_ON : INVERSION_OFF],
    ],
    on: [[DISPLAY_ON], { waitMs: SETTLE_MS }],
    off: [[DISPLAY_OFF]],
    columns: ({ x0, x1 }) => range(SET_COLUMNS, left + x0 * cellWidth, left + x1 * cellWidth),
    rows: ({ y0, y1 }) => range(SET_ROWS, top + y0, top + y1),
    write: () => [[WRITE_MEMORY]],
  };
}
