import { accessSync, constants, existsSync } from "node:fs";
import { describeChip, explainBusy } from "../../../hal/gpio/chip.ts";
import { listFolder, readAttribute } from "../../../hal/linux/sysfs.ts";
import { BOARDS } from "../../../hal/spi/boards.ts";
import { resolveSettings, type Settings } from "../../../hal/spi/settings.ts";
import { whyAbsent } from "../../../hal/spi/spidev.ts";
import { deviceFault, type Facts, type Finding, note, ok, problem } from "./finding.ts";

/** With this, paneld's longest transfers fit. */
const AMPLE_BUFSIZ = 32_768;
/** The 40-pin header has GPIO 0 to 27. The chip's other lines are the board's own business. */
const HEADER_PINS = 28;

function panelOf({ display, config }: Facts): Settings | undefined {
  return display.kind === "spi" ? resolveSettings(display.board, config.spi ?? {}, 0) : undefined;
}

function checkNode(path: string, needed: boolean, facts: Facts): Finding {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
    return ok(`${path} is there.`);
  } catch (cause) {
    const message = `You may not use ${path}. Run "sudo usermod -aG spi,gpio $USER" and log in again.`;
    return deviceFault(new Error(message, { cause }), needed, facts);
  }
}

export function checkSpi(facts: Facts): Finding[] {
  const panel = panelOf(facts);
  const chosen = panel && `/dev/spidev${panel.bus}.${panel.chipSelect}`;
  const paths = listFolder("/dev").flatMap((name) => (name.startsWith("spidev") ? [`/dev/${name}`] : []));
  const findings = paths.map((path) => checkNode(path, path === chosen, facts));
  if (chosen && !existsSync(chosen)) findings.push(problem(`There is no ${chosen}: ${whyAbsent(panel)}`));
  else if (paths.length === 0) findings.push(note(`For an SPI panel only: ${whyAbsent({ bus: 0, chipSelect: 0 })}`));

  const bufsiz = Number(readAttribute("/sys/module/spidev/parameters/bufsiz"));
  const fix = `For fewer, longer transfers add spidev.bufsiz=${AMPLE_BUFSIZ} to /boot/firmware/cmdline.txt and reboot.`;
  if (bufsiz > 0 && paths.length > 0) {
    findings.push(bufsiz < AMPLE_BUFSIZ ? note(`bufsiz is ${bufsiz} bytes. ${fix}`) : ok(`bufsiz is ${bufsiz} bytes.`));
  }
  return findings;
}

function checkPins(panel: Settings, consumers: (string | undefined)[], { status }: Facts): Finding[] {
  const drawing = status?.display.kind === "spi" && status.display.connected;
  const pins = [panel.dc, panel.reset, panel.backlight, ...Object.values(BOARDS.get(panel.name)?.buttons ?? {})];
  return pins.flatMap((pin) => {
    const consumer = typeof pin === "number" ? consumers[pin] : undefined;
    // paneld takes over an export of DC, because that is how a killed daemon leaves it.
    const ours = consumer === "paneld" || (consumer === "sysfs" && (drawing || pin === panel.dc));
    return consumer === undefined || ours ? [] : [problem(explainBusy(Number(pin), consumer))];
  });
}

export function checkGpio(facts: Facts): Finding[] {
  const panel = panelOf(facts);
  const chosenChip = facts.config.spi?.gpioChip;
  if (!panel && !listFolder("/dev").some((name) => name.startsWith("gpiochip"))) return [ok("None.")];
  try {
    const { path, label, consumers } = describeChip(chosenChip);
    const busy = consumers
      .slice(0, chosenChip ? undefined : HEADER_PINS)
      .flatMap((consumer, pin) => (consumer === undefined ? [] : [`${pin} (${consumer || "kernel"})`]));
    const summary = `${path} (${label}). ${busy.length > 0 ? `Busy pins: ${busy.join(", ")}.` : "No pin is busy."}`;
    return [ok(summary), ...(panel ? checkPins(panel, consumers, facts) : [])];
  } catch (error) {
    return [deviceFault(error, panel !== undefined, facts)];
  }
}
