// Completions for bash, zsh and fish, from the commands' own definitions.
import type { Command, Option } from "commander";

/** What an option takes: nothing, a file's name, or text for which these words are offered. */
type Takes = undefined | "file" | readonly string[];

interface Flag {
  names: string[];
  description: string;
  takes: Takes;
}

export interface Completion {
  name: string;
  description: string;
  flags: Flag[];
  takesFiles: boolean;
}

const NAMES_A_FILE = /file|folder|path|png|layout/i;

function takenBy({ flags, required, argChoices }: Option, displays: readonly string[]): Takes {
  const placeholder = /<(.*)>/.exec(flags)?.[1] ?? "";
  if (!required) return undefined;
  if (placeholder === "display") return displays;
  return argChoices ?? (NAMES_A_FILE.test(placeholder) ? "file" : []);
}

/** `displays` are the words for --display. */
export function describeCommands(program: Command, displays: readonly string[]): Completion[] {
  return program.commands.map((command) => ({
    name: command.name(),
    description: command.description(),
    flags: command
      .createHelp()
      .visibleOptions(command)
      .map((option) => ({
        names: [option.short, option.long].filter((name) => name !== undefined),
        description: option.description,
        takes: takenBy(option, displays),
      })),
    takesFiles: command.registeredArguments.some((argument) => NAMES_A_FILE.test(argument.name())),
  }));
}

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export function bashCompletion(commands: readonly Completion[]): string {
  const offer = (takes: Takes): string => (takes === "file" ? "_filedir" : `offers=${quoted(takes?.join(" ") ?? "")}`);
  const cases = commands.flatMap(({ name, flags, takesFiles }) => [
    ...flags.flatMap(({ names, takes }) =>
      takes ? [`${names.map((flag) => `${name},${flag},*`).join("|")}) ${offer(takes)} ;;`] : [],
    ),
    ...(takesFiles ? [`${name},*,|${name},*,[!-]) _filedir ;;`] : []),
    `${name},*,-) ${offer(flags.flatMap(({ names }) => names))} ;;`,
  ]);
  return `_paneld() {
  local cur prev words cword split offers
  _init_completion -s -n : || return
  ((cword > 1)) || offers=${quoted([...commands.map(({ name }) => name), "--help", "--version"].join(" "))}
  [[ $offers ]] || case \${words[1]},$prev,\${cur:0:1} in
    ${cases.join("\n    ")}
  esac
  [[ -z $offers ]] || mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$cur")
  __ltrim_colon_completions "$cur"
}
complete -F _paneld paneld
`;
}

export function zshCompletion(commands: readonly Completion[]): string {
  const action = (takes: Takes): string =>
    takes === "file" ? ":file:_files" : takes ? `:value:(${takes.join(" ").replaceAll(":", "\\:")})` : "";
  const specs = ({ flags, takesFiles }: Completion): string[] => [
    ...flags.flatMap(({ names, description, takes }) =>
      names.map((name) => `*${name}[${description.replace(/[[\]:\\]/g, "\\$&")}]${action(takes)}`),
    ),
    takesFiles ? "*:file:_files" : "*:argument:()",
  ];
  const cases = commands.map((command) => `${command.name}) _arguments ${specs(command).map(quoted).join(" ")} ;;`);
  return `#compdef paneld
if ((CURRENT == 2)); then
  local -a names=(${commands.map(({ name, description }) => quoted(`${name}:${description}`)).join(" ")})
  _describe command names
  return
fi
shift words
((CURRENT--))
case $words[1] in
  ${cases.join("\n  ")}
esac
`;
}

export function fishCompletion(commands: readonly Completion[]): string {
  const text = (words: string): string => `'${words.replace(/['\\]/g, "\\$&")}'`;
  const offer = (takes: Takes): string => (takes === "file" ? " -rF" : takes ? ` -xa ${text(takes.join(" "))}` : "");
  const lines = commands.flatMap(({ name, description, flags, takesFiles }) => {
    const within = `-n '__fish_seen_subcommand_from ${name}'`;
    const spelt = (names: string[]): string =>
      names.map((it) => it.replace(/^--/, "-l ").replace(/^-(.)$/, "-s $1")).join(" ");
    return [
      `-n __fish_use_subcommand -a ${name} -d ${text(description)}`,
      ...flags.map((flag) => `${within} ${spelt(flag.names)}${offer(flag.takes)} -d ${text(flag.description)}`),
      ...(takesFiles ? [`${within} -F`] : []),
    ];
  });
  return ["-f", ...lines].map((line) => `complete -c paneld ${line}\n`).join("");
}
