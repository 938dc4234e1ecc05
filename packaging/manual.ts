// The manual page, from the commands' own definitions.
import type { Command } from "commander";

/** roff takes a backslash, and a dot or quote at the start of a line, as an order, and "-" as a hyphen. */
const roff = (text: string): string =>
  text
    .replaceAll("\\", "\\e")
    .replaceAll("-", "\\-")
    .replace(/^[.']/gm, "\\&$&")
    .replace(/[^\n -~]/gu, (letter) => `\\[u${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`);

const item = (term: string, meaning: string): string => `.TP\n\\fB${roff(term)}\\fR\n${roff(meaning)}`;

/** What --help prints after the options. Commander gives that to nothing but its output. */
function afterword(command: Command): string[] {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const lines = help.slice(command.helpInformation().length).split("\n").filter(Boolean);
  return lines.map((line) => (line.startsWith(" ") ? `.EX\n${roff(line)}\n.EE` : `.PP\n${roff(line)}`));
}

function section(command: Command): string[] {
  const help = command.createHelp();
  const described = command.registeredArguments.filter(({ description }) => description);
  return [
    `.SS ${roff(help.commandUsage(command))}`,
    roff(`${command.description().replace(/^./, (first) => first.toUpperCase())}.`),
    ...described.map((argument) => item(argument.name(), help.argumentDescription(argument))),
    ...command.options.filter(({ hidden }) => !hidden).map((it) => item(it.flags, help.optionDescription(it))),
    ...afterword(command),
  ];
}

export function manualPage(program: Command, date: Date): string {
  return `${[
    `.TH PANELD 1 ${date.toISOString().slice(0, 10)} "paneld ${program.version()}" "User Commands"`,
    ".SH NAME",
    "paneld \\- a dashboard that any program can feed",
    ".SH SYNOPSIS",
    "\\fBpaneld\\fR \\fIcommand\\fR [\\fIoptions\\fR]",
    ".SH DESCRIPTION",
    roff(`${program.description()} Every command takes --help.`),
    ...afterword(program),
    ".SH COMMANDS",
    ...program.commands.flatMap(section),
    '.SH "EXIT STATUS"',
    "0 for success, 1 for a failure, and 2 for wrong usage.",
    ".SH FILES",
    item("/etc/paneld/paneld.yaml", "The configuration."),
    item("/etc/paneld/layout.yaml", "The layout. The screen changes as it is saved."),
    item("/run/paneld/paneld.sock", "The service's socket, for the group paneld."),
    item("/var/lib/paneld", "What the service has saved."),
    item("/usr/share/doc/paneld", "The full manual."),
  ].join("\n")}\n`;
}
