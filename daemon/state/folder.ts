import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { createServer } from "node:net";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { codeOf } from "../../hal/errors.ts";
import { defaultSocket } from "../client/socket-path.ts";
import { hash } from "./files.ts";

export const LAYOUT_FILE = "layout.json";

/** Where a daemon on this socket keeps its state, unless it is told. */
export function defaultStateFolder(socket: string, env: NodeJS.ProcessEnv = process.env): string {
  if (env.STATE_DIRECTORY) return env.STATE_DIRECTORY.split(":")[0];
  const base = process.geteuid?.() === 0 ? "/var/lib" : env.XDG_STATE_HOME || join(homedir(), ".local/state");
  // Two daemons must not take each other's layouts for their own.
  return socket === defaultSocket() ? join(base, "paneld") : ownFolder(join(base, "paneld"), socket);
}

/**
 * Where this daemon's state goes: in `folder`, unless that is another daemon's, running or not. Then it is in a folder
 * inside, which is named after the socket and used from then on.
 */
export async function claimStateFolder(folder: string, socket: string, file: string | undefined): Promise<string> {
  const own = ownFolder(folder, socket);
  if (existsSync(own)) return own;
  if (!holdsOthersLayout(folder, socket, file) && (await lock(folder))) return folder;
  try {
    mkdirSync(own, { recursive: true });
  } catch {
    // The first save says so.
  }
  return own;
}

function ownFolder(parent: string, socket: string): string {
  return join(parent, hash(socket).slice(0, 12));
}

/** With the same layout file, it is the same daemon on a new socket. */
function holdsOthersLayout(folder: string, socket: string, file: string | undefined): boolean {
  try {
    const saved = JSON.parse(readFileSync(join(folder, LAYOUT_FILE), "utf8"));
    return typeof saved.socket === "string" && saved.socket !== socket && saved.file !== (file ?? null);
  } catch {
    return false;
  }
}

/** An abstract socket is a lock that needs no file, and that ends with its process. */
async function lock(folder: string): Promise<boolean> {
  const server = createServer((client) => client.destroy()).unref();
  server.listen({ path: `\0paneld-state-${hash(withoutLinks(resolve(folder)))}` });
  return once(server, "listening").then(
    () => true,
    (error: unknown) => codeOf(error) !== "EADDRINUSE",
  );
}

/** The path need not exist yet. */
function withoutLinks(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(withoutLinks(dirname(path)), basename(path));
}
