import type { Problem } from "../../core/document/problem.ts";
import type { Value } from "../../core/values/values.ts";

export type { DaemonEvent } from "../events.ts";
export type { Problem, Value };

/** Nested objects flatten with dots, `null` removes a key, and `undefined` is skipped. */
export type ValueInput = Value | null | undefined | readonly ValueInput[] | { readonly [key: string]: ValueInput };

export type JsonObject = Record<string, unknown>;

export interface Status {
  version: string;
  pid: number;
  /** The path that it listens on. */
  socket: string;
  /** In seconds. */
  uptime: number;
  /** Its kind, size and format are null until a device has been seen. */
  display: {
    kind: string | null;
    name: string;
    width: number | null;
    height: number | null;
    format: string | null;
    connected: boolean;
    inFront: boolean;
    /** Why it is not connected. */
    problem: string | null;
    /** Seconds until e-paper begins the refresh that shows the last frame: 0 while it is under way. */
    refreshIn: number | null;
    /** The colours of e-paper, as #rrggbb. */
    inks: readonly string[] | null;
  } & Required<DisplaySettings>;
  layout: {
    source: "default" | "file" | "socket";
    file: string | null;
    /** Why the file, as it is now, was refused. */
    problems: readonly Problem[];
    warnings: readonly Problem[];
  };
  sources: readonly SourceStatus[];
  page: string;
  pages: readonly string[];
  frames: number;
  bytesWritten: number;
  keys: number;
  clients: number;
}

export interface SourceStatus {
  /** Its section of the configuration and its host, as in "mqtt broker.local". */
  name: string;
  connected: boolean;
  /** Why it is not connected, or what is wrong although it is. */
  problem: string | null;
}

export interface DisplaySettings {
  /** 0 to 100. */
  brightness?: number;
  power?: boolean;
  filters?: readonly unknown[];
}

export interface SaveOptions {
  /** False keeps the change off the disk, so that a restart undoes it. */
  persist?: boolean;
}

export interface ConnectOptions {
  /** By default PANELD_SOCKET, else this user's own daemon, else the service. */
  socket?: string;
  /** Whether to connect again when the daemon goes away. True by default. */
  reconnect?: boolean;
  /** Seconds that a request waits for a silent or absent daemon. 30 by default. */
  timeout?: number;
  /** Told when the daemon goes away, and when it is back. */
  onConnection?(connected: boolean): void;
  /** Told when a value that was kept while the daemon was away is refused on its return. */
  onRefused?(error: Error): void;
}
