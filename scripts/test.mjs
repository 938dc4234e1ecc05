// Runs one suite. With no argument, the tests that need nothing but Node; else the named folder of test/.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const SEPARATE_SUITES = ["kernel", "browser", "gpu", "broker", "package", "arm", "trixie"];

const [suite] = process.argv.slice(2);
const suiteOf = (file) => SEPARATE_SUITES.find((name) => file.startsWith(`${name}/`));
const files = readdirSync("test", { recursive: true })
  .filter((file) => file.endsWith(".test.ts") && suiteOf(file) === suite)
  .map((file) => `test/${file}`)
  .sort();
if (files.length === 0) throw new Error(`No tests in the suite "${suite}".`);

// Node reads these certificates at every start, which can triple it. The plain tests start hundreds, and use no network.
if (suite === undefined) delete process.env.NODE_EXTRA_CA_CERTS;

// The plain tests often wait for a daemon's timers. The others each keep a core busy.
const concurrency = suite === undefined ? 3 : 2;
const flags = ["--import", "tsx", "--test", "--test-reporter=spec", `--test-concurrency=${concurrency}`];
process.exit(spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1);
