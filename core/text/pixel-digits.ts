// The pixel font rounds its digits, which at three pixels by five leaves 3, 8 and 9 alike. These have square corners.
import { Outline } from "../pixel/outline.ts";

const ROWS = [
  "###  #  ### ### # # ### ### ### ### ###",
  "# # ##    #   # # # #   #     # # # # #",
  "# #  #  ### ### ### ### ###  #  ### ###",
  "# #  #  #     #   #   # # #  #  # #   #",
  "###  #  ### ###   # ### ###  #  ### ###",
];
/** In the font's pixels, with the gap. */
const CELL_WIDTH = 4;
const PIXELS_AN_EM = 8;

/** From its origin on the baseline, moved `shift` to the right. */
export function pixelDigit(digit: number, size: number, shift: number): Outline {
  const pixel = size / PIXELS_AN_EM;
  const outline = new Outline();
  for (const [row, cells] of ROWS.entries()) {
    const [top, bottom] = [(row - ROWS.length) * pixel, (row + 1 - ROWS.length) * pixel];
    for (const { index, 0: run } of cells.slice(digit * CELL_WIDTH, (digit + 1) * CELL_WIDTH).matchAll(/#+/g)) {
      const [left, right] = [shift + index * pixel, shift + (index + run.length) * pixel];
      outline.moveTo(left, top).lineTo(right, top).lineTo(right, bottom).lineTo(left, bottom);
    }
  }
  return outline;
}
