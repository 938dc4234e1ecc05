import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { loadConfig } from "../../config/load.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { CONFIG_FOLDER } from "../places.ts";
import { type Plan, type Step, writeStep } from "./steps.ts";

const CONFIG_FILE = join(CONFIG_FOLDER, "paneld.yaml");
const LAYOUT_FILE = join(CONFIG_FOLDER, "layout.yaml");
const DISPLAY_LINE = /^display:.*$/m;

const shipped = (name: string): string => readFileSync(join(PACKAGE_ROOT, "config", name), "utf8");

const displayLine = (display: string): string =>
  `display: ${stringify(display, { lineWidth: 0, blockQuote: false }).trim()}`;

/** The schemas that give an editor completion. They follow the version, so they are always replaced. */
export function schemaSteps(): Step[] {
  const names = readdirSync(join(PACKAGE_ROOT, "config")).filter((name) => name.endsWith(".schema.json"));
  return names.map((name) => writeStep(join(CONFIG_FOLDER, name), shipped(name)));
}

/** The layout that an installation starts with. */
export const firstLayout = (): string => shipped("layouts/system.yaml").replace("$schema=../", "$schema=");

/** Writes a first configuration and layout. One with other settings is never touched: `advice` says what to change. */
export function planConfiguration(display: string | undefined): Plan {
  const write = (text: string): Step =>
    writeStep(
      CONFIG_FILE,
      text.replace(DISPLAY_LINE, () => displayLine(display ?? "auto")),
    );
  if (!existsSync(CONFIG_FILE)) {
    const layout = existsSync(LAYOUT_FILE) ? [] : [writeStep(LAYOUT_FILE, firstLayout())];
    return { steps: [...layout, write(shipped("paneld.yaml"))], advice: [] };
  }

  // This throws for a file that the service would refuse, before anything is changed.
  const present = loadConfig({ config: CONFIG_FILE }, {}).display.text;
  if (display === undefined || display === present) return { steps: [], advice: [] };
  // Going by the settings, and not by the whole text, also knows the file that an earlier release wrote.
  const text = readFileSync(CONFIG_FILE, "utf8");
  const settings = text.split("\n").filter((line) => !/^\s*(#|$)/.test(line));
  if (settings.join("\n") === displayLine(present)) return { steps: [write(text)], advice: [] };
  const advice =
    `${CONFIG_FILE} has your changes, so it was left alone and the display is still ${present}. ` +
    `Put "${displayLine(display)}" in it, then run "sudo systemctl restart paneld".`;
  return { steps: [], advice: [advice] };
}
