// A wall time is what a clock in some zone shows, as the milliseconds at which a clock in UTC shows the same. Formatters
// are given wall times and UTC, so none of them holds on to a zone that the system has since left.
import { cached } from "./locale.ts";

export const DAY_MS = 86_400_000;

function offsetMs(time: number, zone: string | undefined): number {
  if (zone === undefined) return -new Date(time).getTimezoneOffset() * 60_000;
  const format = cached(
    `zone ${zone}`,
    () => new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" }),
  );
  const [, sign, hours = 0, minutes = 0] = /GMT([-+−])(\d+):(\d+)/.exec(format.format(time)) ?? [];
  return (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** With no zone, the system's as it is now. */
export function toWallTime(time: number, zone: string | undefined): number {
  return time + offsetMs(time, zone);
}

export function fromWallTime(wallTime: number, zone: string | undefined): number {
  return wallTime - offsetMs(wallTime - offsetMs(wallTime, zone), zone);
}
