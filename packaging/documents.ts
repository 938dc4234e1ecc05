// What the package has in /usr/share.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS } from "../daemon/cli/commands.ts";
import { createProgram } from "../daemon/cli/program.ts";
import { PACKAGE_ROOT } from "../daemon/package.ts";
import { copyReadable } from "../daemon/service/install/copy-package.ts";
import { DEB_FOLDER } from "../daemon/service/places.ts";
import { bashCompletion, describeCommands, fishCompletion, zshCompletion } from "./completions.ts";
import { manualPage } from "./manual.ts";
import type { Tree } from "./tree.ts";

const DOCUMENTS = "/usr/share/doc/paneld";

export interface Release {
  version: string;
  maintainer: string;
  date: Date;
}

function copyright(dependencies: readonly string[]): string {
  const modules = dependencies.map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return `  ${name} ${version}: ${license}`;
  });
  return `${readFileSync(join(PACKAGE_ROOT, "LICENSE"), "utf8")}
Others' work in this package keeps its own terms, which lie beside it under
${DEB_FOLDER}: in assets for the fonts and icons, in dist/LICENSES.txt for
the code that is compiled in, and in node_modules for these:

${modules.sort().join("\n")}

The Apache License and the GNU LGPL are in /usr/share/common-licenses/Apache-2.0
and /usr/share/common-licenses/LGPL-3.
`;
}

function changelog({ version, maintainer, date }: Release): string {
  return `paneld (${version}) unstable; urgency=medium

  * For what an upgrade changes, see docs/compatibility.md.

 -- ${maintainer}  ${date.toUTCString().replace("GMT", "+0000")}
`;
}

function displays(): string[] {
  const boards = execFileSync(process.execPath, [join(PACKAGE_ROOT, "dist/paneld.js"), "boards", "--json"]);
  return ["auto", "/dev/fb0", "/dev/fb1", ...JSON.parse(String(boards)).map((it: { display: string }) => it.display)];
}

/** `dependencies` are the folders of the modules that the package holds. */
export async function addDocuments(tree: Tree, release: Release, dependencies: readonly string[]): Promise<void> {
  tree.write(`${DOCUMENTS}/copyright`, copyright(dependencies));
  tree.write(`${DOCUMENTS}/changelog.gz`, changelog(release));
  for (const name of ["README.md", "docs"]) copyReadable(join(PACKAGE_ROOT, name), tree.place(`${DOCUMENTS}/${name}`));
  // They import paneld by its name, which works only from inside it.
  tree.link(`${DOCUMENTS}/examples`, "../../../lib/paneld/examples");

  const program = await createProgram(COMMANDS);
  const commands = describeCommands(program, displays());
  tree.write("/usr/share/man/man1/paneld.1.gz", manualPage(program, release.date));
  tree.write("/usr/share/bash-completion/completions/paneld", bashCompletion(commands));
  tree.write("/usr/share/zsh/vendor-completions/_paneld", zshCompletion(commands));
  tree.write("/usr/share/fish/vendor_completions.d/paneld.fish", fishCompletion(commands));
}
