import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import { SERVICE_SOCKET } from "../../client/socket-path.ts";
import {
  CACHE_FOLDER,
  CONFIG_FOLDER,
  CONSOLE_NUMBER,
  SERVICE_USER,
  STATE_FOLDER,
  SYSTEM_FILES,
  UNITS,
} from "../places.ts";
import { askTool, groupsOf, hasDeb, runTool } from "../system.ts";
import { planConfiguration, schemaSteps } from "./configuration.ts";
import { type Program, planProgram } from "./program.ts";
import { type Plan, removeStep, type Step, toolStep, writeStep } from "./steps.ts";
import { LOCAL_PATHS, systemFile, udevMatches } from "./system-files.ts";

const JOURNAL_LINES = "15";
/** The first with /etc/credstore. Before it, a credential that is missing can keep a service from starting. */
const CREDSTORE_SYSTEMD = 251;

/** `systemdVersion` is what "systemctl --version" prints. */
export function fileSteps(program: Program, systemdVersion: string | undefined): Step[] {
  const unfit: Record<string, boolean> = {
    "console.conf": !existsSync(`/dev/tty${CONSOLE_NUMBER}`),
    "credentials.conf": Number(/\d+/.exec(systemdVersion ?? "")?.[0]) < CREDSTORE_SYSTEMD,
  };
  return Object.entries(SYSTEM_FILES)
    .filter(([name]) => !unfit[name])
    .map(([name, path]) => writeStep(path, systemFile(name, program)));
}

/** A container has no udev, and its devices are as its host made them. */
function udevSteps(): Step[] {
  if (!existsSync("/run/udev/control")) return [];
  return [toolStep("udevadm", "control", "--reload"), toolStep("udevadm", "trigger", "--settle", ...udevMatches())];
}

/** A new group counts only from the next login. This lets the user in meanwhile, for as long as the socket lasts. */
const admitStep = (user: string): Step => ({
  description: `Let ${user} use ${SERVICE_SOCKET}`,
  run(): void {
    const entry = `a+ ${SERVICE_SOCKET} - - - - user:${askTool("id", "-u", "--", user)}:rw`;
    askTool("sh", "-c", 'echo "$0" | systemd-tmpfiles --create -', entry);
  },
});

const startStep: Step = {
  description: "Run systemctl restart paneld.service",
  run(): void {
    try {
      runTool("systemctl", "restart", "paneld.service");
    } catch {
      const log = askTool("journalctl", "--unit=paneld.service", "--output=cat", "--lines", JOURNAL_LINES);
      throw new Error(`The service is installed, but did not start. Its log ends:\n${log ?? ""}`);
    }
  },
};

/** Puts the program and the units in /usr/local, around the steps that write the configuration. */
function localSteps(configuration: Step[]): Step[] {
  const { program, prepare, commit } = planProgram();
  return [
    ...prepare,
    ...fileSteps(program, askTool("systemctl", "--version")),
    ...configuration,
    ...schemaSteps(),
    toolStep("systemd-sysusers", SYSTEM_FILES["paneld.sysusers"]),
    ...udevSteps(),
    ...commit,
  ];
}

/** Undoes `localSteps`, but for the configuration. */
function removalSteps(): Step[] {
  const units = UNITS.filter((unit) => existsSync(join(dirname(SYSTEM_FILES["paneld.service"]), unit)));
  const paths = LOCAL_PATHS.filter((path) => existsSync(path));
  if (paths.length === 0) return [];
  return [
    // The socket goes first, or a client would start the service again.
    ...units.map((unit) => toolStep("systemctl", "disable", "--now", unit)),
    ...paths.map(removeStep),
    toolStep("systemctl", "daemon-reload"),
    ...udevSteps().slice(0, 1),
  ];
}

export function planInstall(display: string | undefined): Plan {
  const configuration = planConfiguration(display);
  const user = process.env.SUDO_USER ?? process.env.DOAS_USER ?? userInfo().username;
  const joins = user !== "root" && !groupsOf(user).includes(SERVICE_USER);
  return {
    steps: [
      // The Debian package has its own program and units, which any in /usr/local would override.
      ...(hasDeb() ? [...removalSteps(), ...configuration.steps] : localSteps(configuration.steps)),
      ...(joins ? [toolStep("usermod", "--append", "--groups", SERVICE_USER, "--", user)] : []),
      toolStep("systemctl", "enable", ...UNITS),
      startStep,
      ...(joins ? [admitStep(user)] : []),
    ],
    advice: [
      `paneld is running${hasDeb() ? " from its Debian package" : ""}, and starts at every boot.`,
      `Its settings and layout are in ${CONFIG_FOLDER}. If the screen stays dark, "paneld doctor" says why.`,
      ...configuration.advice,
    ],
  };
}

export function planUninstall(): Plan {
  if (hasDeb()) throw new Error('The service belongs to the Debian package. Run "sudo apt remove paneld".');
  const steps = removalSteps();
  if (steps.length === 0) return { steps, advice: ["The service is not installed."] };
  return {
    steps: [...steps, removeStep(dirname(SERVICE_SOCKET)), removeStep(CACHE_FOLDER)],
    advice: [
      "The service is gone. Your settings, the saved layout and the user paneld are kept. To remove them too:",
      `  sudo rm -r ${CONFIG_FOLDER} ${STATE_FOLDER}; sudo userdel ${SERVICE_USER}; sudo groupdel ${SERVICE_USER}`,
    ],
  };
}
