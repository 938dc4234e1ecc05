import { actionKeys } from "../values/action.ts";
import type { Binding } from "../values/binding.ts";
import { conditionBindings } from "../values/bounds.ts";
import { type History, Recording } from "../values/history.ts";
import { Resource } from "./assets.ts";
import type { WidgetSpec } from "./schema/common.ts";
import type { Use, WidgetType } from "./widget.ts";

/** All that one widget declares, by kind. */
export interface Uses {
  bindings: Binding[];
  recordings: Recording<History>[];
  resources: Resource<unknown>[];
}

export function usesOf(type: WidgetType, spec: WidgetSpec): Uses {
  const uses: Uses = { bindings: [], recordings: [], resources: [] };
  const add = (use: Use): void => {
    if (typeof use !== "object") return;
    if (use instanceof Resource) uses.resources.push(use);
    else if (use instanceof Recording) uses.recordings.push(use);
    else if ("bind" in use) {
      uses.bindings.push(use);
      if (use.ease) uses.recordings.push(Recording.glide(use.bind, use.ease));
    } else for (const inner of use) add(inner);
  };
  const { visible, font } = spec;
  add(type.uses?.(spec as Required<WidgetSpec>));
  add([font, typeof visible === "object" ? conditionBindings(visible) : undefined]);
  if (spec.tap || spec.hold) add([spec.tap, spec.hold].flatMap(actionKeys).map((bind) => ({ bind })));
  return uses;
}
