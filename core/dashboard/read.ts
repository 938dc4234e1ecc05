import { type Layout, read } from "../layout/read/read.ts";
import { schemasFor } from "../layout/schema/layout.ts";
import { WIDGET_TYPES } from "../widgets/index.ts";

export const SCHEMAS = schemasFor([...WIDGET_TYPES.values()]);

/** Reads YAML or JSON text, a file's bytes, or an object. Throws a DocumentError that holds all the problems. */
export function readLayout(source: unknown): Layout {
  return read(SCHEMAS, source);
}
