import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { decodeText } from "../../core/document/decode.ts";
import { DocumentError, formatProblems, type Problem } from "../../core/document/problem.ts";
import { readDocument } from "../../core/document/read.ts";
import { parseDisplayName } from "../../hal/display-name.ts";
import { UsageError } from "../cli/usage-error.ts";
import { readDocumentFile } from "./read-file.ts";
import { type Config, configSchema } from "./schema.ts";
import { TLS_FILES } from "./tls.ts";

const SYSTEM_CONFIG = "/etc/paneld/paneld.yaml";
/** The settings that name files or folders. */
const PATH_SETTINGS = [
  "layout",
  "assets",
  "socket",
  "stateDir",
  "framebuffer.modesFile",
  "mqtt.passwordFile",
  "http.headersFile",
  "homeassistant.tokenFile",
  ...["mqtt", "http", "homeassistant"].flatMap((section) => TLS_FILES.map((file) => `${section}.${file}`)),
];
/** A section that can hold a secret, down to the next line that starts with a setting. */
const SOURCE_SECTION = /\b(mqtt|http|homeassistant)["']?\s*:.*(\r?\n([\s#-].*)?$)*/gim;

type Settings = Record<string, unknown>;
type Given = string | number | boolean | readonly string[];

/** What each flag, and the PANELD_ variable of the same name, does to the settings. */
const OVERRIDES = {
  display: (display) => ({ display }),
  rotate: (rotate) => ({ rotate }),
  layout: (path) => ({ layout: resolve(String(path)) }),
  assets: (paths) => ({
    assets: (Array.isArray(paths) ? paths : String(paths).split(delimiter)).filter(Boolean).map((it) => resolve(it)),
  }),
  frameRate: (frameRate) => ({ frameRate }),
  socket: (path) => ({ socket: resolve(String(path)) }),
  stateDir: (path) => ({ stateDir: resolve(String(path)) }),
  logLevel: (logLevel) => ({ logLevel }),
  mode: (mode, { framebuffer }) => ({ framebuffer: { ...(framebuffer as Settings), mode } }),
  preview: (port, { preview }) => {
    if (/^(false|no|off)$/i.test(String(port))) return { preview: undefined };
    return { preview: { ...(preview as Settings), ...(/^(true|yes|on)$/i.test(String(port)) ? {} : { port }) } };
  },
} satisfies Record<string, (given: Given, settings: Settings) => Settings>;

export type Flags = { config?: string } & { [Name in keyof typeof OVERRIDES]?: Given };

/** Flags beat PANELD_ variables, which beat the file, which beats the defaults. Paths in the result are absolute. */
export function loadConfig(flags: Flags = {}, env: NodeJS.ProcessEnv = process.env): Config {
  const path = flags.config || env.PANELD_CONFIG || (existsSync(SYSTEM_CONFIG) ? SYSTEM_CONFIG : undefined);
  let settings = path === undefined ? {} : readConfigFile(path);
  const sources = new Map<string, string>();
  for (const name of Object.keys(OVERRIDES) as (keyof typeof OVERRIDES)[]) {
    const words = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const variable = `PANELD_${words.replaceAll("-", "_").toUpperCase()}`;
    const given = flags[name] ?? (env[variable] || undefined);
    if (given === undefined) continue;
    const source = flags[name] === undefined ? variable : `--${words}`;
    if (given === "") throw new UsageError(`${source} cannot be empty.`);
    const changes = OVERRIDES[name](given, settings);
    for (const key of Object.keys(changes)) sources.set(key, source);
    settings = Object.fromEntries(Object.entries({ ...settings, ...changes }).filter(([, it]) => it !== undefined));
  }
  try {
    const { value } = readDocument(configSchema, settings);
    const folder = sources.has("display") ? undefined : path && dirname(path);
    return { ...value, display: parseDisplayName(value.display, folder ? (file) => locate(file, folder) : undefined) };
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const lines = error.problems.map(
      ({ path, message }) => `${sources.get(path.split(/[.[]/)[0]) ?? path}: ${message}`,
    );
    throw new UsageError(lines.join("\n"));
  }
}

/** The file's settings, checked, with its paths taken from its own folder. */
function readConfigFile(path: string): Settings {
  const text = decodeText(readDocumentFile(path));
  try {
    const settings = readDocument(configSchema, text).data as Settings;
    const folder = dirname(path);
    if (!settings.layout && existsSync(join(folder, "layout.yaml"))) settings.layout = "layout.yaml";
    for (const setting of PATH_SETTINGS) resolvePaths(settings, setting.split("."), folder);
    return settings;
  } catch (error) {
    throw error instanceof DocumentError ? new Error(formatDiscreetly(path, text, error.problems)) : error;
  }
}

/** The message ends up in the journal, so it shows no line of a source's section and none of its text. */
function formatDiscreetly(path: string, text: string, problems: readonly Problem[]): string {
  const shown = text.replace(SOURCE_SECTION, (section) => section.replace(/[^\r\n]/g, ""));
  const discreet = problems.map((problem) => {
    if (!/^(mqtt|http|homeassistant)\b/.test(problem.path) || /\.(every|ttl)$/.test(problem.path)) return problem;
    return {
      ...problem,
      message: problem.message
        .replace(/, not ".*"\./, ", not this text.")
        .replace(/(?<="[^"\s]*:)[^"]{2,}(?=" is not)/, "…"),
    };
  });
  return formatProblems(path, shown, discreet);
}

function locate(path: unknown, folder: string): string {
  return resolve(folder, String(path).replace(/^~(?=\/|$)/, homedir));
}

function resolvePaths(settings: Settings, [name, ...rest]: string[], folder: string): void {
  const value = settings[name];
  if (value === "") delete settings[name];
  else if (value === undefined || value === null) return;
  else if (rest.length > 0) for (const group of [value].flat()) resolvePaths(group as Settings, rest, folder);
  else settings[name] = Array.isArray(value) ? value.map((path) => locate(path, folder)) : locate(value, folder);
}
