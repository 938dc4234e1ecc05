import type { Command } from "commander";
import { BOARDS_BY_BUS, likenessOf, type ResolvedPanel, resolvePanel } from "../../../hal/boards.ts";
import type { PanelName } from "../../../hal/display-name.ts";
import type { Board } from "../../../hal/panel/board.ts";
import { printJson, table } from "../output.ts";

interface BoardSummary extends Pick<Board<unknown>, "title" | "buttons"> {
  name: string;
  display: string;
  controller: string;
  epaper: boolean;
  /** The way up that the maker uses. */
  width: number;
  height: number;
  /** Null where the board has no such thing. */
  address: number | null;
  chipSelect: number | null;
  dc: number | null;
  reset: number | null;
  backlight: number | null;
  busy: number | null;
  power: number | null;
}

const WIRES = ["address", "chipSelect", "dc", "reset", "backlight", "busy", "power"] as const;

type Wire = (typeof WIRES)[number];

function wiresOf(settings: Partial<Record<Wire, unknown>>): Pick<BoardSummary, Wire> {
  const entries = WIRES.map((wire) => [wire, typeof settings[wire] === "number" ? settings[wire] : null]);
  return Object.fromEntries(entries);
}

function controllerOf({ driver, settings }: ResolvedPanel): string {
  return driver === "epaper" ? settings.board.model.controller : settings.controllerName;
}

function describe(kind: PanelName["kind"], name: string, { title, buttons }: Board<unknown>): BoardSummary {
  const panel = resolvePanel({ kind, board: name });
  const { width, height, inks } = likenessOf(panel);
  const glass = { controller: controllerOf(panel), epaper: inks !== undefined, width, height };
  return { name, display: `${kind}:${name}`, title, ...glass, ...wiresOf(panel.settings), buttons };
}

export function define(command: Command): void {
  command
    .description("list the LCD, OLED and e-paper boards that --display can name")
    .option("--json", "print JSON, with each board's pins")
    .action(({ json }: { json?: boolean }) => {
      const boards = (["spi", "i2c"] as const).flatMap((kind) =>
        [...BOARDS_BY_BUS[kind]].map(([name, board]) => describe(kind, name, board)),
      );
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
      console.log('\nUse one as "paneld run --display DISPLAY". For any other module, see docs/panels.md.');
    });
}
