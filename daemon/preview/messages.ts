// What the server and the page say to each other. Private to the two, which are always shipped together.

import type { Rect } from "../../core/geometry.ts";
import type { Value } from "../../core/values/values.ts";
import type { Status } from "../client/types.ts";

export interface Row {
  key: string;
  /** Null for a key that the layout binds and nobody has set. */
  value: Value | null;
  bound: boolean;
}

/** A widget that is shown, as `layout.inspect` gives it. */
export interface Outline {
  path: string;
  id: string | null;
  type: string;
  rect: readonly [x: number, y: number, width: number, height: number];
}

/** Server-sent events, by name. */
export interface Messages {
  hello: { editable: boolean; formats: readonly string[] | null };
  picture: {
    width: number;
    height: number;
    /** `pixels` is their RGBA rows, one patch after another, deflated and in base64. */
    patches: Rect[];
    pixels: string;
    /** What went to the device since the last picture. */
    sent: Rect[];
  };
  /** Why something that the mouse asked for was not done. */
  refusal: string;
  state: {
    /** Milliseconds on the daemon's monotonic clock. */
    at: number;
    status: Status;
    changed: Row[];
    removed: string[];
    /** Values that there was no room for. */
    unlisted: number;
  };
}

/** What the page can POST, by path. */
export interface Requests {
  set: { key: string; text: string };
  /** A whole tap, in one request. */
  tap: { x: number; y: number };
  pointer: { phase: "down" | "move" | "up" | "cancel"; x: number; y: number };
  page: { name: string };
  display: { width: number; height: number; format: string };
}
