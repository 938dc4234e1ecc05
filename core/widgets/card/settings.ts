import { defaulted, optional } from "../../document/described.ts";
import type { Resource } from "../../layout/assets.ts";
import type { Paint } from "../../layout/schema/fields.ts";
import type { Icon } from "../../layout/schema/icon.ts";
import type { LabelSpec } from "../../layout/schema/text.ts";
import type { BindingSpec, Threshold, ValueSpec } from "../../layout/schema/value.ts";
import type { Use } from "../../layout/widget.ts";
import { boundSchema } from "../../values/settings.ts";
import { templateBindings } from "../../values/template.ts";
import type { RangeSpec } from "./range.ts";

/** The settings that cards have in common. */
export interface CardSpec {
  span?: readonly [number, number];
  value?: ValueSpec;
  label?: LabelSpec;
  icon?: Resource<Icon>;
  thresholds?: readonly Threshold[];
  interpolate?: RangeSpec & { from: Paint; to: Paint };
}

export const rangeEntries = {
  min: defaulted(boundSchema, "The value at which it is empty.", 0),
  max: defaulted(boundSchema, "The value at which it is full.", 100),
  origin: optional(boundSchema, "The value that it grows from, either way.", "`min`"),
};

export const rangeUses = (range: Partial<RangeSpec> | undefined): Use => [range?.min, range?.max, range?.origin];

const bindingUses = (binding: BindingSpec | undefined): Use => [
  binding,
  [...(binding?.map?.values() ?? [])].map(({ icon }) => icon),
];

export function cardUses({ value, label, icon, thresholds, interpolate }: CardSpec): Use {
  const titleUses = [label && templateBindings(label.text), label?.font, icon];
  return [bindingUses(value), value?.font, titleUses, thresholds?.map(rangeUses), rangeUses(interpolate)];
}
