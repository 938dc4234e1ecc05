import type { WidgetSpec } from "../layout/schema/common.ts";
import { iconNamed } from "../layout/schema/icon.ts";
import type { LabelSpec } from "../layout/schema/text.ts";
import type { ValueSpec } from "../layout/schema/value.ts";
import type { WidgetType } from "../layout/widget.ts";
import type { Values } from "../values/values.ts";
import type { Files } from "./files.ts";

export interface Described extends WidgetSpec {
  value?: ValueSpec;
  label?: LabelSpec;
  icon?: unknown;
}

/** A widget's settings, with whatever it leaves open filled in from what the source of `key` says of it. */
export function describe(
  type: WidgetType,
  spec: Described,
  key: string,
  values: Values,
  files: Files,
  retry: () => void,
): Described {
  const { name, icon, unit, decimals, format, text } = values.description(key) ?? {};
  const { value } = spec;
  if (!value || !values.description(key)) return spec;
  // A number that the layout converts is no longer in the source's unit.
  const isOwnMeasure = (value.scale ?? value.offset) !== undefined;
  const measure = isOwnMeasure ? {} : { unit, ...(value.format === undefined && { decimals, format }) };
  const words = text === undefined ? undefined : new Map([[String(values.lookup(key)?.value).toLowerCase(), { text }]]);
  const map = words ? new Map([...words, ...(value.map ?? [])]) : value.map;
  const glyph = icon !== undefined && "icon" in type.entries && !spec.icon ? iconNamed(icon) : undefined;
  return {
    ...spec,
    value: { ...measure, ...value, map },
    label: spec.label ?? (name !== undefined && "label" in type.entries ? { text: [name] } : undefined),
    icon: glyph && files.fetch(glyph, retry) ? glyph : spec.icon,
  };
}
