import type { Command } from "commander";
import * as v from "valibot";
import { SCHEMAS } from "../../../core/dashboard/read.ts";
import { isGroup } from "../../../core/document/data.ts";
import { decodeText } from "../../../core/document/decode.ts";
import { printable } from "../../../core/document/printable.ts";
import { DocumentError, formatProblems, type Problem } from "../../../core/document/problem.ts";
import { readDocument } from "../../../core/document/read.ts";
import { MAX_SIDE } from "../../../core/geometry.ts";
import { type PixelFormat, pixelFormat } from "../../../core/pixel/format.ts";
import { Engine } from "../../../core/scene/engine.ts";
import { resolvePanel } from "../../../hal/boards.ts";
import { type PanelName, panelOf, parseDisplayName } from "../../../hal/display-name.ts";
import { messageOf } from "../../../hal/errors.ts";
import { readDocumentFile } from "../../config/read-file.ts";
import { configSchema } from "../../config/schema.ts";
import { assetsOption, type Size, sizeOption } from "../flags.ts";
import { loadLayout } from "../layout-file.ts";
import { printJson } from "../output.ts";
import { boardOption, likenessOfBoard, parseFormat } from "../render-flags.ts";

interface Flags {
  size?: Size;
  format?: PixelFormat;
  display?: PanelName;
  round?: boolean;
  assets?: string[];
  json?: boolean;
}

interface Report {
  ok: boolean;
  kind: "layout" | "configuration";
  problems: readonly Problem[];
  warnings: readonly Problem[];
}

/** A configuration has none of a layout's keys, and some of its own or, with every line a comment, none at all. */
function isConfiguration(text: string): boolean {
  const { value } = readDocument(v.unknown(), text);
  if (!isGroup(value)) return false;
  const keys = Object.keys(value).map((key) => key.toLowerCase());
  const hasKeyOf = (entries: object): boolean => Object.keys(entries).some((key) => keys.includes(key.toLowerCase()));
  return (
    !hasKeyOf(SCHEMAS.layout.entries) && (hasKeyOf(configSchema.entries) || (keys.length === 0 && /^#/m.test(text)))
  );
}

function checkConfiguration(text: string): void {
  const document = readDocument(configSchema, text);
  try {
    const panel = panelOf(parseDisplayName(document.value.display));
    if (panel) resolvePanel(panel, document.value);
  } catch (error) {
    throw new DocumentError([document.problem(["display"], messageOf(error))]);
  }
}

async function check(file: string, text: string, flags: Flags): Promise<Report> {
  let kind: Report["kind"] = "layout";
  try {
    if (isConfiguration(text)) kind = "configuration";
  } catch (error) {
    // Reading it as a layout reports the same fault, together with any others.
    if (!(error instanceof DocumentError)) throw error;
  }
  try {
    if (kind === "configuration") {
      checkConfiguration(text);
      return { ok: true, kind, problems: [], warnings: [] };
    }
    const board = flags.display && (await likenessOfBoard(flags.display));
    const size = (board && [board.width, board.height]) ?? flags.size;
    const { layout, dashboard } = await loadLayout(file, text, flags.assets, size);
    // With no size to go by, only what no screen could show is off the screen.
    const [width, height] = size ?? layout.settings.size ?? [MAX_SIDE, MAX_SIDE];
    const format = board?.format ?? flags.format ?? pixelFormat(size ? "xrgb8888" : "gray8");
    const engine = new Engine({ width, height, format, inks: board?.inks, write: () => {} });
    dashboard.attach(engine, { round: flags.round ?? board?.round });
    dashboard.update(0, Date.now());
    const warnings = [...dashboard.warnings, ...(size ? dashboard.checkTexts() : [])];
    return { ok: true, kind, problems: [], warnings };
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return { ok: false, kind, problems: error.problems, warnings: [] };
  }
}

function print(file: string, text: string, { ok, kind, problems, warnings }: Report): void {
  const marked = warnings.map((warning) => ({ ...warning, message: `warning: ${warning.message}` }));
  if (problems.length + warnings.length > 0) console.error(formatProblems(file, text, [...problems, ...marked]));
  const count = warnings.length === 0 ? "" : `, with ${warnings.length} warning${warnings.length === 1 ? "" : "s"}`;
  if (ok) console.log(`${printable(file)} is a valid ${kind}${count}.`);
}

export function define(command: Command): void {
  command
    .description("find the problems in a layout or a configuration")
    .argument("<file>", "YAML or JSON")
    .addOption(sizeOption("the screen that widgets must be on, and texts be readable on"))
    .option("--format <format>", "that screen's pixel format, such as mono (default: xrgb8888)", parseFormat)
    .addOption(boardOption())
    .option("--round", "that screen is a circle")
    .addOption(assetsOption())
    .option("--json", "print {ok, kind, problems, warnings}")
    .action(async (file: string, flags: Flags) => {
      const text = decodeText(readDocumentFile(file));
      const report = await check(file, text, flags);
      if (flags.json) printJson(report);
      else print(file, text, report);
      if (!report.ok) process.exitCode = 1;
    });
}
