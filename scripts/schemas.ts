// Writes what is generated from the schemas: the JSON Schemas in config/, and the tables of keys in docs/.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type ConversionConfig, type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import { SCHEMAS } from "../core/dashboard/read.ts";
import { filtersSchema } from "../core/filter/schema.ts";
import { commonEntries, styleSchema } from "../core/layout/schema/common.ts";
import { length, paint } from "../core/layout/schema/fields.ts";
import { themeSchema } from "../core/layout/schema/layout.ts";
import { labelSchema } from "../core/layout/schema/text.ts";
import { bindingSchema, mappingSchema, thresholdSchema, valueSchema } from "../core/layout/schema/value.ts";
import { actionSchema } from "../core/values/action.ts";
import { boundSchema, conditionSchema } from "../core/values/settings.ts";
import { WIDGET_TYPES } from "../core/widgets/index.ts";
import { configSchema } from "../daemon/config/schema.ts";
import { PACKAGE_ROOT } from "../daemon/package.ts";

/** Editors check what is typed, and cannot run our own checks. */
const CONVERSION: ConversionConfig = { typeMode: "input", errorMode: "ignore" };

/** Parts that are written once and referred to. Those that are groups get a table of their own in the docs. */
const DEFINITIONS = {
  widget: SCHEMAS.widget,
  page: SCHEMAS.page,
  theme: themeSchema,
  style: styleSchema,
  label: labelSchema,
  value: valueSchema,
  binding: bindingSchema,
  mapping: mappingSchema,
  threshold: thresholdSchema,
  condition: conditionSchema,
  action: actionSchema,
  bound: boundSchema,
  filters: filtersSchema,
  color: paint,
  length,
};

const TABLE = /(<!-- keys of (\w+) -->\n)[\s\S]*?(<!-- end of keys -->)/g;
const DOCS = ["docs/layouts.md", "docs/values.md", "docs/widgets.md"];

const alternatives = (schema: JsonSchema): JsonSchema[] => (schema.anyOf as JsonSchema[] | undefined) ?? [schema];

/** The group of settings that a schema is, can be, or is a list of. References are not followed. */
function groupIn(schema: JsonSchema): JsonSchema | undefined {
  if (schema.items && !Array.isArray(schema.items)) return groupIn(schema.items as JsonSchema);
  return alternatives(schema).find(({ properties }) => properties);
}

function rows(group: JsonSchema, prefix: string, skipped: readonly string[]): string[] {
  return Object.entries((group.properties ?? {}) as Record<string, JsonSchema>).flatMap(([key, schema]) => {
    if (skipped.includes(key)) return [];
    const [meaning, inWords] = (schema.description ?? "").replace(/\.$/, "").split(". Default: ");
    const fallback = group.required?.includes(key)
      ? "required"
      : (inWords ?? (schema.default === undefined ? "" : `\`${schema.default}\``));
    if (!meaning || !fallback)
      throw new Error(`"${prefix}${key}" needs a description and a default: see core/document/described.ts.`);
    const choices =
      schema.enum && schema.enum.length > 1 ? ` One of ${schema.enum.map((word) => `\`${word}\``).join(", ")}.` : "";
    const inner = groupIn(schema);
    return [
      `| \`${prefix}${key}\` | ${fallback} | ${meaning}.${choices} |`,
      ...(inner ? rows(inner, `${prefix}${key}.`, []) : []),
    ];
  });
}

/** Tables whose rows recur in others, and where the docs have them. */
const SHARED_ROWS = [
  ["label", "a [label](layouts.md#labels)"],
  ["value", "a [value](values.md#binding)"],
  ["grid", "a [grid](#grid)"],
];
/** Fewer rows than this are quicker to read than to look up. */
const LEAST_FOLDED_ROWS = 3;

