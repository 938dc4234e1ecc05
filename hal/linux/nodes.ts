// The device files of the buses.
import { openSync } from "node:fs";
import { DeviceError } from "../device.ts";
import { codeOf, describeError } from "../errors.ts";

export const i2cPath = (bus: number): string => `/dev/i2c-${bus}`;

export const spidevPath = ({ bus, chipSelect }: { bus: number; chipSelect: number }): string =>
  `/dev/spidev${bus}.${chipSelect}`;

/** What to say to a user who lacks these groups, which are joined by commas. */
export function joinGroups(groups: string): string {
  return `Run "sudo usermod -aG ${groups} $USER" and log in again, or use the service: "sudo paneld install".`;
}

/** Opens it to read and write. Throws a DeviceError that names the groups that may, or else says `whyAbsent`. */
export function openNode(path: string, groups: string, whyAbsent: () => string): number {
  try {
    return openSync(path, "r+");
  } catch (cause) {
    const denied = ["EACCES", "EPERM"].includes(codeOf(cause) ?? "");
    const reason = denied ? `${describeError(cause)}. ${joinGroups(groups)}` : whyAbsent();
    throw new DeviceError(`Cannot open ${path}: ${reason}`, { cause });
  }
}
