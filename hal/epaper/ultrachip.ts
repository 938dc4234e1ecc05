// The UC8179, and the controller of Spectra 6 glass, which has the same manners. They drive the glass between "power on"
// (04) and "power off" (02), so the first comes as late as it can.
import type { Pair } from "../panel/options.ts";
import { INK, type Model, plane, script } from "./model.ts";

const SIZE: Pair = [800, 480];
const CODE = { firstPlane: 0x10, refresh: 0x12, secondPlane: 0x13 };
/** By ink: black, white. */
const IS_WHITE = [0, 1];
const IS_BLACK = [1, 0];
const POWER_ON = script("04, wait 100, idle");

export const GLASS_7_5: Model = {
  controller: "uc8179",
  size: SIZE,
  inks: [INK.black, INK.white],
  busyLevel: false,
  longestMs: 15_000,
  init: "06 17 17 28 17, 01 07 07 3F 3F, 00 1F, 61 03 20 01 E0, 15 00, 60 22",
  hasPartial: true,
  // 50 also says which bit is white. A false temperature, in E5, selects the partial waveform.
  load: (init, picture, old) => [
    ...init,
    ...script(old ? "E0 02, E5 6E, 50 A9 07" : "50 10 07"),
    // A full refresh is told that every pixel changes.
    plane(CODE.firstPlane, old ?? picture, SIZE, IS_WHITE),
    plane(CODE.secondPlane, picture, SIZE, old ? IS_WHITE : IS_BLACK),
    ...POWER_ON,
  ],
  refresh: [CODE.refresh],
  sleep: script("50 F7, 02, idle, 07 A5"),
};

/** The controller has no colour 4. */
const SPECTRA_CODES = [0, 1, 2, 3, 5, 6];

function spectra(init: string, beforeRefresh: string, afterRefresh: string): Model {
  return {
    controller: "spectra6",
    size: SIZE,
    inks: [INK.black, INK.white, INK.yellow, INK.red, INK.blue, INK.green],
    busyLevel: false,
    longestMs: 45_000,
    init: `AA 49 55 20 08 09 18, 01 3F, 00 5F 69, ${init}`,
    hasPartial: false,
    load: (tuning, picture) => [
      ...tuning,
      plane(CODE.firstPlane, picture, SIZE, SPECTRA_CODES, 4),
      ...POWER_ON,
      ...script(beforeRefresh),
    ],
    refresh: [CODE.refresh, 0],
    sleep: script(`02 00, idle, ${afterRefresh}, 07 A5`),
  };
}

export const GLASS_7_3 = spectra(
  "03 00 54 00 44, 05 40 1F 1F 2C, 06 6F 1F 17 49, 08 6F 1F 1F 22, 30 03, 50 3F, 60 02 00, 61 03 20 01 E0, 84 01, E3 2F",
  "",
  "",
);

export const GLASS_7_3_INKY = spectra(
  "05 40 1F 1F 2C, 08 6F 1F 1F 22, 06 6F 1F 17 17, 03 00 54 00 44, 60 02 00, 30 08, 50 3F, 61 03 20 01 E0, E3 2F, 82 01",
  "06 6F 1F 17 49",
  "00 4F 6E, idle",
);
