import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { DEB_FOLDER } from "./places.ts";

/** Tools such as usermod are in sbin, which "su" without a login leaves off the path. */
const TOOL_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";

export const hasSystemd = (): boolean => existsSync("/run/systemd/system");

export const hasDeb = (): boolean => existsSync(`${DEB_FOLDER}/package.json`);

export function shellWords(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}

/** Runs one of the system's tools and returns its output, or throws what it said. */
export function runTool(...words: string[]): string {
  const env = { ...process.env, PATH: TOOL_PATH };
  const { status, stdout, stderr, error } = spawnSync(words[0], words.slice(1), { encoding: "utf8", env });
  if (status === 0) return stdout.trim();
  throw new Error(`"${shellWords(words)}" failed: ${error?.message ?? stderr.trim()}`);
}

/** The same for a question, where a failure means that there is no answer. */
export function askTool(...words: string[]): string | undefined {
  try {
    return runTool(...words);
  } catch {
    return undefined;
  }
}

/** A paneld command as root. sudo resets the path, so a Node or paneld outside /usr has to be spelt out. */
export function asRoot(...words: string[]): string {
  const [, script] = process.argv;
  const onPath = [process.execPath, script].every((path) => /^\/usr(\/local)?\/bin\/(node|paneld)$/.test(path));
  return shellWords(["sudo", ...(onPath ? ["paneld"] : [process.execPath, script]), ...words]);
}

/** The groups that the user has at their next login. */
export function groupsOf(user: string): string[] {
  return askTool("id", "-Gn", "--", user)?.split(" ") ?? [];
}
