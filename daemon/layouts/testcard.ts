import { hexOf } from "../../core/pixel/inks.ts";
import { INK } from "../../hal/epaper/model.ts";

/** Each beside its opposite, which is what it becomes on a panel with the wrong inversion. */
const BARS: Record<string, string>[] = [
  { red: "#f00", cyan: "#0ff" },
  { green: "#0f0", magenta: "#f0f" },
  { blue: "#00f", yellow: "#ff0" },
];
/** Every level of a 4-bit panel. */
const RAMP_STEPS = 16;
/** The size of a label against the screen, so that "magenta" fits its bar inside round glass too. */
const LABEL_SHARE = { width: 0.075, height: 0.11 };
const SMALLEST_LABEL = 9;

const row = (widgets: object[]): object => ({ type: "row", gap: 0, widgets });
const block = (background: string, weight = 1): object => ({ type: "rect", background, weight, radius: 0 });

function bar(name: string, background: string, size: number): object {
  const color = name === "blue" || name === "red" || background === hexOf(INK.green) ? "#fff" : "#000";
  return { type: "text", text: name, size, overflow: "shrink", background, color, radius: 0, padding: 0 };
}

/** One bit has no greys, so there the ramp is white stripes that widen. */
function ramp(format: string): object[] {
  const levels = Array.from({ length: RAMP_STEPS }, (_, level) => level);
  if (format !== "mono") return levels.map((level) => block(`#${level.toString(16).repeat(3)}`));
  return levels
    .filter((level) => level % 2)
    .flatMap((level) => [block("#000", RAMP_STEPS - level), block("#fff", level)]);
}

/** A layout that shows what is wrong with a panel's settings. It flows, so it keeps inside round glass. */
export function testCard(width: number, height: number, format: string, inks: readonly string[] | null = null): object {
  const size = Math.max(SMALLEST_LABEL, Math.round(Math.min(width * LABEL_SHARE.width, height * LABEL_SHARE.height)));
  const colored = Object.entries(INK).filter(([, ink]) => inks?.slice(2).includes(hexOf(ink)));
  const bars = inks ? [Object.fromEntries(colored.map(([name, ink]) => [name, hexOf(ink)]))] : BARS;
  const middle = /^(mono|gray)/.test(format)
    ? [{ type: "text", text: `${width}x${height}` }]
    : bars.map((pair) => row(Object.entries(pair).map(([name, color]) => bar(name, color, size))));
  const mark = { type: "text", text: "top left", align: "left", valign: "top" };
  return {
    theme: { background: "#000", text: "#fff" },
    padding: 4,
    widgets: [
      { type: "column", gap: 0, widgets: [mark, ...middle, row(ramp(inks ? "mono" : format))] },
      { type: "rect", rect: [0, 0, "100%", "100%"], border: { width: 1, color: "#fff" } },
    ],
  };
}
