import * as v from "valibot";
import { integer, keyword, settings, text } from "../../core/document/fields.ts";
import { readDocument } from "../../core/document/read.ts";
import { MAX_SIDE } from "../../core/geometry.ts";
import { FORMAT_NAMES } from "../../core/pixel/format.ts";
import type { Host } from "../extensions/host.ts";
import type { Finger } from "../input/finger.ts";
import { parseValue } from "../values/parse.ts";
import type { Requests } from "./messages.ts";

export interface Context {
  host: Host;
  /** The one mouse that all pages share. */
  finger: Finger;
}

type Handler = (context: Context, body: unknown) => Promise<unknown>;

function handler<Body>(
  schema: v.GenericSchema<Body>,
  act: (context: Context, body: Body) => Promise<unknown>,
): Handler {
  return (context, body) => act(context, readDocument(schema, body).value);
}

const point = { x: integer(0), y: integer(0) };

function follow({ host, finger }: Context, { phase, x, y }: Requests["pointer"]): unknown {
  const { width, height } = host.status().display;
  if (x >= (width ?? 0) || y >= (height ?? 0)) throw new Error(`${x}, ${y} is off the screen.`);
  return finger.follow({ phase, x, y });
}

/** All that the page can change. It gets no way to call the socket's methods at large. */
export const HANDLERS: Record<keyof Requests, Handler> = {
  set: handler(settings({ key: text, text }), async ({ host }, { key, text }) => {
    const [refusal] = host.set({ [key]: parseEdit(text.trim()) });
    if (refusal !== undefined) throw new Error(refusal);
  }),
  tap: handler(settings(point), async (context, at) => {
    follow(context, { phase: "down", ...at });
    return follow(context, { phase: "up", ...at });
  }),
  pointer: handler(settings({ phase: keyword(["down", "move", "up", "cancel"]), ...point }), async (context, contact) =>
    follow(context, contact),
  ),
  page: handler(settings({ name: text }), ({ host }, params) => host.call("page.show", params)),
  display: handler(
    settings({ width: integer(1, MAX_SIDE), height: integer(1, MAX_SIDE), format: keyword(FORMAT_NAMES) }),
    ({ host }, { width, height, format }) => host.switchDisplay(`virtual:${width}x${height}:${format}`),
  ),
};

/** As in a `key=value` line; also a list of numbers as the table shows one, and nothing to remove the key. */
function parseEdit(typed: string): unknown {
  if (typed === "") return null;
  try {
    return v.parse(v.array(v.number()), JSON.parse(typed));
  } catch {
    return parseValue(typed);
  }
}
