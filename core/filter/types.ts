import { parseColor } from "../document/color.ts";
import { TABLES, type Workspace } from "../kernels/workspace.ts";
import { BLACK, channels } from "../pixel/color.ts";
import type { Control, ControlValue } from "./controls.ts";
import { bakeCurve } from "./curve.ts";
import type { Filter, Formula } from "./filter.ts";

export interface FilterType<Controls extends Record<string, Control>> {
  readonly controls: Controls;
  create(settings: { [Name in keyof Controls]: ControlValue<Controls[Name]> }): Filter;
}

type Weights = readonly [red: number, green: number, blue: number];

/** 1.0 among the matrix kernel's weights. */
const ONE = 4096;
/** ITU-R BT.601, in 256ths. */
const LUMINANCE: Weights = [77 / 256, 150 / 256, 29 / 256];

function define<const Controls extends Record<string, Control>>(
  controls: Controls,
  create: FilterType<Controls>["create"],
): FilterType<Controls> {
  return { controls, create };
}

function percent(max: number, description: string): Extract<Control, { kind: "range" }> {
  return { kind: "range", min: 0, max, whole: false, default: 100, description };
}

function curve(description: string): Extract<Control, { kind: "curve" }> {
  return { kind: "curve", default: [], description };
}

/** A filter that treats its rows as one run of pixels. */
function pointFilter(apply: (workspace: Workspace, address: number, count: number) => void, formula?: Formula): Filter {
  return {
    positional: false,
    formula,
    apply: (workspace, address, width, height) => apply(workspace, address, width * height),
  };
}

/** Each channel becomes a weighted sum of all three, plus `offset`, rounded down. */
function matrix(rows: readonly (readonly number[])[], offset: number): Filter {
  const fixed = rows.map((row) => row.map((weight) => Math.round(weight * ONE)));
  const [rr, rg, rb, gr, gg, gb, br, bg, bb] = fixed.flat();
  const bias = Math.round(offset * ONE);
  return pointFilter(
    ({ kernels }, at, count) => kernels.filterMatrix(at, count, rr, rg, rb, gr, gg, gb, br, bg, bb, bias),
    { kind: "matrix", rows: fixed, offset: bias },
  );
}

/** Each channel becomes `gain` times itself plus `offset`, rounded to nearest. */
function linear(gain: number, offset: number): Filter {
  return matrix(
    [0, 1, 2].map((row) => [0, 1, 2].map((column) => (row === column ? gain : 0))),
    offset + 0.5,
  );
}

/** Every filter: what can be set, and what it does. */
export const FILTER_TYPES = {
  grayscale: define(
    {
      mode: {
        kind: "choice",
        choices: ["luminance", "average", "lightness"],
        default: "luminance",
        description: "How three channels become one.",
      },
    },
    ({ mode }) => {
      if (mode === "luminance") return matrix([LUMINANCE, LUMINANCE, LUMINANCE], 0);
      if (mode === "average")
        return pointFilter(({ kernels }, at, count) => kernels.filterAverage(at, count), { kind: mode });
      return pointFilter(({ kernels }, at, count) => kernels.filterLightness(at, count), { kind: mode });
    },
  ),

  invert: define({}, () => linear(-1, 255)),

  brightness: define({ amount: percent(400, "Percent: 0 is black, and 100 changes nothing.") }, ({ amount }) =>
    linear(amount / 100, 0),
  ),

  contrast: define({ amount: percent(400, "Percent: 0 is flat gray, and 100 changes nothing.") }, ({ amount }) =>
    linear(amount / 100, 127.5 * (1 - amount / 100)),
  ),

  tint: define(
    {
      color: { kind: "color", default: "red", description: "What white becomes." },
      amount: percent(100, "Percent: 0 changes nothing, and 100 leaves only shades of the colour."),
    },
    ({ color, amount }) => {
      const share = amount / 100;
      const row = (level: number, own: number): number[] =>
        LUMINANCE.map((weight, i) => (share * weight * level) / 255 + (i === own ? 1 - share : 0));
      return matrix(
        channels(parseColor(color) ?? BLACK)
          .slice(0, 3)
          .map(row),
        0.5,
      );
    },
  ),

  curves: define(
    {
      all: curve("The tone curve of all three channels, applied first."),
      red: curve("The tone curve of red."),
      green: curve("The tone curve of green."),
      blue: curve("The tone curve of blue."),
    },
    ({ all, red, green, blue }) => {
      const first = [...bakeCurve(all)];
      const tables = Uint8Array.from([red, green, blue].map(bakeCurve).flatMap((own) => first.map((it) => own[it])));
      return pointFilter(({ bytes, kernels }, at, count) => {
        bytes.set(tables, TABLES);
        kernels.filterTables(at, count, TABLES);
      });
    },
  ),

  threshold: define(
    {
      level: {
        kind: "range",
        min: 0,
        max: 255,
        whole: true,
        default: 128,
        description: "The least luminance that turns white.",
      },
    },
    ({ level }) => pointFilter(({ kernels }, at, count) => kernels.filterThreshold(at, count, level)),
  ),

  dither: define(
    {
      levels: {
        kind: "range",
        min: 2,
        max: 256,
        whole: true,
        default: 2,
        description: "How many values each channel keeps.",
      },
    },
    ({ levels }) => ({
      positional: true,
      apply({ kernels }, address, width, height, x, y): void {
        for (let row = 0; row < height; row++)
          kernels.filterDither(address + row * width * 4, width, x, y + row, levels);
      },
    }),
  ),
};
