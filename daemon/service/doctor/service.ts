import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { SERVICE_USER, SYSTEM_FILES } from "../places.ts";
import { askTool, asRoot, groupsOf, hasDeb, hasSystemd } from "../system.ts";
import { type Facts, type Finding, note, ok, problem } from "./finding.ts";

const PROPERTIES = "LoadState,ActiveState,SubState,UnitFileState,NRestarts,Result,ExecStart";
const SEE_LOG = 'See why with "sudo journalctl -u paneld -e".';

const GROUP_USES = {
  [SERVICE_USER]: "sending values to the service",
  video: "running paneld yourself on a framebuffer",
  spi: "running paneld yourself on an SPI panel",
  i2c: "running paneld yourself on an I2C panel",
  gpio: "running paneld yourself on an SPI panel, or with buttons",
  input: "running paneld yourself with a touch screen",
};

/** What systemd says of a unit; nothing where it does not run. */
export function showUnit(unit: string): Record<string, string | undefined> {
  const lines = (hasSystemd() && askTool("systemctl", "show", `--property=${PROPERTIES}`, unit)) || "";
  return Object.fromEntries(lines.split("\n").map((line) => /^(\w+)=(.*)$/.exec(line)?.slice(1) ?? []));
}

/** What is in /usr/local comes before the Debian package's files. */
function checkRivals(): Finding[] {
  const units = 'The units in /usr/local override the Debian package\'s. Run "sudo /usr/bin/paneld install".';
  const command =
    '/usr/local/bin/paneld hides the Debian package\'s command. Run "sudo npm uninstall --global paneld".';
  return [
    ...(existsSync(SYSTEM_FILES["paneld.service"]) ? [problem(units)] : []),
    ...(existsSync("/usr/local/bin/paneld") ? [note(command)] : []),
  ];
}

export function checkService({ serviceInstalled }: Facts): Finding[] {
  if (!hasSystemd()) return [note('systemd is not running here. Start paneld with "paneld run".')];
  const unit = showUnit("paneld.service");
  if (unit.LoadState === "masked") return [problem('It is masked. Run "sudo systemctl unmask paneld".')];
  if (!serviceInstalled) return [note(`It is not installed. To start paneld at boot, run "${asRoot("install")}".`)];

  const findings = hasDeb() ? checkRivals() : [];
  const missing = (/argv\[\]=(\S+ \S+)/.exec(unit.ExecStart ?? "")?.[1].split(" ") ?? []).find(
    (word) => word.startsWith("/") && !existsSync(word),
  );
  if (missing) findings.push(problem(`It runs ${missing}, which is gone. Run "${asRoot("install")}".`));
  if (unit.SubState === "running") findings.push(ok("It is running."));
  else if (unit.ActiveState === "inactive") findings.push(problem('It is stopped. Run "sudo systemctl start paneld".'));
  else if (unit.Result === "success" && unit.NRestarts === "0") findings.push(note(`It is ${unit.ActiveState}.`));
  else findings.push(problem(`It keeps failing. ${SEE_LOG}`));
  if (unit.SubState === "running" && Number(unit.NRestarts) > 0) {
    findings.push(note(`Automatic restarts so far: ${unit.NRestarts}. ${SEE_LOG}`));
  }
  if (unit.UnitFileState !== "enabled")
    findings.push(note('It does not start at boot. Run "sudo systemctl enable paneld".'));
  return findings;
}

export function checkGroups({ serviceInstalled, status }: Facts): Finding[] {
  if (process.geteuid?.() === 0) return [ok("You are root, and need none.")];
  const { username } = userInfo();
  const now = askTool("id", "-Gn")?.split(" ") ?? [];
  const atNextLogin = groupsOf(username);
  const findings = [ok(`${username} is in ${now.join(", ")}.`)];
  for (const [group, use] of Object.entries(GROUP_USES)) {
    const admitted = group === SERVICE_USER && status !== undefined && atNextLogin.includes(group);
    if (admitted || now.includes(group) || askTool("getent", "group", group) === undefined) continue;
    const fix = atNextLogin.includes(group)
      ? `Log in again, or run "newgrp ${group}".`
      : `Run "sudo usermod -aG ${group} ${username}" and log in again.`;
    const level = group === SERVICE_USER && serviceInstalled ? problem : note;
    findings.push(level(`The group ${group} is needed for ${use}. ${fix}`));
  }
  return findings;
}
