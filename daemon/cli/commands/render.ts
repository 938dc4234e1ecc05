import { writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Display } from "../../../core/display.ts";
import { decodeText } from "../../../core/document/decode.ts";
import { DocumentError, formatProblems } from "../../../core/document/problem.ts";
import type { Filter } from "../../../core/filter/filter.ts";
import type { PixelFormat } from "../../../core/pixel/format.ts";
import { Image } from "../../../core/pixel/image.ts";
import { Engine } from "../../../core/scene/engine.ts";
import type { Values } from "../../../core/values/values.ts";
import type { PanelName } from "../../../hal/display-name.ts";
import { codeOf, messageOf } from "../../../hal/errors.ts";
import { encodePng } from "../../assets/encode-png.ts";
import { readDocumentFile } from "../../config/read-file.ts";
import { ValueStore } from "../../values/store.ts";
import { assetsOption, each, type Size, sizeOption } from "../flags.ts";
import { DEFAULT_SIZE, loadLayout } from "../layout-file.ts";
import { printableLines, printJson } from "../output.ts";
import { type Assignment, boardOption, likenessOfBoard, parseFilter, parseFormat, parseSet } from "../render-flags.ts";
import { UsageError } from "../usage-error.ts";

interface Flags {
  output?: string;
  inspect?: boolean;
  size?: Size;
  format?: PixelFormat;
  display?: PanelName;
  set?: Assignment[][];
  filter?: Filter[];
  page?: string;
  round?: boolean;
  assets?: string[];
}

const SAMPLE_INTERVAL_MS = 1000;

function parseOutput(path: string): string {
  if (/^\.(png|raw)$/i.test(extname(path))) return path;
  throw new InvalidArgumentError("Its name must end in .png, or in .raw for the pixels' bytes alone.");
}

/** A key that is set several times gets one sample a second, so that charts have a past. Returns the time of the last. */
function feed(values: Values, assignments: readonly Assignment[]): number {
  const remaining = new Map<string, number>();
  for (const [key] of assignments) remaining.set(key, (remaining.get(key) ?? 0) + 1);
  const store = new ValueStore(values);
  store.guardsOwnKeys = false;
  const now = assignments.length * SAMPLE_INTERVAL_MS;
  for (const [key, value] of assignments) {
    const later = (remaining.get(key) ?? 1) - 1;
    remaining.set(key, later);
    store.setAll({ [key]: value }, now - later * SAMPLE_INTERVAL_MS);
  }
  return now;
}

async function render(file: string, text: string, flags: Flags): Promise<Image> {
  const board = flags.display && (await likenessOfBoard(flags.display));
  const size = (board && [board.width, board.height]) ?? flags.size;
  const { layout, values, dashboard } = await loadLayout(file, text, flags.assets, size);
  const [width, height] = size ?? layout.settings.size ?? DEFAULT_SIZE;
  const image = new Image(width, height, board?.format ?? flags.format ?? "xrgb8888");
  const write: Display["write"] = (frame) => void frame.copyTo(image.bytes, image.stride);
  const engine = new Engine({ width, height, format: image.format, inks: board?.inks, write });
  engine.setFilters(flags.filter ?? []);
  dashboard.onWarning = (message) => console.error(printableLines(message));
  if (flags.page !== undefined) dashboard.showPage(flags.page);
  // One picture must not catch a graphic on its way.
  dashboard.attach(engine, { round: flags.round ?? board?.round, slow: true });
  const now = feed(values, flags.set?.flat() ?? []);
  dashboard.update(now, Date.now());
  await dashboard.loading?.then(() => dashboard.update(now, Date.now()));
  await engine.frame();
  if (dashboard.warnings.length > 0) console.error(formatProblems(file, text, dashboard.warnings));
  if (flags.inspect) printJson(dashboard.inspect());
  return image;
}

export function define(command: Command): void {
  command
    .description("draw a layout into a file, with no daemon or display")
    .argument("<file>", "the layout")
    .option("-o, --output <file>", "a .png file, or .raw for rows of bytes in the pixel format", parseOutput)
    .option("--inspect", "print where each widget and text is, as JSON")
    .addOption(sizeOption(`the screen's size (default: the layout's, or ${DEFAULT_SIZE.join("x")})`))
    .option("--format <format>", "the screen's pixel format, such as rgb565 or mono (default: xrgb8888)", parseFormat)
    .addOption(boardOption())
    .option("--set <key=value>", "a value to show, or a JSON object of them (repeatable)", each(parseSet))
    .option("--filter <filter>", "such as invert or brightness:amount=50 (repeatable)", each(parseFilter))
    .option("--page <name>", "the page to draw (default: the first)")
    .option("--round", "the screen is a circle")
    .addOption(assetsOption())
    .action(async (file: string, flags: Flags) => {
      const { output } = flags;
      if (output === undefined && !flags.inspect) throw new UsageError("Name a file with --output, or add --inspect.");
      const text = decodeText(readDocumentFile(file));
      const image = await render(file, text, flags).catch((error: unknown) => {
        throw error instanceof DocumentError ? new Error(formatProblems(file, text, error.problems)) : error;
      });
      if (output === undefined) return;
      await writeFile(output, /\.raw$/i.test(output) ? image.bytes : await encodePng(image)).catch((error: unknown) => {
        throw new Error(
          `Cannot write ${output}: ${codeOf(error) === "ENOENT" ? "its folder does not exist." : messageOf(error)}`,
        );
      });
    });
}
