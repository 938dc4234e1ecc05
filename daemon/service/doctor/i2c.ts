import { existsSync, readFileSync } from "node:fs";
import { hexAddress, USUAL_ADDRESSES } from "../../../hal/i2c/options.ts";
import { I2cPort } from "../../../hal/i2c/port.ts";
import { resolveI2c } from "../../../hal/i2c/settings.ts";
import { i2cPath } from "../../../hal/linux/nodes.ts";
import { listFolder } from "../../../hal/linux/sysfs.ts";
import { deviceFault, type Facts, type Finding, note, ok } from "./finding.ts";

/** What all the OLED controllers are rated for. */
const RATED_HZ = 400_000;

/** Undefined if something answers. The message holds no command, so a panel that is being drawn on takes no harm. */
async function probe(bus: number, address: number): Promise<unknown> {
  try {
    const port = new I2cPort(bus, address);
    await port.send(false).finally(() => port.close());
  } catch (error) {
    return error;
  }
}

function checkClock(bus: number): Finding[] {
  const path = `/sys/bus/i2c/devices/i2c-${bus}/of_node/clock-frequency`;
  if (!existsSync(path)) return [];
  const hz = readFileSync(path).readUInt32BE();
  const summary = `The clock is ${hz / 1000} kHz.`;
  const fix = `If all else on the bus can follow, add dtparam=i2c_arm_baudrate=${RATED_HZ} to config.txt and reboot.`;
  return [hz < RATED_HZ && bus === 1 ? note(`${summary} OLEDs take ${RATED_HZ / 1000}. ${fix}`) : ok(summary)];
}

/** A stray message can upset a sensor, so no other bus is touched, nor any address but the display's and the usual two. */
export async function checkI2c(facts: Facts): Promise<Finding[]> {
  const { display, config } = facts;
  if (display.kind !== "i2c") {
    const buses = listFolder("/dev").filter((name) => /^i2c-\d+$/.test(name));
    return [ok(buses.length > 0 ? `Not tried, as the display is on none of them: ${buses.join(", ")}.` : "None.")];
  }
  const { bus, address } = resolveI2c(display.board, config.i2c ?? {}, 0);
  const fault = await probe(bus, address);
  if (!fault) return [ok(`Something answers at ${hexAddress(address)} on ${i2cPath(bus)}.`), ...checkClock(bus)];
  const findings = [deviceFault(fault, true, facts)];
  for (const other of USUAL_ADDRESSES) {
    if (other === address || (await probe(bus, other))) continue;
    findings.push(
      note(
        `Something answers at ${hexAddress(other)}. If it is the panel, set "i2c: { address: ${hexAddress(other)} }".`,
      ),
    );
  }
  return findings;
}
