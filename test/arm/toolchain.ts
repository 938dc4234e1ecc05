import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { installPackages } from "../kernel/rig/guest.ts";
import { trixieRoot } from "../kernel/rig/root.ts";
import { buildDeb, run } from "../support/package.ts";

const EMULATORS = { armhf: "qemu-arm", arm64: "qemu-aarch64" };

export const ARCHITECTURES = Object.keys(EMULATORS);

/** Builds that architecture's Debian package and unpacks it in `folder`, beside a `node` that is Trixie's, emulated. */
export async function unpackFor(architecture, folder) {
  installPackages("qemu-user lintian");
  const root = trixieRoot(architecture, "nodejs");
  const deb = await buildDeb(architecture, folder);
  await run(folder, ["dpkg-deb", "--extract", deb, "."]);
  // The kernel cannot run an ARM program by itself, so the processes that paneld starts need the emulator too.
  const node = join(folder, "node");
  writeFileSync(`${node}.cjs`, `process.execPath = ${JSON.stringify(node)};`);
  const command = `${EMULATORS[architecture]} -L '${root}' '${root}/usr/bin/node' --require '${node}.cjs'`;
  writeFileSync(node, `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  return { deb, node, program: join(folder, "usr/lib/paneld"), paneld: join(folder, "usr/bin/paneld") };
}
