/** A value as it is shown. The unit is apart because it is set smaller. */
export interface Readout {
  text: string;
  unit: string;
  /** Whether a space goes before the unit, where a language has its own rule. */
  spaced?: boolean;
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const SIGNED = /^[−+]/;

export function isRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

export function isSpaced({ unit, spaced }: Readout): boolean {
  return unit !== "" && (spaced ?? (unit[0] !== "%" && unit[0] !== "°"));
}

/** Among right-to-left words a sign would move to the other end of its number, unless the two are set apart. */
export function keepSign(text: string): string {
  return SIGNED.test(text) && !isRightToLeft(text) ? `\u2066${text}\u2069` : text;
}

/** Value and unit as one text, spaced as print spaces them: a line does not break between them. */
export function joinReadout(readout: Readout): string {
  const { text, unit } = readout;
  if (unit === "") return text;
  return (isRightToLeft(unit) ? keepSign(text) : text) + (isSpaced(readout) ? "\u00a0" : "") + unit;
}
