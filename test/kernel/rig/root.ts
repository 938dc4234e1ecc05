import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { installPackages } from "./guest.ts";

/** Delete this folder to pick up newer packages. */
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "paneld-roots");

/**
 * A folder that holds Debian 13 with these packages, made once. Leave it as it is. For ARM the packages are only
 * unpacked, since setting them up would take an emulator registered with this machine's kernel.
 */
export function trixieRoot(architecture: string, packages: string): string {
  const root = join(CACHE, `${architecture}-${createHash("sha256").update(packages).digest("hex").slice(0, 8)}`);
  if (existsSync(root)) return root;
  installPackages("mmdebstrap");
  mkdirSync(CACHE, { recursive: true });
  const staging = `${root}.${process.pid}`;
  const variant = architecture === "amd64" ? "apt" : "extract";
  const flags = [`--variant=${variant}`, `--architectures=${architecture}`, `--include=${packages}`, "--quiet"];
  try {
    // What it mounts in the root ends with it.
    execFileSync("unshare", ["--mount", "mmdebstrap", ...flags, "--dpkgopt=force-unsafe-io", "trixie", staging]);
    if (!existsSync(join(staging, "lib"))) symlinkSync("usr/lib", join(staging, "lib"));
    if (!existsSync(root)) renameSync(staging, root);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return root;
}

/** One that the rig can boot: systemd, Node and the tools of the guests' scripts, but no compiler and no npm. */
export const bootableRoot = (): string =>
  trixieRoot("amd64", "systemd udev dbus nodejs kmod fbset netcat-openbsd procps login passwd mount tzdata");