/** Makes one row of each run of `lines` that `source` has too, under any prefix. */
function fold(lines: readonly string[], source: readonly string[], where: string): string[] {
  const isShared = (line: string): boolean => source.includes(line.replace(/^\| `\w+\./, "| `"));
  const folded: string[] = [];
  for (let start = 0; start < lines.length; ) {
    let end = start;
    while (end < lines.length && isShared(lines[end])) end++;
    if (end - start < LEAST_FOLDED_ROWS) folded.push(lines[start++]);
    else {
      const keys = lines.slice(start, end).map((line) => line.split("|")[1].trim());
      folded.push(`| ${keys.join(", ")} | | As for ${where}. |`);
      start = end;
    }
  }
  return folded;
}

/** Makes one last row of those in `lines` that a box has too, such as `label` and `thresholds`. */
function gather(lines: readonly string[], box: readonly string[]): string[] {
  const keys = lines.filter((line) => box.includes(line)).map((line) => line.split("|")[1].trim());
  if (keys.length < 2) return [...lines];
  return [...lines.filter((line) => !box.includes(line)), `| ${keys.join(", ")} | | As for a [box](#box). |`];
}

/** A Markdown table for the layout, each widget type, what they have in common, and each shared group. */
export function keyTables(layout: JsonSchema): Map<string, string> {
  const definitions = layout.$defs as Record<string, JsonSchema>;
  const common = Object.keys(commonEntries);
  const tables = new Map([["layout", rows(layout, "", ["$schema"])]]);
  for (const widget of alternatives(definitions.widget)) {
    const keys = widget.properties as Record<string, JsonSchema>;
    tables.set(String(keys.type.enum?.[0]), rows(widget, "", ["type", ...common]));
    tables.set(
      "widget",
      rows(
        widget,
        "",
        Object.keys(keys).filter((key) => !common.includes(key)),
      ),
    );
  }
  for (const name of ["page", "theme", "label", "value", "mapping", "threshold", "condition"]) {
    tables.set(name, rows(groupIn(definitions[name]) ?? {}, "", []));
  }
  for (const [source, where] of SHARED_ROWS) {
    const shared = tables.get(source) ?? [];
    const users = [...tables].filter(([name]) => name !== source && (name === "value" || WIDGET_TYPES.has(name)));
    for (const [name, lines] of users) tables.set(name, fold(lines, shared, where));
  }
  for (const name of WIDGET_TYPES.keys()) {
    if (name !== "box") tables.set(name, gather(tables.get(name) ?? [], tables.get("box") ?? []));
  }
  const filled = [...tables].filter(([, lines]) => lines.length > 0);
  return new Map(
    filled.map(([name, lines]) => [name, `| Key | Default | Meaning |\n|---|---|---|\n${lines.join("\n")}\n`]),
  );
}

function finish(title: string, schema: JsonSchema): JsonSchema {
  return { title, ...schema, properties: { $schema: { type: "string" }, ...schema.properties } };
}

/** The converter writes a definition out in full wherever it has a description; this refers to it instead. */
function withReferences(schema: JsonSchema): JsonSchema {
  const definitions = Object.entries(schema.$defs ?? {});
  const names = new Map(definitions.map(([name, definition]) => [JSON.stringify(definition), name]));
  const refer = (_: string, node: JsonSchema): JsonSchema => {
    if (typeof node?.description !== "string") return node;
    const { description, default: fallback, ...shape } = node;
    const name = names.get(JSON.stringify(shape));
    return name ? { $ref: `#/$defs/${name}`, description, default: fallback } : node;
  };
  return JSON.parse(JSON.stringify(schema, refer));
}

export function layoutJsonSchema(): JsonSchema {
  return finish(
    "paneld layout",
    withReferences(toJsonSchema(SCHEMAS.layout, { ...CONVERSION, definitions: DEFINITIONS })),
  );
}

/** Each generated file's path in the package, and what it should hold. */
export function generatedFiles(): Map<string, string> {
  const layout = layoutJsonSchema();
  const config = finish(
    "paneld configuration",
    toJsonSchema(configSchema, { ...CONVERSION, definitions: { filters: filtersSchema } }),
  );
  const tables = keyTables(layout);
  const fill = (text: string): string => text.replace(TABLE, (_, start, name, end) => start + tables.get(name) + end);
  return new Map([
    ["config/layout.schema.json", `${JSON.stringify(layout, null, 2)}\n`],
    ["config/paneld.schema.json", `${JSON.stringify(config, null, 2)}\n`],
    ...DOCS.map((path) => [path, fill(readFileSync(join(PACKAGE_ROOT, path), "utf8"))] as const),
  ]);
}

if (process.argv[1] === import.meta.filename) {
  for (const [path, text] of generatedFiles()) writeFileSync(join(PACKAGE_ROOT, path), text);
}
