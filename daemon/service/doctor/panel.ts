import { accessSync, constants, existsSync } from "node:fs";
import { BOARDS_BY_BUS, resolvePanel } from "../../../hal/boards.ts";
import { isPanel } from "../../../hal/display-name.ts";
import { describeChip, explainBusy } from "../../../hal/gpio/chip.ts";
import { spidevPath } from "../../../hal/linux/nodes.ts";
import { listFolder, readAttribute } from "../../../hal/linux/sysfs.ts";
import type { Wiring } from "../../../hal/spi/settings.ts";
import { whyAbsent } from "../../../hal/spi/spidev.ts";
import { gpioChipOf } from "../../config/schema.ts";
import { deviceFault, type Facts, type Finding, note, ok, problem } from "./finding.ts";

/** With this, paneld's longest transfers fit. */
const AMPLE_BUFSIZ = 32_768;
/** The 40-pin header has GPIO 0 to 27. The chip's other lines are the board's own business. */
const HEADER_PINS = 28;

function spiWiringOf({ display, config }: Facts): Wiring | undefined {
  const panel = display.kind === "spi" ? resolvePanel(display, config) : undefined;
  return panel?.driver === "i2c" ? undefined : panel?.settings;
}

/** The pins that the display claims, by their use. */
function pinsOf({ display, config }: Facts): [use: string, pin: number][] {
  if (!isPanel(display)) return [];
  const uses = ["dc", "reset", "backlight", "busy", "power"];
  const wires = Object.entries(resolvePanel(display, config).settings).filter(([use]) => uses.includes(use));
  const buttons = Object.entries(BOARDS_BY_BUS[display.kind].get(display.board ?? "")?.buttons ?? {});
  return [...wires, ...buttons].filter(([, pin]) => typeof pin === "number");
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
  const panel = spiWiringOf(facts);
  const chosen = panel && spidevPath(panel);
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

function checkPins(consumers: (string | undefined)[], facts: Facts): Finding[] {
  const drawing = facts.status?.display.kind === facts.display.kind && facts.status.display.connected;
  return pinsOf(facts).flatMap(([use, pin]) => {
    const consumer = consumers[pin];
    // paneld takes over an export of DC, because that is how a killed daemon leaves it.
    const ours = consumer === "paneld" || (consumer === "sysfs" && (drawing || use === "dc"));
    return consumer === undefined || ours ? [] : [problem(explainBusy(pin, consumer))];
  });
}

export function checkGpio(facts: Facts): Finding[] {
  const needed = pinsOf(facts).length > 0;
  const chosenChip = gpioChipOf(facts.config);
  if (!needed && !listFolder("/dev").some((name) => name.startsWith("gpiochip"))) return [ok("None.")];
  try {
    const { path, label, consumers } = describeChip(chosenChip);
    const busy = consumers
      .slice(0, chosenChip ? undefined : HEADER_PINS)
      .flatMap((consumer, pin) => (consumer === undefined ? [] : [`${pin} (${consumer || "kernel"})`]));
    const summary = `${path} (${label}). ${busy.length > 0 ? `Busy pins: ${busy.join(", ")}.` : "No pin is busy."}`;
    return [ok(summary), ...checkPins(consumers, facts)];
  } catch (error) {
    return [deviceFault(error, needed, facts)];
  }
}
