import type { HttpConfig } from "../../config/http.ts";
import { readSecret } from "../credentials.ts";

const HEADER = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:[ \t]*([\t\x20-\x7e\x80-\xff]*?)[ \t]*$/;

/** The file is read for each request, so a token that is renewed needs no restart. Its errors repeat none of it. */
export function headersOf({ headers, headersFile }: HttpConfig): Record<string, string> {
  const found = new Map<string, string>();
  const add = (line: string, place: string): void => {
    const [, name, value] = HEADER.exec(line) ?? [];
    if (name === undefined) throw new Error(`${place} is not a header. Write it as "Name: value", in plain ASCII.`);
    found.set(name.toLowerCase(), value);
  };
  for (const [index, [name, value]] of [...(headers ?? [])].entries())
    add(`${name}: ${value}`, `Entry ${index + 1} of http.headers`);
  const lines = headersFile === undefined ? [] : readSecret("http.headersFile", headersFile).split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    if (!/^\s*(#|$)/.test(line)) add(line.trim(), `Line ${index + 1} of ${headersFile}`);
  }
  return Object.fromEntries(found);
}
