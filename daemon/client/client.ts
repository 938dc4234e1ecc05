import { Link } from "./link.ts";
import type {
  ConnectOptions,
  DaemonEvent,
  DisplaySettings,
  JsonObject,
  SaveOptions,
  Status,
  Value,
  ValueInput,
} from "./types.ts";

/** As base64, this is small enough for the daemon to take without a pause, and to forget at once. */
const PART_BYTES = 48 * 1024;

/** The daemon's methods. A refusal rejects with a RequestError, and a lost daemon with a ConnectionError. */
export interface Client {
  /** False while the daemon is away. */
  readonly connected: boolean;
  /** Any method of the protocol, by name. Values that are set this way are not kept for a reconnection. */
  call<Result = unknown>(method: string, params?: unknown): Promise<Result>;
  /**
   * Resolves once the daemon has applied the values, or at once while it is away: they are kept for its return.
   * If calls come faster than it takes them, only the newest value of each key waits. `ttl` is in seconds.
   */
  set(values: Readonly<Record<string, ValueInput>>, options?: { ttl?: number }): Promise<void>;
  /** Makes a picture file's bytes the value of a key. It is not kept for a reconnection. `ttl` is in seconds. */
  setPicture(key: string, bytes: Uint8Array, options?: { ttl?: number }): Promise<void>;
  /** These keys' values, or all of them. */
  get(keys?: readonly string[]): Promise<Record<string, Value>>;
  /** True once everything sent so far is on the screen; false if the screen is absent, off or switched away. */
  sync(): Promise<boolean>;
  /** Takes an object, or YAML or JSON text. */
  loadLayout(layout: string | object, options?: SaveOptions): Promise<void>;
  getLayout(): Promise<JsonObject>;
  /** Goes back to the layout file. */
  resetLayout(): Promise<void>;
  /** `props` is a JSON merge patch: `null` removes a setting. */
  updateWidget(id: string, props: object, options?: SaveOptions): Promise<void>;
  addWidget(widget: object, options?: SaveOptions & { parent?: string; page?: string }): Promise<void>;
  removeWidget(id: string, options?: SaveOptions): Promise<void>;
  showPage(name: string): Promise<void>;
  /** Shows a banner that goes by itself. */
  notify(text: string, options?: { level?: string; seconds?: number }): Promise<void>;
  setDisplay(settings: DisplaySettings): Promise<void>;
  /** Starts the device again and repaints it. */
  resetDisplay(): Promise<void>;
  /** What the device shows, as a PNG file's bytes. */
  screenshot(): Promise<Uint8Array>;
  status(): Promise<Status>;
  /** Hands the listener these events, or all, also after a reconnection. Resolves to the function that ends that. */
  subscribe<Name extends DaemonEvent["event"]>(
    listener: (event: Extract<DaemonEvent, { event: Name }>) => void,
    events?: readonly Name[],
  ): Promise<() => void>;
  /** Waits for the answers that are due, then hangs up. It does not wait for an absent daemon; `sync` does. */
  close(): Promise<void>;
}

/** Connects to a running daemon, or rejects with a ConnectionError that says how to start one. */
export async function connect(options: ConnectOptions = {}): Promise<Client> {
  const link = new Link(options);
  await link.open();
  const call = <Result>(method: string, params?: unknown): Promise<Result> =>
    link.call(method, params) as Promise<Result>;
  const command = async (method: string, params?: object): Promise<void> => void (await call(method, params));
  return {
    get connected(): boolean {
      return link.connected;
    },
    call,
    set: (values, { ttl } = {}) => link.set(values, ttl),
    async setPicture(key, bytes, { ttl } = {}): Promise<void> {
      const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      // All at once, so that the parts of two calls cannot mix.
      const parts = Array.from({ length: Math.ceil(file.length / PART_BYTES) || 1 }, (_, index) => {
        const end = (index + 1) * PART_BYTES;
        const data = file.toString("base64", end - PART_BYTES, end);
        return call("picture.set", { key, data, more: end < file.length, ttl });
      });
      await Promise.all(parts);
    },
    get: async (keys) => (await call<{ values: Record<string, Value> }>("get", { keys })).values,
    sync: async () => (await call<{ shown: boolean }>("sync")).shown,
    loadLayout: (layout, options) => command("layout.load", { layout, ...options }),
    getLayout: async () => (await call<{ layout: JsonObject }>("layout.get")).layout,
    resetLayout: () => command("layout.reset"),
    updateWidget: (id, props, options) => command("widget.update", { id, props, ...options }),
    addWidget: (widget, options) => command("widget.add", { widget, ...options }),
    removeWidget: (id, options) => command("widget.remove", { id, ...options }),
    showPage: (name) => command("page.show", { name }),
    notify: (text, options) => command("notify", { text, ...options }),
    setDisplay: (settings) => command("display.set", settings),
    resetDisplay: () => command("display.reset"),
    screenshot: async () => Buffer.from((await call<{ png: string }>("screenshot")).png, "base64"),
    status: () => call("status"),
    subscribe: (listener, events) => link.subscribe({ listener, events }),
    close: () => link.close(),
  };
}
