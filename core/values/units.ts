export const SI_PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G", "T", "P"];
export const SI_ONE = SI_PREFIXES.indexOf("");

/** Only these take a prefix, so that `min` is no thousandth of an inch. */
const BASE_UNITS = "W|Wh|Wp|V|VA|VAh|var|varh|A|Ah|Hz|B|b|bit|bps|J|N|Pa|bar|Ω|Ω|F|H|S|Sv|g|m|s|L|l|lx";
const PREFIXED = new RegExp(`^([KMGTP]i|[pnµμumchkKMGTP])??((?:${BASE_UNITS})(?:/.+)?)$`);
const OTHER_FACTORS: Record<string, number> = { u: 1e-6, μ: 1e-6, c: 0.01, h: 100, K: 1000 };

/** A unit as a multiple of its base: `kWh` is 1000 `Wh`. Undefined for a unit that takes no prefix. */
export function splitUnit(unit: string): { factor: number; base: string } | undefined {
  const [, prefix = "", base] = PREFIXED.exec(unit) ?? [];
  if (base === undefined) return undefined;
  if (prefix.length === 2 || (prefix === "K" && base[0] === "B")) {
    return { factor: 1024 ** ("KMGTP".indexOf(prefix[0]) + 1), base };
  }
  return { factor: OTHER_FACTORS[prefix] ?? 1000 ** (SI_PREFIXES.indexOf(prefix) - SI_ONE), base };
}

/** A thousand m² are no km², and nobody writes kkcal or m%. */
export function takesPrefix(unit: string): boolean {
  return !/^(?:[^/]*[²³]|[a-z]*m\^?[23]|k(?:cal|ohm)|dB|pp[mb]|[%°])/.test(unit);
}
