import { InvalidArgumentError, Option } from "commander";
import * as v from "valibot";
import { isGroup } from "../../core/document/data.ts";
import { DocumentError } from "../../core/document/problem.ts";
import { readDocument } from "../../core/document/read.ts";
import type { Filter } from "../../core/filter/filter.ts";
import { createFilters, type FilterSpec } from "../../core/filter/schema.ts";
import { type PixelFormat, pixelFormat } from "../../core/pixel/format.ts";
import type { Likeness } from "../../hal/boards.ts";
import { type PanelName, panelOf, parseDisplayName } from "../../hal/display-name.ts";
import { messageOf } from "../../hal/errors.ts";
import { parseJson } from "../values/json.ts";
import { parseAssignment } from "../values/parse.ts";
import { ValueStore } from "../values/store.ts";

export type Assignment = [key: string, value: unknown];

/** Makes whatever `parse` throws a fault of the flag. */
export function asUsage<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    const known = error instanceof DocumentError;
    throw new InvalidArgumentError(known ? error.problems.map(({ message }) => message).join(" ") : messageOf(error));
  }
}

export function parseFormat(name: string): PixelFormat {
  return asUsage(() => pixelFormat(name));
}

function parseBoard(text: string): PanelName {
  const panel = panelOf(asUsage(() => parseDisplayName(text)));
  if (panel) return panel;
  throw new InvalidArgumentError(
    'Name a board, as "paneld boards" lists them. For other screens, use --size and --format.',
  );
}

export function boardOption(): Option {
  return new Option("--display <board>", "take the size, format and inks of spi:BOARD or i2c:BOARD")
    .argParser(parseBoard)
    .conflicts(["size", "format"]);
}

export async function likenessOfBoard(name: PanelName): Promise<Likeness> {
  const { likenessOf, resolvePanel } = await import("../../hal/boards.ts");
  return likenessOf(resolvePanel(name));
}

/** `invert`, `tint:color=red,amount=50`, or a filter as a layout writes it. */
export function parseFilter(text: string): Filter {
  const [, type, rest = ""] = /^(\w+)(?::(.*))?$/s.exec(text) ?? [];
  const source = type === undefined ? text : `{ type: ${type}, ${rest.replaceAll("=", ": ")} }`;
  return asUsage(() => createFilters([readDocument(v.unknown(), source).value as FilterSpec])[0]);
}

/** `key=value`, or a JSON object, as the socket reads them; but here the `sys.` keys can be set too. */
export function parseSet(text: string): Assignment[] {
  const document: unknown = text.trimStart().startsWith("{") ? asUsage(() => parseJson(text)) : undefined;
  const assignment = parseAssignment(text);
  if (!isGroup(document) && !assignment) throw new InvalidArgumentError("Write it as KEY=VALUE, or as a JSON object.");
  const store = new ValueStore();
  store.guardsOwnKeys = false;
  const values = isGroup(document) ? document : Object.fromEntries([assignment ?? []]);
  const refusals = store.setAll(values, 0);
  if (refusals.length > 0) throw new InvalidArgumentError(refusals.join(" "));
  return Object.entries(values);
}
