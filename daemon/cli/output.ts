import { printable, toJson } from "../../core/document/printable.ts";
import { messageOf } from "../../hal/errors.ts";
import { UsageError } from "./usage-error.ts";

export const FAILURE = 1;
export const WRONG_USAGE = 2;

/** Text of several lines, with any other control character written as an escape. */
export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

export function printJson(value: unknown): void {
  console.log(toJson(value, process.stdout.isTTY ? 2 : undefined));
}

/** Lines with their columns lined up: to the left, but for those that `holdsFigures` picks. */
export function table(rows: readonly string[][], holdsFigures = (_column: number): boolean => false): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    holdsFigures(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

/** Says why a command has failed, and sets its exit status. */
export function fail(error: unknown): void {
  console.error(printableLines(messageOf(error)));
  process.exitCode = error instanceof UsageError ? WRONG_USAGE : FAILURE;
}
