// The files of systemd/, for "paneld install" and for the Debian package.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../../package.ts";
import { COPY_FOLDER, SYSTEM_FILES } from "../places.ts";
import type { Program } from "./program.ts";

/** All that "paneld install" makes in /usr/local. */
export const LOCAL_PATHS: readonly string[] = [
  ...Object.values(SYSTEM_FILES),
  dirname(SYSTEM_FILES["console.conf"]),
  COPY_FOLDER,
];

const template = (name: string): string => readFileSync(join(PACKAGE_ROOT, "systemd", name), "utf8");

export function systemFile(name: string, program: Program): string {
  return template(name).replaceAll("@NODE@", program.node).replaceAll("@PACKAGE@", program.package);
}

/** The flags of "udevadm trigger" for the devices that the rules are about. */
export function udevMatches(): string[] {
  const subsystems = [...template("paneld.rules").matchAll(/^SUBSYSTEM=="([\w-]+)"/gm)].map(([, name]) => name);
  return [...new Set(subsystems)].map((name) => `--subsystem-match=${name}`);
}
