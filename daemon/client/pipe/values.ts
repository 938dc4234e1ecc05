import { quote } from "../../../core/document/printable.ts";
import { messageOf } from "../../../hal/errors.ts";
import { parseValue } from "../../values/parse.ts";
import type { TextReader } from "../../values/text.ts";
import type { ValueInput } from "../types.ts";
import type { Piece } from "./splitter.ts";

export interface Naming {
  /** Every line is this key's value. */
  key?: string;
  prefix?: string;
}

/** The values that a piece of input sets; none for a comment. Throws what is wrong with it. */
export function valuesOf(
  piece: Piece,
  { key, prefix = "" }: Naming,
  reader: TextReader,
): Record<string, ValueInput> | undefined {
  const start = /[\p{L}\p{N}]$/u.test(prefix) ? `${prefix}.` : prefix;
  if (piece.kind === "overlong") throw new Error("It is longer than the limit of 2 MiB.");
  if (key !== undefined) {
    return { [start + key]: piece.kind === "json" ? (piece.data as ValueInput) : parseValue(piece.text) };
  }
  if (piece.kind === "json") {
    const isList = Array.isArray(piece.data);
    if (isList && prefix === "") throw new Error("A JSON list needs a name. Give it one with --key.");
    if (isList || /.\.$/.test(start)) return { [start.replace(/\.$/, "")]: piece.data as ValueInput };
    return Object.fromEntries(Object.entries(piece.data).map(([name, value]) => [start + name, value]));
  }
  if (piece.kind === "broken") throw new Error(`The JSON that starts ${quote(piece.text)} is malformed or cut short.`);
  try {
    const setting = reader.read(piece.text);
    return setting && { [start + setting[0]]: setting[1] };
  } catch (error) {
    throw new Error(`${messageOf(error)} For bare values, use --key.`);
  }
}
