import { release } from "node:os";
import { join } from "node:path";
import { formatProblems } from "../../../core/document/problem.ts";
import { codeOf, messageOf } from "../../../hal/errors.ts";
import { readAttribute } from "../../../hal/linux/sysfs.ts";
import { UsageError } from "../../cli/usage-error.ts";
import { connect, type Status } from "../../client/index.ts";
import { SERVICE_SOCKET, socketCandidates } from "../../client/socket-path.ts";
import { type Flags, loadConfig } from "../../config/load.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { VERSION } from "../../version.ts";
import { hasDeb } from "../system.ts";
import { type Facts, type Finding, note, ok, problem } from "./finding.ts";
import { checkFramebuffers } from "./framebuffers.ts";
import { checkI2c } from "./i2c.ts";
import { checkGpio, checkSpi } from "./panel.ts";
import { checkGroups, checkService, showUnit } from "./service.ts";
import { checkSources } from "./sources.ts";

/** A daemon that takes longer to give its status is as good as hung. */
const PATIENCE_SECONDS = 10;

function describeMachine(): Finding[] {
  const model = readAttribute("/proc/device-tree/model")?.replaceAll("\0", "");
  const parts = [model, `Linux ${release()}`, `Node ${process.versions.node} (${process.arch})`, `paneld ${VERSION}`];
  return [ok(`${parts.filter(Boolean).join(", ")}.`)];
}

/** With a bad file, the other checks go on from the defaults. */
function readConfig(flags: Flags): Pick<Facts, "config" | "display"> & { finding: Finding } {
  try {
    const config = loadConfig(flags);
    const finding = ok(`The display is ${config.display.text}, and the layout ${config.layout ?? "built in"}.`);
    return { config, display: config.display, finding };
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const config = loadConfig({ ...flags, display: "auto", config: join(PACKAGE_ROOT, "config/paneld.yaml") });
    return { config, display: config.display, finding: problem(messageOf(error)) };
  }
}

async function askStatus(socket: string | undefined): Promise<Status> {
  const client = await connect({ socket, reconnect: false, timeout: PATIENCE_SECONDS });
  return client.status().finally(() => client.close());
}

function checkDaemon({ version, pid, display, layout }: Status): Finding[] {
  const findings = [ok(`paneld ${version} answers, as process ${pid}.`)];
  const fix = hasDeb() ? 'use "/usr/bin/paneld"' : 'run "paneld install" as root';
  if (version !== VERSION) findings.push(note(`This command is ${VERSION}. To match, ${fix}.`));
  if (!display.connected) findings.push(problem(`It is waiting for ${display.name}. ${display.problem ?? ""}`));
  else findings.push(ok(`It draws on ${display.name}, ${display.width}x${display.height} ${display.format}.`));
  if (display.connected && !display.inFront) {
    findings.push(note('Another console is in front. For the service\'s, press Alt+F12 or run "sudo chvt 12".'));
  }
  if (!display.power) findings.push(note('The screen is switched off, by the idle timeout or "display.set".'));
  if (layout.problems.length > 0) {
    findings.push(problem(`It refused its layout:\n${formatProblems(layout.file ?? "", undefined, layout.problems)}`));
  }
  return findings;
}

/** Looks at this machine and changes nothing. The findings are by topic. */
export async function examine(flags: Flags): Promise<Record<string, Finding[]>> {
  const { config, display, finding } = readConfig(flags);
  const service = showUnit("paneld.service");
  const serviceInstalled = service.LoadState === "loaded";
  // Connecting would start a service that has been stopped.
  const stopped = serviceInstalled && service.ActiveState === "inactive";
  const [first] = socketCandidates(config.socket);
  let status: Status | undefined;
  let socket = [note("Not tried, because the service is stopped.")];
  try {
    if (!stopped || first !== SERVICE_SOCKET) status = await askStatus(stopped ? first : config.socket);
    if (status) socket = checkDaemon(status);
  } catch (error) {
    const absent = ["ENOENT", "ECONNREFUSED"].includes(codeOf((error as Error).cause) ?? "");
    socket = [(absent && !serviceInstalled ? note : problem)(messageOf(error))];
  }

  const facts: Facts = { config, display, status, serviceInstalled };
  const attempt = async (check: (facts: Facts) => Finding[] | Promise<Finding[]>): Promise<Finding[]> => {
    try {
      return await check(facts);
    } catch (error) {
      return [problem(messageOf(error))];
    }
  };
  return {
    machine: describeMachine(),
    configuration: [finding],
    framebuffers: await attempt(checkFramebuffers),
    spi: await attempt(checkSpi),
    i2c: await attempt(checkI2c),
    gpio: await attempt(checkGpio),
    groups: await attempt(checkGroups),
    service: await attempt(checkService),
    socket,
    sources: await attempt(checkSources),
  };
}
