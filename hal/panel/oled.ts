// Solomon's OLED controllers and the SH1106. They cannot all exchange their axes, so the engine turns the picture.
import { refuse } from "../device.ts";
import type { Pair } from "./options.ts";
import type { Protocol } from "./protocol.ts";
import type { Glass } from "./settings.ts";
import type { Command } from "./steps.ts";

const NORMAL = 0xa6;
const INVERSE = 0xa7;
const DISPLAY_OFF = 0xae;
const DISPLAY_ON = 0xaf;

// biome-ignore format: a table of registers
const WINDOWED = { columns: 0x15, rows: 0x75, write: 0x5c, remap: 0xa0, contrast: 0xc1, masterContrast: 0xc7 };
// biome-ignore format: a table of registers
const PAGED = {
  columnLow: 0x00, columnHigh: 0x10, addressMode: 0x20, columns: 0x21, pages: 0x22, contrast: 0x81,
  columnsForward: 0xa0, columnsReversed: 0xa1, multiplex: 0xa8, page: 0xb0, rowsReversed: 0xc8, rowPins: 0xda,
};

/** Rows that one byte of a monochrome controller holds. */
const PAGE = 8;
/** Pixels that one column address of the SSD1322 holds. */
const GROUP = 4;

function shared({ size, turn, invert }: Glass, cell: Pair, setUp: Command[]) {
  return {
    size,
    cell,
    rotation: turn,
    softReset: [[DISPLAY_OFF]],
    setUp: [...setUp, [invert ? INVERSE : NORMAL]],
    on: [[DISPLAY_ON]],
    off: [[DISPLAY_OFF]],
  } satisfies Partial<Protocol>;
}

/** 100% is the level that the makers' drivers start at: more wears the glass out sooner. */
function contrast(code: number, full: number): (level: number) => Command {
  return (level) => [code, Math.round(level * full)];
}

function windowed(left: number, top: number): Pick<Protocol, "columns" | "rows" | "write"> {
  return {
    columns: ({ x0, x1 }) => [[WINDOWED.columns, left + x0, left + x1 - 1]],
    rows: ({ y0, y1 }) => [[WINDOWED.rows, top + y0, top + y1 - 1]],
    write: () => [[WINDOWED.write]],
  };
}

export function ssd1351Protocol(settings: Glass): Protocol {
  const { bgr, mirror, offset, memory, size } = settings;
  // 65,536 colours, rows split odd and even and scanned upwards.
  const remap = 0x70 | (bgr ? 0x04 : 0) | (mirror ? 0x02 : 0);
  return {
    ...shared(settings, [1, 1], [[WINDOWED.remap, remap]]),
    ...windowed(mirror ? memory[0] - size[0] - offset[0] : offset[0], offset[1]),
    contrast: contrast(WINDOWED.masterContrast, 0x0f),
  };
}

export function ssd1322Protocol(settings: Glass): Protocol {
  const { mirror, offset, size } = settings;
  if (mirror) refuse("The ssd1322 has no mirror setting. Leave spi.mirror out.");
  if (size[0] % GROUP || offset[0] % GROUP)
    refuse(`On the ssd1322, the width and the x offset are multiples of ${GROUP}.`);
  return {
    // The left pixel in the high nibble, rows scanned upwards, two COM lines a row.
    ...shared(settings, [GROUP, 1], [[WINDOWED.remap, 0x14, 0x11]]),
    ...windowed(offset[0] / GROUP, offset[1]),
    contrast: contrast(WINDOWED.contrast, 0x9f),
  };
}

function paged(settings: Glass, extra: Command[]) {
  const { size, offset, mirror } = settings;
  const [width, height] = size;
  if (width % PAGE || height % PAGE || offset[1] % PAGE) {
    refuse(`On a monochrome OLED, the width, the height and the y offset are multiples of ${PAGE}.`);
  }
  // Long, low glass (128x32, 96x16) has its rows wired in sequence; the rest alternate between the two sides.
  const rowPins = width >= 4 * height ? 0x02 : 0x12;
  const setUp = [
    [PAGED.multiplex, height - 1],
    [PAGED.rowPins, rowPins],
    [mirror ? PAGED.columnsForward : PAGED.columnsReversed],
    [PAGED.rowsReversed],
    ...extra,
  ];
  return { ...shared(settings, [PAGE, PAGE], setUp), contrast: contrast(PAGED.contrast, 0xcf) };
}

export function ssd1306Protocol(settings: Glass): Protocol {
  const [left, top] = [settings.offset[0], settings.offset[1] / PAGE];
  return {
    ...paged(settings, [[PAGED.addressMode, 0]]),
    columns: ({ x0, x1 }) => [[PAGED.columns, left + x0 * PAGE, left + x1 * PAGE - 1]],
    rows: ({ y0, y1 }) => [[PAGED.pages, top + y0, top + y1 - 1]],
    write: () => [],
  };
}

export function sh1106Protocol(settings: Glass): Protocol {
  const [left, top] = [settings.offset[0], settings.offset[1] / PAGE];
  return {
    ...paged(settings, []),
    singleRow: true,
    // It has no window to wrap around in: writing moves the column on, so every write sets it.
    columns: () => [],
    rows: ({ y0 }) => [[PAGED.page | (top + y0)]],
    write: ({ x0 }) => [[PAGED.columnLow | ((left + x0 * PAGE) & 15)], [PAGED.columnHigh | ((left + x0 * PAGE) >> 4)]],
  };
}
