import * as v from "valibot";
import { NOTICE_LEVELS } from "../../core/dashboard/banner.ts";
import type { Dashboard } from "../../core/dashboard/dashboard.ts";
import { isGroup } from "../../core/document/data.ts";
import { addWidget, removeWidget, updateWidget } from "../../core/layout/read/edit.ts";
import type { Layout } from "../../core/layout/read/read.ts";
import { messageOf } from "../../hal/errors.ts";
import type { CurrentLayout } from "../layouts/current.ts";
import { MAX_TEXT_BYTES } from "../limits.ts";
import type { Method } from "../socket/protocol.ts";
import { INVALID_PARAMS, RpcError } from "../socket/rpc.ts";
import { anyObject, anyText, flag, method, numberFrom, oneOf, refuseDocument } from "./method.ts";

const DAY_SECONDS = 86_400;

const persist = v.nullish(flag, true);
const source = v.custom((it) => typeof it === "string" || isGroup(it), "an object, or YAML or JSON text");
const bannerText = v.pipe(anyText, v.maxBytes(MAX_TEXT_BYTES, "within the limit of 4 KiB"));

export function layoutMethods(layouts: CurrentLayout, dashboard: Dashboard): Record<string, Method> {
  const edit = (change: (layout: Layout) => Layout, save: boolean): Promise<object> =>
    layouts.edit(change, save).then(() => ({}), refuseDocument);

  return {
    "layout.load": method({ layout: source, persist }, async ({ layout, persist }) => {
      const notSaved = await layouts.load(layout, persist).catch(refuseDocument);
      const { warnings } = dashboard;
      return { warnings: warnings.length > 0 ? warnings : undefined, notSaved };
    }),

    "layout.get": method({}, () => ({ layout: layouts.json })),

    "layout.reset": method({}, () => layouts.reset().then(() => ({}), refuseDocument)),

    "widget.update": method({ id: anyText, props: anyObject, persist }, ({ id, props, persist }) =>
      edit((layout) => updateWidget(layout, id, props), persist),
    ),

    "widget.add": method(
      { widget: anyObject, parent: v.nullish(anyText), page: v.nullish(anyText), persist },
      ({ widget, parent, page, persist }) =>
        edit(
          (layout) =>
            addWidget(layout, widget, {
              parent: parent ?? undefined,
              page: page ?? (parent ? undefined : dashboard.page),
            }),
          persist,
        ),
    ),

    "widget.remove": method({ id: anyText, persist }, ({ id, persist }) =>
      edit((layout) => removeWidget(layout, id), persist),
    ),

    "page.show": method({ name: anyText }, ({ name }) => {
      try {
        dashboard.showPage(name);
      } catch (error) {
        throw new RpcError(INVALID_PARAMS, messageOf(error));
      }
      return {};
    }),

    notify: method(
      {
        text: bannerText,
        level: v.nullish(oneOf(NOTICE_LEVELS), "info"),
        seconds: v.nullish(numberFrom(0, DAY_SECONDS)),
      },
      ({ text, level, seconds }) => {
        dashboard.notify(text, level, seconds ?? undefined);
        return {};
      },
    ),
  };
}
