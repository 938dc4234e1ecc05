import { createFilters } from "../../core/filter/schema.ts";
import type { Night } from "../config/night.ts";
import type { Extension } from "../extensions/host.ts";

const MINUTE_MS = 60_000;

function isNight({ from, to }: Night, date: Date): boolean {
  const minute = date.getHours() * 60 + date.getMinutes();
  return from < to ? minute >= from && minute < to : minute >= from || minute < to;
}

export const start: Extension = (host) => {
  const { night } = host.config;
  let dark = false;
  let timer: NodeJS.Timeout | undefined;

  // One long timer would miss: a Pi's clock jumps when it finds the network, and summer time moves the hour.
  const look = (schedule: Night): void => {
    const now = Date.now();
    if (isNight(schedule, new Date(now)) !== dark) {
      dark = !dark;
      host.setNight(dark ? schedule.brightness : 100, createFilters(dark && schedule.red ? ["tint"] : []));
      host.log.info(dark ? "Night has started." : "Night has ended.");
    }
    timer = setTimeout(look, MINUTE_MS - (now % MINUTE_MS), schedule).unref();
  };

  if (night) look(night);
  return () => clearTimeout(timer);
};
