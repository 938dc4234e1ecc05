/** The language and the time zone of a layout, or of one value in it. */
export interface Region {
  readonly locale?: string;
  readonly timezone?: string;
}

/** More than any layout uses. Layouts come and go for years, so there must be an end. */
const MAX_KEPT = 256;
const DIRECTION_MARKS = /[\u061c\u200e\u200f]/g;
const kept = new Map<string, unknown>();

/** Intl's formatters take far longer to make than to use. */
export function cached<Made>(id: string, make: () => Made): Made {
  if (!kept.has(id)) {
    if (kept.size === MAX_KEPT) kept.clear();
    kept.set(id, make());
  }
  return kept.get(id) as Made;
}

/** Digits with no sign, such as `12345.6`, as a language writes them. With no locale, Intl is not loaded. */
export function localDigits(digits: string, locale: string | undefined, grouping: boolean): string {
  if (locale === undefined) return grouping ? digits.replace(/^\d{4,}/, inThrees) : digits;
  const [, whole, fraction = "", rest] = /^(\d*)(?:\.(\d*))?(.*)$/.exec(digits) as RegExpExecArray;
  const { numerals, point, grouped } = cached(`digits ${locale}`, () => {
    const grouped = new Intl.NumberFormat(locale);
    const point = grouped.formatToParts(0.5).find(({ type }) => type === "decimal")?.value ?? ".";
    return { numerals: Array.from({ length: 10 }, (_, digit) => grouped.format(digit)), point, grouped };
  });
  const spell = (text: string): string => (numerals[0] === "0" ? text : text.replace(/\d/g, (it) => numerals[+it]));
  const start = grouping && whole.length > 3 ? grouped.format(BigInt(whole)).replace(DIRECTION_MARKS, "") : whole;
  return spell(start + (fraction === "" ? "" : point + fraction) + rest);
}

function inThrees(whole: string): string {
  return whole.replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Whether a language puts a space before `%` or `°C`. Undefined for other units, which all treat alike. */
export function spacesUnit(unit: string, locale: string): boolean | undefined {
  const name = unit[0] === "%" ? "percent" : /^°[CF]/.test(unit) ? "celsius" : undefined;
  if (name === undefined) return undefined;
  const options = name === "percent" ? ({ style: name } as const) : ({ style: "unit", unit: name } as const);
  return cached(`${name} ${locale}`, () => /\s/.test(new Intl.NumberFormat(locale, options).format(1)));
}

export function isKnownRegion({ locale, timezone }: Region): boolean {
  try {
    new Intl.DateTimeFormat(locale, { timeZone: timezone });
    return locale === undefined || Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}
