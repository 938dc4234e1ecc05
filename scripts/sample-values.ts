// Made-up values for the example layouts and the snippets in the docs, for pictures and tests.
import { existsSync, readFileSync } from "node:fs";
import type { Value, Values } from "../core/values/values.ts";
import { ValueStore } from "../daemon/values/store.ts";

const HOUR_MS = 3_600_000;

/** The `now` to give `Dashboard.update` after `feedSampleValues`. */
export const SAMPLE_NOW = 48 * HOUR_MS;
export const SAMPLE_WALL_NOW = Date.UTC(2026, 4, 14, 9, 41, 7);

const SAMPLE_VALUES: Record<string, Value> = {
  "sys.cpu": 37.2,
  "sys.mem": 58.4,
  "sys.disk": 81,
  "sys.temp": 52.1,
  "sys.uptime": 277_200,
  "sys.hostname": "kitchen",
  "sys.ip": "192.168.1.42",
  "sys.net.rx": 1_480_000,
  "demo.speed": 118,
  "demo.power": 2140,
  "demo.battery": 76,
  "demo.light": "on",
  "demo.limit": 130,
  rpm: 9600,
  gear: 4,
  speed: 88,
  "wind.from": 225,
  heading: 325,
  throttle: 82,
  brake: 12,
  battery: 64,
  pump: "off",
  water: 97,
  lap: "1:23.48",
  delta: -0.27,
  "weather.state": "partlycloudy",
  "garden.temp": 17.4,
  "lounge.temp": 21.5,
  "lounge.humidity": 46,
  "house.power": 1260,
  door: "closed",
  light: "on",
  "guest.name": "Guests",
  "guest.password": "example",
  "print.file": "gearbox-housing.gcode",
  "print.state": "printing",
  "print.progress": 68,
  "print.left": 4980,
  "print.layer": 143,
  "print.layers": 210,
  "nozzle.temp": 215,
  "bed.temp": 60,
  co2: 840,
  roll: 20,
  pitch: -15,
  yaw: 30,
};

const EVENTS = ["07:12 Heating on", "08:03 Front door opened", "08:04 Front door closed", "09:30 Washing done"];

const LISTS = {
  cpu: { temp: 48.3 },
  disks: [
    { name: "sda", free: 412_316_860_416 },
    { name: "sdb", free: 96_636_764_160 },
  ],
  demo: {
    laps: [
      { lap: 14, time: 83.456, gap: -0.27 },
      { lap: 13, time: 83.726, gap: 0.41 },
      { lap: 12, time: 83.316, gap: -0.08 },
    ],
  },
  departures: [
    { at: "2026-05-14T09:44Z", destination: "Harbour Town", delay: 0 },
    { at: "2026-05-14T09:51Z", destination: "Northgate Airport", delay: 12 },
    { at: "2026-05-14T10:06Z", destination: "Westcliff", delay: 2 },
  ],
  daily: { time: ["2026-05-14", "2026-05-15", "2026-05-16", "2026-05-17"], high: [18.2, 21.4, 16.9, 14] },
};

const ripple = (at: number): number => 0.5 * Math.sin(at * 19) + 0.3 * Math.sin(at * 47) + 0.2 * Math.sin(at * 101);

/** For keys that charts draw: how far back the past goes, and its offset from the present value, from 1 (then) to 0. */
const PASTS: Record<string, [spanMs: number, offset: (ago: number) => number]> = {
  "demo.power": [30_000, (ago) => 1100 * ripple(ago)],
  "sys.cpu": [HOUR_MS / 12, (ago) => 26 * ripple(ago)],
  "house.power": [HOUR_MS, (ago) => 900 * ripple(ago)],
  "garden.temp": [24 * HOUR_MS, (ago) => -6 * Math.sin(ago * 2 * Math.PI) + 0.6 * ripple(ago)],
  "lounge.temp": [24 * HOUR_MS, (ago) => -1.5 * Math.sin(ago * 5) + 0.2 * ripple(ago)],
  "nozzle.temp": [HOUR_MS / 6, (ago) => -190 * Math.max(0, (ago - 0.6) / 0.4) ** 2 + 3 * ripple(ago)],
  "environment.wind.speedApparent.value": [60_000, (ago) => 2.4 * ripple(ago)],
  "bed.temp": [HOUR_MS / 6, (ago) => -38 * Math.max(0, (ago - 0.5) / 0.5) ** 2],
};
const PAST_POINTS = 300;

function feedPasts(values: Values, presentOf: (key: string) => unknown): void {
  for (const [key, [spanMs, offset]] of Object.entries(PASTS)) {
    const present = presentOf(key);
    for (let point = PAST_POINTS; point > 0 && typeof present === "number"; point--) {
      const ago = point / PAST_POINTS;
      values.set(key, present + offset(ago), SAMPLE_NOW - ago * spanMs);
    }
  }
}

/** Call after `Dashboard.load`, so that charts and lists get a past. An example with a JSON file beside it gets that alone. */
export function feedSampleValues(values: Values, layoutFile = ""): void {
  const store = new ValueStore(values);
  const feed = layoutFile.replace(/\.yaml$/, ".json");
  if (existsSync(feed) && feed !== layoutFile) {
    const document = JSON.parse(readFileSync(feed, "utf8"));
    feedPasts(values, (key) => key.split(".").reduce((inner, name) => inner?.[name], document));
    return void store.setAll(document, SAMPLE_NOW);
  }
  store.setAll(LISTS, SAMPLE_NOW);
  feedPasts(values, (key) => SAMPLE_VALUES[key]);
  for (const event of EVENTS) values.set("events", event, SAMPLE_NOW);
  for (const [key, value] of Object.entries(SAMPLE_VALUES)) values.set(key, value, SAMPLE_NOW);
}
