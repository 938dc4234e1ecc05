// Solomon's OLED controllers and Sino Wealth's. They cannot all exchange their axes, so the engine turns the picture.
import { refuse } from "../device.ts";
import type { Pair } from "./options.ts";
import { PAGE } from "./pages.ts";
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
  columnsForward: 0xa0, columnsReversed: 0xa1, multiplex: 0xa8, page: 0xb0, rowsForward: 0xc0,
  rowsReversed: 0xc8, rowOffset: 0xd3, rowPins: 0xda,
};
const SSD1327 = { normal: 0xa4, contrast: 0x81, multiplex: 0xa8 };

/** The most parameters that a command of ours can be left waiting for, when a transfer fails. */
const MOST_PARAMETERS = 4;
/** Pixels that one column address of the SSD1322 holds. */
const GROUP = 4;

function shared({ size, turn, invert, controller }: Glass, cell: Pair, setUp: Command[], normal = NORMAL) {
  // Where parameters look like commands, "off" is repeated until it cannot be taken for one.
  const repeats = controller.framing === "inline" ? MOST_PARAMETERS : 0;
  return {
    size,
    cell,
    rotation: turn,
    harmless: [DISPLAY_OFF],
    softReset: [Array<number>(1 + repeats).fill(DISPLAY_OFF)],
    setUp: [...setUp, [invert ? INVERSE : normal]],
    on: [[DISPLAY_ON]],
    off: [[DISPLAY_OFF]],
  } satisfies Partial<Protocol>;
}

/** 100% is the level that the makers' drivers start at: more wears the glass out sooner. */
function contrast(code: number, full: number): (level: number) => Command {
  return (level) => [code, Math.round(level * full)];
}

function refuseMirror({ mirror, kind, controller }: Glass): void {
  if (mirror) refuse(`The ${controller.protocol} has no mirror setting. Leave ${kind}.mirror out.`);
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
  const { offset, size } = settings;
  refuseMirror(settings);
  if (size[0] % GROUP || offset[0] % GROUP)
    refuse(`On the ssd1322, the width and the x offset are multiples of ${GROUP}.`);
  return {
    // The left pixel in the high nibble, rows scanned upwards, two COM lines a row.
    ...shared(settings, [GROUP, 1], [[WINDOWED.remap, 0x14, 0x11]]),
    ...windowed(offset[0] / GROUP, offset[1]),
    contrast: contrast(WINDOWED.contrast, 0x9f),
  };
}

export function ssd1327Protocol(settings: Glass): Protocol {
  const { offset, size } = settings;
  refuseMirror(settings);
  if (size[0] % 2 || offset[0] % 2) refuse("On the ssd1327, the width and the x offset are even.");
  // The left pixel in the high nibble, rows split odd and even and scanned upwards.
  const setUp = [
    [SSD1327.multiplex, size[1] - 1],
    [WINDOWED.remap, 0x51],
  ];
  return {
    ...shared(settings, [2, 1], setUp, SSD1327.normal),
    ...windowed(offset[0] / 2, offset[1]),
    write: () => [],
    contrast: contrast(SSD1327.contrast, 0x53),
  };
}

function paged(settings: Glass, setUp: Command[], fullContrast = 0xcf) {
  const { size, offset } = settings;
  if (size[0] % PAGE || size[1] % PAGE || offset[1] % PAGE) {
    refuse(`On a monochrome OLED, the width, the height and the y offset are multiples of ${PAGE}.`);
  }
  return { ...shared(settings, [1, PAGE], setUp), contrast: contrast(PAGED.contrast, fullContrast) };
}

/** How the controllers of 64 rows are told of their glass. */
function scan({ size: [width, height], mirror, controller }: Glass): Command[] {
  // Long, low glass (128x32, 96x16) has its rows wired in sequence; the rest alternate between the two sides.
  const rowPins = controller.rowPins ?? (width >= 4 * height ? 0x02 : 0x12);
  return [
    [PAGED.multiplex, height - 1],
    [PAGED.rowPins, rowPins],
    [mirror ? PAGED.columnsForward : PAGED.columnsReversed],
    [PAGED.rowsReversed],
  ];
}

/** With no window to wrap around in, writing moves the column on, so every write sets it. */
function pageByPage({ offset }: Glass): Pick<Protocol, "singleRow" | "columns" | "rows" | "write"> {
  const [left, top] = [offset[0], offset[1] / PAGE];
  return {
    singleRow: true,
    columns: () => [],
    rows: ({ y0 }) => [[PAGED.page | (top + y0)]],
    write: ({ x0 }) => [[PAGED.columnLow | ((left + x0) & 15)], [PAGED.columnHigh | ((left + x0) >> 4)]],
  };
}

export function ssd1306Protocol(settings: Glass): Protocol {
  const [left, top] = [settings.offset[0], settings.offset[1] / PAGE];
  return {
    ...paged(settings, [...scan(settings), [PAGED.addressMode, 0]]),
    columns: ({ x0, x1 }) => [[PAGED.columns, left + x0, left + x1 - 1]],
    rows: ({ y0, y1 }) => [[PAGED.pages, top + y0, top + y1 - 1]],
    write: () => [],
  };
}

export function sh1106Protocol(settings: Glass): Protocol {
  return { ...paged(settings, scan(settings)), ...pageByPage(settings) };
}

export function sh1107Protocol(settings: Glass): Protocol {
  refuseMirror(settings);
  const [columns] = settings.memory;
  // Narrow glass is wired to the middle outputs, so the first column is moved round to them.
  const shift = (columns - (columns - settings.size[0]) / 2) % columns;
  // Its page mode takes no parameter.
  const setUp = [[PAGED.addressMode], [PAGED.multiplex, columns - 1], [PAGED.rowOffset, shift]];
  return { ...paged(settings, [...setUp, [PAGED.columnsForward], [PAGED.rowsForward]], 0x2f), ...pageByPage(settings) };
}
