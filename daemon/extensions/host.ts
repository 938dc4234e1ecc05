import type { Logger } from "pino";
import type { Frame } from "../../core/display.ts";
import type { Filter } from "../../core/filter/filter.ts";
import type { Rotation } from "../../core/geometry.ts";
import type { Image } from "../../core/pixel/image.ts";
import type { Value, Values } from "../../core/values/values.ts";
import type { SourceStatus, Status } from "../client/types.ts";
import type { Config } from "../config/schema.ts";
import type { DaemonEvent } from "../events.ts";
import type { Cause, Controls } from "../input/controls.ts";
import type { Finger } from "../input/finger.ts";
import type { KeyOwner } from "../input/owners.ts";

/** What extensions can follow, by name and arguments. */
export interface Signals {
  event: [event: DaemonEvent];
  /** A frame is about to go to the device; valid only during the call. */
  frame: [frame: Frame, rotation: Rotation];
  /** A layout was applied or refused. */
  layout: [];
  /** The first frame is out, or the daemon is waiting for its device. */
  ready: [];
}

export type Writer = Pick<Host, "set" | "setPicture">;

/** All that an optional part of the daemon (a source, an input, the preview) may touch. */
export interface Host {
  readonly config: Config;
  readonly log: Logger;
  /** To read and watch; change values through `set` and `setOwn`. */
  readonly values: Values;
  /** Sets values as a client would, flattened and within the limits. Returns a message for each refusal. */
  set(values: Record<string, unknown>, ttlSeconds?: number): string[];
  /** Makes a picture a key's value; see `isPicture`. Rejects with a message for the user, and then the last one stays. */
  setPicture(key: string, bytes: Buffer, ttlSeconds?: number): Promise<void>;
  /** Refuses the keys under `prefix` to everyone but the writer that it returns. One source can have that. */
  reserve(prefix: string, source: string): Writer;
  /** Sets or removes one of the daemon's own `sys.` keys. */
  setOwn(key: string, value: Value | null): void;
  /** Draws no frame until the returned function is called, and then at once if one is due. */
  holdFrames(): () => void;
  /** Calls a socket method, and rejects as it would. */
  call(method: string, params?: unknown): Promise<unknown>;
  /** The keys that the layout binds, on any page. */
  boundKeys(): ReadonlySet<string>;
  status(): Status;
  /** Lists a source in `status`. The source keeps the record up to date. */
  addSource(source: SourceStatus): void;
  /** Makes these keys a source's: a control asks it for a change. Returns the function that gives them up. */
  own(owner: KeyOwner): () => void;
  /** For buttons and touches alone: whatever runs an action here can operate a device. */
  readonly controls: Controls;
  /** A new follower of one finger, or of the preview's mouse. */
  finger(cause?: Cause): Finger;
  /** What the device shows, the way up that the viewer sees it; undefined without a device. */
  snapshot(): Image | undefined;
  /** Scales the brightness by `percent`, and on a colour screen runs these filters after the user's own. */
  setNight(percent: number, filters: readonly Filter[]): void;
  /** Builds every widget again, and draws the whole screen. */
  rebuild(): void;
  /** Closes the display and opens another, named as `--display` names it. */
  switchDisplay(display: string): Promise<void>;
  /** Resolves once the loop that draws has made a pass; it stays pending while a write hangs. */
  heartbeat(): Promise<void>;
  publish(event: DaemonEvent): void;
  on<Name extends keyof Signals>(name: Name, listener: (...args: Signals[Name]) => void): () => void;
}

/** Stops what an extension started. */
export type Stop = () => void | Promise<void>;

/** The `start` export of an extension's module. */
export type Extension = (host: Host) => Stop | Promise<Stop>;
