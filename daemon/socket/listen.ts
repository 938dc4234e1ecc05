import { once } from "node:events";
import { fstatSync, lstatSync, readFileSync, rmSync } from "node:fs";
import { connect, type Server } from "node:net";
import { codeOf, messageOf } from "../../hal/errors.ts";

/** sd_listen_fds(3): the first descriptor that systemd passes. */
const ACTIVATED_FD = 3;
/** sun_path holds 108 bytes with its terminator, and Node cuts a longer path short without a word. */
const MAX_PATH_BYTES = 107;
/** Makes the socket 0660 from its first moment. */
const SOCKET_UMASK = 0o117;

function isSocketActivated(): boolean {
  return process.env.LISTEN_PID === String(process.pid) && Number(process.env.LISTEN_FDS) >= 1;
}

/** Node cannot ask a Unix socket for its name, but the kernel lists it by inode. */
function activatedPath(): string | undefined {
  try {
    const row = new RegExp(`^(?:\\S+ +){6}${fstatSync(ACTIVATED_FD).ino} (.+)$`, "m");
    return row.exec(readFileSync("/proc/self/net/unix", "utf8"))?.[1];
  } catch {
    return undefined;
  }
}

/**
 * Listens on the socket that systemd passed, or else at `path`, and gives the path in use. A dead daemon's socket is
 * replaced; a live one's never.
 */
export async function listen(server: Server, path: string): Promise<string> {
  if (isSocketActivated()) {
    await once(server.listen({ fd: ACTIVATED_FD }), "listening");
    return activatedPath() ?? path;
  }
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) {
    throw new Error(`The socket's path is over Linux's limit of ${MAX_PATH_BYTES} bytes: ${path}`);
  }
  await removeIfDead(path);
  const umask = process.umask(SOCKET_UMASK);
  try {
    server.listen({ path });
  } finally {
    process.umask(umask);
  }
  await once(server, "listening").catch((error: unknown) => {
    if (codeOf(error) === "EADDRINUSE") throw inUse(path);
    throw new Error(`Cannot listen on ${path} (${codeOf(error) ?? messageOf(error)}). Choose another with --socket.`);
  });
  return path;
}

async function removeIfDead(path: string): Promise<void> {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found) return;
  if (!found.isSocket())
    throw new Error(`${path} exists and is not a socket. Move it, or choose another with --socket.`);
  const probe = connect({ path });
  const failure = await once(probe, "connect").then(() => undefined, codeOf);
  probe.destroy();
  if (failure !== "ECONNREFUSED" && failure !== "ENOENT") throw inUse(path);
  // Another daemon may have replaced it while we were asking.
  if (lstatSync(path, { throwIfNoEntry: false })?.ctimeMs === found.ctimeMs) rmSync(path, { force: true });
}

function inUse(path: string): Error {
  return new Error(`A daemon is already running on ${path}. Stop it, or choose another socket with --socket.`);
}
