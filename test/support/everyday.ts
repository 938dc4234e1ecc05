// Layouts such as people write first: a few cards, with no coordinates, and ordinary words and numbers.
import { seeded } from "./random.ts";

/** Label, icon, how the value is shown, its range, and values that it takes. */
const READINGS = [
  ["Lounge", "sofa", { decimals: 1, unit: "°C" }, [10, 30], [21.5, 19, 9.8]],
  ["Living room temperature", "thermometer", { unit: "°C" }, [10, 30], [21.5, 22.25]],
  ["Humidity", "water-percent", { unit: "%" }, [0, 100], [48, 47.25, 100]],
  ["Sea-level pressure", "gauge", { decimals: 1, unit: "hPa" }, [950, 1050], [1013.2, 998]],
  ["CO₂", "molecule-co2", { decimals: 0, unit: "ppm" }, [400, 2000], [612, 1480]],
  ["Meter", "counter", { decimals: 1, unit: "kWh" }, [0, 20000], [18432.6]],
  ["Wind", "weather-windy", { unit: "km/h" }, [0, 120], [12.4, 3]],
  ["Freezer", "snowflake", { decimals: 1, unit: "°C" }, [-30, 0], [-18.5]],
  ["Grid", "transmission-tower", { format: "si", unit: "W" }, [-5000, 5000], [-1234.5, 2310, 0]],
  ["Download", "download", { format: "bytes", unit: "/s" }, [0, 2e7], [6_200_000, 950]],
  ["Hot water tank", "water-boiler", { decimals: 0, unit: "°C" }, [20, 80], [61]],
  ["Battery", "battery", { decimals: 0, unit: "%" }, [0, 100], [88, 5]],
  ["CPU", "chip", { decimals: 0, unit: "%" }, [0, 100], [42]],
  ["Rain since noon", "weather-rainy", { unit: "mm" }, [0, 50], [3, 0.2]],
  ["Balance", "cash", { prefix: "€", decimals: 2 }, [-2000, 2000], [-1234.5, 86.2]],
  ["Uptime", "clock-outline", { format: "duration" }, [0, 1e6], [273600, 5025]],
];
const STATES = [
  ["Front door", "door", ["Closed", "Open"]],
  ["Washing machine", "washing-machine", ["Rinsing", "Done"]],
  ["Hall light", "lightbulb", ["on", "off"]],
];
const KINDS = ["box", "box", "box", "slider", "bar", "bar", "gauge", "chart", "tile", "list", "state"];

export const SCREENS = [
  { size: [128, 64], format: "mono" },
  { size: [240, 135] },
  { size: [240, 240], round: true },
  { size: [320, 240] },
  { size: [480, 320] },
  { size: [800, 480] },
  { size: [1920, 1080], format: "rgb565" },
];

export function everyday(seed, most = 12) {
  const random = seeded(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const count = 1 + Math.floor(random() * most);
  const [hasIcons, usual] = [random() < 0.5, pick(KINDS)];
  const values = {};
  const widgets = Array.from({ length: count }, (_, index) => {
    const kind = random() < 0.45 ? usual : pick(KINDS);
    const bind = `k${index}`;
    if (["tile", "state", "list"].includes(kind)) {
      const [label, icon, states] = pick(STATES);
      values[bind] = pick(states);
      return {
        type: kind === "state" ? "box" : kind,
        label,
        value: bind,
        ...((hasIcons || kind === "tile") && { icon }),
      };
    }
    const [label, icon, format, [min, max], numbers] = pick(READINGS);
    const card = { label, value: { bind, ...format }, ...(hasIcons && { icon }) };
    values[bind] = pick(numbers);
    if (kind === "slider") return { ...card, slider: { min, max } };
    return { type: kind, ...card, ...((kind === "bar" || kind === "gauge") && { min, max }) };
  });
  return { layout: { widgets }, values };
}
