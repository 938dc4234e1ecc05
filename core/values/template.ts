import type { Binding } from "./binding.ts";
import { FORMATS } from "./format.ts";
import type { Read, Reading } from "./reading.ts";
import { isRightToLeft, joinReadout, keepSign } from "./readout.ts";

export interface Field extends Binding {
  /** All that is between the braces, where that could be a key too, as in `{backup:date}`. Such a key wins. */
  literal?: Binding;
}

export type Template = readonly (string | Field)[];
/** Fuller formats for fields, by name. */
export type NamedBindings = ReadonlyMap<string, Binding>;

const PLAIN_FIELD = /^[^{}\s"']+$/;
const OPTION = `\\d|${FORMATS.join("|")}`;
/** A doubled brace, `{key}` or `{[any key]}`. Other braces around spaces or quotes are left as text. */
const FIELD = new RegExp(String.raw`(\{\{|\}\}|\{[^{}\s"']+\}|\{\[.{1,256}?\](?::(?:${OPTION}))?\})`, "i");
const WITH_OPTION = new RegExp(`^(.+):(${OPTION})$`, "i");
/** These options have never been part of a key. */
const RESERVED_OPTION = /^(?:\d|number|bytes|si|duration)$/;

/** What follows a last colon is a count of decimals or a format, if it can be; else it is part of the key. */
function parseField(field: string): Field {
  const [, name = field, written = ""] = WITH_OPTION.exec(field) ?? [];
  const option = written.toLowerCase();
  const format = FORMATS.find((it) => it === option);
  const style = format ? { format } : option === "" ? {} : { decimals: Number(option) };
  const bind = /^\[.+\]$/.test(name) ? name.slice(1, -1) : name;
  const literal = RESERVED_OPTION.test(option) ? { bind: name, ...style } : { bind: field };
  return literal.bind !== bind && PLAIN_FIELD.test(field) ? { bind, ...style, literal } : { bind, ...style };
}

export function parseTemplate(text: string): Template {
  return text.split(FIELD).map((part, index) => {
    if (index % 2 === 0) return part;
    return part === "{{" || part === "}}" ? part[0] : parseField(part.slice(1, -1));
  });
}

/** What a field may stand for. The first that has a value is shown, or else the last. */
function candidates({ literal, ...field }: Field, named: NamedBindings | undefined): Binding[] {
  // The words around a bare field give its unit, so it takes none from its source.
  const complete = (binding: Binding): Binding => ({ ...binding, ...(named?.get(binding.bind) ?? { unit: "" }) });
  if (!literal) return [complete(field)];
  return named?.has(literal.bind) ? [complete(literal)] : [complete(literal), complete(field)];
}

/** Every binding that a `LiveTemplate` of this template reads. */
export function templateBindings(template: Template, named?: NamedBindings): Binding[] {
  return template.flatMap((part) => (typeof part === "string" ? [] : candidates(part, named)));
}

function chosen(readings: readonly Reading[]): Reading {
  return readings[0].value === undefined ? readings[readings.length - 1] : readings[0];
}

/** A template that follows its keys. */
export class LiveTemplate {
  private readonly parts: (string | Reading[])[];

  constructor(read: Read, template: Template, named?: NamedBindings) {
    this.parts = template.map((part) =>
      typeof part === "string" ? part : candidates(part, named).map((binding) => read(binding)),
    );
  }

  /** A text as wide as this one is likely to get. */
  get sample(): string {
    const widest = (readings: Reading[]): string => joinReadout(readings[readings.length - 1].widest([]));
    return this.parts.map((part) => (typeof part === "string" ? part : widest(part))).join("");
  }

  get stale(): boolean {
    return this.parts.some((part) => typeof part !== "string" && chosen(part).stale);
  }

  /** Whether any of its keys has no reading, and no text from a `map` in its place. */
  get incomplete(): boolean {
    const lacks = ({ hasReading, mapping }: Reading): boolean => !hasReading && mapping?.text === undefined;
    return this.parts.some((part) => typeof part !== "string" && lacks(chosen(part)));
  }

  text(): string {
    const text = this.join((reading) => joinReadout(reading.format()));
    return isRightToLeft(text) ? this.join((reading) => keepSign(joinReadout(reading.format()))) : text;
  }

  /** For a QR code or a file's name. */
  machineText(): string {
    return this.join((reading) => reading.machineText());
  }

  private join(write: (reading: Reading) => string): string {
    let text = "";
    for (const part of this.parts) text += typeof part === "string" ? part : write(chosen(part));
    return text;
  }
}
