import type { Command } from "commander";
import { printable } from "../../../core/document/printable.ts";
import { formatProblems } from "../../../core/document/problem.ts";
import type { SourceStatus, Status } from "../../client/types.ts";
import { type SocketFlags, socketOption, withClient } from "../connect.ts";
import { printJson } from "../output.ts";

export function define(command: Command): void {
  socketOption(command)
    .description("say what the daemon is showing, where, and what is wrong")
    .option("--json", "print one JSON object")
    .action(async (flags: SocketFlags & { json?: boolean }) => {
      const status = await withClient(flags, (client) => client.status());
      if (flags.json) printJson(status);
      else console.log(describe(status));
    });
}

function describe(status: Status): string {
  const { layout, page, pages } = status;
  const count = (number: number): string => number.toLocaleString("en");
  const sources = {
    default: "built in",
    file: `${layout.file}`,
    socket: `from a client; "paneld load --reset" goes back to ${layout.file ?? "the built-in one"}`,
  };
  const rows = [
    ["paneld", `${status.version}, process ${status.pid}, up ${count(status.uptime)} s`],
    ["Socket", status.socket],
    ["Display", describeDisplay(status.display)],
    ["Layout", sources[layout.source]],
    ...(pages.length > 1 ? [["Page", `${page} (of ${pages.join(", ")})`]] : []),
    ...(status.sources ?? []).map((source) => ["Source", describeSource(source)]),
    ["Values", count(status.keys)],
    ["Clients", count(status.clients)],
    ["Drawn", `${count(status.frames)} frames, ${count(status.bytesWritten)} bytes`],
  ];
  const lines = rows.map(([label, text]) => `${label.padEnd(9)}${printable(text)}`);
  if (layout.problems.length > 0) {
    lines.push("", "The layout file was refused:", formatProblems(layout.file ?? "", undefined, layout.problems));
  }
  if (layout.warnings.length > 0) lines.push("", "Warnings:", formatProblems("", undefined, layout.warnings));
  return lines.join("\n");
}

function describeSource({ name, connected, problem }: SourceStatus): string {
  return `${name}: ${connected ? "connected" : "not connected"}.${problem ? ` ${problem}` : ""}`;
}

function describeDisplay(display: Status["display"]): string {
  if (!display.connected) return `waiting for ${display.name}. ${display.problem ?? ""}`;
  const notes = [
    !display.power && "off",
    !display.inFront && "another console is in front",
    display.refreshIn === 0 ? "refreshing" : display.refreshIn && `next refresh in ${display.refreshIn} s`,
    display.brightness < 100 && `brightness ${display.brightness}%`,
    display.filters.length > 0 && `filters ${JSON.stringify(display.filters)}`,
  ];
  return [display.name, `${display.width}x${display.height}`, display.format, ...notes].filter(Boolean).join(", ");
}
