import type { Command } from "commander";
import { BOARDS, type SpiBoard } from "../../../hal/spi/boards.ts";
import { printJson, table } from "../output.ts";

interface BoardSummary extends Pick<SpiBoard, "title" | "buttons"> {
  name: string;
  display: string;
  controller: string;
  /** The way up that the maker uses. */
  width: number;
  height: number;
  chipSelect: number;
  dc: number;
  reset: number | string | null;
  backlight: number | string | null;
}

function describe(name: string, { title, turn, options, buttons }: SpiBoard): BoardSummary {
  const { controller, size, chipSelect = 0, dc, reset = null, backlight = null } = options;
  const [width, height] = turn % 180 === 0 ? size : size.toReversed();
  return { name, display: `spi:${name}`, title, controller, width, height, chipSelect, dc, reset, backlight, buttons };
}

export function define(command: Command): void {
  command
    .description("list the SPI boards that --display can name")
    .option("--json", "print JSON, with each board's pins")
    .action(({ json }: { json?: boolean }) => {
      const boards = [...BOARDS].map(([name, board]) => describe(name, board));
      if (json) return printJson(boards);
      const rows = [
        ["DISPLAY", "BOARD", "SIZE", "CONTROLLER", "BUTTONS"],
        ...boards.map(({ display, title, width, height, controller, buttons }) => [
          display,
          title,
          `${width}x${height}`,
          controller,
          Object.keys(buttons).join(" "),
        ]),
      ];
      console.log(table(rows).join("\n"));
      console.log('\nUse one as "paneld run --display spi:NAME". For any other module, see docs/panels.md.');
    });
}
