// "npm run deb": makes the Debian packages from the built program. It needs dpkg-deb and npm, and no compiler or root.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, Command } from "commander";
import { PACKAGE_ROOT } from "../daemon/package.ts";
import { firstLayout } from "../daemon/service/install/configuration.ts";
import { LOCAL_PATHS, systemFile, udevMatches } from "../daemon/service/install/system-files.ts";
import { CONSOLE_NUMBER, DEB_FOLDER, SYSTEM_FILES, UNITS } from "../daemon/service/places.ts";
import { codeOf, messageOf } from "../hal/errors.ts";
import { addDocuments, type Release } from "./documents.ts";
import { copyProgram } from "./modules.ts";
import { Tree } from "./tree.ts";

/** Debian's name for each architecture, and Node's. */
const CPUS: Record<string, string> = { arm64: "arm64", armhf: "arm", amd64: "x64" };
const NODE = "/usr/bin/node";
const MAINTAINER = "The paneld authors <paneld@packages.invalid>";
/** In a dependency: what is for its own developers. Its licence stays. */
const NEVER_RUN = /\/(\.[^/]+|tests?|examples?|(readme|changelog|history|contributing)[^/]*\.md|[^/]+\.ts)$/i;

const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));

/** A file of packaging/debian, with each @NAME@ filled in. */
function template(name: string, more: Record<string, string> = {}): string {
  const words: Record<string, string> = {
    PACKAGE: DEB_FOLDER,
    UNITS: UNITS.join(" "),
    LOCAL_UNIT: SYSTEM_FILES["paneld.service"],
    LOCAL_PATHS: LOCAL_PATHS.join(" \\\n    "),
    UDEV_MATCHES: udevMatches().join(" "),
    CONSOLE_NUMBER: String(CONSOLE_NUMBER),
    ...more,
  };
  return readFileSync(join(import.meta.dirname, "debian", name), "utf8").replace(/@(\w+)@/g, (_, word) => words[word]);
}

function addProgram(tree: Tree, cpu: string, scratch: string): string[] {
  const dependencies = copyProgram(cpu, scratch, tree.place(DEB_FOLDER));
  for (const path of tree.files(DEB_FOLDER)) chmodSync(tree.place(path), 0o644);
  tree.remove(`${DEB_FOLDER}/node_modules`, NEVER_RUN);
  // The Node that the package depends on, and not whichever is first on a user's path.
  for (const path of tree.files(`${DEB_FOLDER}/dist`).filter((name) => name.endsWith("js"))) {
    const text = readFileSync(tree.place(path), "utf8");
    if (text.startsWith("#!")) tree.write(path, text.replace(/^#!.*/, `#!${NODE}`));
  }
  tree.link("/usr/bin/paneld", `${DEB_FOLDER}/${manifest.bin.paneld}`.replace("/usr", ".."));
  tree.write(`${DEB_FOLDER}/config/layout.yaml`, firstLayout());
  return dependencies;
}

function addService(tree: Tree): void {
  for (const [name, path] of Object.entries(SYSTEM_FILES)) {
    tree.write(path.replace("/usr/local/", "/usr/"), systemFile(name, { node: NODE, package: DEB_FOLDER }));
  }
  tree.write("/usr/lib/systemd/system-generators/paneld-generator", template("generator"));
}

/** The newest version of the C library that a native module asks for. */
function libcVersion(tree: Tree): string {
  const natives = tree.files(DEB_FOLDER).filter((path) => /\.(node|so[.\d]*)$/.test(path));
  const needs = natives.flatMap((path) => [...readFileSync(tree.place(path), "latin1").matchAll(/\0GLIBC_2\.(\d+)/g)]);
  return `2.${Math.max(...needs.map(([, minor]) => Number(minor)))}`;
}

function addControl(tree: Tree, architecture: string, { version, maintainer }: Release): void {
  tree.write("/usr/share/lintian/overrides/paneld", template("lintian-overrides"));
  const files = tree.files();
  const md5 = (path: string): string =>
    createHash("md5")
      .update(readFileSync(tree.place(path)))
      .digest("hex");
  const kibibytes = files.reduce((sum, path) => sum + Math.ceil(statSync(tree.place(path)).size / 1024), 0);
  const control = template("control", {
    VERSION: version,
    ARCHITECTURE: architecture,
    MAINTAINER: maintainer,
    SIZE: String(kibibytes),
    NODE_VERSION: manifest.engines.node.replace(">=", ""),
    LIBC_VERSION: libcVersion(tree),
  });
  tree.write("/DEBIAN/control", control);
  tree.write("/DEBIAN/md5sums", files.map((path) => `${md5(path)}  ${path.slice(1)}\n`).join(""));
  for (const name of ["preinst", "postinst", "prerm", "postrm"]) tree.write(`/DEBIAN/${name}`, template(name));
}

async function build(architecture: string, release: Release, file: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "paneld-deb-"));
  try {
    const tree = new Tree(join(folder, "root"));
    const dependencies = addProgram(tree, CPUS[architecture], join(folder, "scratch"));
    addService(tree);
    await addDocuments(tree, release, dependencies);
    addControl(tree, architecture, release);
    execFileSync("dpkg-deb", ["--root-owner-group", "-Zxz", "--build", tree.root, file]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const command = new Command("npm run deb --")
  .addArgument(new Argument("[architectures...]", "all three unless named").choices(Object.keys(CPUS)))
  .option("--output <folder>", "where the packages go", ".")
  .option("--version <version>", "the packages' version", manifest.version.replace("-", "~"))
  .option("--maintainer <contact>", "who answers for them", MAINTAINER)
  .parse();
const { output, version, maintainer } = command.opts();
const { SOURCE_DATE_EPOCH } = process.env;
const date = SOURCE_DATE_EPOCH ? new Date(Number(SOURCE_DATE_EPOCH) * 1000) : new Date();

process.umask(0o022);
try {
  mkdirSync(output, { recursive: true });
  for (const architecture of command.args.length > 0 ? command.args : Object.keys(CPUS)) {
    const file = resolve(output, `paneld_${version}_${architecture}.deb`);
    await build(architecture, { version, maintainer, date }, file);
    console.log(file);
  }
} catch (error) {
  const lacksTool = codeOf(error) === "ENOENT" && messageOf(error).includes("dpkg-deb");
  command.error(lacksTool ? 'There is no dpkg-deb. Install the package "dpkg".' : messageOf(error));
}
