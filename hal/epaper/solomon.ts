// The SSD1680 and SSD1683.
import type { Pair } from "../panel/options.ts";
import { type Command, parseSteps } from "../panel/steps.ts";
import { INK, type Model, type PaperStep, plane, script } from "./model.ts";

// biome-ignore format: a table of registers
const CODE = { refresh: 0x20, newPicture: 0x24, oldPicture: 0x26, waveform: 0x32, columns: 0x44, rows: 0x45 };
/** By ink: black, white, red. */
const IS_WHITE = [0, 1, 1];
const IS_RED = [0, 0, 1];
const TO_FIRST_PIXEL = script("4E 00, 4F 00 00");

/** What follows the start-up commands in each kind of refresh. Each ends with 22, which chooses the steps of the run. */
interface Waveforms {
  readonly full: readonly PaperStep[];
  readonly partial?: readonly PaperStep[];
}

/** Both runs read the temperature, load a waveform from the controller's own, and end with the high voltages off. */
const BUILT_IN = { full: script("22 F7"), partial: script("3C 80, 22 FF") };

/** Five rows of voltages and twelve groups of timings, each filled up with zeros, and then the frame rates. */
function waveform(voltages: string, timings: string, rates: string): Command {
  const fill = (text: string, count: number, length: number): number[] => {
    const lists = parseSteps(text) as Command[];
    return Array.from({ length: count * length }, (_, at) => lists[Math.floor(at / length)]?.[at % length] ?? 0);
  };
  return [CODE.waveform, ...fill(voltages, 5, 12), ...fill(timings, 12, 7), ...fill(rates, 1, 9)];
}

/** For glass whose controller lacks waveforms of its own. The maker's partial runs, C0 and then 0F, are joined in CF. */
function sentByHost(full: Command, partialTimings: string, partialSupply: string): Waveforms {
  const supply = (levels: string): PaperStep[] => script(`idle, 3F 22, 03 17, 04 ${levels}, 2C 36`);
  const partial = waveform("00 40, 80 80, 40 40, 00 80", partialTimings, "22 22 22 22 22 22");
  return {
    full: [full, ...supply("41 00 32"), ...script("22 C7")],
    partial: [partial, ...supply(partialSupply), ...script("37 00 00 00 00 00 40 00 00 00 00, 3C 80, 22 CF")],
  };
}

function solomon(controller: string, size: Pair, init: string, waveforms: Waveforms): Model {
  const [width, height] = size;
  // Glass with no partial refresh has red, which takes the plane that would hold the old picture.
  const hasPartial = waveforms.partial !== undefined;
  return {
    controller,
    size,
    init,
    hasPartial,
    inks: hasPartial ? [INK.black, INK.white] : [INK.black, INK.white, INK.red],
    busyLevel: true,
    longestMs: hasPartial ? 15_000 : 40_000,
    load: (tuning, picture, old) => [
      ...script("12, idle"),
      ...tuning,
      ...script("11 03"),
      [CODE.columns, 0, (width - 1) >> 3],
      [CODE.rows, 0, 0, (height - 1) & 255, (height - 1) >> 8],
      ...((old && waveforms.partial) ?? waveforms.full),
      ...TO_FIRST_PIXEL,
      plane(CODE.newPicture, picture, size, IS_WHITE),
      ...TO_FIRST_PIXEL,
      plane(CODE.oldPicture, old ?? picture, size, hasPartial ? IS_WHITE : IS_RED),
    ],
    refresh: [CODE.refresh],
    sleep: script("10 01"),
  };
}

const INIT_2_13 = "01 F9 00 00, 3C 05, 21 00 80, 18 80";

export const GLASS_2_13_V4 = solomon("ssd1680", [122, 250], INIT_2_13, BUILT_IN);
export const GLASS_2_13_RED = solomon("ssd1680", [122, 250], INIT_2_13, { full: BUILT_IN.full });
export const GLASS_2_7 = solomon("ssd1680", [176, 264], "3C 05, 18 80", BUILT_IN);
export const GLASS_4_2 = solomon("ssd1683", [400, 300], "3C 05, 18 80", {
  full: script("21 40 00, 22 F7"),
  partial: script("21 00 00, 3C 80, 22 FF"),
});

export const GLASS_2_13_V3 = solomon(
  "ssd1680",
  [122, 250],
  INIT_2_13,
  sentByHost(
    waveform("80 4A 40, 40 4A 80, 80 4A 40, 40 4A 80", "0F, 0F 00 00 0F 00 00 02, 0F, 01", "22 22 22 22 22 22"),
    "14, 01, 01",
    "41 00 32",
  ),
);

export const GLASS_2_9 = solomon(
  "ssd1680",
  [128, 296],
  "01 27 01 00, 21 00 80",
  sentByHost(
    waveform(
      "80 66 00 00 00 00 00 00 40, 10 66 00 00 00 00 00 00 20,".repeat(2),
      "14 08 00 00 00 00 02, 0A 0A 00 0A 0A 00 01, 00, 00, 00, 00, 00, 00, 14 08 00 01 00 00 01, 00 00 00 00 00 00 01",
      "44 44 44 44 44 44",
    ),
    "0A 00 00 00 00 00 01, 01, 01",
    "41 B0 32",
  ),
);
