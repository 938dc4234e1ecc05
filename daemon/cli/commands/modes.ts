import type { Command } from "commander";
import { printable } from "../../../core/document/printable.ts";
import { formatProblems } from "../../../core/document/problem.ts";
import { DeviceError } from "../../../hal/device.ts";
import { parseDisplayName } from "../../../hal/display-name.ts";
import {
  describeFramebuffer,
  type FramebufferSummary,
  type ModeSummary,
  summarizeMode,
} from "../../../hal/fbdev/describe.ts";
import { Driver } from "../../../hal/fbdev/driver.ts";
import { type FramebufferEntry, findFramebuffer, listFramebuffers } from "../../../hal/fbdev/find.ts";
import { findMode, MODES_FILE, readModes, setMode } from "../../../hal/fbdev/modes.ts";
import { printJson, table } from "../output.ts";
import { UsageError } from "../usage-error.ts";

interface Flags {
  display?: string;
  mode?: string;
  modesFile?: string;
  json?: boolean;
}

type Report = FramebufferSummary | (FramebufferEntry & { error: string });

function chooseFramebuffers(name: string): FramebufferEntry[] {
  const display = parseDisplayName(name);
  const all = listFramebuffers();
  if (display.kind === "auto") return all;
  if (display.kind !== "framebuffer")
    throw new UsageError("Only a framebuffer has modes: use --display /dev/fbN or fb:NAME.");
  const path = "path" in display ? display.path : findFramebuffer(display.sysfsName);
  return [all.find((entry) => entry.path === path) ?? { path, name: "" }];
}

/** Returns how the driver fell short, if it did. */
function changeMode(path: string | undefined, name: string, modesFile: string | undefined): string | undefined {
  const mode = findMode(name, modesFile);
  if (path === undefined) throw new Error("There is no framebuffer to set a mode on.");
  const driver = new Driver(path);
  try {
    return setMode(driver, mode);
  } finally {
    driver.close();
  }
}

function report(entry: FramebufferEntry): Report {
  try {
    const summary = describeFramebuffer(entry.path);
    return { ...summary, name: entry.name || summary.name };
  } catch (error) {
    if (!(error instanceof DeviceError)) throw error;
    return { ...entry, error: error.message };
  }
}

function cells(mode: ModeSummary): string[] {
  const { width, height, virtualWidth, virtualHeight, horizontalHz, verticalHz } = mode;
  const notes = [
    (virtualWidth !== width || virtualHeight !== height) && `virtual ${virtualWidth}x${virtualHeight}`,
    mode.interlaced && "interlaced",
    mode.doubleScan && "double scan",
  ];
  return [
    `${width}x${height}`,
    `${mode.depth} bpp`,
    horizontalHz === null ? "" : `${(horizontalHz / 1000).toFixed(3)} kHz`,
    verticalHz === null ? "" : `${verticalHz.toFixed(3)} Hz`,
    notes.filter(Boolean).join(", "),
  ];
}

function framebufferLine(found: Report): string {
  if ("error" in found) return printable(found.error);
  const format = found.format ?? "a format that paneld cannot draw in";
  const facts = [...cells(found).filter(Boolean), format, `${found.stride} bytes a row`];
  return printable(`${found.path} (fb:${found.name}): ${facts.join(", ")}`);
}

/** The first and last columns are words, and those between are figures. */
function modeTable(rows: readonly string[][]): string[] {
  return table(rows, (column) => column > 0 && column < rows[0].length - 1).map((line) => `  ${line}`);
}

function run(flags: Flags): void {
  const entries = chooseFramebuffers(flags.display ?? "auto");
  const shortfall = flags.mode === undefined ? undefined : changeMode(entries[0]?.path, flags.mode, flags.modesFile);
  const framebuffers = entries.map(report);
  const file = readModes(flags.modesFile);
  const modes = file.modes.map(({ name, settings }) => ({ name, ...summarizeMode(settings) }));

  if (flags.json) {
    printJson({ framebuffers, modes, problems: file.problems });
  } else {
    console.log(framebuffers.map(framebufferLine).join("\n") || "There is no framebuffer.");
  }
  if (flags.mode !== undefined) {
    if (shortfall) throw new Error(shortfall);
    return;
  }
  if (!flags.json) {
    const rows = modes.map((mode) => [printable(mode.name), ...cells(mode)]);
    const none = flags.modesFile === undefined ? ' The package "fbset" has some.' : "";
    const lines =
      rows.length > 0 ? [`Modes in ${file.path}:`, ...modeTable(rows)] : [`No modes in ${file.path}.${none}`];
    console.log(["", ...lines].join("\n"));
  }
  if (file.problems.length > 0) console.error(formatProblems(file.path, file.text, file.problems));
  const unreachable = flags.display !== undefined && framebuffers.some((found) => "error" in found);
  if (file.problems.length > 0 || unreachable) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .description("show each framebuffer's mode and the named modes, or set one")
    .option("--display <display>", "one framebuffer: /dev/fbN or fb:NAME")
    .option("--mode <mode>", "set this mode and leave it set: a name from the list, or WxH[-BPP]")
    .option("--modes-file <file>", `read the named modes from here (default: ${MODES_FILE})`)
    .option("--json", "print JSON")
    .action(run);
}
